"""A mill that cooks 1000 t, bleaches 500 t of it into 400 t, and makes 500 t of board with 300 t of it."""

import pandas as pd
import pytest
from pytest import approx

from tests.kit import by, compute

COOKING, BLEACHING = "kraft_liquid_unbleached", "kraft_liquid_bleached"


@pytest.fixture(scope="module")
def tables():
    return compute(
        production="""
            process,quantity,unit,norm
            kraft_liquid_unbleached,1000,t
            kraft_liquid_bleached,400,t
            board,500,t
            tissue,100,t
        """,
        transfers="""
            process,from_process,quantity,unit,share_pct
            kraft_liquid_bleached,kraft_liquid_unbleached,500,t
            board,kraft_liquid_unbleached,,,60
        """,
        effluent="""
            process,operation,substance,quantity,unit,concentration,volume_m3,local_removal_pct
            kraft_liquid_unbleached,cooking,cod,20,t
            kraft_liquid_unbleached,evaporation,cod,,,2000,10000,50
            kraft_liquid_bleached,bleaching,cod,25000,kg
            board,machine,cod,5,t
            subscriber,town,cod,20,t
            kraft_liquid_unbleached,cooking,bod_full,10,t
            kraft_liquid_unbleached,cooking,suspended_solids,4,t
            tissue,machine,cod,0,t
            tissue,machine,bod_full,0,t
        """,
        treatment="""
            substance,quantity,unit,removal_pct
            cod,32,t
            bod_full,,,95
        """,
    )


def lines(tables, substance, column):
    return by(tables["discharge_indicators"].query("substance == @substance"), "process", column)


def test_a_line_carries_its_own_load_and_that_of_its_pulp(tables):
    """Cooking: (20 + 10) t over 1000 t. Bleaching: (25 + 15) t over 400 t. Board: (5 + 9) t over 500 t."""
    assert lines(tables, "cod", "before_kg_t") == approx({COOKING: 30, BLEACHING: 100, "board": 28, "tissue": 0})


def test_each_operations_contribution(tables):
    parts = tables["discharge_contributions"].query("process == @BLEACHING and substance == 'cod'")
    assert by(parts, "operation", "before_kg_t") == approx({"cooking": 25, "evaporation": 12.5, "bleaching": 62.5})


def test_subscribers_share_the_outlet_by_load(tables):
    """32 t of the 80 t that flow in pass."""
    assert lines(tables, "cod", "after_kg_t") == approx({COOKING: 12, BLEACHING: 40, "board": 11.2, "tissue": 0})


def test_a_line_at_its_limit_complies_and_one_without_has_no_verdict(tables):
    assert lines(tables, "cod", "complies") == {COOKING: True, BLEACHING: False, "board": True, "tissue": None}


def test_screening_against_the_strictest_limit(tables):
    assert lines(tables, "cod", "net_output_t") == approx({COOKING: 200, BLEACHING: 400, "board": 500, "tissue": 100})
    screening = tables["discharge_screening"].set_index("substance")
    figures = ["mill_kg", "subscriber_kg", "indicator_kg_t", "strictest_limit_kg_t"]
    assert screening.loc["cod", figures].tolist() == approx([24_000, 8000, 20, 12])
    assert screening.loc["bod_full", figures].tolist() == approx([500, 0, 500 / 1200, 0.7])
    assert screening["one_object_suffices"].to_dict() == {"cod": False, "bod_full": True}
    assert tables["findings"].query("code == 'separate_objects_needed'")["indicator"].tolist() == ["cod"]


def test_without_treatment_there_is_no_after_and_no_curve(tables):
    assert lines(tables, "suspended_solids", "before_kg_t")[COOKING] == approx(4)
    assert pd.isna(lines(tables, "suspended_solids", "after_kg_t")[COOKING])
    curves = tables["benchmark_curves"].query("kind == 'discharge' and process == 'board'")
    assert by(curves, "indicator", "value") == approx({"cod": 11.2, "bod_full": 0.3})
