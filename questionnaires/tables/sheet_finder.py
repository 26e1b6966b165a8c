"""Which of a file's sheets are the questionnaire's, and where their tables are."""

import re
from pathlib import PurePosixPath

from factors.reference import Reference
from factors.typed_text import fold
from questionnaires.formats.delimited import read_csv
from questionnaires.formats.grid import Book, CellBudget, Grid, UnreadableError
from questionnaires.formats.number_text import parse_number
from questionnaires.formats.sources import Source, sheet_named
from questionnaires.formats.workbook import MEGABYTE, open_workbook
from questionnaires.tables.extent import settle_extent
from questionnaires.tables.file_state import Reading
from questionnaires.tables.header_faults import check_header, data_above_header
from questionnaires.tables.header_search import find_layout
from questionnaires.tables.layout import Layout
from schemas.model import Sheet, Text
from schemas.sheets import SHEETS

REQUIRED_SHEETS = ("plant", "production")
_UNSPLIT_ROW = re.compile(r"""[|;,\t] ?"?[0-9][0-9., ]*"?(?:[|;,\t]|$)""")  # A line of CSV that sits in one cell.
_MISSPELT = 75  # Percent of likeness.


def is_too_large(source: Source, reference: Reference) -> bool:
    return source.size > reference.settings.limits.file_mb * MEGABYTE


def open_source(source: Source, contents: list[bytes], reference: Reference) -> Book:
    limits = reference.settings.limits
    for part in source.parts:
        if part.unreadable:
            raise UnreadableError("file_unreadable", cause=part.unreadable)
    if is_too_large(source, reference):
        raise UnreadableError("file_too_large", limit=float(limits.file_mb))
    if not source.is_folder:
        return open_workbook(contents[0], limits)
    budget, book = CellBudget(limits), Book([])
    for part, data in zip(source.parts, contents, strict=True):
        title = PurePosixPath(part.path).stem
        name = sheet_named(title, reference) or min(_sheets_like(title, reference), default=None)
        if name and not data:
            raise UnreadableError("csv_empty", sheet=title)
        if name:
            book.grids.append(open_csv(title, data, SHEETS[name], budget, reference))
            continue
        try:
            book.grids.append(read_csv(title, data, budget, lambda _: True))
        except UnreadableError:
            book.unread.append(title)
    return book


def open_csv(title: str, data: bytes, sheet: Sheet, budget: CellBudget, reference: Reference) -> Grid:
    return read_csv(title, data, budget, lambda grid: find_layout(sheet, grid, reference) is not None)


def find_sheets(reading: Reading, book: Book) -> None:
    """Fills `reading.layouts` with each sheet whose rows can be read."""
    reference, unknown = reading.reference, []
    seen: dict[str, str] = {}
    for grid in book.grids:
        name = sheet_named(grid.title, reference)
        if name is None:
            unknown.append(grid)
            continue
        layout = find_layout(SHEETS[name], grid, reference)
        if layout:
            settle_extent(layout, reference)
        if not (_has_data(layout, reference) if layout else _has_figures(grid)):
            _note_empty_sheet(reading, grid, layout)
            continue
        if name in seen:
            reading.note("sheet_repeated", sheet=grid.title, other=seen[name])
        elif layout is None:
            reading.note("header_not_found", sheet=grid.title, columns=_required_labels(SHEETS[name]))
        elif check_header(reading, layout):
            reading.layouts[name] = layout
        seen[name] = grid.title
    for title in book.unread:
        reading.note("stray_file", sheet=title)
    look_alikes = [_check_unknown_sheet(reading, grid) for grid in unknown if not _is_other_sheet(grid, reference)]
    if len(unknown) == len(book.grids) and not any(look_alikes):
        reading.unread_sheets.clear()
        reading.note("not_a_questionnaire")
        return
    for name in REQUIRED_SHEETS:
        if name not in seen and name not in look_alikes:
            reading.note("sheet_missing", name=SHEETS[name].label, key=name)


def _note_empty_sheet(reading: Reading, grid: Grid, layout: Layout | None) -> None:
    if grid.has_picture:
        reading.note("picture_not_read", sheet=grid.title)
    elif layout:
        reading.empty_tables.append(layout)
    elif grid.boxes or any(cell.strip() for row in grid.rows for cell in row):
        reading.note("sheet_without_table", sheet=grid.title)


def _is_other_sheet(grid: Grid, reference: Reference) -> bool:
    return reference.vocabularies["other_sheet"].get(grid.title) is not None


def _has_data(layout: Layout, reference: Reference) -> bool:
    return bool(layout.rows or layout.second_table or data_above_header(layout, reference))


def _has_figures(grid: Grid) -> bool:
    cells = (cell for row in grid.rows for cell in row)
    return any(not isinstance(cell, str) or parse_number(cell) or _UNSPLIT_ROW.search(cell) for cell in cells)


def _required_labels(sheet: Sheet) -> Text:
    labels = [column.label for column in sheet.fields if column.required]
    return Text(*(", ".join(language) for language in zip(*labels, strict=True)))


def _check_unknown_sheet(reading: Reading, grid: Grid) -> str | None:
    """Gives the sheet that it is like. Leaving out fuels would lower CO2 in silence, so a look-alike is refused."""
    layouts = [layout for sheet in SHEETS.values() if (layout := find_layout(sheet, grid, reading.reference))]
    filled = [
        layout
        for layout in layouts
        if layout.is_complete
        and layout.rows
        and (not layout.sheet.ways or any(way[0] in layout.columns for way in layout.sheet.ways))
    ]
    if not filled:
        if _has_figures(grid):
            reading.unread_sheets.append(grid)
        return None
    like = _sheets_like(grid.title, reading.reference)
    best = max(filled, key=lambda layout: (layout.sheet.name in like, len(layout.columns)))
    is_needed = best.sheet.name not in reading.layouts
    code = "sheet_name_unclear" if best.sheet.name in like or is_needed else "sheet_like_data"
    reading.note(code, sheet=grid.title, name=best.sheet.label, key=best.sheet.name)
    return best.sheet.name


def _sheets_like(title: str, reference: Reference) -> set[str]:
    names = reference.vocabularies["sheet"]
    misspelt = {names.by_label[fold(spelling)] for spelling in names.nearest(title, _MISSPELT)}
    return misspelt | {key for label, key in names.by_label.items() if label in fold(title)}
