"""Marks that stand for the cell above."""

import re
from functools import lru_cache
from itertools import chain

from factors.typed_text import tidy
from questionnaires.formats.grid import Cell
from questionnaires.tables.layout import Layout
from questionnaires.tables.merged_cells import COUNTED_ONCE
from questionnaires.values.labels import Kind, kind_of_label
from questionnaires.values.row_findings import RowFindings

_DITTO = re.compile(
    r"""[-–—−_ ]*(?:/ ?/|\\\\|\|\||["«»„“”〃″]{1,2}|''|,,)[-–—−_ ]*|[-–—]+ ?(?:[/\\]|ii|11) ?[-–—]+"""
    r"|(?:то|та|тот|те|там) ?же(?: самое)?\.?|ditto|idem|(?:the )?same(?: as above)?",
    re.IGNORECASE,
)


@lru_cache(maxsize=20_000)
def _is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(tidy(text)))


def fill_ditto_marks(layout: Layout, _: RowFindings) -> None:
    """Not for an amount, where the mark may mean the same again, or that one amount covers both rows."""
    cells = layout.grid.rows
    marks = {cell for cell in set(chain.from_iterable(cells)) if type(cell) is str and _is_ditto(cell)}
    if not marks:
        return
    amounts = {layout.columns.get(name) for name in COUNTED_ONCE}.union(*(each.months for each in layout.periods))
    above: dict[int, Cell] = {}
    for row in (cells[index] for index in layout.rows):
        for column, cell in enumerate(row):
            if cell in marks and column not in amounts:
                row[column] = above.get(column, cell)
        above |= _referable(row)


def _referable(row: list[Cell]) -> dict[int, Cell]:
    """A mark refers past a caption, and past a total's own label and its blank cells."""
    filled = {column: cell for column, cell in enumerate(row) if cell != ""}
    if len(filled) < 2:
        return {}
    named = {at: cell for at, cell in filled.items() if kind_of_label(str(cell)) is not Kind.TOTAL}
    return dict(enumerate(row)) if len(named) == len(filled) else named
