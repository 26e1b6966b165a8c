"""A worksheet's cells. There is no way to write a formula: text is always stored as text."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from math import ceil, floor, isfinite, log10
from typing import NamedTuple

from factors.errors import FailureError

_MOST_ROWS, _LONGEST_TEXT = 1_048_576, 32_767
_LINE_POINTS, _TALLEST_POINTS = 15, 400
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\xad\ud800-\udfff\ufffe\uffff]")
_ESCAPE_LOOKALIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_MOST_DECIMALS = 8
# The reader's Excel supplies its own decimal and thousands marks.
NUMBER_FORMATS = (*(f"#,##0.{'0' * places}".rstrip(".") for places in range(_MOST_DECIMALS + 1)), "0.000E+00")
# The order of cellXfs in styles.xml. The number formats follow these.
STYLES = ("plain", "title", "note", "heading", "body", "quoted", "whole")


class Chart(NamedTuple):
    """Bars and level lines over the rows below `header`. Columns are letters."""

    header: int
    points: int
    categories: str
    bars: list[str]
    lines: list[str]
    x_title: str
    y_title: str
    from_zero: bool
    height: int  # In rows.


def storable(text: str) -> str:
    """Without what XML or Excel forbids, and with `_x0041_` kept from turning into "A"."""
    return _ESCAPE_LOOKALIKE.sub("_x005F_", _ILLEGAL.sub("", text)[:_LONGEST_TEXT])


def lines_needed(value: object, width: float) -> int:
    """With room for the indent, and for words that do not fill a line."""
    return ceil(1.2 * len(value) / (width - 2)) if isinstance(value, str) and len(value) > width - 3 else 1


@cache
def letters(column: int) -> str:
    return "" if column == 0 else letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26)


@lru_cache(maxsize=4096, typed=True)
def _cell(value: str | float | None, style: str) -> str:
    """A cell's XML after its address."""
    number = STYLES.index(style)
    if value is None or value == "":
        return f' s="{number}"/>'
    if isinstance(value, str) or not isfinite(value):
        text = storable(str(value))
        if style == "body" and text.startswith(("=", "+", "-", "@")):
            number = STYLES.index("quoted")  # Stays text even after the cell is edited.
        return f' s="{number}" t="inlineStr"><is><t xml:space="preserve">{escape(text, quote=False)}</t></is></c>'
    if isinstance(value, int):
        number = STYLES.index("whole")
    else:
        four_digits = 3 - floor(log10(abs(value))) if value else 0
        number = len(STYLES) + max(0, min(four_digits, _MOST_DECIMALS + 1))
    return f' s="{number}"><v>{value!r}</v></c>'


class Sheet:
    def __init__(self, name: str, widths: Sequence[float]) -> None:
        self.name, self.widths = name, widths
        self.rows: list[str] = []
        self.header: tuple[int, int] | None = None  # The rows that stay in view, and repeat on every printed page.
        self.merged: list[str] = []
        self.page_breaks: list[int] = []
        self.charts: list[Chart] = []

    def append(self, values: Sequence[str | float | None] = (), style: str = "body", lines: int = 0) -> None:
        """Heights are stated, since spreadsheets do not always fit a row to its wrapped text."""
        lines = lines or max(map(lines_needed, values, self.widths), default=1)
        row = len(self.rows) + 1
        if row > _MOST_ROWS:
            raise FailureError(f"The sheet {self.name} needs more than Excel's {_MOST_ROWS:,} rows.")
        height = (
            f' ht="{min(_LINE_POINTS * lines + 5, _TALLEST_POINTS)}" customHeight="1"'
            if lines > 1 or style != "body"
            else ""
        )
        cells = [f'<c r="{letters(column)}{row}"{_cell(value, style)}' for column, value in enumerate(values, 1)]
        self.rows.append(f'<row r="{row}"{height}>{"".join(cells)}</row>')

    def banner(self, text: str, style: str) -> None:
        """Text across all columns."""
        self.append([text], style, lines_needed(text, sum(self.widths) / (1.3 if style == "title" else 1)))
        self.merge(len(self.rows), 1, len(self.rows), len(self.widths))

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        self.merged.append(f"{letters(left)}{top}:{letters(right)}{bottom}")
