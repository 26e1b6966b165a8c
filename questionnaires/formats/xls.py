"""Excel 97 files. xlrd reads them, since it also tells their errors, fonts, formats and hidden rows."""

import io
import struct
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta

import xlrd
from xlrd.compdoc import CompDoc, CompDocError
from xlrd.formatting import XF
from xlrd.sheet import Cell as StoredCell
from xlrd.sheet import Sheet

from questionnaires.formats.grid import Book, Cell, CellBudget, Fault, Grid, Marks, Span, UnreadableError, padded
from questionnaires.formats.marks import LOWEST_ROW_POINTS, NARROWEST_COLUMN_CHARACTERS, marked_grid
from questionnaires.formats.styles import WHITE, Font, Ink, Style, split_runs, telling_styles

_LAST_SAVED = 13
_PICTURE = b"\x08\0"
FORMULA, END, CONTINUE, OBJECT, SHEET, TEXT_OBJECT, BEGIN = 0x06, 0x0A, 0x3C, 0x5D, 0x85, 0x1B6, 0x809  # [MS-XLS] 2.3


def read(data: bytes, budget: CellBudget) -> Book:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise UnreadableError("file_protected")
    # Accounting programs write containers whose sectors are listed twice. Excel passes over that.
    container = CompDoc(data, logfile=io.StringIO(), ignore_workbook_corruption=True)
    stream = _workbook_stream(container)
    try:
        book = xlrd.open_workbook(file_contents=stream, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise UnreadableError("file_protected") from None
        raise
    fonts = [Font(bool(font.struck_out), font.escapement == 1, font.escapement == 2) for font in book.font_list]
    codes = {number: code.format_str or "" for number, code in book.format_map.items()}
    inks = [Ink(_colour(book, font.colour_index), font.height / 20) for font in book.font_list]
    uses = [(style.font_index, style.format_key, _fill(book, style)) for style in book.xf_list]
    styles = telling_styles(uses, fonts, inks, codes)
    marks = _formulas_and_boxes(stream) if book.biff_version >= xlrd.biffh.BIFF_FIRST_UNICODE else defaultdict(Marks)
    grids = [_grid(sheet, marks[sheet.number], fonts, styles, budget) for sheet in book.sheets()]
    return Book(grids, _saved_at(container))


def _colour(book: xlrd.Book, number: int) -> str:
    return bytes(book.colour_map.get(number) or ()).hex()


def _fill(book: xlrd.Book, style: XF) -> str:
    return (style.background.fill_pattern and _colour(book, style.background.pattern_colour_index)) or WHITE


def _workbook_stream(container: CompDoc) -> bytes:
    for name in ("Workbook", "Book"):
        memory, start, length = container.locate_named_stream(name)
        if memory:
            return bytes(memory[start : start + length])
    raise UnreadableError("file_not_a_workbook")


def _grid(sheet: Sheet, marks: Marks, fonts: list[Font], styles: dict[int, Style], budget: CellBudget) -> Grid:
    rows = []
    for number in range(sheet.nrows):
        cells = sheet.row(number)
        row = [_value(cell, sheet.book.datemode) for cell in cells]
        while row and row[-1] == "":
            row.pop()
        if row:
            budget.reach(marks, sheet.name, number, len(row) - 1)
        marks.styles |= {
            (number, at): styles[c.xf_index] for at, c in enumerate(cells[: len(row)]) if c.xf_index in styles
        }
        rows.append(row)
    marks.formulas = [(row, column) for row, column in marks.formulas if row < marks.height and column < marks.width]
    for (number, column), changes in sheet.rich_text_runlist_map.items():
        if text := sheet.cell_value(number, column):
            marks.runs[number, column] = split_runs(text, changes, fonts)
    _mark_sheet(sheet, marks)
    return marked_grid(sheet.name, padded(rows[: marks.height]), marks, bool(sheet.visibility))


def _mark_sheet(sheet: Sheet, marks: Marks) -> None:
    marks.merged = [Span(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
    marks.hidden_rows = {
        number
        for number, row in sheet.rowinfo_map.items()
        if row.hidden or (row.height_mismatch and row.height / 20 < LOWEST_ROW_POINTS)
    }
    marks.hidden_columns = [
        range(number, number + 1)
        for number, column in sheet.colinfo_map.items()
        if column.hidden or column.width / 256 < NARROWEST_COLUMN_CHARACTERS
    ]
    for note in sheet.cell_note_map.values():
        marks.comment(note.rowx, note.colx, note.text)
    comments = {note.text for note in sheet.cell_note_map.values()}
    marks.boxes = [text for text in marks.boxes if text.strip() and text not in comments]


def _value(cell: StoredCell, date_mode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return xlrd.xldate_as_datetime(cell.value, date_mode)
        except OverflowError:
            return Fault("#####")
    return cell.value


def _formulas_and_boxes(stream: bytes) -> dict[int, Marks]:
    """By the worksheet's number. xlrd tells neither which cells are formulas nor what text boxes say."""
    starts = [body[:4] for kind, body in _records(stream, 0) if kind == SHEET and body[5] == 0]
    found: dict[int, Marks] = defaultdict(Marks)
    for number, start in enumerate(starts):
        marks, previous = found[number], END
        for kind, body in _records(stream, int.from_bytes(start, "little")):
            if kind == FORMULA:
                marks.formulas.append(struct.unpack_from("<HH", body))
            elif kind == CONTINUE and previous == TEXT_OBJECT and body:
                marks.boxes.append(body[1:].decode("utf-16-le" if body[0] & 1 else "latin-1", errors="replace"))
            elif kind == OBJECT and body[4:6] == _PICTURE:
                marks.has_picture = True
            previous = kind
    return found


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """Of the substream that begins there, with those nested in it."""
    depth = 0
    while offset + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, offset)
        depth += (kind == BEGIN) - (kind == END)
        if not depth:
            return
        yield kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _saved_at(container: CompDoc) -> datetime | None:
    """From the summary property set ([MS-OLEPS] 2.21)."""
    try:
        summary = container.get_named_stream("\x05SummaryInformation") or b""
        (start,) = struct.unpack_from("<I", summary, 44)
        (count,) = struct.unpack_from("<I", summary, start + 4)
        offsets = dict(struct.iter_unpack("<II", summary[start + 8 : start + 8 + 8 * count]))
        (ticks,) = struct.unpack_from("<Q", summary, start + offsets[_LAST_SAVED] + 4)
        return datetime(1601, 1, 1) + timedelta(microseconds=ticks // 10) if ticks else None
    except (struct.error, KeyError, OverflowError, CompDocError):
        return None
