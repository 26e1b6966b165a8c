"""Three mills of ore at 10, 20 and 60 kWh/t and a pH of 5, 7 and 8, in three years. They make 1, 2 and 1 kt."""

import pandas as pd
import pytest
from pytest import approx

from tests.kit import by, compute

MINES = {"A": (1000, 10, 5), "B": (2000, 40, 7), "C": (1000, 60, 8)}
HEADER = "year,process,kind,indicator,level,value,unit,adopted_by\n"
ADOPTED = {
    "adopted/2024.csv": HEADER
    + "2024,ore_processing,resource,electricity,bat,20,kWh/t,Order 1\n"
    + "2024,ore_processing,water,ph,bat_lower,6.5,pH,Order 1\n"
    + "2024,ore_processing,resource,sludge aid,bat,1,m3/t,Order 1",
    "adopted/2025.csv": HEADER + "2025,ore_processing,resource,electricity,bat,15,kWh/t,Order 2",
}


@pytest.fixture(scope="module")
def tables():
    def sheet(header, row):
        rows = (f"{mine},{year}{row.format(*own)}\n" for mine, own in MINES.items() for year in (2023, 2024, 2026))
        return f"plant_id,year{header}\n" + "".join(rows)

    return compute(
        records=ADOPTED,
        plant=sheet("", ""),
        production=sheet(",process,quantity,unit", ",ore_processing,{0},t"),
        energy=sheet(",process,carrier,consumed,unit", ",ore_processing,electricity,{1},MWh"),
        water=sheet(",process,substance,concentration,volume_m3", ",ore_processing,ph,{2},1000"),
        resources=sheet(",process,resource,quantity,unit", ",ore_processing,sludge aid,1,t"),
    )


def effects(tables, indicator, level):
    rows = tables["level_effects"].query("year == 2024 and indicator == @indicator and level == @level")
    return rows.set_index("coefficient")


def test_what_a_level_costs_at_each_step(tables):
    """At N = 0.9 the level is 15: B must cut 5 kWh on 2000 t, and C 45 on 1000 t."""
    steps = effects(tables, "electricity", "bat")
    columns = ["value", "plants_above", "output_above_pct", "reduction"]
    assert steps.loc[0.9, columns].tolist() == approx([15, 2, 75, 55_000])
    assert steps.query("is_own")[columns].to_numpy().ravel().tolist() == approx([52.5, 1, 25, 7500])
    assert (len(steps), set(steps["reduction_unit"])) == (21, {"kWh"})


def test_the_bottom_of_a_range_is_missed_from_below(tables):
    at_half = effects(tables, "ph", "bat_lower").loc[0.5]
    assert at_half[["value", "plants_above"]].tolist() == approx([6, 1])
    assert pd.isna(at_half["reduction"])


def test_an_adopted_level_stands_beside_todays(tables):
    today = by(tables["adopted_levels"].query("indicator == 'electricity'"), "year", "computed_value")
    assert today[2024] == approx(52.5)
    assert pd.isna(today[2025])


def test_each_year_is_held_to_the_latest_level_adopted_by_then(tables):
    excess = by(tables["compliance"].query("indicator == 'electricity'"), "year adopted_year plant_id", "excess")
    assert excess == approx(
        {(2024, 2024, "A"): 0, (2024, 2024, "B"): 0, (2024, 2024, "C"): 40}
        | {(2026, 2025, "A"): 0, (2026, 2025, "B"): 5, (2026, 2025, "C"): 45}
    )


def test_acid_water_exceeds_the_bottom_of_the_range(tables):
    acid = tables["compliance"].query("indicator == 'ph' and year == 2026 and exceeds")
    assert by(acid, "plant_id", "excess") == approx({"A": 1.5})


def test_figures_in_another_unit_are_not_compared(tables):
    assert "sludge aid" not in set(tables["compliance"]["indicator"])
    assert tables["findings"].query("code == 'adopted_in_other_unit'")["year"].tolist() == [2024, 2026]
