"""Marks that stand for the cell above."""

import re
from functools import lru_cache
from itertools import chain

from factors.text import tidy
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
    above: list[Cell] | None = None
    for row in (cells[index] for index in layout.rows):
        for column, cell in enumerate(row):
            if above and cell in marks and column not in amounts:
                row[column] = above[column]
        if not _is_aside(row):
            above = row


def _is_aside(row: list[Cell]) -> bool:
    """A mark refers past a total or a caption."""
    filled = [cell for cell in row if cell != ""]
    return len(filled) < 2 or any(isinstance(cell, str) and kind_of_label(cell) is Kind.TOTAL for cell in filled)
