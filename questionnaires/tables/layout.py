"""Where a sheet's table is: its header, its columns and its rows."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import dropwhile, islice
from typing import NamedTuple

from factors.reference import Reference
from factors.text import tidy
from factors.units import is_power, parse_unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Grid, address, column_letters
from questionnaires.formats.number_text import parse_number, parse_year
from questionnaires.tables.heading_text import IGNORED, NAME_OF_ITEM, Heading, read_heading
from schemas.model import Sheet
from schemas.process_sheets import PLANT

_ROWS_ABOVE_HEADER = 60
_CYRILLIC = re.compile("[а-яА-Я]{3}")


class Note(NamedTuple):
    """What a row says outside the questionnaire's columns: in a column of the plant's own, or in a comment."""

    column: int
    heading: str
    text: str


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

    def match(self, reference: Reference) -> "Layout":
        for column, title in self.titles.items():
            heading = read_heading(self.sheet.name, title, reference)
            if heading is None or heading.remainder or heading.field == NAME_OF_ITEM:
                self.unmatched[column] = heading
            elif heading.field in self.columns:
                self.repeated[column] = heading.field
            elif heading.field != IGNORED:
                self.columns[heading.field], self.headings[heading.field] = column, heading
        for column, heading in list(self.unmatched.items()):
            if heading and heading.field == NAME_OF_ITEM and self.sheet.item and self.sheet.item not in self.columns:
                self.columns[self.sheet.item], self.headings[self.sheet.item] = column, Heading(self.sheet.item)
                del self.unmatched[column]
        self.letters = {name: column_letters(column) for name, column in self.columns.items()}
        return self

    def cell(self, row: int, column: int) -> str:
        return address(column, row) if self.turned else address(row, column)

    @cached_property
    def extras(self) -> dict[int, str]:
        """The plant's own columns that hold something, each with its heading if it has one."""
        known = set(self.columns.values())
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


def find_layout(sheet: Sheet, grid: Grid, reference: Reference) -> Layout | None:
    """None if no row reads as this sheet's header."""
    layout = _across(sheet, grid, reference)
    if sheet is PLANT and not (layout and layout.is_complete):
        return _down_the_page(grid, reference) or layout
    return layout


def _across(sheet: Sheet, grid: Grid, reference: Reference) -> Layout | None:
    best: Layout | None = None
    for number in islice((number for number, row in enumerate(grid.rows) if any(row)), _ROWS_ABOVE_HEADER):
        layout = Layout(sheet, grid, number, _texts(grid.rows[number])).match(reference)
        if not layout.columns:
            continue
        if (deeper := _two_rows(layout, reference)) is not None:
            layout = deeper
        if best is None or len(layout.columns) > len(best.columns):
            best = layout
        if layout.is_complete and len(layout.columns) > 1:
            best = layout
            break
    if best is None or len(best.columns) < 2:
        return None
    blank = [""] * len(grid.rows[0])
    best.rows = [number for number in range(best.header_row + 1, len(grid.rows)) if grid.rows[number] != blank]
    if best.rows and _numbers_the_columns(grid.rows[best.rows[0]]):
        del best.rows[0]
    return best


def _texts(row: list[Cell]) -> dict[int, str]:
    return {column: text for column, value in enumerate(row) if isinstance(value, str) and (text := value.strip())}


def _two_rows(top: Layout, reference: Reference) -> Layout | None:
    """The header with the row under it, if that row holds the rest of the headings or their units."""
    grid, number = top.grid, top.header_row
    if number + 1 == len(grid.rows):
        return None
    below = _texts(grid.rows[number + 1])
    if any(not isinstance(value, str) for value in grid.rows[number + 1]) or any(map(parse_number, below.values())):
        return None
    merged_down = any(span.top == number and span.bottom > number for span in grid.merged)
    is_title = len(top.titles) == 1 and not merged_down
    if not below or is_title:
        return None
    above = dict(top.titles)
    for span in grid.merged:
        if span.top == number == span.bottom and span.left in above:
            above |= {column: above[span.left] for column in below if span.left <= column <= span.right}
    titles = dict(top.titles)
    for column, lower in below.items():
        upper = above.get(column, "")
        known = _joined_heading(top.sheet, upper, lower, reference)
        is_unit = is_power(lower) or parse_unit(lower, reference.vocabularies["unit"])
        if not (merged_down or known or (is_unit and column != top.columns.get("unit"))):
            return None
        titles[column] = known or f"{upper} {lower}".strip()
    return Layout(top.sheet, grid, number + 1, dict(sorted(titles.items()))).match(reference)


def _joined_heading(sheet: Sheet, upper: str, lower: str, reference: Reference) -> str | None:
    """A heading over a group of columns may end with the unit of them all."""
    unit = re.split("[,(]", upper, maxsplit=1)[1:]
    for text in (f"{upper} {lower}".strip(), ", ".join([lower, *unit]), lower):
        if (heading := read_heading(sheet.name, text, reference)) and not heading.remainder:
            return text
    return None


def _numbers_the_columns(row: list[Cell]) -> bool:
    """Statistical forms letter their label columns and number the rest: А, Б, 1, 2."""
    if any(isinstance(value, str) and len(value.strip()) > 2 for value in row):
        return False
    marks = [f"{value:g}" if isinstance(value, float) else str(value).strip() for value in row if value != ""]
    numbers = list(dropwhile(lambda mark: len(mark) == 1 and mark.isalpha(), marks))
    counted = ([str(first + step) for step in range(len(numbers))] for first in (0, 1, 2))
    return len(marks) > 1 and bool(numbers) and numbers in counted


def _down_the_page(grid: Grid, reference: Reference) -> Layout | None:
    turned = grid.transposed()
    found = None
    for number, labels in enumerate(turned.rows[:_ROWS_ABOVE_HEADER]):
        layout = Layout(PLANT, turned, number, _texts(labels), turned=True).match(reference)
        if layout.is_complete:
            found = layout
    if found is None:
        return None
    # The values stand in the first column that has any; a column after it holds hints, unless it has a year too.
    id_row, year_row = found.columns["plant_id"], found.columns["year"]
    filled = [
        n
        for n in range(found.header_row + 1, len(turned.rows))
        if turned.rows[n][id_row] != "" or turned.rows[n][year_row] != ""
    ]
    found.rows = [number for number in filled if parse_year(tidy(str(turned.rows[number][year_row])))] or filled[:1]
    found.unmatched.clear()
    return found
