"""Decisions that do more than they say, or less than the standard asks."""

import pytest

from tests.kit import compute, warned

MINES = {"A": "mining_underground", "B": "mining_underground", "C": "mining_combined", "D": "mining_combined"}


@pytest.fixture(scope="module")
def tables():
    def sheet(header, *rows):
        lines = (f"{mine},{name},{row.format(n)}\n" for n, (mine, name) in enumerate(MINES.items(), 1) for row in rows)
        return f"plant_id,process,{header}\n" + "".join(lines)

    return compute(
        """
            decision,process,plant_id,subject,value,reason
            marker,,,2908,,One of three dusts
            marker,,,inorganic_dust,,The marker itself
            set_n,mining_underground,,electricity,0,One process of a group
            exclude,mining_underground,A,inorganic_dust,,Its only process
            marker,,,ammonia,,In air and in water
            same_as,,,never typed,lime,No plant has it
        """,
        production=sheet("quantity,unit,density", "1000,t,2.5"),
        energy=sheet("carrier,consumed,unit", "electricity,{},MWh"),
        air=sheet("substance,quantity,unit", "2908,{},t", "ammonia,1,kg"),
        water=sheet("substance,concentration,volume_m3", "ammonia,{},1000"),
    )


@pytest.mark.parametrize(
    ("code", "cells"),
    [
        ("decision_reaches_marker", ["A2"]),
        ("decision_reaches_group", ["A4"]),
        ("decision_reaches_both_media", ["A6"]),
        ("decision_unmatched", ["A7"]),
    ],
)
def test_each_is_named_at_its_row(tables, code, cells):
    assert warned(tables, code, "cell") == cells


def test_an_n_that_leaves_too_few_above(tables):
    assert warned(tables, "n_leaves_too_few", "indicator") == ["electricity"]
