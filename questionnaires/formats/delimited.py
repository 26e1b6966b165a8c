"""One CSV file as a sheet."""

import csv
import re
from collections.abc import Callable

from factors.csv_text import csv_readings, decode, split_csv
from questionnaires.formats.grid import CellBudget, Grid, Marks, UnreadableError, padded
from questionnaires.formats.workbook import COMPOUND_MAGIC, ZIP_MAGIC

_TWO_BYTE_LETTER = re.compile("[À-ÿА-яё]")


def read_csv(title: str, data: bytes, budget: CellBudget, has_header: Callable[[Grid], bool]) -> Grid:
    """Split by the first separator that gives a known header, else by the likeliest."""
    if data.startswith((ZIP_MAGIC, COMPOUND_MAGIC)):
        raise UnreadableError("csv_unreadable", sheet=title, cause="a workbook")
    try:
        _refuse_damaged_utf8(data)
        readings = csv_readings(decode(data))
        first = None
        for text, separator in readings:
            if text.count(separator) + text.count("\n") > budget.limit:
                raise UnreadableError("too_many_cells", sheet=title, limit=float(budget.limit))
            spent = budget.spent
            grid = _grid(title, split_csv(text, separator), budget)
            if len(readings) == 1 or has_header(grid):
                return grid
            first, budget.spent = first or grid, spent
    except (UnicodeError, csv.Error) as error:
        raise UnreadableError("csv_unreadable", sheet=title, cause=str(error)) from None
    assert first is not None
    return first


def _refuse_damaged_utf8(data: bytes) -> None:
    """One bad byte must not have the whole file read in a code page, with every name garbled."""
    if not data.isascii() and b"\0" not in data:
        text = data.decode("utf-8", errors="replace")
        if 0 < text.count("\ufffd") < len(_TWO_BYTE_LETTER.findall(text, endpos=100_000)):
            data.decode("utf-8")


def _grid(title: str, rows: list[list[str]], budget: CellBudget) -> Grid:
    marks = Marks()
    for number, row in enumerate(rows):
        if row:
            budget.reach(marks, title, number, len(row) - 1)
    lengths = [len(row) for row in rows]
    return Grid(title, padded(rows), row_lengths=lengths)
