"""What a study's own sector may use: other gases, two more level rules, factors by year, and secondary gases."""

import pytest
from pytest import approx

from factors.errors import StudyError
from factors.reference import load_reference
from tests.kit import by, compute, own_files, warned

FILES = {
    "factors/acid.toml": """
        levels = { rule = "best", ip1 = 0.5, ip2 = 0.1 }
        [processes.acid]
        energy.electricity.factor = { 2024 = 0.5 }
        gases = { N2O = 298 }
    """,
    "factors/iron.toml": """
        levels = { rule = "percentile", ip1 = 0.9, ip2 = 0.3 }
        [processes.iron]
        fuels = { stationary = "fuel" }
        secondary_gases = { blast_furnace_gas = 0.92 }
    """,
    "factors/lime.toml": 'source = "Grid"\nlevels.ip1 = 0.2\ndefaults.energy.electricity.factor = 0.31',
    "factors/precious_metals.toml": 'source = "Grid"\ndefaults.energy.electricity.factor = { 2025 = 0.3 }',
    "study.toml": "mining_heat_factor = { 2025 = 0.2 }",
}
PLANTS = {
    "acid": [(f"acid{n}", 2024) for n in range(1, 6)] + [("acid1", 2025)],
    "iron": [(f"iron{n}", 2024) for n in (1, 2, 3)],
    "ore_processing": [("ore", 2024), ("ore", 2025)],
    "lime_metallurgical": [("steel", 2024)],
    "lime_hydration": [("slaked", 2024)],
}
TONNES = {"iron1": 3000, "iron2": 5000, "iron3": 2000}


@pytest.fixture(scope="module")
def tables():
    plants = [(plant, year, process) for process, own in PLANTS.items() for plant, year in own]
    return compute(
        files=FILES,
        plant="plant_id,year\n" + "".join(f"{plant},{year}\n" for plant, year, _ in plants),
        production="plant_id,year,process,quantity,unit\n"
        + "".join(f"{plant},{year},{process},{TONNES.get(plant, 1000)},t\n" for plant, year, process in plants),
        energy="plant_id,year,process,carrier,consumed,unit\n"
        + "".join(f"{plant},{year},{name},electricity,100,MWh\n" for plant, year, name in plants if name != "iron")
        + "ore,2025,ore_processing,heat,10,Gcal",
        air="""
            plant_id,year,process,substance,quantity,unit,rate_g_s,hours,engine
            acid1,2024,acid,N2O,1,t
            acid2,2024,acid,Закись азота,2000,kg
            acid3,2024,acid,N2O,,,1,1000
            acid4,2024,acid,N2O,9,t
            acid4,2024,acid,N2O,5,t,,,yes
            ore,2024,ore_processing,CH4,7,t
        """,
        fuels="""
            plant_id,year,process,fuel,quantity,unit,generated,lost,tce_factor
            iron1,2024,iron,natural_gas,3000,tce
            iron2,2024,iron,natural_gas,10000,tce
            iron3,2024,iron,natural_gas,8000,tce
            iron3,2024,iron,blast_furnace_gas,0,1000 m3,9000,1000,0.125
            steel,2024,lime_metallurgical,blast_furnace_gas,100,tce,40
        """,
        carbonates="plant_id,year,process,material,quantity,unit\nsteel,2024,lime_metallurgical,CaCO3,1800,t",
    )


def specific(tables):
    return by(tables["process_emissions"], "plant_id year", "specific_co2")


def levels(tables, process):
    return tables["ghg_indicators"].query("process == @process")[["ip1", "ip2"]].to_numpy().ravel().tolist()


def test_another_gas_counts_at_its_warming_potential(tables):
    """50 t from power, and 1, 2, 3.6 and 9 t of N2O."""
    figures = [specific(tables)[f"acid{n}", 2024] for n in range(1, 6)]
    assert figures == approx([0.348, 0.646, 1.1228, 2.732, 0.05])


def test_a_gas_that_is_not_reported_or_not_counted_is_said_so(tables):
    assert ("acid5", 2024) in warned(tables, "gas_not_reported", "plant_id", "year")
    assert warned(tables, "gas_not_counted") == ["ore"]
    assert warned(tables, "substance_without_limit") == []


def test_the_mean_of_the_best(tables):
    """Half of five plants are three, and a tenth is one."""
    assert levels(tables, "acid") == approx([(0.05 + 0.348 + 0.646) / 3, 0.05])


def test_a_secondary_gas_is_net_of_what_is_generated_plus_what_is_lost(tables):
    """(8000 - 8000 x 0.125 x 0.92) tce x 1.59 over 2000 t. For lime, generation is zero whatever is typed."""
    assert specific(tables)["iron3", 2024] == approx(5.6286)
    assert by(tables["emission_terms"].query("plant_id == 'steel'"), "item", "amount")["blast_furnace_gas"] == approx(
        100
    )


def test_a_percentile_of_output(tables):
    """Going up the curve, output reaches 30 %, 80 % and 100 %."""
    assert levels(tables, "iron") == approx([5.6286, 1.59])


def test_without_each_plant_under_both_rules(tables):
    without = by(tables["benchmark_curves"].query("kind == 'ghg' and year == 2024"), "plant_id", "level_without")
    assert [without[plant] for plant in ("acid5", "acid1", "acid4")] == approx([0.497, 0.348, 0.199])
    assert [without[plant] for plant in TONNES] == approx([5.6286, 5.6286, 3.18])


def test_a_year_without_its_own_factor_keeps_what_it_would_have_had(tables):
    assert (specific(tables)["ore", 2024], specific(tables)["ore", 2025]) == approx((0.0446, 0.032))
    assert warned(tables, "co2_no_factor_for_year", "plant_id", "year") == [("acid1", 2025)]


def test_each_factor_is_credited_to_the_file_that_gave_it(tables):
    terms = tables["emission_terms"].query("item == 'electricity'")
    credited = by(terms.assign(own=terms["factor_source"] == "study: Grid"), "plant_id year factor", "own")
    assert {key: own for key, own in credited.items() if not key[0].startswith("acid")} == {
        ("ore", 2024, 0.446): False,
        ("ore", 2025, 0.3): True,
        ("steel", 2024, 0.504): False,
        ("slaked", 2024, 0.31): True,
    }


def test_a_formula_is_cited_only_while_its_coefficient_is_the_sources(tables):
    kiln = tables["processes"].set_index("process").loc["lime_shaft"].fillna("none")
    assert (kiln["ip1_formula"], kiln["ip2_formula"]) == ("none", "LI(15)")


def test_a_faulty_year_is_named():
    with pytest.raises(StudyError, match=r"study\.toml: mining_heat_factor\.next"):
        load_reference(own_files({"study.toml": "mining_heat_factor = { next = 0.2 }"}))
