"""Where a table ends: before signatures, notes, or another table."""

import re

from factors.reference import Reference
from factors.typed_text import plain, words
from factors.units.closed_list import parse_unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Fault, Percent
from questionnaires.formats.number_text import parse_date, parse_year
from questionnaires.tables.header_search import header_at, numbers_the_columns
from questionnaires.tables.layout import Layout
from schemas.process_sheets import PLANT
from schemas.sheets import SHEETS

_SIGNATURE = words(
    r"директор|инженер|эколог\b|энергетик\b|бухгалтер|технолог\b|руководител|начальник|исполнител|ответственн|должность"
    r"|\b(?:составил|проверил|заполнил|подпис|расшифровк|утвержд|согласован|печать|телефон|контакт)|\bдата\b"
    r"|\b(?:м\. ?п|мп|ф\. ?и\. ?о|фио|тел|исп|tel|phone|date|e-?mail)\b|___|@|«\d\d?»"
    r"|\b(?:director|manager|engineer|sign(?:ed|ature)|(?:prepared|approved|checked) by|stamp)\b"
)
_STARTS_AS_FIGURE = re.compile(r"\s*[<≤~≈(+-]?\s*[.,]?[0-9]|(?i:н ?[/.] ?д|n/a|нет данных)\W*$")
_INITIALS = re.compile(r"\b[А-ЯЁ]\. ?[А-ЯЁ]\.")
_WORD = re.compile(r"[^\W\d]{5}")
_KEYS = ("process", "fuel", "carrier", "material", "substance", "resource", "component")


def settle_extent(layout: Layout, reference: Reference) -> None:
    """Moves the rows that are not the table's from `rows` to `outside`."""
    if layout.turned:
        _pass_over_signature_labels(layout)
        return
    inside = _plant_rows(layout) if layout.sheet is PLANT else _Extent(layout, reference).rows()
    if len(inside) < len(layout.rows):
        end = len(layout.grid.rows) if layout.second_table is None else layout.second_table
        layout.outside = sorted({row for row in layout.rows if row < end}.difference(inside, layout.repeated_headers))
        layout.rows = inside


def is_signature(cells: list[Cell]) -> bool:
    return any(isinstance(cell, str) and (_SIGNATURE.search(plain(cell)) or _INITIALS.search(cell)) for cell in cells)


def _is_figure(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_STARTS_AS_FIGURE.match(cell)) and not (len(cell) > 5 and parse_date(cell.strip()))
    return isinstance(cell, float | int | Percent | Fault)


def _is_a_date(cell: Cell) -> bool:
    """Or a year. Anything else that a signature has under an amount is still reported as a figure."""
    return bool(parse_date(cell)) or (parse_year(shown(cell)) or 0) in range(2000, 2050)


class _Extent:
    def __init__(self, layout: Layout, reference: Reference) -> None:
        self.layout, self.reference, self.cells = layout, reference, layout.grid.rows
        fields, self.numbers = layout.sheet.by_name, layout.number_columns
        self.keys = {at: fields[name].vocabulary for name, at in layout.columns.items() if name in _KEYS}

    def rows(self) -> list[int]:
        rows = worded = self.layout.rows
        for column in self.numbers:
            worded = [row for row in worded if type(self.cells[row][column]) is not float]
        worded = [row for row in worded if not self._has_figure(row)]
        last_named = next((row for row in reversed(rows) if self._names_something(row)), -1) if worded else -1
        for row in worded:
            if row in self.layout.repeated_headers or self._names_something(row):
                continue
            if header := self._header(row):
                rows = self._around(header, row, rows)
            elif row > last_named >= 0 and self._follows_a_gap(row):
                rows = [other for other in rows if other < row]
            elif self._is_signed(row) and sum(cell != "" for cell in self.cells[row]) > 1:
                rows = [other for other in rows if other != row]
            if not rows or rows[-1] < row:
                break
        return self._trimmed(rows)

    def _around(self, header: Layout, top: int, rows: list[int]) -> list[int]:
        """The table goes on under its own header, repeated for a new page."""
        layout, before = self.layout, self._trimmed([row for row in rows if row < top])
        if (header.sheet, header.columns, header.headings) != (layout.sheet, layout.columns, layout.headings):
            layout.second_table = top
            return before
        after = [row for row in rows if row > header.header_row]
        numbered = after[:1] if after and numbers_the_columns(self.cells[after[0]]) else []
        layout.repeated_headers.update(range(top, header.header_row + 1), numbered)
        return before + after[len(numbered) :]

    def _header(self, row: int) -> Layout | None:
        layout = self.layout
        if self.cells[row] == self.cells[layout.header_row]:
            return Layout(layout.sheet, layout.grid, row, {}, columns=layout.columns, headings=layout.headings)
        if sum(cell != "" for cell in self.cells[row]) < 2:
            return None
        sheets = (layout.sheet, *(sheet for sheet in SHEETS.values() if sheet is not PLANT))
        headers = (header_at(sheet, layout.grid, row, self.reference) for sheet in sheets)
        found = next((header for header in headers if len(header.columns) > 1), None)
        is_own = found is not None and found.columns == layout.columns
        return found if is_own or (found and any(any(map(_is_figure, cells)) for cells in self.cells[row:])) else None

    def _trimmed(self, rows: list[int]) -> list[int]:
        end = len(rows)
        while end and not self._is_data(rows[end - 1]):
            end -= 1
        return rows[:end]

    def _is_data(self, row: int) -> bool:
        """A telephone number or a year may stand under an amount."""
        if self._names_something(row):
            return True
        cells = self.cells[row]
        filled = [cell for cell in cells if cell != ""]
        is_note = len(filled) == 1 and isinstance(filled[0], str) and _WORD.search(filled[0])
        is_dated = self._follows_a_gap(row) and any(_is_a_date(cells[column]) for column in self.numbers)
        is_whole = all(cells[column] != "" for column in self.layout.columns.values())
        return (self._has_figure(row) or is_whole) and not (is_note or is_dated or self._is_signed(row))

    def _is_signed(self, row: int) -> bool:
        """To the right of the table, a row of data may name who is responsible for it."""
        return is_signature(self.cells[row][: max(self.layout.columns.values()) + 1])

    def _follows_a_gap(self, row: int) -> bool:
        return all(cell == "" for cell in self.cells[row - 1])

    def _has_figure(self, row: int) -> bool:
        return any(_is_figure(self.cells[row][column]) for column in self.numbers)

    def _names_something(self, row: int) -> bool:
        names, cells = self.reference.vocabularies, self.cells[row]
        if any(kind and names[kind].get(str(cells[column])) for column, kind in self.keys.items()):
            return True
        unit = "unit" in self.layout.columns and parse_unit(str(cells[self.layout.columns["unit"]]), names["unit"])
        return bool(unit and unit.key != "g" and self._has_figure(row))  # `г.` follows a year.


def _plant_rows(layout: Layout) -> list[int]:
    """A row that lacks its code or its year is a plant only right under another."""
    if len(layout.rows) < 2 or not layout.is_complete:
        return layout.rows
    inside = layout.rows[:1]
    for row in layout.rows[1:]:
        cells = layout.grid.rows[row]
        code, year = (shown(cells[layout.columns[name]]) for name in ("plant_id", "year"))
        has_year = parse_year(year) is not None
        is_apart = inside[-1] < row - 1 or year != shown(layout.grid.rows[inside[-1]][layout.columns["year"]])
        is_whole = code and has_year and not (is_apart and is_signature([code]))
        is_begun = (has_year or (code and " " not in code)) and inside[-1] == row - 1 and not is_signature(cells)
        if is_whole or is_begun:
            inside.append(row)
    return inside


def _pass_over_signature_labels(layout: Layout) -> None:
    """Down the page, a signature's own `Date` and `Name` would pass for the plant's."""
    last_needed = max(layout.columns["plant_id"], layout.columns["year"])
    labels = {at: title for at, title in layout.titles.items() if at > last_needed}
    first = min((at for at, title in labels.items() if is_signature([title])), default=len(layout.grid.rows[0]))
    layout.repeated = {at: name for at, name in layout.repeated.items() if at < first or name in ("plant_id", "year")}
    dated = layout.columns.get("submitted_on", -1)
    is_blank_form = any("__" in str(layout.grid.rows[row][dated]) for row in layout.rows)
    if dated >= first and is_blank_form:
        layout.release("submitted_on")
