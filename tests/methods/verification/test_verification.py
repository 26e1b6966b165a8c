"""Warnings that catch a wrong figure before it sets a level. None drops a plant."""

import pytest

from tests.kit import by, compute

SCATTER = (80, 95, 100, 110, 125, 140)


@pytest.fixture(scope="module")
def tables():
    production = ["plant_id,year,process,line,quantity,unit"]
    energy = ["plant_id,year,process,line,carrier,consumed,generated,unit"]
    fuels = ["plant_id,year,process,line,fuel,quantity,unit"]

    def plant(name, process, made=1000, power=100, generated="", diesel=10, line="", year=2024):
        production.append(f"{name},{year},{process},{line},{made},t")
        energy.append(f"{name},{year},{process},{line},electricity,{power},{generated},MWh")
        fuels.append(f"{name},{year},{process},{line},diesel,{diesel},t")

    plant("output_slip", "tissue", made=1)  # Row 2 of each sheet.
    plant("input_slip", "tissue", diesel=10_000_000)
    plant("line_slip", "tissue", made=1, line="one")
    plant("line_slip", "tissue", line="two", diesel=11)
    plant("exporter", "tissue", generated=300)
    for number, power in enumerate(SCATTER):
        plant(f"usual{number}", "tissue", power=power)
    for name, made in (("three_a", 1000), ("three_b", 1200), ("three_slip", 1)):
        plant(name, "board", made)
    for name, made in (("two_a", 1000), ("two_slip", 1_000_000)):
        plant(name, "fluting", made)
    plant("alone", "newsprint", power=300)
    production.append("no_figures,2024,fine_paper,,1,t")
    plant("usual0", "tissue", power=100, year=2023)
    plant("usual1", "tissue", power=60, year=2023)
    plants = dict.fromkeys(",".join(row.split(",")[:2]) for row in production)
    return compute(
        "decision,subject,reason\nkey_resource,electricity,Whatever the slips do to its share",
        plant="\n".join(plants),
        production="\n".join(production),
        energy="\n".join(energy),
        fuels="\n".join(fuels),
    )


@pytest.fixture(scope="module")
def outliers(tables):
    return tables["findings"].query("code == 'outlier'")


def test_slips_are_flagged_and_their_peers_are_not_even_in_small_groups(outliers):
    assert set(outliers["plant_id"]) == {
        "output_slip",
        "input_slip",
        "line_slip",
        "exporter",
        "three_slip",
        "two_slip",
        "no_figures",
    }


@pytest.mark.parametrize(
    ("plant", "place", "words"),
    [
        ("output_slip", "production!E2", "1,000 times too small"),
        ("input_slip", "fuels!F3", "1,000,000 times too large"),
        ("line_slip", "production!E4", "1,000 times too small"),
        ("two_slip", "production!E17", "1,000 times too large"),
    ],
)
def test_the_cell_that_would_explain_it_is_named(outliers, plant, place, words):
    found = outliers.query("plant_id == @plant")
    assert set(found["sheet"] + "!" + found["cell"]) == {place}
    assert all(words in message for message in found["message"])


def test_an_outlier_still_sets_the_level(tables):
    maxima = by(tables["bat_indicators"].query("year == 2024"), "process indicator", "maximum")
    assert maxima["tissue", "electricity"] == pytest.approx(100_000)


def test_a_large_change_since_last_year(tables):
    """usual1 went from 60 to 95 kWh/t, and usual0 from 100 to 80."""
    changed = tables["findings"].query("code == 'year_change'")
    assert changed[["plant_id", "year", "indicator"]].to_numpy().tolist() == [["usual1", 2024, "electricity"]]


def test_a_marker_that_only_one_of_many_selects():
    plants = [f"P{number}" for number in range(5)]
    tables = compute(
        production="plant_id,process,quantity,unit\n" + "".join(f"{plant},heap_leaching,1000,t\n" for plant in plants),
        air="plant_id,process,code,quantity,unit\nP3,heap_leaching,0330,5,t\n"
        + "".join(f"{plant},heap_leaching,2908,10,t\n" for plant in plants),
    )
    lone = tables["findings"].query("code == 'marker_from_one_plant'")
    assert by(lone, "plant_id", "indicator") == {"P3": "sulfur_dioxide"}


def test_the_remaining_warnings_of_the_methods():
    tables = compute(
        production="""
            plant_id,process,line,quantity,unit,whole_chain
            mixed,mining_open_pit,a,1000,t
            mixed,mining_open_pit,b,1000,m3
            boiler,ore_processing,,1000,t
            mill,ore_processing,,1000,t
            mill,kraft_liquid_unbleached,,1000,t
            mill,kraft_liquid_bleached,,1000,t,yes
            steel,lime_metallurgical,,1000,t
            dusty,lime_kiln,,1000,t
            idle,tissue,,1000,t
        """,
        transfers="plant_id,process,from_process,share_pct\nmill,kraft_liquid_bleached,kraft_liquid_unbleached,100",
        fuels="""
            plant_id,process,fuel,quantity,unit,use,emission_factor
            boiler,ore_processing,hard_coal,1000,t,heat_generation
            steel,lime_metallurgical,coke_oven_gas,10,t,,1
            idle,tissue,diesel,0,t
        """,
        carbonates="plant_id,process,material,quantity,unit\ndusty,lime_kiln,CaCO3,1800,t",
        kiln_dust="plant_id,process,quantity,unit,calcination_pct\ndusty,lime_kiln,50,kt,50",
        energy="plant_id,process,carrier,generated,unit\nboiler,ore_processing,heat,5,Gcal\nsteel,lime_metallurgical,heat,5,Gcal",
        air="""
            plant_id,process,substance,quantity,unit,obuv
            boiler,ore_processing,xanthate,91,t,0.1
            boiler,ore_processing,ammonia,9,t
            mill,ore_processing,xanthate,80,t,1
            mill,kraft_liquid_unbleached,xanthate,80,t,1
            mill,kraft_liquid_unbleached,ammonia,0.7,t
            mill,kraft_liquid_unbleached,nitrogen_dioxide,0.7,t
            mill,kraft_liquid_unbleached,sulfur_dioxide,0.3,t
        """,
        water="plant_id,process,substance,concentration\nboiler,ore_processing,cod,10",
        effluent="""
            plant_id,process,operation,substance,quantity,unit
            boiler,ore_processing,washing,cod,1,t
            mill,kraft_liquid_unbleached,cooking,cod,1,t
            mill,kraft_liquid_unbleached,cooking,bod_full,1,t
        """,
        treatment="plant_id,substance,quantity,unit\nmill,cod,2,t\nmill,suspended_solids,2,t",
    )
    assert set(zip(tables["findings"]["code"], tables["findings"]["plant_id"], strict=True)) >= {
        ("spread_equally", "mixed"),
        ("calcination_not_positive", "dusty"),
        ("only_zero_amounts", "idle"),
        ("generation_without_consumption", "steel"),
        ("heat_factor_implausible", "boiler"),
        ("whole_chain_with_transfer", "mill"),
        ("co2_not_computable", "steel"),
        ("own_limits_differ", "mill"),
        ("markers_cover_little", "mill"),
        ("water_without_volume", "boiler"),
        ("effluent_not_balanced", "boiler"),
        ("treatment_missing", "mill"),
        ("treatment_without_inflow", "mill"),
        ("discharge_over_inflow", "mill"),
    }


def test_with_a_single_input_either_cell_may_be_the_slip():
    power = {"a": 100, "b": 110, "c": 120, "slip": 100_000}
    tables = compute(
        production="plant_id,process,quantity,unit\n" + "".join(f"{plant},tissue,1000,t\n" for plant in power),
        energy="plant_id,process,carrier,consumed,unit\n"
        + "".join(f"{plant},tissue,electricity,{consumed},MWh\n" for plant, consumed in power.items()),
    )
    message = tables["findings"].query("code == 'outlier'")["message"].iloc[0]
    assert "if energy!D5 is 1,000 times too large, or if production!C5 is 1,000 times too small" in message


def test_the_lines_of_a_sound_plant_are_not_held_against_its_one_wild_peer():
    tables = compute(
        production="""
            plant_id,process,line,quantity,unit
            sound,tissue,one,1000,t
            sound,tissue,two,1000,t
            slip,tissue,,1000000,t
            third,tissue,,1000,t
        """,
        energy="plant_id,process,carrier,consumed,unit\n"
        + "".join(f"{plant},tissue,electricity,100,MWh\n" for plant in ("sound", "slip", "third")),
        resources="plant_id,process,resource,quantity,unit\nsound,tissue,lime,5,t\nslip,tissue,lime,5,t",
    )
    assert set(tables["findings"].query("code == 'outlier'")["plant_id"]) == {"slip"}


def outlier_among_five_peers(*rows):
    """The peers use 100 MWh each. Every plant makes 1,000 t."""
    power = [(peer, 100) for peer in "abcde"] + [("odd", consumed) for consumed in rows]
    tables = compute(
        production="plant_id,process,quantity,unit\n" + "".join(f"{plant},tissue,1000,t\n" for plant in dict(power)),
        energy="plant_id,process,carrier,consumed,unit\n"
        + "".join(f"{plant},tissue,electricity,{consumed},MWh\n" for plant, consumed in power),
    )
    return tables["findings"].query("code == 'outlier'")["message"].iloc[0]


def test_of_two_slips_that_fit_alike_the_smaller_is_named():
    assert "energy!D8 is 1,000 times too large" in outlier_among_five_peers(110, 560)


def test_a_slip_that_would_leave_the_figure_nearly_as_far_is_not_named():
    """Without its larger row the figure is still 6 times the median, of 12.5."""
    assert "energy!D" not in outlier_among_five_peers(600, 650)
