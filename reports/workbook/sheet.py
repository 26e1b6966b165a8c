"""A workbook that is written row by row. There is no way to write a formula: text is always stored as text."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from math import ceil, floor, isfinite, log10
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.format import Format

from factors.errors import FailureError
from reports.language.formatting import Shown
from schemas.model import Text

_MOST_ROWS, _LONGEST_TEXT = 1_048_576, 32_767
_LINE_POINTS, _TALLEST_POINTS = 15, 400
_NARROWEST, _WIDEST, _ROWS_MEASURED = 6, 52, 200
_A4, _MOST_DECIMALS, _COEFFICIENT_DECIMALS = 9, 8, 2
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\xad\ud800-\udfff\ufffe\uffff]")
_RULED = {"border": 1, "border_color": "#C9D1D9", "valign": "top"}
_PRINTED = {"border": 1, "font_name": "Times New Roman", "font_size": 11, "text_wrap": True, "valign": "vcenter"}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 13, "text_wrap": True, "valign": "vcenter"},
    "note": {"font_color": "#5C6670", "font_size": 10, "text_wrap": True, "valign": "top"},
    "heading": _RULED
    | {"bold": True, "bg_color": "#E9F0F7", "text_wrap": True, "align": "center", "valign": "vcenter"},
    "body": _RULED | {"text_wrap": True, "align": "left", "indent": 1},
    "figure": _RULED | {"align": "right", "indent": 1},
    # As a document has them, since they are to be pasted into one.
    "caption": _PRINTED | {"border": 0},
    "annex heading": _PRINTED | {"align": "center"},
    "annex": _PRINTED,
    "annex figure": _PRINTED | {"align": "center"},
}
_TOO_LONG = Text(
    "The sheet {} needs more than Excel's {:,} rows.", "Листу «{}» нужно больше строк, чем есть в Excel ({})."
)


class Book:
    def __init__(self, workbook: Workbook, digits: int) -> None:
        self.workbook, self._digits = workbook, digits
        self._formats: dict[tuple[str, str, bool], Format] = {}

    def format(self, style: str, numbers: str = "General", is_quoted: bool = False) -> Format:
        key = style, numbers, is_quoted
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(
                _STYLES[style] | {"num_format": numbers, "quote_prefix": is_quoted}
            )
        return self._formats[key]

    def number_format(self, value: float) -> str:
        """The reader's Excel supplies its own decimal and thousands marks."""
        places = self._digits - 1 - floor(log10(abs(value))) if value else 0
        if places > _COEFFICIENT_DECIMALS and value == round(value, _COEFFICIENT_DECIMALS):
            places = _COEFFICIENT_DECIMALS
        return "#,##0" if places <= 0 else "0.000E+00" if places > _MOST_DECIMALS else f"#,##0.{'0' * places}"


@contextmanager
def new_book(path: Path, digits: int = 4, created: datetime | None = None) -> Iterator[Book]:
    """Figures are stored whole, and shown to so many digits. Nothing goes through a temporary folder."""
    workbook = Workbook(path, {"in_memory": True, "remove_timezone": True, "use_zip64": True})
    workbook.set_properties({"created": created} if created else {})
    yield Book(workbook, digits)
    try:
        workbook.close()
    except FileCreateError as error:
        raise error.args[0] from None


class Sheet:
    def __init__(self, book: Book, name: str, widths: Sequence[float]) -> None:
        self.book, self.name, self.widths = book, name, widths
        self.cells = book.workbook.add_worksheet(name)
        self.row = 0  # The next to be written, counted from 0.
        for column, width in enumerate(widths):
            self.cells.set_column(column, column, width)
        self.cells.hide_gridlines(2)
        self.cells.set_paper(_A4)
        self.cells.set_landscape()
        self.cells.set_margins(0.4, 0.4, 0.5, 0.5)
        self.cells.fit_to_pages(1, 0)

    def append(self, values: Sequence[Shown], style: str = "body", lines: int = 0) -> None:
        """Heights are stated, since spreadsheets do not always fit a row to its wrapped text."""
        if self.row == _MOST_ROWS:
            raise FailureError(Text(*(words.format(self.name, _MOST_ROWS) for words in _TOO_LONG)))
        lines = lines or max(map(lines_needed, values, self.widths), default=1)
        if lines > 1 or style != "body":
            self.cells.set_row(self.row, min(_LINE_POINTS * lines + 5, _TALLEST_POINTS))
        for column, value in enumerate(values):
            self.write(self.row, column, value, style)
        self.row += 1

    def write(self, row: int, column: int, value: Shown, style: str) -> None:
        book, cells = self.book, self.cells
        if style == "body" and isinstance(value, int | float):
            style = "figure"
        if value is None or value == "":
            cells.write_blank(row, column, None, book.format(style))
        elif isinstance(value, date):
            cells.write_datetime(row, column, value, book.format(style, "dd.mm.yyyy"))
        elif isinstance(value, int):
            cells.write_number(row, column, value, book.format(style, "0"))
        elif isinstance(value, float) and isfinite(value):
            cells.write_number(row, column, value, book.format(style, book.number_format(value)))
        else:
            self._write_text(row, column, str(value), style)

    def _write_text(self, row: int, column: int, text: str, style: str) -> None:
        text = (text if text.isprintable() else _ILLEGAL.sub("", text))[:_LONGEST_TEXT]
        # With the quote it stays text even after the cell is edited.
        look = self.book.format(style, is_quoted=text.startswith(("=", "+", "-", "@")))
        if text.startswith("<r>"):  # XlsxWriter would take it for its own markup, unless it comes in parts.
            self.cells.write_rich_string(row, column, "<", "r", text[2:], look)
        else:
            self.cells.write_string(row, column, text, look)

    def banner(self, text: str, style: str) -> None:
        """Text across all columns."""
        self.merge(self.row, 0, self.row, len(self.widths) - 1, style)
        self.append([text], style, lines_needed(text, sum(self.widths) / (1.3 if style == "title" else 1)))

    def merge(self, top: int, left: int, bottom: int, right: int, style: str) -> None:
        """Before the first cell is written."""
        if (top, left) != (bottom, right):
            self.cells.merge_range(top, left, bottom, right, "", self.book.format(style))

    def keep_in_view(self, first_row: int, rows: int) -> None:
        """The heading just written: on the screen, on every printed page, and with a filter over the rows to come."""
        self.cells.freeze_panes(self.row, 0)
        self.cells.repeat_rows(first_row, self.row - 1)
        if rows:
            self.cells.autofilter(self.row - 1, 0, min(self.row + rows, _MOST_ROWS) - 1, len(self.widths) - 1)


def lines_needed(value: Shown, width: float) -> int:
    """With room for words that do not fill a line."""
    return ceil(1.25 * len(value) / (width - 2)) if isinstance(value, str) and len(value) > width - 3 else 1


def fitting_width(heading: str, values: Sequence[Shown]) -> int:
    sample = values[:: len(values) // _ROWS_MEASURED + 1]
    lengths = [
        len(f"{value:,.0f}") + 5 * (abs(value) < 1) + 1 if isinstance(value, float) else len(str(value or ""))
        for value in sample
    ]
    longest_word = max(map(len, heading.split(" "))) + 1
    return min(_WIDEST, round(1.1 * max(_NARROWEST, longest_word, len(heading) // 3, *lengths)) + 3)
