"""A fuel may be followed by its use, and a unit by its product."""

import pytest

from tests.questionnaires.rules.plants import doubts, made, read, sheet

ASKED = "remark_belongs_in_column B2"


def burnt(name, use=""):
    return {"fuels": sheet("fuel|quantity, t|use", f"{name}|7|{use}")}


@pytest.mark.parametrize(
    ("name", "stated", "fuel", "use", "found"),
    [
        ("мазут М-100 (резервное)", "", "fuel_oil", None, []),
        ("Мазут на растопку", "", "fuel_oil", None, []),
        ("Мазут (печь № 2)", "", "fuel_oil", None, []),
        ("Пропан-бутан (погрузчики)", "", "propane_butane_mix", "transport", []),
        ("ДТ (зимнее) для самосвалов", "", "diesel", "transport", []),
        ("Коксик (орешек)", "", "metallurgical_coke", None, []),
        ("ДТ (ДЭС)", "power_generation", "diesel", "power_generation", []),
        ("ДТ (ДЭС)", "", "diesel", None, [ASKED]),
        ("ДТ (погрузчики)", "stationary", "diesel", "stationary", [ASKED]),
    ],
)
def test_a_fuel_is_told_from_its_purpose(name, stated, fuel, use, found):
    (row,) = read(burnt(name, stated)).tables["fuels"]
    assert (row["fuel"], row.get("use"), row["amount"], doubts(burnt(name, stated))) == (fuel, use, 7, found)


@pytest.mark.parametrize(
    "name",
    ["ДТ (на приготовление ВВ)", "ДТ (ДЭС и самосвалы)", "Мазут (остаток)", "Мазут (резерв)", "Уголь (резервное)"],
)
def test_a_purpose_that_is_not_understood_in_full_is_refused(name):
    assert doubts(burnt(name)) == ["fuel_unknown B2"]


@pytest.mark.parametrize(
    ("process", "unit", "amount", "found"),
    [
        ("ore_processing", "тыс. т руды", 21_000, []),
        ("lime_shaft", "тонн извести в год", 21, []),
        ("mining_open_pit", "тыс. м3 г.м.", 21_000, []),
        ("mining_open_pit", "тыс. м3 руды", 21_000, ["rock_mass_incomplete B2"]),
        ("kraft_liquid_unbleached", "kADt", 21_000, []),
        ("lime_shaft", "ths tpy", 21_000, []),
    ],
)
def test_output_may_name_its_product_in_its_unit(process, unit, amount, found):
    sheets = made(process, f"21|{unit}|2.6", columns="quantity|unit|density")
    assert (read(sheets).tables["production"][0]["amount"], doubts(sheets)) == (amount, found)


@pytest.mark.parametrize(("unit", "code"), [("т руды", "unit_of_product"), ("кг/т руды", "unit_unknown")])
def test_a_reagent_is_not_counted_in_its_product(unit, code):
    assert doubts({"resources": sheet("resource|quantity|unit", f"cement|8|{unit}")}) == [f"{code} D2"]


def test_oxygen_demand_may_be_in_tonnes_of_oxygen():
    pulp = "kraft_liquid_unbleached"
    load = sheet("operation|substance|quantity|unit", "Варка|ХПК|4800|кг О2/год", process=pulp)
    assert read(made(pulp, "|900|t") | {"effluent": load}).tables["effluent"][0]["amount"] == pytest.approx(4.8)
