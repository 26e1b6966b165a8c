"""What stands around the tables: titles, notes, comments, text boxes and other sheets. Nothing in it is applied."""

import math
import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from factors.typed_text import plain, tidy, words
from factors.units.closed_list import parse_unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Grid, address
from questionnaires.formats.number_text import parse_number, parse_year
from questionnaires.formats.period_text import WHOLE_YEAR, is_for_another_year, period_of, year_within
from questionnaires.rules.remarks.meanings import is_plan
from questionnaires.rules.remarks.unit_mentions import mentions, names_another_unit
from questionnaires.tables.extent import is_signature
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout
from questionnaires.values.row import Row
from schemas.process_sheets import PLANT

_EXAMPLE = words(r"пример|образец|e\.g\.|example")
_FOR_PERIOD = words(r"\b(?:за|for) ((?:\S+ ?){1,3})")
_IN_YEAR = words(r"\b(?:в|на|in) (20[0-4]\d)\b")
_ITEMS = {"fuel": "fuel", "carrier": "carrier", "air": "substance", "water": "substance", "resource": "resource"}
_LONGEST_QUOTE = 200


class Place(Enum):
    TITLE = auto()  # Above the table, or across it.
    HEADING = auto()
    NOTE = auto()  # Below the table, or in a box or a comment.


class Aside(NamedTuple):
    place: Place
    cell: str | None
    cells: list[Cell]

    @property
    def text(self) -> str:
        return " ".join(
            tidy(cell) if isinstance(cell, str) else shown(cell).removesuffix(" 00:00:00") for cell in self.cells
        )


def check_surroundings(reading: Reading, layout: Layout, rows: list[Row], years: set[int]) -> None:
    """One finding of each kind for a sheet. `rows` are those that count, and `years` are the file's."""
    found: dict[str, Aside] = {}
    for aside in _asides(layout, rows):
        if _is_of_another_period(aside, years) or _qualifies(aside, reading, layout, rows):
            found.setdefault("note_qualifies_table", aside)
        elif _has_figures(aside, reading, layout, rows):
            found.setdefault("figures_not_read", aside)
        elif aside.place is Place.NOTE:
            found.setdefault("note_not_read", aside)
    for code, aside in found.items():
        place = {"sheet": layout.grid.title, "cell": aside.cell}
        if not (aside.cell and any(place.items() <= other.items() for other in reading.findings)):
            reading.note(code, **place, text=aside.text[:_LONGEST_QUOTE])


def _asides(layout: Layout, rows: list[Row]) -> Iterator[Aside]:
    grid = layout.grid
    yield from (Aside(Place.NOTE, None, [text]) for text in grid.boxes)
    for column, title in layout.titles.items():
        cell = layout.cell(layout.header_row, column)
        if layout.turned and column not in layout.used_columns:
            yield Aside(Place.TITLE, cell, [title, *(grid.rows[index][column] for index in layout.rows)])
        elif "20" in title and column in layout.used_columns:
            yield Aside(Place.HEADING, cell, [title])
    if layout.turned:
        return
    counted = {row.index for row in rows}
    for index in range(layout.top_row):
        yield from _row(Place.TITLE, grid, index)
    for index in layout.outside:
        is_caption = rows and index < rows[-1].index and not is_signature(grid.rows[index])
        yield from _row(Place.TITLE if is_caption else Place.NOTE, grid, index)
    for index, comments in grid.comments.items():
        if index not in counted:
            yield from (Aside(Place.NOTE, address(index, column), [text]) for column, text in comments.items())


def _row(place: Place, grid: Grid, index: int) -> Iterator[Aside]:
    filled = [at for at, cell in enumerate(grid.rows[index]) if str(cell).strip() and (index, at) not in grid.struck]
    if filled:
        yield Aside(place, address(index, filled[0]), [grid.rows[index][at] for at in filled])


def _is_of_another_period(aside: Aside, years: set[int]) -> bool:
    text = plain(aside.text)
    if years and all(is_for_another_year(text, year) for year in years):
        return True
    if aside.place is Place.HEADING:
        return len(years) == 1 and year_within(text) not in (None, *years)
    stretches = [found.split() for found in _FOR_PERIOD.findall(text)]
    periods = [next(filter(None, (period_of(" ".join(each[:n])) for n in (3, 2, 1))), None) for each in stretches]
    if any(period and 1 < len(period.months) < len(WHOLE_YEAR) for period in periods):
        return aside.place is Place.TITLE or len(text.split()) <= 8
    dated = period_of(text)
    named = {int(year) for year in _IN_YEAR.findall(text)} | ({dated.year} if dated and dated.year else set())
    # A later year is that in which the form was filled in.
    return aside.place is Place.TITLE and bool(named and years) and max(named) < min(years)


def _qualifies(aside: Aside, reading: Reading, layout: Layout, rows: list[Row]) -> bool:
    """An instruction lists several units, and says nothing of these rows."""
    if aside.place is Place.HEADING or layout.sheet is PLANT or not (rows := [row for row in rows if not row.faulty]):
        return False
    text, reference = aside.text, reading.reference
    is_instruction = len(mentions(text.lower(), reference)) > 1 or re.search(r"\b(?:или|or)\b", text)
    is_other_unit = not is_instruction and all(names_another_unit(text, row, layout, reference) for row in rows)
    return is_other_unit or (aside.place is Place.TITLE and is_plan(text) and not is_signature(aside.cells))


def _has_figures(aside: Aside, reading: Reading, layout: Layout, rows: list[Row]) -> bool:
    """Other than those that the table has. Above it, bare numbers are the codes of a form."""
    if aside.place is Place.HEADING or _EXAMPLE.search(plain(aside.text)):
        return False
    if layout.sheet is PLANT and aside.place is Place.TITLE:
        return False
    units = reading.reference.vocabularies["unit"]
    named = mentions(aside.text.lower(), reading.reference)
    figures = [unit.figure for unit in named if unit.figure and parse_unit(unit.text, units)]
    is_note = aside.place is Place.NOTE and not is_signature(aside.cells)
    if is_note or any(_item(cell, reading) for cell in aside.cells):
        figures += [figure for cell in aside.cells if (figure := _figure(cell))]
    columns = [[_figure(layout.grid.rows[row.index][at]) or 0 for row in rows] for at in layout.amount_columns]
    known = [value for column in columns for value in (*column, sum(column))]
    return any(not any(math.isclose(figure, value, rel_tol=1e-3) for value in known) for figure in figures)


def _figure(cell: Cell) -> float | None:
    """A year is none, and nor is the number of a footnote or of a day."""
    number = parse_number(shown(cell)) if type(cell) in (str, float, int) else None
    if number is None or (
        number.value % 1 == 0 and (number.value <= 31 or 2000 < (parse_year(shown(cell)) or 0) < 2050)
    ):
        return None
    return number.value


def _item(cell: Cell, reading: Reading) -> set[str]:
    names = reading.reference.vocabularies
    is_name = isinstance(cell, str) and cell[:1].isalpha()
    return {key for kind in _ITEMS if (key := names[kind].get(cell))} if is_name else set()


def check_unread_sheet(reading: Reading, grid: Grid, rows: list[Row]) -> None:
    """A sheet of workings is usual. One with an item that the questionnaire lacks may be a part of the answer."""
    given = {row.get(name) for row in rows for name in (*_ITEMS.values(), "material", "component")}
    given |= {key for name in given for key in _item(name, reading)}
    for index, cells in enumerate(grid.rows):
        for column, cell in enumerate(cells) if any(map(_figure, cells)) else ():
            if (keys := _item(cell, reading)) and keys.isdisjoint(given):
                reading.note("sheet_with_other_items", sheet=grid.title, cell=address(index, column), text=shown(cell))
                return
    reading.note("sheet_ignored", sheet=grid.title)
