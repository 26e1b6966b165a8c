import pytest

from factors.reference import load_reference
from pipelines.review.cell_changes import changed_cells
from questionnaires.formats.grid import Grid, Percent

HEADER = ["process", "fuel", "quantity", "unit"]
GAS, COAL = ["lime_shaft", "natural_gas", 100.0, "1000 m3"], ["lime_shaft", "anthracite", 50.0, "t"]
MORE_COAL = ["lime_shaft", "anthracite", 55.5, "t"]


def changes(after, before=(HEADER, GAS, COAL), title="fuels"):
    found = changed_cells([Grid("fuels", list(before))], [Grid(title, after)], load_reference())
    return [(cell["cell"], cell["before"], cell["after"]) for cell in found]


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        ([HEADER, GAS, MORE_COAL], [("C3", 50, 55.5)]),
        ([HEADER, COAL, GAS], []),
        ([[""] * 4, HEADER, MORE_COAL, [""] * 4, GAS], [("C3", 50, 55.5)]),
        ([row[::-1] for row in (HEADER, GAS, MORE_COAL)], [("B3", 50, 55.5)]),
        ([HEADER, GAS, ["lime_shaft", "anthracite", "50,0", " t"]], []),
        (
            [HEADER, COAL],
            [("A2", "lime_shaft", None), ("B2", "natural_gas", None), ("C2", 100, None), ("D2", "1000 m3", None)],
        ),
        (
            [["biomass_pct", *HEADER], ["", *GAS], [Percent(0.15), *COAL]],
            [("A1", None, "biomass_pct"), ("A3", None, "15 %")],
        ),
    ],
    ids=["edited", "sorted", "rows moved", "columns moved", "as text", "row deleted", "column inserted"],
)
def test_only_what_was_typed_is_a_change(after, expected):
    assert changes(after) == expected


def test_a_renamed_sheet_is_the_same_sheet():
    assert changes([HEADER, GAS, MORE_COAL], title="Топливо") == [("C3", 50, 55.5)]
