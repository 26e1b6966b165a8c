"""What plants copy from their statistical forms, laboratory reports and ledgers."""

import pytest

from tests.questionnaires.rules.plants import doubts, read, sheet

GASES = ("0330|Диоксид серы|1", "0337|Оксид углерода|400", "0012|Оксиды азота (в пересчете на NO2)|28")


def released(*rows):
    return {"air": sheet("code|substance|quantity, t", *rows)}


def discharged(*rows, heading="Масса сброса, т/год"):
    return {"water": sheet(f"substance|concentration|volume_m3|background|{heading}", *rows)}


def burnt(*rows, columns="ncv"):
    return {"fuels": sheet(f"fuel|quantity|unit|{columns}", *rows)}


@pytest.mark.parametrize(
    "case",
    [
        (released("0002|Твердые|61", *GASES), "solids_not_itemised D2"),
        (released("0002|в том числе твердых|61", *GASES, "0328|Сажа|2"), "solids_not_itemised D2"),
        (released("0002|Твердые|61", *GASES, "0328|Сажа|2", "2909||59"),),
        (released("0004|Газообразные и жидкие|429", *GASES),),
        # 20 mg/dm3 in 50,000 m3 is 1 t.
        (discharged("cod|20|50000||1"),),
        (discharged("cod|20|50||1"), "added_mass_disagrees C2"),
        (discharged("cod|20|50000||1,5"), "added_mass_disagrees C2"),
        (discharged("cod|20|50000||1000", heading="Сброшено (кг)"),),
        (discharged("cod|20|50000||1000", heading="Факт, т"), "added_mass_disagrees C2"),
        (discharged("cod|20|50000|15|0.25"),),
        (discharged("cod|<20|50000||0", "iron|0.012|50000||0.001", "copper|0.002|50000||0"),),
        (discharged("cod|20|50000||9", heading="Лимит сброса, т/год"), "column_ignored F1"),
        (discharged("cod|20|50000||30", heading="ПДК, мг/дм3"),),
        # 100,000 m3 at 1.154 is 115.4 t of coal equivalent.
        (burnt("natural_gas|100|1000 m3|115.4", columns="т у.т."),),
        (
            burnt("natural_gas|100|m3|115.4", columns="В пересчете на условное топливо, т у.т."),
            "added_energy_disagrees C2",
        ),
        (burnt("natural_gas|100|1000 m3|11000 ккал/кг"), "heating_value_base_differs E2"),
    ],
)
def test_a_figure_said_again_is_compared(case):
    sheets, *found = case
    assert (doubts(sheets), read(sheets).accepted) == (found, True)


def test_an_added_figure_that_cannot_be_compared_is_reported_as_unused():
    assert read(discharged("cod|20|||1")).found == ["remark_not_used F2"]


@pytest.mark.parametrize("heading", ["ncv", "Теплота сгорания, ккал/кг"])
def test_a_heating_value_may_say_its_own_unit(heading):
    rows = ("anthracite|9|t|5400 ккал/кг", "natural_gas|9|1000 m3|8 000 ккал/м3", "diesel|9|t|42,6 МДж/кг")
    outcome = read(burnt(*rows, columns=heading))
    assert (outcome.values("fuels", "ncv"), outcome.found) == (pytest.approx([22.60872, 33.4944, 42.6]), [])


@pytest.mark.parametrize(("heading", "value"), [("Факт, мг/дм3", 41), ("Результат анализа (мкг/л)", 0.041)])
def test_a_laboratorys_headings(heading, value):
    outcome = read({"water": sheet(f"Определяемый показатель|ПДК, мг/дм3|{heading}", "ХПК|30|41")})
    assert (outcome.values("water", "concentration"), outcome.found) == ([pytest.approx(value)], [])


def test_a_named_concentration_wins_over_a_bare_result():
    outcome = read({"water": sheet("substance|Факт, мг/дм3|Факт, мг/дм3|Концентрация", "ХПК|30|52|41")})
    assert (outcome.values("water", "concentration"), outcome.found) == ([41], ["column_ignored C1"])


def test_a_ledgers_headings():
    outcome = read({"fuels": sheet("Номенклатура|Факт, т", "Уголь ДР|7", "Уголь марки 3БР|8")})
    assert (outcome.values("fuels", "fuel amount"), outcome.found) == ([("hard_coal", 7), ("lignite", 8)], [])


def test_a_volume_in_thousands_unless_its_heading_is_too():
    assert read(discharged("cod|20|600 тыс.||")).values("water", "volume_m3") == [600_000]
    assert doubts({"water": sheet("substance|concentration|Объём, тыс. м3", "cod|20|600 тыс.")}) == ["not_a_number D2"]


@pytest.mark.parametrize(
    ("typed", "use"),
    [
        ("на технологию", "stationary"),
        ("технологический транспорт", "transport"),
        ("бульдозеры, экскаваторы", "transport"),
        ("карьерная техника", "transport"),
        ("для ДЭС", "power_generation"),
        ("ДЭС и самосвалы", None),
        ("отопление поселка", None),
    ],
)
def test_a_use_in_the_plants_own_words(typed, use):
    assert read(burnt(f"diesel|9|t|{typed}", columns="use")).values("fuels", "use") == ([use] if use else [])


def test_a_gas_certificate():
    rows = "fuel|component|share_pct\nnatural_gas|метан|99\nnatural_gas|норм-бутан|1\nnatural_gas|гексаны+высшие|"
    gas = burnt("natural_gas|9|1000 m3|")
    outcome = read(gas | {"gas_composition": rows + "менее 0,004"})
    assert outcome.values("gas_composition", "component share_pct") == [("CH4", 99), ("C4H10", 1), ("C6H14", 0.002)]
    assert doubts(gas | {"gas_composition": rows + "менее 2"}) == ["not_a_number C4"]


def test_a_figure_per_tonne_is_told_to_be_multiplied():
    assert (
        "multiplied by the year's output" in read({"energy": sheet("carrier|consumed|unit", "heat|1.3|Гкал/т")}).message
    )


def test_an_unlisted_air_substance_is_told_that_it_needs_a_limit():
    assert "needs an MPC or OBUV" in read(released("|Пыль руды|3")).message
