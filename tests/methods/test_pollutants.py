"""Air and water: masses, reduced masses, markers and indicators."""

import pandas as pd
import pytest
from pytest import approx

from tests.kit import by, compute


@pytest.fixture(scope="module")
def tables():
    return compute(
        """
            decision,year,process,plant_id,subject,reason
            not_marker,,,,Азота диоксид,Not characteristic
            marker,2024,heap_leaching,,0301,Characteristic here
            marker,,mining_placer,,xanthate,Wanted
            marker,,mining_open_pit,,arsenic,On the list
            not_marker,,mining_hard_rock,,oil_products,Not measurable
            marker,,,,unobtainium,A slip
            exclude,,heap_leaching,excluded,,Faulty meters
        """,
        production="""
            plant_id,process,quantity,unit,density
            routes,ore_processing,1000000,t
            crossing,heap_leaching,1000000,t
            excluded,heap_leaching,1000000,t
            exact,caustic_leaching,1000000,t
            unlisted,mining_placer,1000000,t,2
            group,mining_underground,1000000,t,2
            group,mining_combined,3000000,t,2
            group,mining_open_pit,1000000,t,2
            unmetered,mining_open_pit,1000000,t,2
        """,
        air="""
            plant_id,process,code,substance,quantity,unit,rate_g_s,hours,concentration_mg_m3,flow_m3_h,engine,obuv
            routes,ore_processing,0301,,2000,kg,99,1000
            routes,ore_processing,0150,,,,0.5,1000
            routes,ore_processing,0304,,,,,2000,100,10000
            routes,ore_processing,0301,,50,t,,,,,yes
            routes,ore_processing,,mystery,7,t
            crossing,heap_leaching,2908,,40,t
            crossing,heap_leaching,2909,,30,t
            crossing,heap_leaching,0317,,2.6,t
            crossing,heap_leaching,0301,,14,t
            excluded,heap_leaching,0330,,500,t
            exact,caustic_leaching,0150,,5,t
            exact,caustic_leaching,0303,,35,t
            exact,caustic_leaching,0301,,10,t
            exact,caustic_leaching,0337,,150,t
            unlisted,mining_placer,,Xanthate,3,t,,,,,,0.05
            unlisted,mining_placer,3749,Coal dust,4,t,,,,,,0.1
            group,mining_underground,2908,,8,t
            group,mining_combined,2908,,0,t
            group,mining_underground,0330,,2,t
            group,mining_combined,0330,,10,t
        """,
        water="""
            plant_id,process,substance,concentration,volume_m3,origin,background,hazard_class
            group,mining_underground,cod,20,100000
            group,mining_combined,cod,30,300000
            group,mining_combined,cod,400,20000,domestic
            group,mining_open_pit,ph,7,1000
            group,mining_open_pit,ph,8,3000
            group,mining_open_pit,oil_products,0.1,1000
            group,mining_open_pit,arsenic,0.02,1000,,,1
            group,mining_open_pit,iron,2,1000,geological
            group,mining_open_pit,zinc,0.5,1000,,0.5
            group,mining_open_pit,nitrates,9,1000,,1
            unmetered,mining_open_pit,cod,10,100000
            unmetered,mining_open_pit,cod,40
        """,
    )


def markers(tables, process, column):
    return by(tables["marker_substances"].query("process == @process"), "marker", column)


def curve(tables, process, indicator):
    return by(tables["benchmark_curves"].query("process == @process and indicator == @indicator"), "plant_id", "value")


def test_the_three_ways_to_an_air_mass(tables):
    masses = by(tables["pollutant_masses"].query("plant_id == 'routes'"), "substance engine", "mass_t")
    assert masses == approx(
        {
            ("nitrogen_dioxide", False): 2,
            ("sodium_hydroxide", False): 1.8,  # 0.5 g/s x 3,600,000 s
            ("nitric_oxide", False): 2,  # 100 mg/m3 x 20 million m3
            ("nitrogen_dioxide", True): 50,
            ("mystery", False): 7,
        }
    )


def test_reduced_mass_takes_the_first_limit_that_exists(tables):
    """A daily MPC of 0.1, an OBUV of 0.01, and a tenth of a single MPC of 0.4. Engines and `mystery` have none."""
    reduced = tables["pollutant_masses"].query("plant_id == 'routes'").dropna(subset="reduced_mass_t")
    expected = {"nitrogen_dioxide": 20, "sodium_hydroxide": 180, "nitric_oxide": 50}
    assert by(reduced, "substance", "reduced_mass_t") == approx(expected)
    assert tables["findings"].query("code == 'substance_without_limit'")["cell"].tolist() == ["E6"]


def test_shares_and_the_marker_that_crosses_85_percent(tables):
    ranking = tables["plant_markers"].query("plant_id == 'crossing'")
    assert ranking["marker"].tolist() == ["inorganic_dust", "hydrogen_cyanide", "nitrogen_dioxide"]
    assert ranking["share_pct"].tolist() == approx([60, 26, 14])
    assert ranking["cumulative_pct"].tolist() == approx([60, 86, 100])
    assert ranking["selected"].tolist() == [True, True, False]


def test_exactly_10_percent_after_exactly_85_is_selected(tables):
    selected = by(tables["plant_markers"].query("plant_id == 'exact'"), "marker", "selected")
    assert selected == {"sodium_hydroxide": True, "ammonia": True, "nitrogen_dioxide": True, "carbon_monoxide": False}


def test_a_hazardous_marker_gets_no_indicator(tables):
    assert markers(tables, "heap_leaching", "is_marker")["hydrogen_cyanide"]
    assert not markers(tables, "heap_leaching", "sets_indicator")["hydrogen_cyanide"]
    assert curve(tables, "heap_leaching", "hydrogen_cyanide") == {}
    assert curve(tables, "heap_leaching", "inorganic_dust") == approx({"crossing": 70})


def test_the_decision_that_names_more_wins(tables):
    assert markers(tables, "heap_leaching", "is_marker")["nitrogen_dioxide"]
    assert not markers(tables, "caustic_leaching", "is_marker")["nitrogen_dioxide"]
    provisional = {"inorganic_dust": True, "hydrogen_cyanide": True, "nitrogen_dioxide": False}
    assert markers(tables, "heap_leaching", "provisional") == provisional
    assert markers(tables, "heap_leaching", "in_standard") == provisional


def test_an_excluded_plant_keeps_its_ranking_but_leaves_the_pool(tables):
    assert by(tables["plant_markers"].query("plant_id == 'excluded'"), "marker", "selected") == {"sulfur_dioxide": True}
    assert "sulfur_dioxide" not in markers(tables, "heap_leaching", "is_marker")


def test_only_a_regulated_substance_can_be_a_marker(tables):
    assert markers(tables, "mining_placer", "share_pct") == approx({"xanthate": 60, "coal_dust": 40})
    assert markers(tables, "mining_placer", "reason") == {"xanthate": "not_regulated", "coal_dust": "selected"}
    on_decisions = by(tables["findings"].query("file == 'decisions.csv'"), "code", "cell")
    assert on_decisions == {"decision_not_regulated": "A4", "decision_unmatched": "A7", "decision_reaches_group": "A5"}


def test_a_group_sums_the_members_that_report_more_than_zero(tables):
    assert curve(tables, "mining_underground_combined", "inorganic_dust") == approx({"group": 8})
    assert curve(tables, "mining_underground_combined", "sulfur_dioxide") == approx({"group": 3})


def test_water_is_weighted_by_volume_or_else_plain(tables):
    assert curve(tables, "mining_hard_rock", "cod") == approx({"group": 27.5, "unmetered": 25})
    assert curve(tables, "mining_hard_rock", "ph") == approx({"group": 7.75})
    masses = by(tables["pollutant_masses"].query("medium == 'water'"), "plant_id process substance", "mass_t")
    assert masses["group", "mining_combined", "cod"] == approx(17)
    assert pd.isna(masses["unmetered", "mining_open_pit", "cod"])
    assert pd.isna(masses["group", "mining_open_pit", "ph"])


def test_water_markers_and_the_reasons_that_guide_experts(tables):
    assert markers(tables, "mining_hard_rock", "reason") == {
        "cod": "standard",
        "ph": "standard",
        "oil_products": "expert_decision",
        "arsenic": "expert_decision",
        "iron": "geological",
        "zinc": "background",
        "nitrates": "candidate",
    }
    chosen = tables["marker_substances"].query("medium == 'water' and is_marker")
    assert by(chosen, "marker", "sets_indicator") == {"cod": True, "ph": True, "arsenic": False}


def test_an_unlisted_substance_is_one_marker_by_its_code_or_its_name():
    tables = compute(
        production="plant_id,process,quantity,unit\nA,tissue,1000,t\nB,tissue,1000,t\nC,tissue,1000,t",
        air="""
            plant_id,process,code,substance,quantity,unit,obuv
            A,tissue,1409,ketone solvent,1,t,0.1
            B,tissue,1409,thinner,2,t,0.1
            C,tissue,,thinner,9,t,0.1
        """,
    )
    assert curve(tables, "tissue", "ketone solvent") == approx({"A": 1000, "B": 2000, "C": 9000})
