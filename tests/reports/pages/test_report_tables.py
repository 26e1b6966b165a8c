import re

import pytest
from pytest import approx

from reports.report_files import write_anonymous_reports, write_sector_reports
from tests.kit import csv_files
from tests.reports.reading import has_row, page_data, page_table, sheet_rows
from tests.reports.studies import altered, publish, sheet


@pytest.fixture(scope="module")
def page(confidential, tmp_path_factory):
    return write_sector_reports(confidential, tmp_path_factory.mktemp("page"))[0]


def cells(rows, names):
    return [tuple(row[name] for name in names.split()) for row in rows]


def test_a_level_has_its_formula_with_the_numbers_put_in(page):
    # 10 to 50 kWh/t at 0.446 t/MWh.
    assert cells(page_table(page, "formulas", process="Ore processing", indicator="CO₂"), "value worked citation") == [
        (approx(0.019624), "0.0223 − 0.15 × (0.0223 − 0.00446)", "PM(12)"),
        (approx(0.011596), "0.0223 − 0.6 × (0.0223 − 0.00446)", "PM(13)"),
    ]
    assert cells(page_table(page, "formulas", indicator="pH"), "worked adopted") == [
        ("7 ± (0.4 − 0.15 × (0.4 − 0)), kept within 7 and 7.4", "6.5–8.5 pH (for 2024, Order 12)")
    ]


def test_a_level_with_an_open_question_is_never_ok(page):
    asked = [level for level in page_table(page, "levels") if level["open_questions"]]
    assert asked
    assert all("unverified" in level["standing"] and "ok" not in level["standing"] for level in asked)


def test_a_choice_for_the_experts_shows_no_effect(page):
    choices = page_table(page, "questions", kind="experts' choice")
    on_levels = page_table(page, "question_curves", question=choices[0]["question"])
    assert {row["effect_pct"] for row in choices} == {row["effect_pct"] for row in on_levels} == {None}
    assert None not in {row["effect_pct"] for row in page_table(page, "questions", kind="figures")}


def test_a_confirmation_says_what_it_is_about_and_stays_in_its_sector(confidential, tmp_path):
    statement = """
        insert into decisions by name select 9 as number, 'confirm' as decision, 'Checked' as reason, question
        from questions where code = 'air_markers' and process = 'ore_processing'
    """
    results = altered(confidential, tmp_path, statement)

    def confirmed(sector):
        page = write_sector_reports(results, tmp_path, sector)[0]
        return cells(page_table(page, "decisions", justification="Checked"), "year process")

    assert (confirmed("precious_metals"), confirmed("lime")) == ([(2024, "Ore processing")], [])


def test_components_add_up_to_the_plants_figure(page):
    # 100 MWh x 0.446 and 1000 Gcal x 0.3717, over 1000 m3.
    parts = page_table(page, "components", process="Open-pit mining", plant_id="ALPHA")
    assert dict(cells(parts, "component value")) == approx({"Electricity": 0.0446, "Heat": 0.3717})


def test_markers_decisions_and_factors_come_with_their_grounds(page):
    reasons = dict(cells(page_table(page, "air_markers"), "marker reason"))
    assert reasons["bravissimo fume"] == "not on the regulated list"
    assert reasons["Hydrogen cyanide"] == "passes both thresholds at one plant or more"
    assert page_table(page, "decisions", plant_id="FOXTROT", justification="Fernvale was in start-up")
    assert page_table(page, "factors", scope="BRAVO", value=9.876, source="plant: Bravissimo lab")
    assert page_table(page, "factors", indicator="COD", scope="Unbleached pulp", value=12, source="DB table 2")


def test_a_mills_flow_scheme_has_its_tonnes_and_loads(page):
    (scheme,) = page_table(page, "schemes", plant_id="ALPHA")
    # 10 kg/t on 200,000 t, and a subscriber's 5 t; half passes treatment.
    assert re.findall(r">([\d,.]+)(?: t)?<", scheme["svg"]) == ["200,000", "2,000", "5", "2,005", "1,002"]


OWN_SECTOR = """
    en = "Acid"
    ru = "Кислота"
    source = "Our method"
    levels = {{ rule = "{}", ip1 = 0.5, ip2 = 0.25, formula = "M(1)" }}
    processes.acid = {{ en = "Nitric acid", ru = "Азотная кислота", gases = {{ N2O = 300 }} }}
"""
N2O = [("A", 100, 1), ("B", 100, 2), ("C", 600, 18), ("D", 200, 8)]  # 3, 6, 9 and 12 t/t


@pytest.mark.parametrize(
    ("rule", "value", "worked"),
    [
        ("best", 4.5, "plain mean of the lowest 50 % of the plants (4)"),
        ("percentile", 9, "the figure at which the cumulative output of the plants (4) reaches 50 %"),
    ],
)
def test_an_own_sector_shows_its_rule_and_its_gas(rule, value, worked, tmp_path):
    submissions = csv_files(
        production=sheet("plant_id process quantity unit", *((plant, "acid", made, "t") for plant, made, _ in N2O)),
        air=sheet(
            "plant_id process substance quantity unit", *((plant, "acid", "N2O", gas, "t") for plant, _, gas in N2O)
        ),
    )
    results = publish(tmp_path, submissions, files={"factors/acid.toml": OWN_SECTOR.format(rule)})
    page, _ = write_sector_reports(results, tmp_path)
    assert cells(page_table(page, "formulas", level="IP1"), "value worked") == [(approx(value), worked)]
    assert cells(page_table(page, "components", plant_id="A"), "component value") == [("Other greenhouse gases", 3)]
    assert page_table(page, "factors", indicator="Nitrous oxide", value=300)


def test_a_study_without_submissions_has_reports_all_the_same(tmp_path):
    empty = publish(tmp_path, {})
    for write in (write_sector_reports, write_anonymous_reports):
        page, workbook = write(empty, tmp_path)
        assert page_data(page)["years"] == []
        assert has_row(sheet_rows(workbook)["CO2 levels"], "Year", "Process", "IP1", "IP2")
