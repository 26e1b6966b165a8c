"""One mill's CO2: lines, netting and the cascade from cooking to drying."""

import pytest
from pytest import approx

from tests.kit import by, compute

COOKING, BLEACHING = "kraft_liquid_unbleached", "kraft_liquid_bleached"


@pytest.fixture(scope="module")
def tables():
    return compute(
        production="""
            plant_id,process,line,quantity,unit,whole_chain
            mill,kraft_liquid_unbleached,soft,3000,t
            mill,kraft_liquid_unbleached,hard,1000,t
            mill,kraft_liquid_bleached,,1000,t
            mill,kraft_dry_unbleached,,300,t
            mill,kraft_dry_bleached,,900,t
            mill,board,,500,t
            no_transfer,kraft_liquid_bleached,,1000,t
            no_transfer,kraft_dry_bleached,,1000,t
            whole,kraft_dry_bleached,,1000,t,yes
            idle_line,tissue,one,1000,t
            idle_line,tissue,two,1000,t
        """,
        fuels="""
            plant_id,process,line,subprocess,fuel,quantity,unit,emission_factor
            mill,kraft_liquid_unbleached,soft,,fuel_oil,200,t,3
            mill,kraft_liquid_unbleached,,,natural_gas,200,1000 m3,2
            mill,kraft_liquid_unbleached,,bark_boiler,natural_gas,999,1000 m3
            mill,kraft_drying,,,natural_gas,60,1000 m3,2
        """,
        energy="""
            plant_id,process,line,subprocess,carrier,consumed,generated,unit
            mill,kraft_liquid_bleached,,,heat,1500,500,Gcal
            mill,board,,,electricity,1000,3000,MWh
            mill,board,,fibre_production,electricity,777,,MWh
            no_transfer,kraft_liquid_bleached,,,electricity,100,,MWh
            whole,kraft_dry_bleached,,,electricity,1000,,MWh
            idle_line,tissue,one,,electricity,1000,,MWh
        """,
        carbonates="""
            plant_id,process,line,material,quantity,unit,calcination_pct
            mill,kraft_liquid_unbleached,hard,lime_mud,5000,t
            mill,board,,chalk,100,t
            mill,board,,soda_ash,100,t,80
        """,
        transfers="""
            plant_id,process,from_process,from_line,quantity,unit,share_pct
            mill,kraft_liquid_bleached,kraft_liquid_unbleached,soft,1100,t
            mill,kraft_dry_unbleached,kraft_liquid_unbleached,,300,t
            mill,kraft_dry_bleached,kraft_liquid_bleached,,,,100
            mill,board,kraft_liquid_unbleached,,500,t
            no_transfer,kraft_dry_bleached,kraft_liquid_bleached,,1000,t
        """,
    )


@pytest.fixture(scope="module")
def mill(tables):
    return tables["process_emissions"].query("plant_id == 'mill'").set_index("process")


def test_a_line_has_its_own_rows_and_its_share_of_the_rest(tables):
    lines = tables["line_emissions"].query("process == @COOKING")
    assert by(lines, "line", "specific_co2") == approx({"soft": 0.3, "hard": 0.1})  # (600 + 300) / 3000; 100 / 1000
    assert by(lines, "line", "rank") == {"hard": 1, "soft": 2}


def test_a_process_is_the_weighted_mean_of_its_lines(mill):
    assert mill.loc[COOKING, "specific_co2"] == approx(0.25)


def test_bleached_pulp_carries_the_line_that_it_came_from(mill):
    """1100 t x 0.3, and 1000 Gcal net x 0.24."""
    assert mill.loc[BLEACHING, ["upstream_co2_t", "co2_t", "specific_co2"]].tolist() == approx([330, 570, 0.57])


def test_drying_is_shared_by_output(mill):
    assert mill.loc["kraft_dry_unbleached", "co2_t"] == approx(105)  # 300 x 0.25 + 120 / 4
    assert mill.loc["kraft_dry_bleached", "co2_t"] == approx(603)  # 900 x 0.57 + 120 x 3 / 4


def test_power_is_netted_and_paper_carries_no_pulp(mill):
    assert mill.loc["board", ["co2_t", "upstream_co2_t"]].tolist() == approx([-898 + 33.2, 0])


def test_only_carbonate_that_decomposes_counts(tables):
    stone = tables["emission_terms"].query("component == 'carbonate'")
    assert by(stone, "item", "co2_t") == approx({"lime_mud": 0, "chalk": 0, "soda_ash": 33.2})
    assert tables["findings"].query("code == 'filler_not_calcined'")["cell"].tolist() == ["E3"]


def test_rows_outside_the_boundary_are_kept_apart(tables):
    outside = tables["uncounted_terms"].query("left_out == 'outside_boundary'")
    assert outside.groupby("item")["amount"].sum().to_dict() == approx({"natural_gas": 999, "electricity": 777})


def test_the_share_on_default_factors_follows_the_pulp(mill):
    assert mill.loc[COOKING, "default_factor_pct"] == 0
    assert mill.loc[BLEACHING, "default_factor_pct"] == approx(100 * 240 / 570)
    assert mill.loc["kraft_dry_bleached", "default_factor_pct"] == approx(100 * 216 / 603)


def test_incomplete_chains_are_withheld(tables):
    others = tables["process_emissions"].query("plant_id != 'mill'")
    assert by(others, "plant_id", "co2_t") == approx({"whole": 449})
    assert by(tables["findings"].query("code.str.startswith('co2_')"), "plant_id process", "code") == {
        ("no_transfer", BLEACHING): "co2_no_transfer_in",
        ("no_transfer", "kraft_dry_bleached"): "co2_upstream_withheld",
        ("idle_line", "tissue"): "co2_nothing_counted",
    }


def test_pulp_sent_to_drying_keeps_its_kind():
    """Cooking: 0.24 t/t. Bleaching: 0.24 + 0.449. Drying: 120 t of heat and 28.6 t of fuel over 2000 t, or 0.0743."""
    tables = compute(
        production="""
            process,quantity,unit
            kraft_liquid_unbleached,2000,t
            kraft_liquid_bleached,1000,t
            kraft_dry_unbleached,1000,t
            kraft_dry_bleached,1000,t
        """,
        energy="""
            process,carrier,consumed,unit
            kraft_liquid_unbleached,heat,2000,Gcal
            kraft_liquid_bleached,electricity,1000,MWh
            kraft_drying,heat,500,Gcal
        """,
        fuels="process,fuel,quantity,unit,emission_factor,factor_source\nkraft_drying,diesel,10,t,2.86,Analysis",
        transfers="""
            process,from_process,quantity,unit
            kraft_liquid_bleached,kraft_liquid_unbleached,1000,t
            kraft_drying,kraft_liquid_unbleached,1000,t
            kraft_drying,kraft_liquid_bleached,1000,t
        """,
    )
    specific = by(tables["process_emissions"], "process", "specific_co2")
    assert (specific["kraft_dry_unbleached"], specific["kraft_dry_bleached"]) == approx((0.3143, 0.7633))
