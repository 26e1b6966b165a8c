"""A sheet's cells, the same whichever format they came from."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from factors.settings import Limits

Cell = Any  # A str (empty where blank), number, bool, date, time, Percent or Fault.


class Percent(NamedTuple):
    """A number that the sheet shows as a percentage: 0.92 for 92 %."""

    stored: float


class Fault(NamedTuple):
    """An error value such as #DIV/0!, or, with no text, a formula that has no stored value."""

    text: str = ""


class Span(NamedTuple):
    """Merged cells, counted from 0, both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    title: str
    rows: list[list[Cell]]  # From A1, all of one length.
    merged: list[Span] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    comments: dict[int, dict[int, str]] = field(default_factory=dict)  # By row, then by column.
    row_lengths: list[int] = field(default_factory=list)  # In a CSV file, before padding.


@dataclass
class Book:
    grids: list[Grid]
    saved_at: datetime | None = None
    unread: list[str] = field(default_factory=list)  # Stray files among a folder's CSV files.


@dataclass
class Marks:
    """What calamine does not tell about a sheet, and how far its values reach."""

    height: int = 0
    width: int = 0
    faults: dict[tuple[int, int], Fault] = field(default_factory=dict)
    percents: list[tuple[int, int]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[Span] = field(default_factory=list)


class UnreadableError(Exception):
    """A file that gives no sheets, with the finding that says why."""

    def __init__(self, code: str, **values: object) -> None:
        super().__init__(code)
        self.code, self.values = code, values


class CellBudget:
    """Counts each sheet's rectangle from A1 to its last value, which is what a reader has to allocate."""

    def __init__(self, limits: Limits) -> None:
        self.limit = limits.cells
        self.spent = 0

    def reach(self, marks: Marks, title: str, row: int, column: int) -> None:
        if row < marks.height and column < marks.width:
            return
        height, width = max(marks.height, row + 1), max(marks.width, column + 1)
        self.spent += height * width - marks.height * marks.width
        marks.height, marks.width = height, width
        if self.spent > self.limit:
            raise UnreadableError("too_many_cells", sheet=title, cell=address(row, column), limit=float(self.limit))


def column_letters(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def padded(rows: list[list[Cell]], height: int = 0, width: int = 0) -> list[list[Cell]]:
    width = max(width, max(map(len, rows), default=0))
    rows.extend([] for _ in range(height - len(rows)))
    for row in rows:
        row.extend([""] * (width - len(row)))
    return rows
