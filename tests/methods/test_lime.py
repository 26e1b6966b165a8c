"""Calcination and steelworks' lime. Every kiln burns 100 t CO2 of fuel, which the expected values leave out."""

import pytest
from pytest import approx

from tests.kit import by, compute

PRODUCTION = """
    plant_id,process,line,quantity,unit,cao_pct,mgo_pct,lime_method,technology
    raw,lime_shaft,,1000,t,90,2
    output,lime_shaft,,1000,t,90,2,output
    pure_lime,lime_kiln,,1,t,100
    dolomitic_lime,lime_kiln,,1,t,58.2,41.8
    by_formula,lime_kiln,,1000,t
    wet,lime_long_rotary,,1000,t,,,,wet
    dry,lime_long_rotary,,1000,t,,,,dry
    no_fallback,lime_shaft,,1000,t,90,,raw_material
    partly_analysed,lime_shaft,,500,t,90
    partly_analysed,lime_shaft,,400,t
    steel,lime_metallurgical,,1000,t
"""
KILNS = dict(row.strip().split(",")[:2] for row in PRODUCTION.strip().splitlines()[1:])


@pytest.fixture(scope="module")
def tables():
    return compute(
        production=PRODUCTION + "    no_fuel,lime_shaft,,1000,t,90\n    hydrator,lime_hydration,,1000,t",
        fuels="plant_id,process,fuel,quantity,unit,emission_factor,tce_factor,ncv\n"
        + "".join(f"{plant},{process},anthracite,50,t,2\n" for plant, process in KILNS.items())
        + "steel,lime_metallurgical,coke_oven_gas,1000,1000 m3\n"
        + "steel,lime_metallurgical,blast_furnace_gas,1000,1000 m3,,0.12,4\n"
        + "steel,lime_metallurgical,converter_gas,2930.76,GJ\n",
        carbonates="""
            plant_id,process,material,quantity,unit,moisture_pct,caco3_pct,mgco3_pct,calcination_pct
            raw,lime_shaft,limestone,2000,t,10,90,5,98
            output,lime_shaft,limestone,2000,t,,100
            by_formula,lime_kiln,BaCO3,197.34,t
            by_formula,lime_kiln,FeCO3,100,t
            by_formula,lime_kiln,dolomite,1000,t
            wet,lime_long_rotary,chalk,2800,t
            dry,lime_long_rotary,chalk,2800,t
            steel,lime_metallurgical,limestone,2000,t,,100,,95
        """,
        kiln_dust="""
            plant_id,process,quantity,unit,calcination_pct,cao_pct
            raw,lime_shaft,100,t,40
            output,lime_shaft,100,t,40,50
            output,lime_shaft,30,t
        """,
        carbon_flows="""
            plant_id,process,direction,material,quantity,unit,carbon_pct
            steel,lime_metallurgical,in,electrodes,20,t,100
            steel,lime_metallurgical,out,screenings,100,t,10
        """,
        energy="""
            plant_id,process,carrier,consumed,generated,unit
            raw,lime_shaft,electricity,500,,MWh
            steel,lime_metallurgical,electricity,500,100,MWh
            steel,lime_metallurgical,heat,100,300,Gcal
            steel,lime_metallurgical,oxygen,1000,400,1000 m3
            steel,lime_metallurgical,nitrogen,100,,1000 m3
            steel,lime_metallurgical,argon,10,,1000 m3
            steel,lime_metallurgical,blast,2,,mln m3
        """,
    )


@pytest.fixture(scope="module")
def calcination(tables):
    return {plant: co2 - 100 for plant, co2 in by(tables["process_emissions"], "plant_id", "co2_t").items()}


@pytest.fixture(scope="module")
def steel(tables):
    return tables["emission_terms"].query("plant_id == 'steel'").groupby("item")["co2_t"].sum().to_dict()


def flagged(tables, code):
    return set(tables["findings"].query("code == @code")["plant_id"])


def test_from_raw_material_with_the_dust_correction(calcination):
    """A dry tonne holds 0.9 x 0.44 + 0.05 x 0.522 = 0.4221 t CO2. 1800 x 0.4221 x 0.98 - 100 x 0.4221 x 0.6."""
    assert calcination["raw"] == approx(719.2584)


def test_from_output_with_its_dust(tables, calcination):
    assert calcination["output"] == approx(767.59)  # 900 x 0.785 + 20 x 1.092 + 50 x 0.785
    assert flagged(tables, "dust_without_oxides") == {"output"}


def test_the_standards_own_figures_for_pure_lime(calcination):
    """Lime standard, 5.2.3."""
    assert calcination["pure_lime"] == approx(0.785)
    assert calcination["dolomitic_lime"] == approx(0.913, abs=5e-4)


def test_any_carbonate_by_its_formula(calcination):
    assert calcination["by_formula"] == approx(44.01 + 38 + 477, rel=1e-5)  # A kilomole of BaCO3 is 197.34 kg.


def test_the_two_methods_check_each_other(tables):
    """raw: 719.3 against 728.3 from output. output: 853.6 against 767.6."""
    assert flagged(tables, "calcination_methods_differ") == {"output"}


def test_raw_material_against_table_3(tables):
    assert flagged(tables, "raw_material_out_of_range") == {"dry"}


def test_fuel_below_what_calcination_needs(tables):
    """50 t of anthracite is 1335 GJ: enough for a tonne of lime, or for by_formula's 559 t CO2 at 2.29 GJ/t."""
    assert flagged(tables, "kiln_fuel_too_low") == {"raw", "output", "wet", "dry"}


def test_incomplete_kilns_are_withheld(tables, calcination):
    assert flagged(tables, "co2_kiln_without_calcination") == {"no_fallback", "partly_analysed"}
    assert flagged(tables, "co2_kiln_without_fuel") == {"no_fuel"}
    assert flagged(tables, "co2_no_fuel_burnt") == {"hydrator"}
    assert not {"no_fallback", "partly_analysed", "no_fuel", "hydrator"} & set(calcination)


def test_carbon_balance(tables, steel):
    assert [steel[item] for item in ("anthracite", "limestone")] == approx([100, 836])
    assert [steel[item] for item in ("electrodes", "screenings")] == approx([73.28, -36.64])
    assert flagged(tables, "carbon_counted_twice") == {"steel"}


def test_power_and_heat_are_netted(steel):
    assert [steel["electricity"], steel["heat"]] == approx([201.6, -54])


def test_technical_gases_count_as_consumed(steel):
    assert [steel[gas] for gas in ("oxygen", "nitrogen", "argon", "blast")] == approx([355, 10.3, 1.03, 100])


def test_secondary_gases(steel):
    assert steel["coke_oven_gas"] == approx(897.237)  # 570 tce x 0.99 x 1.59
    assert steel["blast_furnace_gas"] == approx(175.536)  # 120 tce x 0.92 x 1.59
    assert steel["converter_gas"] == approx(151.05)  # 100 tce x 0.95 x 1.59


def test_the_steelworks_total(tables):
    """972.64 of carbon, 147.6 of energy, 466.33 of technical gases and 1223.823 of secondary gases."""
    assert by(tables["process_emissions"], "plant_id", "specific_co2")["steel"] == approx(2.810393)
