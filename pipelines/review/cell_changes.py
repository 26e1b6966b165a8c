"""The cells in which two versions of a questionnaire differ. Rows and columns that only moved are no change."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import zip_longest
from typing import NamedTuple

from factors.reference import Reference
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Fault, Grid, Percent, address
from questionnaires.formats.number_text import parse_number
from questionnaires.formats.sources import sheet_named
from questionnaires.tables.header_search import find_layout
from questionnaires.tables.layout import Layout
from schemas.model import Record
from schemas.sheets import SHEETS

Value = str | float | bool | None
Values = tuple[Value, ...]
Pair = tuple[int | None, int | None]  # A row or a column, before and after.
_MOST_COMPARISONS = 100_000
_NO_SHEET = Grid("", [])


class _Version(NamedTuple):
    grid: Grid
    layout: Layout | None

    def column_names(self) -> dict[object, int]:
        """Each column by what it holds, else by its heading, else by its place."""
        titles = self.layout.titles if self.layout else {}
        fields = {column: name for name, column in self.layout.columns.items()} if self.layout else {}
        names: dict[object, int] = {}
        for column in range(len(self.grid.rows[0]) if self.grid.rows else 0):
            name = fields.get(column) or titles.get(column) or column
            names[column if name in names else name] = column
        return names

    def rows(self, columns: list[int | None]) -> dict[int, Values]:
        rows = (tuple(None if at is None else _value(cells[at]) for at in columns) for cells in self.grid.rows)
        return {index: row for index, row in enumerate(rows) if any(value is not None for value in row)}

    def owner(self, row: int) -> Record:
        """The plant and year that a row names, in a file of many."""
        columns = self.layout.columns if self.layout and row in self.layout.rows else {}
        return {name: shown(self.grid.rows[row][columns[name]]) for name in ("plant_id", "year") if name in columns}


def changed_cells(before: list[Grid], after: list[Grid], reference: Reference) -> Iterator[Record]:
    """A cell's address is its new one, or its old one if its row or column is gone."""
    old, new = (_by_sheet(grids, reference) for grids in (before, after))
    for name in new | old:
        yield from _of_sheet(*(_version(name, sheets.get(name, _NO_SHEET), reference) for sheets in (old, new)))


def _by_sheet(grids: list[Grid], reference: Reference) -> dict[str, Grid]:
    sheets: dict[str, Grid] = {}
    for grid in grids:
        name = sheet_named(grid.title, reference) or grid.title
        sheets[f"{name}/{grid.title}" if name in sheets else name] = grid
    return sheets


def _version(name: str, grid: Grid, reference: Reference) -> _Version:
    layout = find_layout(SHEETS[name], grid, reference) if name in SHEETS and grid.rows else None
    return _Version(grid, None if layout is None or layout.turned else layout)


def _of_sheet(old: _Version, new: _Version) -> Iterator[Record]:
    if old.grid.rows == new.grid.rows:
        return
    if old.grid.rows and new.grid.rows and not (old.layout and new.layout):
        old, new = old._replace(layout=None), new._replace(layout=None)
    old_columns, new_columns = old.column_names(), new.column_names()
    columns = [(old_columns.get(name), new_columns.get(name)) for name in new_columns | old_columns]
    old_rows, new_rows = old.rows([was for was, _ in columns]), new.rows([now for _, now in columns])
    for was, now in _paired_rows(old_rows, new_rows):
        for place, (old_column, new_column) in enumerate(columns):
            before = None if was is None else old_rows[was][place]
            after = None if now is None else new_rows[now][place]
            version, row, column = (old, was, old_column) if None in (now, new_column) else (new, now, new_column)
            if before != after and row is not None and column is not None:
                where = {"sheet": version.grid.title, "cell": address(row, column)}
                yield where | {"before": before, "after": after} | version.owner(row)


def _paired_rows(old: dict[int, Values], new: dict[int, Values]) -> list[Pair]:
    """The rows that differ, each with the one that it most likely was."""
    unused = defaultdict(list)
    for index, row in old.items():
        if new.get(index) != row:
            unused[row].append(index)
    added = []
    for index, row in new.items():
        if old.get(index) == row:
            continue
        if unused[row]:
            unused[row].pop()
        else:
            added.append(index)
    gone = sorted(index for indexes in unused.values() for index in indexes)
    if len(gone) * len(added) > _MOST_COMPARISONS:
        return list(zip_longest(gone, added))
    likeness = {(was, now): _likeness(old[was], new[now]) for was in gone for now in added}
    pairs: list[Pair] = []
    for was, now in sorted(likeness, key=lambda pair: (-likeness[pair], abs(pair[0] - pair[1]))):
        if was in gone and now in added and (likeness[was, now] >= 0.5 or was == now):
            pairs.append((was, now))
            gone.remove(was)
            added.remove(now)
    pairs += [(None, now) for now in added] + [(was, None) for was in gone]
    return sorted(pairs, key=lambda pair: pair[1] or pair[0] or 0)


def _likeness(old: Values, new: Values) -> float:
    filled = [(was, now) for was, now in zip(old, new, strict=True) if was is not None or now is not None]
    return sum(was == now for was, now in filled) / len(filled)


def _value(cell: Cell) -> Value:
    """Text that is plainly a number is that number, so that a CSV file compares with a workbook."""
    if isinstance(cell, Percent | Fault | date | time | timedelta):
        return shown(cell).removesuffix(" 00:00:00") or "="
    if isinstance(cell, str):
        text = cell.strip()
        number = parse_number(text)
        is_code = len(text) > 1 and text.startswith("0") and text[1].isdecimal()
        if number is None or number.unsure_mark == "," or is_code or abs(number.value) >= 1e15:
            return text or None
        cell = number.value
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
