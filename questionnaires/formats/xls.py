"""Excel 97 files. xlrd reads them, since it also tells their errors, formats and hidden rows."""

import io
import struct
from datetime import datetime, timedelta
from typing import Any

import xlrd

from questionnaires.formats.grid import (
    Book,
    Cell,
    CellBudget,
    Fault,
    Grid,
    Marks,
    Percent,
    Span,
    UnreadableError,
    padded,
)
from questionnaires.formats.package import percent_styles

_LAST_SAVED = 13


def read(data: bytes, budget: CellBudget) -> Book:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise UnreadableError("file_protected")
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise UnreadableError("file_protected") from None
        raise
    formats = {number: code.format_str or "" for number, code in book.format_map.items()}
    percents = percent_styles([style.format_key for style in book.xf_list], formats)
    return Book([_grid(sheet, percents, budget) for sheet in book.sheets()], _saved_at(data))


def _grid(sheet: Any, percents: set[int], budget: CellBudget) -> Grid:
    marks = Marks()
    rows = []
    for number in range(sheet.nrows):
        row = [_value(cell, percents, sheet.book.datemode) for cell in sheet.row(number)]
        while row and row[-1] == "":
            row.pop()
        if row:
            budget.reach(marks, sheet.name, number, len(row) - 1)
        rows.append(row)
    return Grid(
        sheet.name,
        padded(rows[: marks.height]),
        [Span(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells],
        bool(sheet.visibility),
        {number for number, row in sheet.rowinfo_map.items() if row.hidden},
    )


def _value(cell: Any, percents: set[int], date_mode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return xlrd.xldate_as_datetime(cell.value, date_mode)
        except OverflowError:
            return Fault("#####")
    return Percent(cell.value) if cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percents else cell.value


def _saved_at(data: bytes) -> datetime | None:
    """From the summary property set ([MS-OLEPS] 2.21)."""
    try:
        summary = xlrd.compdoc.CompDoc(data, logfile=io.StringIO()).get_named_stream("\x05SummaryInformation") or b""
        (start,) = struct.unpack_from("<I", summary, 44)
        (count,) = struct.unpack_from("<I", summary, start + 4)
        offsets = dict(struct.iter_unpack("<II", summary[start + 8 : start + 8 + 8 * count]))
        (ticks,) = struct.unpack_from("<Q", summary, start + offsets[_LAST_SAVED] + 4)
        return datetime(1601, 1, 1) + timedelta(microseconds=ticks // 10) if ticks else None
    except (struct.error, KeyError, OverflowError, xlrd.compdoc.CompDocError):
        return None
