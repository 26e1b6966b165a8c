"""Impossible figures are caught with no peers, once for each cause."""

import pytest

from tests.kit import compute, warned

# Lime in t, gas in 1000 m3, power in MWh, and the stone's CaCO3.
KILNS = {
    "sound": (1000, 140, 25, 95),
    "gas": (1000, 140_000, 25, 95),
    "power": (1000, 140, 0.025, 95),
    "output": (1, 140, 25, 95),
    "oxide": (1000, 140, 25, 53),
}


@pytest.fixture(scope="module")
def tables():
    def sheet(header, row):
        return f"plant_id,process,{header}\n" + "".join(f"{k},lime_kiln,{row.format(*v)}\n" for k, v in KILNS.items())

    return compute(
        production=sheet("quantity,unit", "{0},t"),
        fuels=sheet("fuel,quantity,unit", "natural_gas,{1},1000 m3"),
        energy=sheet("carrier,consumed,unit", "electricity,{2},MWh"),
        carbonates=sheet("material,quantity,unit,caco3_pct", "limestone,1800,t,{3}"),
    )


def test_the_finding_stands_at_the_amount_or_where_several_are_off_at_the_output(tables):
    assert warned(tables, "impossible_figure", "plant_id", "sheet", "cell") == [
        ("gas", "fuels", "D3"),
        ("output", "production", "C5"),
        ("power", "energy", "D4"),
    ]


def test_oxide_typed_as_carbonate(tables):
    assert warned(tables, "stone_too_poor", "plant_id", "sheet") == [("oxide", "carbonates")]


def test_a_bound_withholds_nothing(tables):
    assert set(tables["process_emissions"]["plant_id"]) == set(KILNS)
