"""What calamine hides in an xlsb file, from its binary records ([MS-XLSB] 2.4)."""

import struct
from collections.abc import Iterator

from questionnaires.formats.grid import CellBudget, Fault, Marks, Span
from questionnaires.formats.marks import LOWEST_ROW_POINTS, NARROWEST_COLUMN_CHARACTERS
from questionnaires.formats.office_parts import OfficeParts
from questionnaires.formats.styles import WHITE, Font, Ink, Run, Style, split_runs, telling_styles

ROW, SHARED_CELL, SHARED_STRING, FONT, NUMBER_FORMAT, STYLE, COLUMNS, RICH_CELL = 0, 7, 19, 43, 44, 47, 60, 62
SHEET, MERGE, CELL_STYLES_BEGIN, CELL_STYLES_END, COMMENT, COMMENT_TEXT = 156, 176, 617, 618, 635, 637
VALUE_CELLS, ERROR_CELLS, FORMULA_CELLS = (*range(2, 12), RICH_CELL), (3, 11), (8, 9)
ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A"}
_HIDDEN_ROW, _HIDDEN_COLUMN, _STRUCK, _HAS_RUNS = 0x10, 0x01, 0x08, 0x01
_NO_STRING = 0xFFFFFFFF


def scan(parts: OfficeParts, budget: CellBudget) -> dict[str, Marks]:
    look, found = _Look(parts, budget), {}
    for kind, body in _records(parts.package.part(parts.workbook)):
        if kind == SHEET:
            link, end = _string(body, 8)
            title, _ = _string(body, end)
            name = parts.sheet(link)
            marks = found[title] = look.at(parts.package.part(name), title)
            parts.mark_drawings(name, marks)
            _add_comments(marks, parts.comments(name))
    return found


class _Look:
    def __init__(self, parts: OfficeParts, budget: CellBudget) -> None:
        self.budget = budget
        self.fonts, self.styles = _styles(parts.package.part(parts.shared("styles")))
        strings = _records(parts.package.part(parts.shared("sharedStrings")))
        bodies = (body for kind, body in strings if kind == SHARED_STRING)
        self.strings = {number: self._runs(body) for number, body in enumerate(bodies) if body[0] & _HAS_RUNS}

    def at(self, data: bytes, title: str) -> Marks:
        marks, row = Marks(), 0
        for kind, body in _records(data):
            if kind == ROW:
                row, _, twips = struct.unpack_from("<IIH", body)
                if body[11] & _HIDDEN_ROW or twips / 20 < LOWEST_ROW_POINTS:
                    marks.hidden_rows.add(row)
            elif kind in VALUE_CELLS:
                self._mark(marks, title, row, kind, body)
            elif kind == COLUMNS:
                first, last, width, _, flags = struct.unpack_from("<4IH", body)
                if flags & _HIDDEN_COLUMN or width / 256 < NARROWEST_COLUMN_CHARACTERS:
                    marks.hidden_columns.append(range(first, last + 1))
            elif kind == MERGE:
                top, bottom, left, right = struct.unpack_from("<4I", body)
                marks.merged.append(Span(top, left, bottom, right))
        return marks

    def _mark(self, marks: Marks, title: str, row: int, kind: int, body: bytes) -> None:
        column, style_number = struct.unpack_from("<II", body)
        self.budget.reach(marks, title, row, column)
        if style := self.styles.get(style_number & 0xFFFFFF):
            marks.styles[row, column] = style
        if kind in ERROR_CELLS:
            marks.faults[row, column] = Fault(ERRORS.get(body[8], "#N/A"))
        elif kind in FORMULA_CELLS:
            marks.formulas.append((row, column))
        elif kind == RICH_CELL:
            marks.runs[row, column] = self._runs(body[8:])
        elif kind == SHARED_CELL and (runs := self.strings.get(struct.unpack_from("<I", body, 8)[0])):
            marks.runs[row, column] = runs

    def _runs(self, body: bytes) -> list[Run]:
        text, end = _string(body, 1)
        (count,) = struct.unpack_from("<I", body, end) if body[0] & _HAS_RUNS else (0,)
        return split_runs(text, struct.iter_unpack("<HH", body[end + 4 : end + 4 + 4 * count]), self.fonts)


def _styles(data: bytes) -> tuple[list[Font], dict[int, Style]]:
    fonts, inks, codes, styles, in_cell_styles = [], [], {}, [], False
    for kind, body in _records(data):
        if kind == FONT:
            twips, flags, _, script = struct.unpack_from("<4H", body)
            inks.append(Ink(body[16:19].hex(), twips / 20))
            fonts.append(Font(bool(flags & _STRUCK), script == 1, script == 2))
        elif kind == NUMBER_FORMAT:
            codes[struct.unpack_from("<H", body)[0]] = _string(body, 2)[0]
        elif kind in (CELL_STYLES_BEGIN, CELL_STYLES_END):
            in_cell_styles = kind == CELL_STYLES_BEGIN
        elif kind == STYLE and in_cell_styles:
            code, font, fill = struct.unpack_from("<3H", body, 2)
            styles.append((font, code, f"fill {fill}" if fill else WHITE))
    return fonts, telling_styles(styles, fonts, inks, codes)


def _add_comments(marks: Marks, data: bytes) -> None:
    row = column = 0
    for kind, body in _records(data):
        if kind == COMMENT:
            _, row, _, column = struct.unpack_from("<4I", body)
        elif kind == COMMENT_TEXT:
            marks.comment(row, column, _string(body, 1)[0])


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
