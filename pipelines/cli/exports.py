"""Rows as CSV and JSON."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal

from schemas.model import Record

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
Row = Sequence[object]


def as_csv(rows: Iterable[Row]) -> str:
    return _delimited(([_inert(value) for value in row] for row in rows), ",", "\n")


def as_excel_csv(rows: Iterable[Row]) -> str:
    """As Excel reads it with Russian regional settings. Only the mark at the start tells it of UTF-8."""
    return "\ufeff" + _delimited(([_russian(_inert(value)) for value in row] for row in rows), ";", "\r\n")


def as_json(records: Iterable[Record], is_ascii: bool = False) -> str:
    def finite(value: object) -> object:
        return None if isinstance(value, float) and not math.isfinite(value) else value

    return json.dumps(
        [{name: finite(value) for name, value in record.items()} for record in records],
        ensure_ascii=is_ascii,
        indent=1,
        default=lambda value: float(value) if isinstance(value, Decimal) else str(value),
    )


def _delimited(rows: Iterable[Row], delimiter: str, line_end: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def _inert(value: object) -> object:
    """Text that Excel would take for a formula gets an apostrophe before it."""
    return f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else value


def _russian(value: object) -> object:
    match value:
        case bool():
            return "ИСТИНА" if value else "ЛОЖЬ"
        case float():
            return f"{value:.15G}".replace(".", ",")  # Excel keeps no more digits.
        case Decimal():
            return str(value).replace(".", ",")
        case datetime():
            return f"{value:%d.%m.%Y %H:%M:%S}"
        case date():
            return f"{value:%d.%m.%Y}"
    return value
