"""Two bases of output, energy as consumed, and the sector's heat factor."""

from pytest import approx

from tests.kit import by, compute

HEAT = {
    "production": """
        plant_id,process,quantity,unit
        A,ore_processing,1000,t
        B,heap_leaching,1000,t
        C,ore_processing,1000,t
    """,
    "fuels": """
        plant_id,process,subprocess,fuel,quantity,unit,use,emission_factor
        A,ore_processing,flotation,hard_coal,100,t,heat_generation,2
        B,heap_leaching,,hard_coal,500,t,heat_generation,2
    """,
    "energy": """
        plant_id,process,carrier,consumed,generated,unit
        A,ore_processing,electricity,1000,400,MWh
        A,ore_processing,heat,,1000,Gcal
        B,heap_leaching,heat,,3000,Gcal
        C,ore_processing,heat,100,9999,Gcal
    """,
}


def co2(tables):
    return by(tables["process_emissions"], "plant_id", "co2_t")


def test_power_as_consumed_and_heat_at_the_sectors_factor():
    """(200 + 1000) / (1000 + 3000) Gcal. C reports no fuel, so its generation is no part of it."""
    tables = compute(**HEAT)
    assert tables["heat_factors"][["plants", "factor"]].to_numpy().tolist() == [[2, approx(0.3)]]
    assert co2(tables) == approx({"A": 446, "C": 30})


def test_only_an_exclusion_from_everything_leaves_the_heat_factor():
    decisions = """
        decision,process,plant_id,reason
        exclude,,B,Faulty meters
        exclude,ore_processing,A,Start-up year
    """
    assert co2(compute(decisions, **HEAT))["C"] == approx(20)


def test_the_setting_replaces_the_heat_factor():
    tables = compute(files={"study.toml": "mining_heat_factor = 0.5"}, **HEAT)
    term = tables["emission_terms"].query("plant_id == 'C'").iloc[0]
    assert (term["co2_t"], term["factor_source"]) == (approx(50), "study: mining_heat_factor in study.toml")


def test_without_a_heat_factor_a_consumer_of_heat_is_withheld():
    tables = compute(production=HEAT["production"], energy=HEAT["energy"])
    assert co2(tables) == approx({"A": 446})
    assert tables["findings"].query("code == 'co2_no_heat_factor'")["plant_id"].tolist() == ["C"]


def test_rock_mass_is_in_cubic_metres_for_co2_and_in_tonnes_for_the_rest():
    tables = compute(
        production="""
            plant_id,process,line,quantity,unit,density
            both,mining_open_pit,,1000,m3,9
            both,mining_open_pit,,2000,t
            by_density,mining_open_pit,,5000,t,2.5
            tonnes_only,mining_open_pit,,4000,t
            volume_only,mining_open_pit,,500,m3
            lines,mining_open_pit,north,100,m3,2
            lines,mining_open_pit,south,300,m3,6
        """,
        energy="plant_id,process,carrier,consumed,unit\n"
        + "".join(
            f"{plant},mining_open_pit,electricity,1000,MWh\n"
            for plant in ("both", "by_density", "tonnes_only", "volume_only", "lines")
        ),
    )
    curves = tables["benchmark_curves"]
    per_m3 = {"both": 0.446, "by_density": 0.223, "volume_only": 0.892, "lines": 1.115}
    kwh_per_t = {"both": 500, "by_density": 200, "tonnes_only": 250, "lines": 500}
    assert by(curves.query("kind == 'ghg'"), "plant_id", "value") == approx(per_m3)
    assert by(curves.query("kind == 'resource'"), "plant_id", "value") == approx(kwh_per_t)
    lines = tables["line_emissions"].query("plant_id == 'lines'")
    assert by(lines, "line", "co2_t") == approx({"north": 111.5, "south": 334.5})
    assert set(tables["findings"].query("code == 'output_basis_missing'")["plant_id"]) == {"tonnes_only", "volume_only"}


def test_a_mine_excluded_for_co2_leaves_the_heat_factor():
    """Only A's 200 t over 1000 Gcal remain. An exclusion from another curve changes nothing."""
    decisions = """
        decision,plant_id,subject,reason
        exclude,B,co2,Faulty meters
        exclude,A,electricity,Start-up year
    """
    assert co2(compute(decisions, **HEAT))["C"] == approx(20)
