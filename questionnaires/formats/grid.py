"""A sheet's cells, the same whichever format they came from."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from factors.settings import Limits
from questionnaires.formats.styles import NumberFormat, Run, Style

Cell = Any  # A str (empty where blank), number, bool, date, time, Percent or Fault.
Position = tuple[int, int]  # A row and a column, counted from 0.
# What `check --annotate` wrote, in a copy that comes back mended.
_OWN_REMARKS = re.compile(r"batbench:(?:\s*(?:Error|Warning|Ошибка|Предупреждение)\. .*)+")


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
    hidden_columns: list[range] = field(default_factory=list)
    comments: dict[int, dict[int, str]] = field(default_factory=dict)  # By row, then by column.
    boxes: list[str] = field(default_factory=list)  # The words in text boxes and other shapes.
    has_picture: bool = False
    struck: set[Position] = field(default_factory=set)  # Cells that are struck out whole.
    unseen: set[Position] = field(default_factory=set)  # In the colour of their fill, or too small to read.
    corrected: dict[Position, str] = field(default_factory=dict)  # The struck part that was taken out of a cell.
    formats: dict[Position, NumberFormat] = field(default_factory=dict)  # Those that scale, mask or add words.
    void_formulas: set[Position] = field(default_factory=set)  # They store 0 or the empty text.
    row_lengths: list[int] = field(default_factory=list)  # In a CSV file, before padding.

    def transposed(self) -> "Grid":
        return Grid(
            self.title,
            [list(column) for column in zip(*self.rows, strict=True)],
            hidden=self.hidden,
            hidden_rows={at for at in range(len(self.rows[0]) if self.rows else 0) if self.hides_column(at)},
            hidden_columns=[range(row, row + 1) for row in self.hidden_rows],
            boxes=[*self.boxes, *(text for row in self.comments.values() for text in row.values())],
            struck={(column, row) for row, column in self.struck},
            unseen={(column, row) for row, column in self.unseen},
            corrected={(column, row): text for (row, column), text in self.corrected.items()},
            formats={(column, row): shape for (row, column), shape in self.formats.items()},
            void_formulas={(column, row) for row, column in self.void_formulas},
        )

    def hides_column(self, column: int) -> bool:
        return any(column in columns for columns in self.hidden_columns)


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
    faults: dict[Position, Fault] = field(default_factory=dict)
    styles: dict[Position, Style] = field(default_factory=dict)
    runs: dict[Position, list[Run]] = field(default_factory=dict)
    formulas: list[Position] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[Span] = field(default_factory=list)
    comments: dict[int, dict[int, str]] = field(default_factory=dict)
    boxes: list[str] = field(default_factory=list)
    has_picture: bool = False

    def comment(self, row: int, column: int, text: str) -> None:
        if words := " ".join(_OWN_REMARKS.sub("", text).split()):
            self.comments.setdefault(row, {})[column] = words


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
