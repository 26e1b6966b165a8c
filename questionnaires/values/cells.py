"""From what a cell holds to the value that its column declares."""

import re
from collections.abc import Callable
from datetime import date, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from factors.reference import Reference
from factors.text import normalise, tidy
from factors.units import is_power, parse_unit
from factors.vocabulary import Vocabulary
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Fault, Percent
from questionnaires.formats.number_text import NumberStyle, parse_date, parse_number, parse_year
from schemas.model import Column, Record, Text

LARGEST = 1e15  # No plant's figure comes near it, and sums of smaller ones stay finite.
SMALLEST = 1e-30
_DASHES = re.compile(r"[-‐‑‒–—―−]*")
_UNKNOWN = frozenset(["нет", "н/д", "н.д.", "н.д", "нд", "н\\д", "нет данных", "n/a", "n.a."])
_BELOW_DETECTION = re.compile(r"(?:<|менее|меньше|less than|below)\s*(.+)", re.IGNORECASE)
# 100 and 200 on two lines of one cell are not 100 200.
_TWO_NUMBERS = re.compile(r"[0-9](?:\s{2,}|[\t-\r\x1c-\x1f\x85\u2028\u2029])[0-9]")
_ERROR_TEXT = re.compile(r"#(?:[A-ZА-Я/0]+[!?]|N/A|Н/Д)|Err:\d+")
OPEN_VOCABULARIES = frozenset(["fuel", "air", "component", "material", "resource", "water", "subprocess", "technology"])
KEPT_AS_TYPED = OPEN_VOCABULARIES - {"subprocess", "technology"}  # The rules on names resolve these.


class Problem(NamedTuple):
    """A finding in place of a value, or beside it."""

    code: str
    values: Record
    value: object = None


UNKNOWN = Problem("amount_unknown", {})  # Blank in an optional cell, an error in an amount.


def read_cell(
    cell: Cell, column: Column, scale: float, reference: Reference, style: Callable[[], NumberStyle]
) -> object:
    """The value, None for a blank, or a Problem."""
    if isinstance(cell, str):
        if column.type == "number" and _TWO_NUMBERS.search(cell):
            return Problem("not_a_number", {"expected": column.expected, "holds": " ¶ ".join(cell.split())[:80]})
        cell = tidy(cell)
        if _DASHES.fullmatch(cell):
            return None
        is_answer = column.name == "plant_id" or (column.type == "boolean" and cell.lower() == "нет")
        if cell.lower() in _UNKNOWN and not is_answer:
            return UNKNOWN
        if _ERROR_TEXT.fullmatch(cell):
            cell = Fault(cell)
    if isinstance(cell, Fault):
        return Problem("cell_error" if cell.text else "formula_without_value", {})
    if column.type == "date":
        return parse_date(cell) or Problem("date_invalid", {})
    if isinstance(cell, date | time | timedelta) and (
        column.type != "text" or column.name in ("plant_id", "code", "line", "from_line")
    ):
        return Problem("date_unexpected", {})
    if column.type in ("number", "integer"):
        return _number(cell, column, scale, style)
    text = cell if isinstance(cell, str) else shown(cell)
    if column.type == "boolean":
        answer = _key(text, "flag", (), reference)
        return answer if isinstance(answer, Problem) else answer == "yes"
    if column.vocabulary == "unit":
        return _unit(text, reference)
    return _key(text, column.vocabulary, column.choices, reference) if column.vocabulary else text


def _number(cell: Cell, column: Column, scale: float, style: Callable[[], NumberStyle]) -> object:
    if isinstance(cell, str):
        return _within_range(parse_year(cell), column) if column.name == "year" else _typed(cell, column, scale, style)
    if isinstance(cell, Percent):
        return _within_range(round(cell.stored * 100, 12) if column.unit == "%" else None, column)
    return _within_range(None if isinstance(cell, bool) else cell * scale, column)


def _typed(text: str, column: Column, scale: float, style: Callable[[], NumberStyle]) -> object:
    note = ""
    if column.name.startswith("concentration") and (limit := _BELOW_DETECTION.fullmatch(text)):
        text, scale, note = limit[1], scale / 2, "below_detection"
    if column.unit == "%" and text.endswith("%"):
        text, scale = text[:-1], 1
    if (typed := parse_number(text)) is None or not typed.unsure_mark:
        return _within_range(typed.value * scale if typed else None, column, note)
    if (value := style().settle(typed)) is None:
        return Problem("number_ambiguous", {})
    is_guess = style().russian and not style().decimal_marks
    assumption = "thousands_assumed" if value != typed.value else "decimal_assumed" if is_guess else ""
    return _within_range(value * scale, column, note or assumption)


def _within_range(value: float | None, column: Column, note: str = "") -> object:
    if value is None:
        return Problem("not_a_number", {"expected": column.expected})
    value += 0.0  # Makes a float of an integer, and 0 of -0.
    if not column.admits(value) or (value and not SMALLEST < abs(value) < LARGEST):
        return Problem("number_out_of_range", {"expected": column.expected})
    value = int(value) if column.type == "integer" else value
    return Problem(note, {"value": value}, value) if note else value


def _unit(text: str, reference: Reference) -> object:
    names = reference.vocabularies["unit"]
    if unit := parse_unit(text, names):
        return unit
    if is_power(text):
        return Problem("unit_is_power", {"nearest": Text("kWh, MWh, Gcal", "кВт·ч, МВт·ч, Гкал")})
    return Problem("unit_unknown", {"nearest": nearest(names, text)})


@lru_cache(maxsize=20_000)
def _key(text: str, kind: str, choices: tuple[str, ...], reference: Reference) -> object:
    names = reference.vocabularies[kind]
    if kind in KEPT_AS_TYPED:
        return text
    if (key := names.get(text)) and (not choices or key in choices):
        return key
    if kind in OPEN_VOCABULARIES:
        return normalise(text)
    code = "process_unknown" if kind.startswith("process") else "value_unknown"
    return Problem(code, {"nearest": nearest(names, text)})


def nearest(names: Vocabulary, text: str) -> str:
    return ", ".join(names.nearest(text))
