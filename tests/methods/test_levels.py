"""Curves and levels. Every plant makes 1000 t unless it says otherwise, so its figures are easy to read off."""

from fractions import Fraction
from math import ceil
from random import Random

import pytest
from pytest import approx

from tests.kit import by, compute


def study(co2=None, electricity=None, outputs=None):
    """Specific figures by process, as lists; plants are named process0, process1 and so on."""

    def rows(figures):
        for process, values in (figures or {}).items():
            for number, value in enumerate(values):
                yield f"{process}{number}", process, value, (outputs or {}).get(f"{process}{number}", 1000)

    return {
        "production": "plant_id,process,quantity,unit\n"
        + "".join(f"{plant},{process},{made},t\n" for plant, process, _, made in [*rows(co2), *rows(electricity)]),
        "fuels": "plant_id,process,fuel,quantity,unit,emission_factor\n"
        + "".join(f"{plant},{process},own,{value * made},t,1\n" for plant, process, value, made in rows(co2)),
        "energy": "plant_id,process,carrier,consumed,unit\n"
        + "".join(
            f"{plant},{process},electricity,{kwh * made},kWh\n" for plant, process, kwh, made in rows(electricity)
        ),
    }


CO2 = {"tissue": [1, 2, 6], "lime_hydration": [1, 2, 6, 11], "ore_processing": [1, 3, 5], "board": [2, 4]}


@pytest.fixture(scope="module")
def tables():
    return compute(
        """
            decision,process,plant_id,subject,value,reason
            exclude,,lime_hydration3,co2,,Start-up year
            set_n,lime_kiln,,,0.5,Agreed
        """,
        **study(
            CO2 | {"fluting": [2, 2, 2], "newsprint": [0, 1, 2]},
            {
                "heap_leaching": [10, 20, 30, 40, 50, 60, 110],
                "caustic_leaching": [10, 10, 10, 10, 10, 10, 110],
                "lime_shaft": [10, 20, 110],
                "lime_kiln": [10, 20, 110],
            },
        ),
    )


def co2_level(tables, process, columns="ip1 ip2"):
    return tables["ghg_indicators"].set_index("process").loc[process, columns.split()].tolist()


def bat_level(tables, process):
    return tables["bat_indicators"].set_index("process").loc[process, ["n", "level", "above_pct", "status"]].tolist()


def test_pulp_and_paper_levels_about_the_mean(tables):
    assert co2_level(tables, "tissue") == approx([5.4, 1.8])  # 3 + 0.8 x 3; 3 - 0.6 x 2


def test_the_mean_may_be_weighted_by_output():
    tables = compute(files={"study.toml": 'ghg_mean = "weighted"'}, **study(CO2, outputs={"tissue0": 3000}))
    assert co2_level(tables, "tissue", "mean ip1 ip2") == approx([2.2, 5.24, 1.48])


def test_lime_and_mining_levels_within_the_range(tables):
    assert co2_level(tables, "lime_hydration") == approx([5.25, 3])
    assert co2_level(tables, "ore_processing") == approx([4.4, 2.6])


def test_an_excluded_plant_has_a_rank_and_sets_nothing(tables):
    point = tables["benchmark_curves"].set_index("plant_id").loc["lime_hydration3"]
    assert (point["rank"], point["excluded"], point["influence_pct"]) == (4, True, 0)
    assert co2_level(tables, "lime_hydration", "plants maximum") == [3, 6]


def test_statuses_ties_and_zero(tables):
    statuses = by(tables["ghg_indicators"], "process", "status")
    assert [statuses[process] for process in ("tissue", "board", "fluting")] == ["ok", "few_plants", "no_spread"]
    assert by(tables["benchmark_curves"].query("process == 'fluting'"), "plant_id", "rank") == {
        f"fluting{number}": number + 1 for number in range(3)
    }
    assert co2_level(tables, "newsprint", "minimum") == [0]


def test_n_is_the_least_that_leaves_15_percent_strictly_above(tables):
    """Of seven plants two must lie above. N = 0.50 puts the level on the second, at 60."""
    assert bat_level(tables, "heap_leaching") == [approx(0.51), approx(59), approx(200 / 7), "ok"]
    assert bat_level(tables, "lime_shaft") == [approx(0.15), approx(95), approx(100 / 3), "ok"]


def test_where_no_n_will_do(tables):
    assert bat_level(tables, "caustic_leaching") == [1, approx(10), approx(100 / 7), "no_spread"]


def test_experts_can_fix_n(tables):
    assert bat_level(tables, "lime_kiln") == [0.5, approx(60), approx(100 / 3), "ok"]


def test_each_level_without_each_plant(tables):
    tissue = tables["benchmark_curves"].query("process == 'tissue'")
    assert tissue["level_without"].tolist() == approx([5.6, 5.5, 1.9])
    assert tissue["ip2_without"].tolist() == approx([2.8, 2, 1.2])
    assert tissue["influence_pct"].tolist() == approx([100 / 2.8, 10, 350 / 1.9])
    warned = tables["findings"].query("code == 'level_influence' and process == 'tissue'")
    assert warned["plant_id"].tolist() == ["tissue0", "tissue2"]


def searched_level(values):
    """The rule as it is worded, in exact arithmetic."""
    low, high, needed = min(values), max(values), ceil(Fraction(15, 100) * len(values))
    levels = (high - (high - low) * Fraction(n, 100) for n in range(15, 101))
    return next((level for level in levels if sum(value > level for value in values) >= needed), low)


def test_bat_levels_agree_with_a_plain_search_with_and_without_each_plant():
    random = Random(7)
    processes = ("heap_leaching", "caustic_leaching", "lime_shaft", "lime_kiln", "tissue", "board", "fluting")
    figures = {
        process: [random.choice([10, 35, 60, 110, random.randint(10, 110)]) for _ in range(plants)]
        for process, plants in zip(processes, (2, 3, 7, 8, 14, 20, 41), strict=True)
    }
    tables = compute(**study(electricity=figures))
    levels = by(tables["bat_indicators"], "process", "level")
    without = by(tables["benchmark_curves"].query("kind == 'resource'"), "plant_id", "level_without")
    for process, values in figures.items():
        assert levels[process] == approx(float(searched_level(values)))
        for number in range(len(values)):
            others = values[:number] + values[number + 1 :]
            assert without[f"{process}{number}"] == approx(float(searched_level(others)))
