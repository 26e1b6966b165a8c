"""A plant moves others only by its own point: not by the class, limit or unit that it types."""

import pandas as pd
import pytest
from pytest import approx

from tests.kit import by, compute, warned

MINES = "plant_id,process,quantity,unit\n" + "".join(f"{mine},ore_processing,1000,t\n" for mine in "ABCD")
DECISIONS = """
    decision,process,subject,value,reason
    marker,,arsenic,,Characteristic
    marker,,flotation tailing,,Characteristic
    marker,,sulfates,,Characteristic
    marker,,strange brine,,Characteristic
    marker,,odd slurry,,Characteristic
    set_class,,odd slurry,2,The order says so
"""


@pytest.fixture(scope="module")
def tables():
    return compute(
        DECISIONS,
        production=MINES,
        water="""
            plant_id,process,outlet,substance,concentration,volume_m3,hazard_class
            A,ore_processing,1,oil_products,0.05,1000,3
            B,ore_processing,1,oil_products,0.1,1000
            C,ore_processing,1,oil_products,0.2,1000
            D,ore_processing,1,oil_products,0.4,1000,2
            A,ore_processing,1,ph,2.8,1000
            B,ore_processing,1,ph,6.6,1000
            C,ore_processing,1,ph,5.5,1000
            C,ore_processing,2,ph,8.5,1000
            D,ore_processing,1,ph,7.4,1000
            A,ore_processing,1,arsenic,1,1000,1
            B,ore_processing,1,arsenic,2,1000,2
            A,ore_processing,1,flotation tailing,1,1000,2
            B,ore_processing,1,flotation tailing,2,1000
            A,ore_processing,1,sulfates,1,1000,4
            A,ore_processing,1,strange brine,1,1000
            A,ore_processing,1,odd slurry,1,1000,4
            B,ore_processing,1,odd slurry,1,1000,3
        """,
        air="""
            plant_id,process,substance,quantity,unit,obuv
            A,ore_processing,frother vapour,1,t,0.5
            B,ore_processing,frother vapour,1,t,0.5
            C,ore_processing,frother vapour,1,t,0.01
            D,ore_processing,frother vapour,1,t
            A,ore_processing,collector mist,1,t,0.2
            B,ore_processing,collector mist,1,t,0.1
            A,ore_processing,"Азота оксиды (в пересчете на NO2)",1,t
            B,ore_processing,nitrogen_dioxide,0.8,t
            B,ore_processing,nitric_oxide,0.13,t
        """,
        resources="""
            plant_id,process,resource,quantity,unit
            A,ore_processing,lime,2,t
            B,ore_processing,lime,3,m3
            C,ore_processing,lime,4,m3
            A,ore_processing,sludge aid,1,t
            A,ore_processing,sludge aid,2,t
            A,ore_processing,sludge aid,4,t
            B,ore_processing,sludge aid,2,m3
            C,ore_processing,sludge aid,3,m3
        """,
    )


def level(tables, indicator):
    return tables["bat_indicators"].set_index("indicator").loc[indicator]


def test_one_plants_class_deletes_no_level(tables):
    """0.4 - 0.15 x (0.4 - 0.05)."""
    assert level(tables, "oil_products")["level"] == approx(0.3475)
    assert warned(tables, "class_differs_from_standard") == ["D"]


def test_the_plants_own_class_removes_an_indicator_only_if_all_state_it(tables):
    sets = by(tables["marker_substances"].query("reason == 'expert_decision'"), "marker", "sets_indicator")
    assert sets == {
        "arsenic": False,
        "flotation tailing": True,
        "sulfates": True,
        "strange brine": True,
        "odd slurry": False,
    }
    assert ("A", "flotation tailing") in warned(tables, "class_differs_from_others", "plant_id", "indicator")
    assert "odd slurry" not in warned(tables, "class_differs_from_others", "indicator")
    assert warned(tables, "marker_without_class", "indicator") == ["flotation tailing", "strange brine"]


def test_ph_is_a_range_about_neutral(tables):
    """The distances are 4.2, 0.4, 0 and 0.4, so d = 4.2 x 0.85. No plant is above 7.4."""
    ph = level(tables, "ph")
    assert ph[["minimum", "maximum", "lower_level", "level", "above_pct"]].tolist() == approx([2.8, 7.4, 3.43, 7.4, 25])
    assert by(tables["benchmark_curves"].query("indicator == 'ph'"), "plant_id", "rank") == {
        "C": 1,
        "B": 2,
        "D": 3,
        "A": 4,
    }
    assert pd.isna(level(tables, "oil_products")["lower_level"])


def test_acid_and_alkaline_outlets_do_not_hide_each_other(tables):
    assert warned(tables, "ph_on_both_sides") == ["C"]


def test_an_unlisted_substance_has_the_limit_of_most_plants_or_the_stricter(tables):
    reduced = by(tables["pollutant_masses"].query("medium == 'air'"), "substance plant_id", "reduced_mass_t")
    assert [reduced["frother vapour", mine] for mine in "ABCD"] == approx([2, 2, 2, 2])
    assert [reduced["collector mist", mine] for mine in "AB"] == approx([10, 10])
    assert warned(tables, "own_limits_differ") == ["A", "C"]


def test_nitrogen_oxides_given_whole_among_plants_that_split_them(tables):
    assert warned(tables, "nox_not_split") == ["A"]


def test_a_plant_with_nitric_oxide_alone_splits_nothing():
    air = """
        plant_id,process,code,quantity,unit
        A,ore_processing,0012,1,t
        B,ore_processing,0304,1,t
        C,ore_processing,0301,1,t
    """
    assert warned(compute(production=MINES, air=air), "nox_not_split") == []


def test_a_resource_has_its_lists_kind_or_else_that_of_most_plants(tables):
    assert by(tables["key_resources"], "resource", "kind") == {"lime": "material", "sludge aid": "fluid"}
    left_out = set(warned(tables, "resource_wrong_kind", "plant_id", "indicator"))
    assert left_out == {("A", "sludge aid"), ("B", "lime"), ("C", "lime")}
