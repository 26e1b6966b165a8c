"""A sheet's table: its header, its columns and its rows."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from factors.reference import Reference
from factors.typed_text import tidy
from factors.units.closed_list import Unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Grid, address, column_letters
from questionnaires.formats.number_text import parse_number
from questionnaires.formats.period_text import year_within
from questionnaires.tables.heading_text import IGNORED, NAME_OF_ITEM, Heading, fields_of, read_heading
from schemas.model import Sheet

_CYRILLIC = re.compile("[а-яА-Я]{3}")


class Note(NamedTuple):
    """What a row says outside the questionnaire's columns: in a column of the plant's own, or in a comment."""

    column: int
    heading: str
    text: str


class Periods(NamedTuple):
    """Columns that split one amount by month or quarter."""

    months: dict[int, frozenset[int]]  # By column.
    field: str | None  # The amount that their headings name.
    unit: Unit | None = None
    is_summed: bool = False  # The sheet has no column for the year, so the first of these takes their sum.

    @property
    def covered(self) -> int:
        return len(frozenset[int]().union(*self.months.values()))


@dataclass
class Layout:
    sheet: Sheet
    grid: Grid
    header_row: int
    titles: dict[int, str]  # Every heading, by its column.
    rows: list[int] = field(default_factory=list)
    columns: dict[str, int] = field(default_factory=dict)
    headings: dict[str, Heading] = field(default_factory=dict)
    unmatched: dict[int, Heading | None] = field(default_factory=dict)
    repeated: dict[int, str] = field(default_factory=dict)
    letters: dict[str, str] = field(default_factory=dict)
    turned: bool = False  # Labels run down the page. `grid` is then transposed.
    header_height: int = 1
    periods: list[Periods] = field(default_factory=list)
    outside: list[int] = field(default_factory=list)  # Rows under the header that are not the table's.
    repeated_headers: set[int] = field(default_factory=set)
    second_table: int | None = None  # The row where another table starts.

    def match(self, reference: Reference) -> "Layout":
        for column, title in self.titles.items():
            heading = read_heading(self.sheet.name, title, reference)
            if heading is None or heading.remainder or heading.field == NAME_OF_ITEM:
                self.unmatched[column] = heading
            elif heading.field in self.columns:
                self._choose(column, heading)
            elif heading.field != IGNORED:
                self.take(column, heading)
        for column, heading in list(self.unmatched.items()):
            if heading and heading.field == NAME_OF_ITEM and self.sheet.item and self.sheet.item not in self.columns:
                self.take(column, Heading(self.sheet.item))
        return self

    @cached_property
    def columns_of_figures(self) -> set[int]:
        """The plant's own columns that hold a number which is no year. In them, 2000 is an amount."""
        cells = ((column, self.grid.rows[index][column]) for column in self.extras for index in self.rows)
        numbers = ((column, parse_number(shown(cell))) for column, cell in cells if cell != "")
        return {column for column, number in numbers if number and not year_within(f"{number.value:g}")}

    def _choose(self, column: int, heading: Heading) -> None:
        rival = self.headings[heading.field]
        if heading.claim == rival.claim:
            self.repeated[column] = heading.field
        elif heading.claim < rival.claim:
            self.unmatched[column] = heading
        else:
            twins = [at for at, name in self.repeated.items() if name == heading.field]
            for beaten in (self.columns[heading.field], *twins):
                self.unmatched[beaten] = rival
                self.repeated.pop(beaten, None)
            self.take(column, heading)

    def take(self, column: int, heading: Heading) -> None:
        name = heading.field
        self.columns[name], self.headings[name], self.letters[name] = column, heading, column_letters(column)
        self.unmatched.pop(column, None)

    def release(self, name: str) -> None:
        del self.columns[name], self.headings[name], self.letters[name]

    @property
    def top_row(self) -> int:
        return self.header_row - self.header_height + 1

    @cached_property
    def used_columns(self) -> set[int]:
        return set(self.columns.values()).union(*(periods.months for periods in self.periods))

    @cached_property
    def amount_columns(self) -> list[int]:
        amounts = [self.columns[way[0]] for way in self.sheet.ways if way[0] in self.columns]
        return amounts + [column for periods in self.periods if periods.is_summed for column in periods.months][1:]

    @cached_property
    def number_columns(self) -> list[int]:
        fields = fields_of(self.sheet)
        numbers = [column for name, column in self.columns.items() if fields[name].type == "number"]
        return numbers + [column for periods in self.periods for column in periods.months]

    def holds_a_number(self, row: int, column: int) -> bool:
        """Whether the cell is one of the table's, and is read as a number."""
        return column in self.number_columns and row in self._row_set

    @cached_property
    def _row_set(self) -> set[int]:
        return set(self.rows)

    def cell(self, row: int, column: int) -> str:
        return address(column, row) if self.turned else address(row, column)

    @cached_property
    def extras(self) -> dict[int, str]:
        """The plant's own columns that hold something, each with its heading if it has one."""
        known = self.used_columns
        others = () if self.turned else (column for column in range(len(self.grid.rows[0])) if column not in known)
        return {column: self.titles.get(column, "") for column in others if self.has_data(column)}

    @property
    def has_notes(self) -> bool:
        return bool(self.extras or self.grid.comments)

    def notes(self, row: int) -> list[Note]:
        cells, comments = self.grid.rows[row], self.grid.comments.get(row, {})
        notes = [Note(at, title, text) for at, title in self.extras.items() if (text := _whole_text(cells[at]))]
        return notes + [Note(at, "", text) for at, text in comments.items()]

    def has_data(self, column: int) -> bool:
        return any(self.grid.rows[row][column] != "" for row in self.rows)

    @property
    def is_russian(self) -> bool:
        return any(_CYRILLIC.search(self.titles[column]) for column in self.columns.values())

    @property
    def is_complete(self) -> bool:
        return all(
            column.name in self.columns for column in self.sheet.fields if column.required and column.name != "unit"
        )


def _whole_text(cell: Cell) -> str:
    return tidy(cell) if isinstance(cell, str) else shown(cell)
