"""Every route from a fuel row to CO2. Each plant has one row, and is named after what it shows."""

import pytest
from pytest import approx

from tests.kit import by, compute

FUELS = """
    plant_id,process,fuel,quantity,unit,use,ncv,tce_factor,density,carbon_pct,emission_factor,emission_factor_unit,oxidation_pct,biomass_pct
    by_volume,ore_processing,natural_gas,1000,1000 m3
    in_tce,ore_processing,natural_gas,100,tce
    in_gj,ore_processing,diesel,2000,GJ
    own_tce_factor,ore_processing,fuel_oil,100,t,,,1.4
    ncv_before_tce_factor,ore_processing,fuel_oil,100,t,,40,1.4
    litres,ore_processing,diesel,100000,l
    own_density,ore_processing,diesel,100,m3,,,,0.8
    gas_by_mass,ore_processing,natural_gas,70,t,,,,0.0007
    transport,ore_processing,diesel,100,t,transport,,,,,,,98
    transport_own_ncv,ore_processing,diesel,100,t,transport,43
    transport_no_factor,ore_processing,kerosene,100,t,transport
    carbon,lime_hydration,hard_coal,100,t,,,,,75
    oxidised,lime_hydration,hard_coal,100,t,,,,,75,,,98
    carbon_from_energy,lime_hydration,hard_coal,2250,GJ,,,,,75
    factor_in_row_unit,lime_hydration,tyres,1000,kg,,,,,50,0.003
    factor_per_tce,lime_hydration,fuel_oil,100,t,,,1.5,,,2,tce
    composition_20,lime_hydration,natural_gas,1000,1000 m3,,,,,70
    composition_0,lime_hydration,natural_gas,1000,1000 m3
    composition_16,lime_hydration,natural_gas,1000,1000 m3
    composition_by_mass,lime_hydration,natural_gas,1000,1000 m3
    printed_gas,tissue,natural_gas,1,1000 m3
    printed_coal,tissue,hard_coal,1,t
    printed_oil,tissue,fuel_oil,1,t
    table_gas,ore_processing,natural_gas,1,1000 m3
    table_coal,ore_processing,hard_coal,1,t
    table_oil,ore_processing,fuel_oil,1,t
    printed_yields_to_ncv,tissue,hard_coal,100,t,,25
    cbam_coal,tissue,coal,88000,t,,25,,,,95,TJ
    cbam_waste,tissue,high-ncv waste,25000,t,,20,,,,83,TJ,,15
    cbam_oil,tissue,heavy oil,43000,t,,40,,,,78,TJ
    biodiesel,tissue,biodiesel,100,t
    bark,tissue,wood_waste,500,m3
"""
COMPOSITIONS = "plant_id,fuel,component,share_pct,temperature_c,basis,density\n" + "".join(
    f"composition_{degrees},natural_gas,{component},{share},{degrees if degrees != 20 else ''}\n"
    for degrees in (20, 0, 16)
    for component, share in (("CH4", 90), ("C2H6", 5), ("CO2", 1), ("N2", 4))
)


@pytest.fixture(scope="module")
def tables():
    plants = [row.strip().split(",")[:2] for row in FUELS.strip().splitlines()[1:]]
    production = "plant_id,process,quantity,unit\n" + "".join(f"{plant},{process},1,t\n" for plant, process in plants)
    by_mass = "composition_by_mass,natural_gas,CH4,90,,mass,0.7\ncomposition_by_mass,natural_gas,N2,10"
    return compute(production=production, fuels=FUELS, gas_composition=COMPOSITIONS + by_mass)


@pytest.fixture(scope="module")
def co2(tables):
    return by(tables["process_emissions"], "plant_id", "co2_t")


def test_the_fuel_table_per_tj_and_per_tce(co2):
    assert co2["by_volume"] == approx(1799.552)  # 1000 x 33.08 GJ x 54.4 t/TJ
    assert co2["in_gj"] == approx(148.2)  # 2 TJ x 74.1
    assert co2["in_tce"] == approx(159)  # 100 x 1.59
    assert co2["own_tce_factor"] == approx(317.8)  # 140 tce x 2.27
    assert co2["ncv_before_tce_factor"] == approx(309.6)  # 4 TJ x 77.4


def test_density_converts_between_volume_and_mass(co2):
    assert co2["litres"] == approx(264.537)  # 84 t x 42.5 x 74.1
    assert co2["own_density"] == approx(251.94)  # 80 t x 42.5 x 74.1
    assert co2["gas_by_mass"] == approx(179.9552)  # 100,000 m3


def test_transport_has_its_own_factor_and_no_oxidation(co2):
    assert co2["transport"] == approx(314.9)
    assert co2["transport_own_ncv"] == approx(318.63)  # 4.3 TJ x 74.1
    assert co2["transport_no_factor"] == approx(309.889)  # 4.31 TJ x 71.9


def test_carbon_content_and_oxidation(co2):
    assert co2["carbon"] == approx(274.8)  # 75 t C x 3.664
    assert co2["oxidised"] == approx(269.304)
    assert co2["carbon_from_energy"] == approx(274.8)  # 2250 GJ / 22.5 = 100 t


def test_an_own_factor_comes_first(co2):
    assert co2["factor_in_row_unit"] == approx(3)
    assert co2["factor_per_tce"] == approx(300)


def test_gas_composition_by_volume(co2):
    """Carbon atoms: 90 + 2 x 5 + 1 = 101 %."""
    assert co2["composition_20"] == approx(1857.693)
    assert co2["composition_0"] == approx(1996.568)
    assert co2["composition_16"] == approx(1892.538)


def test_gas_composition_by_mass(co2):
    assert co2["composition_by_mass"] == approx(1728.3, rel=1e-4)  # 0.9 x 44.011 / 16.043 x 700 t


@pytest.mark.parametrize(("fuel", "published"), [("gas", 1.80), ("coal", 2.13), ("oil", 3.11)])
def test_printed_factors_agree_with_the_fuel_table(co2, fuel, published):
    """GOST R 113.01.01, annex B."""
    assert co2[f"printed_{fuel}"] == approx(published)
    assert round(co2[f"table_{fuel}"], 2) == published != co2[f"table_{fuel}"]


def test_a_printed_factor_yields_to_an_own_heating_value(co2):
    assert co2["printed_yields_to_ncv"] == approx(236.5)  # 2.5 TJ x 94.6


def test_the_european_commissions_cbam_cement_example(co2):
    assert [co2["cbam_coal"], co2["cbam_waste"], co2["cbam_oil"]] == approx([209_000, 35_275, 134_160])


def test_biomass_counts_zero_and_is_shown_apart(tables, co2):
    biomass = by(tables["process_emissions"].dropna(subset="biomass_co2_t"), "plant_id", "biomass_co2_t")
    assert co2["biodiesel"] == co2["bark"] == 0
    assert biomass == approx({"biodiesel": 191.16, "cbam_waste": 6225})


def test_the_ledger_names_formula_source_and_cell(tables):
    terms = tables["emission_terms"].set_index("plant_id")[["formula", "factor_source", "file", "sheet", "cell"]]
    assert terms.loc["by_volume"].tolist() == ["PM(7)", "LI annex B", "all", "fuels", "D2"]
    assert terms.loc["carbon"].tolist() == ["LI(3), LI(6)", "plant: carbon content", "all", "fuels", "D13"]


def test_which_uses_count_in_each_sector():
    processes = ("tissue", "lime_hydration", "ore_processing")
    uses = {"stationary": 1, "transport": 10, "power_generation": 100, "heat_generation": 1000}
    tables = compute(
        production="process,quantity,unit\n" + "".join(f"{process},1,t\n" for process in processes),
        fuels="process,fuel,quantity,unit,use,emission_factor\n"
        + "".join(f"{process},diesel,{tonnes},t,{use},1\n" for process in processes for use, tonnes in uses.items()),
        energy="""
            process,subprocess,carrier,consumed,unit
            ore_processing,flotation,electricity,1,MWh
            ore_processing,flotation,heat,1,Gcal
        """,
    )
    counted = {"tissue": 1101, "lime_hydration": 1, "ore_processing": 11}
    assert by(tables["process_emissions"], "process", "co2_t") == approx(counted)
    assert tables["uncounted_terms"]["left_out"].tolist() == ["not_in_method"] * 6 + ["outside_boundary"] * 2
