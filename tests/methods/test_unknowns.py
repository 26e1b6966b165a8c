"""What is missing is unknown, never clean. Each mill cooks 1000 t of pulp at 40 kg/t, and makes board at 30 kg/t."""

import pandas as pd
import pytest
from pytest import approx

from tests.kit import by, compute, warned

MILLS = ("whole", "measured", "silent", "no_fibre")


@pytest.fixture(scope="module")
def mills():
    def each(*rows):
        return "".join(f"{mill},{row}\n" for mill in MILLS for row in rows)

    return compute(
        production="plant_id,process,quantity,unit\n"
        + each("kraft_liquid_unbleached,1000,t", "board,1000,t")
        + "silent,recycled_pulp,500,t\nsilent,tissue,500,t",
        transfers="""
            plant_id,process,from_process,quantity,unit
            whole,board,kraft_liquid_unbleached,1000,t
            measured,board,kraft_liquid_unbleached,1000,t
            silent,board,kraft_liquid_unbleached,1000,t
            silent,tissue,recycled_pulp,500,t
        """,
        effluent="plant_id,process,operation,substance,quantity,unit\n"
        + each("kraft_liquid_unbleached,cooking,cod,40,t", "board,machine,cod,30,t")
        + "silent,tissue,machine,cod,1,t",
        treatment="""
            plant_id,substance,removal_pct,quantity,unit
            whole,cod,90,7.7,t
            measured,cod,90,14,t
            silent,cod,90,14,t
            no_fibre,cod,80
        """,
    )


def lines(mills, column):
    return by(mills["discharge_indicators"], "plant_id process", column)


def test_a_measured_discharge_outranks_a_claimed_removal(mills):
    """14 t of 70 t pass. The claim would give 7 kg/t, under the limit of 12."""
    assert lines(mills, "after_kg_t")["measured", "board"] == approx(14)
    assert not lines(mills, "complies")["measured", "board"]
    assert warned(mills, "removal_disagrees") == ["measured"]


def test_a_line_with_no_load_and_no_transfer_is_unknown_and_so_is_what_it_feeds(mills):
    for process in ("recycled_pulp", "tissue"):
        assert pd.isna(lines(mills, "before_kg_t")["silent", process])
    assert "silent" not in set(mills["discharge_screening"]["plant_id"])
    assert warned(mills, "load_unknown", "plant_id", "process") == [("silent", "recycled_pulp")]


def test_where_a_load_is_unknown_so_is_the_inflow_and_the_removal_serves(mills):
    assert lines(mills, "after_kg_t")["silent", "board"] == approx(7)


def test_board_with_no_fibre_beside_pulp_that_goes_nowhere(mills):
    assert warned(mills, "fibre_not_transferred", "plant_id", "process") == [("no_fibre", "board")]


def test_the_permitted_mass_is_the_limit_times_net_output(mills):
    permitted = lines(mills, "permitted_kg")
    assert (permitted["whole", "board"], permitted["whole", "kraft_liquid_unbleached"]) == approx((12_000, 0))


def test_generator_fuel_with_no_power_consumed_withholds_the_figure():
    """100 t of haulage diesel at 3 t/t. `both` also consumes 1000 MWh, at 0.446."""
    tables = compute(
        production="plant_id,process,quantity,unit\nboth,mining_open_pit,1,mln m3\nfuel_only,mining_open_pit,1,mln m3",
        fuels="plant_id,process,fuel,quantity,unit,use,emission_factor\n"
        + "".join(
            f"{mine},mining_open_pit,diesel,{tonnes},t,{use},3\n"
            for mine in ("both", "fuel_only")
            for tonnes, use in ((100, "transport"), (250, "power_generation"))
        ),
        energy="plant_id,process,carrier,consumed,unit\nboth,mining_open_pit,electricity,1000,MWh",
    )
    assert by(tables["process_emissions"], "plant_id", "co2_t") == approx({"both": 746})
    assert warned(tables, "co2_generation_not_consumed") == ["fuel_only"]


def test_stone_given_by_its_carbon_is_calcination_data_and_coke_is_not():
    """150 tce x 1.59 + (1800 t x 12 % - 1000 t x 1.73 %) x 3.664."""
    tables = compute(
        production="plant_id,process,quantity,unit\nstone,lime_metallurgical,1000,t\ncoke,lime_metallurgical,1000,t",
        fuels="""
            plant_id,process,fuel,quantity,unit
            stone,lime_metallurgical,natural_gas,150,tce
            coke,lime_metallurgical,natural_gas,150,tce
        """,
        carbon_flows="""
            plant_id,process,direction,material,quantity,unit,carbon_pct
            stone,lime_metallurgical,in,limestone,1800,t,12
            stone,lime_metallurgical,out,lime,1000,t,1.73
            coke,lime_metallurgical,in,electrodes,10,t,95
        """,
    )
    assert by(tables["process_emissions"], "plant_id", "specific_co2") == approx({"stone": 0.9665368})
    assert warned(tables, "co2_kiln_without_calcination") == ["coke"]
