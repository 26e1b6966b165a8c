"""Six mills of ore at 20, 22 ... 30 kWh/t, and a lime works. Mine F has typed its 30 MWh as GWh."""

from functools import cache

import pandas as pd
import pytest
from pytest import approx

from pipelines.demo import questionnaire
from tests.kit import as_csv, by, compute_files, warned

ORE = {"process": "ore_processing"}


def mine(code, kwh, year=2024, unit="MWh", tonnes=1000):
    return {
        "plant": [{"plant_id": code, "year": year}],
        "production": [ORE | {"quantity": tonnes, "unit": "t"}],
        "energy": [ORE | {"carrier": "electricity", "consumed": kwh, "unit": unit, "evidence": "Meter log"}],
        "resources": [ORE | {"resource": "lime", "quantity": kwh / 10, "unit": "t"}],
        "air": [ORE | {"code": "2908", "quantity": kwh / 1000, "unit": "t"}],
        "water": [ORE | {"substance": "cod", "concentration": kwh, "volume_m3": 1000}],
    }


def study():
    plants = {code: mine(code, 20 + 2 * number) for number, code in enumerate("ABCDE")}
    kiln = {"process": "lime_kiln"}
    return plants | {
        "F": mine("F", 30, unit="GWh"),
        "kiln": {
            "plant": [{"plant_id": "kiln", "year": 2024}],
            "production": [kiln | {"quantity": 1000, "unit": "t"}],
            "fuels": [kiln | {"fuel": "natural_gas", "quantity": 150, "unit": "tce"}],
            "carbonates": [kiln | {"material": "limestone", "quantity": 1800, "unit": "t"}],
        },
    }


def computed(plants, decisions=None, records=None):
    files = {f"{file}/{name}.csv": as_csv(rows).encode() for file, own in plants.items() for name, rows in own.items()}
    return compute_files(files, decisions, records=records)


@cache
def original():
    return computed(study())


def ids(tables):
    return by(tables["questions"].query("kind == 'data'"), "plant_id", "question")


def open_questions(tables):
    levels = pd.concat([tables["ghg_indicators"].assign(indicator="co2"), tables["bat_indicators"]])
    return by(levels.query("year == 2024 and process == 'ore_processing'"), "indicator", "open_questions")


def confirming_choices(tables):
    choices = tables["questions"].query("kind == 'choice'")["question"]
    return "decision,question,plant_id,subject,reason\n" + "".join(f"confirm,{one},,,Agreed\n" for one in choices)


def test_one_slip_is_one_question_at_the_top():
    """The level of electricity is 30,000 - 0.15 x 29,980 with it, and 28 - 0.15 x 8 without. IP2 moves less."""
    first = original()["questions"].iloc[0]
    assert first[["kind", "plant_id", "sheet", "cell", "evidence", "state"]].tolist() == [
        "data", "F", "energy", "C2", "Meter log", "open",
    ]  # fmt: skip
    assert first["effect_pct"] == approx(100 * (25_503 - 26.8) / 26.8)
    gathered = original()["findings"].query("plant_id == 'F' and severity == 'warning'")
    assert (len(gathered), set(gathered["question"])) == (3, {first["question"]})


def test_a_question_shows_its_figure_among_its_peers():
    first = original()["questions"].iloc[0]
    figures = {"electricity": [30_000, 20, 28], "co2": [13.38, 0.00892, 0.012488]}[first["subject"]]
    assert first[["value", "peers_low", "peers_high"]].tolist() == approx(figures)


def test_a_level_counts_only_the_questions_that_bear_on_it():
    assert open_questions(original()) == {"co2": 1, "electricity": 2, "lime": 1, "inorganic_dust": 1, "cod": 1}


def test_what_describes_results_is_no_question():
    influence = original()["findings"].query("code == 'level_influence'")
    assert (set(influence["severity"]), influence["question"].notna().any()) == ({"notice"}, False)


def test_an_id_survives_a_renamed_file_an_inserted_row_and_a_new_peer():
    plants = study()
    plants["renamed"], plants["G"] = plants.pop("F"), mine("G", 19)
    plants["renamed"]["energy"].insert(0, ORE | {"carrier": "oxygen", "consumed": 5, "unit": "m3"})
    plants["kiln"]["carbonates"].insert(0, {"process": "lime_kiln", "material": "CaCO3", "quantity": 9, "unit": "t"})
    assert ids(computed(plants)) == ids(original())


def test_an_id_is_the_same_with_no_peers_at_all():
    assert ids(computed({"F": study()["F"]})) == {"F": ids(original())["F"]}


def test_an_answer_lapses_with_its_figure():
    plants = study() | {"F": mine("F", 31, unit="GWh")}
    plants["kiln"]["carbonates"][0]["quantity"] = 1801
    before = ids(original())
    decisions = f"""
        decision,question,plant_id,subject,reason
        confirm,{before["F"]},,,Checked
        exclude,{before["kiln"]},kiln,limestone,Not weighed
    """
    tables = computed(plants, decisions)
    assert set(ids(tables).values()).isdisjoint(before.values())
    assert by(tables["questions"].query("kind == 'data'"), "plant_id", "state") == {"F": "open", "kiln": "open"}
    on_answers = by(tables["findings"].query("file == 'decisions.csv'"), "code", "cell")
    assert on_answers == {"confirmation_lapsed": "A2", "decision_question_gone": "A3"}


def test_confirmations_and_exclusions_answer():
    tables = computed(
        study(), confirming_choices(original()) + f"confirm,{ids(original())['kiln']},,,Pure\nexclude,,F,,Slip"
    )
    assert set(tables["questions"]["state"]) == {"answered"}
    assert set(open_questions(tables).values()) == {0}
    assert not tables["marker_substances"].query("is_marker")["provisional"].any()


def test_an_exclusion_from_one_curve_leaves_the_question_open_on_the_other():
    tables = computed(study(), confirming_choices(original()) + "exclude,,F,co2,Slip")
    assert {name: count for name, count in open_questions(tables).items() if count} == {"electricity": 1}


@pytest.fixture(scope="module")
def troubled():
    plants = study() | {"F": mine("F", 30, tonnes=100), "late": mine("late", 25, unit="MW")}
    plants |= {"E 2025": mine("E", 28, 2025), "F 2025": mine("F", 30, 2025)}
    plants["B"]["air"][0]["quantity"] *= 1000
    plants["B"]["water"][0]["concentration"] *= 1000
    for code in "CD":
        plants[code]["water"][0]["substance"] = "Oxygen want"
    plants["E"]["resources"].append(ORE | {"resource": "Zeolux K", "quantity": 0.01, "unit": "t"})
    plants["E"]["resources"].append(ORE | {"resource": "Zeolux K imported", "quantity": 0.02, "unit": "t"})
    plants["E"]["resources"].append(ORE | {"resource": "White stuff", "quantity": 0.03, "unit": "t"})
    register = "plant_id,sector\n" + "".join(f"{code},precious_metals\n" for code in [*"ABCDEF", "late", "silent"])
    return computed(plants, "decision,subject,value,reason\nsame_as,White stuff,cement,Asked", {"plants.csv": register})


def of_plant(tables, plant):
    return tables["questions"].query("kind == 'data' and plant_id == @plant")


def borne(tables, question):
    curves = tables["question_curves"].query("question == @question")
    return set(zip(curves["year"], curves["process"], curves["indicator"], strict=True))


def test_a_slip_in_output_is_one_question_for_all_its_curves_and_the_next_year(troubled):
    (question,) = of_plant(troubled, "F").itertuples()
    assert (question.year, question.sheet, question.findings) == (2024, "production", 8)


def test_two_slips_are_two_questions(troubled):
    assert sorted(of_plant(troubled, "B")["sheet"]) == ["air", "water"]


def test_a_rejection_bears_on_the_levels_of_its_own_process_and_year(troubled):
    (question,) = of_plant(troubled, "late").itertuples()
    assert question.code == "unit_is_power"
    assert {curve[:2] for curve in borne(troubled, question.question)} == {(2024, "ore_processing")}


def test_a_name_is_one_question_and_bears_on_the_curves_that_its_plants_lack(troubled):
    names = troubled["questions"].query("kind == 'name'").set_index("subject")
    assert names["state"].to_dict() == {
        "Oxygen want": "open", "Zeolux K": "open", "Zeolux K imported": "open", "White stuff": "answered",
    }  # fmt: skip
    assert names.loc["Oxygen want", "findings"] == 2
    assert borne(troubled, names.loc["Oxygen want", "question"]) == {(2024, "ore_processing", "cod")}
    assert names.loc["Zeolux K", "look_alike"] == names.loc["Zeolux K imported", "look_alike"]


def test_the_register_tells_who_has_not_answered_and_who_is_unknown(troubled):
    status = by(troubled["coverage"].query("year == 2024"), "plant_id", "status")
    assert status == dict.fromkeys("ABCDEF", "accepted") | {"late": "rejected", "silent": "missing"}
    assert warned(troubled, "plant_not_registered") == ["kiln"]
    assert "plant_not_registered" in set(of_plant(troubled, "kiln")["code"])


def test_doubted_boilers_bear_on_every_mine_that_consumes_heat():
    """The factor is (20 + 20,000) / 200, or 0.2 without B's. All have 8.92 t of CO2 from power, and C 10 Gcal."""
    plants = {code: mine(code, 20) for code in "ABC"}
    for code, tonnes in (("A", 10), ("B", 10_000)):
        coal = {"fuel": "hard_coal", "quantity": tonnes, "unit": "t", "emission_factor": 2, "factor_source": "Analysis"}
        plants[code]["fuels"] = [ORE | coal | {"use": "heat_generation", "subprocess": "flotation"}]
        plants[code]["energy"].append(ORE | {"carrier": "heat", "generated": 100, "unit": "Gcal"})
    plants["C"]["energy"].append(ORE | {"carrier": "heat", "consumed": 10, "unit": "Gcal"})
    tables = computed(plants, "decision,process,plant_id,reason\nexclude,ore_processing,B,Its boilers stay in")
    (question,) = tables["questions"].query("plant_id == 'B' and state == 'open'").itertuples()
    with_it, without = (8.92 + 0.85 * 10 * factor for factor in (100.1, 0.2))
    assert (question.code, question.effect_pct) == ("heat_factor_implausible", approx(100 * (with_it / without - 1)))


def test_a_confirmed_warning_does_not_cover_a_later_slip():
    plants = {"A": mine("A", 20)}
    plants["A"]["plant"][0]["months"] = 9
    confirmed = f"decision,question,reason\nconfirm,{ids(computed(plants))['A']},A short year"
    plants["A"]["energy"][0]["unit"] = "GWh"
    states = by(of_plant(computed(plants, confirmed), "A"), "code", "state")
    assert states == {"part_of_year": "answered", "impossible_figure": "open"}


def test_a_figure_that_is_still_odd_the_next_year_is_asked_about_again():
    plants = study() | {f"{code} 2025": mine(code, 20, 2025) for code in "AF"}
    plants["F 2025"]["energy"][0]["consumed"] = 50
    assert sorted(set(of_plant(computed(plants), "F")["year"])) == [2024, 2025]


def test_one_wrong_unit_in_twelve_rows_is_one_question_on_their_sheet():
    plants = study()
    plants["F"]["energy"] = [plants["F"]["energy"][0] | {"consumed": 2 + month / 13} for month in range(12)]
    (question,) = of_plant(computed(plants), "F").itertuples()
    assert question.sheet == "energy"


def test_a_slip_in_a_transfer_or_upstream_is_one_question():
    mills = {number: questionnaire("MILL", number, 2024) for number in range(1, 7)}
    mills[1]["transfers"][0]["quantity"] /= 1000
    mills[2]["energy"][0]["consumed"] *= 1000
    tables = computed(mills)
    assert warned(tables, "transfer_too_small") == ["MILL-01"]
    sheets = by(tables["questions"].query("kind == 'data'"), "plant_id", "sheet")
    assert sheets == {"MILL-01": "transfers", "MILL-02": "energy"}


def test_a_decision_that_does_its_work_earns_no_warning():
    """F alone makes sulfur dioxide a marker, and its exclusion unmakes it."""
    plants = study() | {"F": mine("F", 30), "late": mine("late", 25, unit="MW")}
    for code in "ABCDEF":
        plants[code]["air"].append(ORE | {"code": "0330", "quantity": 0.02 if code == "F" else 0.0004, "unit": "t"})
    asked = ids(computed(plants))
    rows = "".join(f"exclude,ore_processing,{code},{asked[code]},Asked\n" for code in ("F", "late"))
    tables = computed(plants, "decision,process,plant_id,question,reason\n" + rows)
    assert list(tables["findings"].query("file == 'decisions.csv'")["message"]) == []
    assert set(tables["questions"].query("plant_id in ('F', 'late')")["state"]) == {"answered"}
