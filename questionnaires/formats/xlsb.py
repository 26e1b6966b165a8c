"""What calamine hides in an xlsb file, from its binary records ([MS-XLSB] 2.4)."""

import struct
from collections.abc import Iterator
from zipfile import ZipFile

from questionnaires.formats.grid import CellBudget, Fault, Marks, Span
from questionnaires.formats.package import part, percent_styles, related_parts

ROW, NUMBER_FORMAT, STYLE, SHEET, MERGE, CELL_STYLES_BEGIN, CELL_STYLES_END = 0, 44, 47, 156, 176, 617, 618
VALUE_CELLS, ERROR_CELLS = range(2, 12), (3, 11)
ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A"}
_HIDDEN_ROW = 0x10
_NO_STRING = 0xFFFFFFFF


def scan(package: ZipFile, budget: CellBudget) -> dict[str, Marks]:
    parts = related_parts(package, "workbook.bin")
    percents = _percent_styles(part(package, "xl/styles.bin"))
    marks = {}
    for kind, body in _records(part(package, "xl/workbook.bin")):
        if kind == SHEET:
            link, end = _string(body, 8)
            title, _ = _string(body, end)
            marks[title] = _scan_sheet(part(package, parts.get(link, "")), title, percents, budget)
    return marks


def _scan_sheet(data: bytes, title: str, percents: set[int], budget: CellBudget) -> Marks:
    marks, row = Marks(), 0
    for kind, body in _records(data):
        if kind == ROW:
            (row,) = struct.unpack_from("<I", body)
            if body[11] & _HIDDEN_ROW:
                marks.hidden_rows.add(row)
        elif kind in VALUE_CELLS:
            column, style = struct.unpack_from("<II", body)
            budget.reach(marks, title, row, column)
            if kind in ERROR_CELLS:
                marks.faults[row, column] = Fault(ERRORS.get(body[8], "#N/A"))
            elif style & 0xFFFFFF in percents:
                marks.percents.append((row, column))
        elif kind == MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            marks.merged.append(Span(top, left, bottom, right))
    return marks


def _percent_styles(data: bytes) -> set[int]:
    custom, styles, in_cell_styles = {}, [], False
    for kind, body in _records(data):
        if kind == NUMBER_FORMAT:
            custom[struct.unpack_from("<H", body)[0]] = _string(body, 2)[0]
        elif kind in (CELL_STYLES_BEGIN, CELL_STYLES_END):
            in_cell_styles = kind == CELL_STYLES_BEGIN
        elif kind == STYLE and in_cell_styles:
            styles.append(struct.unpack_from("<H", body, 2)[0])
    return percent_styles(styles, custom)


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    offset = 0
    while offset < len(data):
        kind, offset = _varint(data, offset)
        size, offset = _varint(data, offset)
        yield kind, data[offset : offset + size]
        offset += size


def _varint(data: bytes, offset: int) -> tuple[int, int]:
    value = 0
    for place, byte in enumerate(data[offset : offset + 4]):
        value |= (byte & 0x7F) << 7 * place
        if byte < 0x80:
            return value, offset + place + 1
    raise ValueError("a record is cut short")


def _string(body: bytes, offset: int) -> tuple[str, int]:
    (length,) = struct.unpack_from("<I", body, offset)
    end = offset + 4 + (0 if length == _NO_STRING else 2 * length)
    return body[offset + 4 : end].decode("utf-16-le"), end
