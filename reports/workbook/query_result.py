"""The rows of any query as a workbook."""

from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

from reports.language.formatting import Shown
from reports.workbook.sheet import Sheet, fitting_width, new_book


def write_rows(headings: Sequence[str], rows: Sequence[Sequence[object]], path: Path) -> None:
    cells = [[_storable(value) for value in row] for row in rows]
    widths = [fitting_width(heading, [row[place] for row in cells]) for place, heading in enumerate(headings)]
    with new_book(path) as book:
        sheet = Sheet(book, "batbench", widths)
        sheet.append(headings, "heading")
        sheet.keep_in_view(0, len(cells))
        for row in cells:
            sheet.append(row)


def _storable(value: object) -> Shown:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    if isinstance(value, Decimal):
        return float(value)
    return value if value is None or isinstance(value, str | int | float | date) else str(value)
