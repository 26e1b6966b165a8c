"""Finds the row of a sheet that is its table's header."""

import re
from datetime import date
from itertools import islice

from factors.reference import Reference
from factors.typed_text import tidy
from factors.units.closed_list import is_power, parse_unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Grid
from questionnaires.formats.number_text import parse_number, parse_year
from questionnaires.tables.heading_text import read_heading
from questionnaires.tables.layout import Layout
from questionnaires.tables.period_columns import find_periods
from questionnaires.tables.period_headings import read_period_heading
from schemas.model import Sheet
from schemas.process_sheets import PLANT

_ROWS_ABOVE_HEADER, _HIGHEST_HEADER = 60, 5
_NOT_THE_FACT = re.compile(r"норматив|\b[пн]д[вс]\b|лимит|разреш|\bплан|limit|permit|\bplan", re.IGNORECASE)
_YEARS = range(2000, 2050)


def find_layout(sheet: Sheet, grid: Grid, reference: Reference) -> Layout | None:
    """None if no row reads as this sheet's header."""
    layout = _across(sheet, grid, reference)
    if sheet is PLANT and not (layout and layout.is_complete):
        return _down_the_page(grid, reference) or layout
    return layout


def _across(sheet: Sheet, grid: Grid, reference: Reference) -> Layout | None:
    best: Layout | None = None
    for number in islice((number for number, row in enumerate(grid.rows) if any(row)), _ROWS_ABOVE_HEADER):
        layout = header_at(sheet, grid, number, reference)
        if best is None or len(layout.columns) > len(best.columns):
            best = layout
        if layout.is_complete and len(layout.columns) > 1:
            best = layout
            break
    if best is None or len(best.columns) < 2:
        return None
    blank = [""] * len(grid.rows[0])
    best.rows = [number for number in range(best.header_row + 1, len(grid.rows)) if grid.rows[number] != blank]
    if best.rows and numbers_the_columns(grid.rows[best.rows[0]]):
        del best.rows[0]
    find_periods(best, reference)
    return best


def header_at(sheet: Sheet, grid: Grid, number: int, reference: Reference) -> Layout:
    layout = Layout(sheet, grid, number, _texts(grid.rows[number])).match(reference)
    if not layout.columns:
        return layout
    merged_to = max((span.bottom for span in grid.merged if span.top == number), default=number)
    while deeper := _with_next_row(layout, layout.header_row < merged_to < number + _HIGHEST_HEADER, reference):
        layout = deeper
        if layout.header_row >= merged_to:
            break
    return layout


def _texts(row: list[Cell]) -> dict[int, str]:
    return {column: text for column, value in enumerate(row) if (text := _heading_text(value))}


def _heading_text(cell: Cell) -> str:
    """Excel makes a date of a month that is typed with its year."""
    if isinstance(cell, str):
        return cell.strip()
    return f"{cell:%m.%Y}" if isinstance(cell, date) else f"{cell:g}" if cell in _YEARS else ""


def _with_next_row(top: Layout, is_merged_down: bool, reference: Reference) -> Layout | None:
    """The header with the row under it, if that row holds the rest of the headings or their units."""
    grid, number = top.grid, top.header_row
    if number + 1 == len(grid.rows) or (len(top.titles) == 1 and not is_merged_down):
        return None
    cells = grid.rows[number + 1]
    if _has_figures(cells) and not (is_merged_down and _is_under_merges(top)):
        return None
    below = {column: text for column, cell in enumerate(cells) if (text := _heading_text(cell) or shown(cell))}
    above, titles = _spread_across(top), dict(top.titles)
    for column, lower in below.items():
        upper = above.get(column, "")
        known = _joined_heading(top.sheet, upper, lower, reference)
        is_unit = is_power(lower) or parse_unit(lower, reference.vocabularies["unit"])
        is_period = len(below) > 1 and read_period_heading(top.sheet.name, f"{upper} {lower}", reference)
        if not (is_merged_down or known or is_period or (is_unit and column != top.columns.get("unit"))):
            return None
        titles[column] = known or f"{upper} {lower}".strip()
    deeper = Layout(top.sheet, grid, number + 1, dict(sorted(titles.items())), header_height=top.header_height + 1)
    return deeper.match(reference) if below else None


def _has_figures(cells: list[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str)]
    return any(not isinstance(cell, str | date) for cell in cells) or any(map(parse_number, texts))


def _is_under_merges(top: Layout) -> bool:
    """Years or the numbers of months may stand under a heading that is merged across them."""
    across = [span for span in top.grid.merged if span.bottom == top.header_row and span.left < span.right]
    filled = (column for column, cell in enumerate(top.grid.rows[top.header_row + 1]) if cell != "")
    return all(any(span.left <= column <= span.right for span in across) for column in filled)


def _spread_across(top: Layout) -> dict[int, str]:
    above, width = dict(top.titles), len(top.grid.rows[0])
    for span in top.grid.merged:
        if span.bottom == top.header_row and span.left in above:
            above |= dict.fromkeys(range(span.left, min(span.right + 1, width)), above[span.left])
    return above


def _joined_heading(sheet: Sheet, upper: str, lower: str, reference: Reference) -> str | None:
    """A heading over a group of columns may end with the unit of them all."""
    unit = re.split("[,(]", upper, maxsplit=1)[1:]
    # Under a heading that is not ours, such as `Limit`, a unit alone is no amount of ours.
    is_unit = upper and (parse_unit(lower, reference.vocabularies["unit"]) or _NOT_THE_FACT.search(upper))
    for text in (f"{upper} {lower}".strip(), *(() if is_unit else (", ".join([lower, *unit]), lower))):
        if (heading := read_heading(sheet.name, text, reference)) and not heading.remainder:
            return text
    return None


def numbers_the_columns(row: list[Cell]) -> bool:
    """Statistical forms letter their label columns and number the rest: А, Б, 1, 2."""
    if any(isinstance(value, str) and len(value.strip()) > 2 for value in row):
        return False
    marks = [f"{value:g}" if isinstance(value, float) else str(value).strip() for value in row if value != ""]
    numbers = [mark for mark in marks if not (len(mark) == 1 and mark.isalpha())]
    counted = ([str(first + step) for step in range(len(numbers))] for first in (0, 1, 2))
    has_unit = any(mark.islower() for mark in marks[marks.index(numbers[0]) :]) if numbers else False
    return len(marks) > 1 and not has_unit and bool(numbers) and numbers in counted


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
