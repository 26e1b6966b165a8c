"""From what a cell holds to the value that its column declares."""

import re
from collections.abc import Callable, Iterable
from datetime import date, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from factors.names.vocabulary import Vocabulary
from factors.reference import Reference
from factors.typed_text import normalise, tidy
from factors.units.closed_list import (
    FACTOR_UNITS,
    UNITS,
    column_scale,
    is_power,
    parse_factor_unit,
    parse_unit,
    parse_unit_of_product,
)
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Fault, Percent
from questionnaires.formats.number_text import NumberStyle, parse_date, parse_number, parse_year
from questionnaires.tables.heading_text import IN_ROW_UNIT
from questionnaires.values.laboratory import CONCENTRATIONS, detection_limit, is_not_detected, without_error
from schemas.model import NO_TEXT, Column, Record, Text

LARGEST = 1e15  # No plant's figure comes near it, and sums of smaller ones stay finite.
SMALLEST = 1e-30
_DASHES = re.compile(r"[-‐‑‒–—―−_]*")
_UNKNOWN = frozenset(["нет", "н/д", "н.д.", "н.д", "нд", "н\\д", "нет данных", "n/a", "n.a."])
_FOOTNOTE = re.compile(r"(?<!^10)(?<![x×х*·∙ ]10)(?<=[0-9%]) ?(?:[¹²³⁴⁵⁶⁷⁸⁹]{1,2}[)⁾]?|⁽[¹²³⁴⁵⁶⁷⁸⁹]⁾|\*+\)?)$")
_MEASURED_IN = re.compile(r"(?<=[0-9)]) ?(%|°?[^\W\d¹²³⁴⁵⁶⁷⁸⁹].*)$")
_MULTIPLE = re.compile(r"(?:тыс|млн|ths|mln|thousand|million)\.?", re.IGNORECASE)
_PER_OUTPUT = re.compile(r"(?:/| на | per ) ?(?:1 )?(?:т|тн|тонну|t|tonne)\b", re.IGNORECASE)
_TIMES_OUTPUT = Text(
    " A figure per tonne must be multiplied by the year's output.", " Удельный расход умножьте на выпуск за год."
)
_TRACE = 0.1  # Percent. A gas certificate gives such shares as below a limit.
_DOUBTFUL = "decimal_doubtful"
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
        if column.name in CONCENTRATIONS and is_not_detected(cell):
            return Problem("not_detected", {}, 0.0)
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
        if isinstance(cell, str) and column.name != "year":
            return _typed(*_less_its_unit(cell, column, scale, reference), column, style)
        return _number(cell, column, scale)
    text = cell if isinstance(cell, str) else shown(cell)
    if column.name in ("plant_id", "code"):
        return text.rstrip("¹²³⁴⁵⁶⁷⁸⁹⁽⁾") or text
    if column.type == "boolean":
        answer = _key(text, "flag", (), reference)
        return answer if isinstance(answer, Problem) else answer == "yes"
    if column.vocabulary == "unit":
        return _factor_unit(text, reference) if column.name == "emission_factor_unit" else _unit(text, reference)
    return _key(text, column.vocabulary, column.choices, reference) if column.vocabulary else text


def _number(cell: Cell, column: Column, scale: float) -> object:
    if isinstance(cell, str):
        return _within_range(parse_year(_FOOTNOTE.sub("", cell)), column)
    if isinstance(cell, Percent):
        return _within_range(round(cell.stored * 100, 12) if column.unit == "%" else None, column)
    return _within_range(None if isinstance(cell, bool) else cell * scale, column)


def _less_its_unit(text: str, column: Column, scale: float, reference: Reference) -> tuple[str, float]:
    """`92 %` and `0,05 мг/л` say their own unit, whatever the heading does."""
    if unit := _MEASURED_IN.search(text) if column.unit else None:
        is_multiple = column.unit == "m3" and scale == 1 and _MULTIPLE.fullmatch(unit[1])
        if own := column_scale(
            column.unit, f"{unit[1]} м3" if is_multiple else unit[1], reference.vocabularies["unit"]
        ):
            return text[: unit.start()], own
    return text, scale


def _typed(text: str, scale: float, column: Column, style: Callable[[], NumberStyle]) -> object:
    text, has_footnote = _FOOTNOTE.subn("", without_error(text))
    note = "footnote_on_number" if has_footnote else ""
    if (limit := detection_limit(text)) and (column.name in CONCENTRATIONS or _is_trace(limit, column)):
        text, scale, note = limit, scale / 2, "below_detection"
    if (typed := parse_number(text)) is None or not typed.unsure_mark:
        return _within_range(typed.value * scale if typed else None, column, note)
    if (value := style().settle(typed)) is None:
        return Problem("number_ambiguous", {})
    assumption = "thousands_assumed" if value != typed.value else _decimal_guess(text, column, style())
    return _within_range(value * scale, column, assumption if assumption == _DOUBTFUL else note or assumption)


def _is_trace(limit: str, column: Column) -> bool:
    number = parse_number(limit) if column.name == "share_pct" else None
    return number is not None and number.value <= _TRACE


def _decimal_guess(text: str, column: Column, style: NumberStyle) -> str:
    """Few write a fraction as `19,230`: its last zero suggests thousands, unless the file shows how it writes those."""
    if not style.russian or style.decimal_marks:
        return ""
    is_amount = column.name in (*IN_ROW_UNIT, "volume_m3", "flow_m3_h", "hours")
    is_doubtful = is_amount and text.endswith("0") and not style.is_ungrouped
    return _DOUBTFUL if is_doubtful else "decimal_assumed"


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
    if unit := parse_unit(text, names) or parse_unit_of_product(text, names):
        return unit
    if is_power(text):
        return Problem("unit_is_power", {"nearest": Text("kWh, MWh, Gcal", "кВт·ч, МВт·ч, Гкал")})
    advice = _TIMES_OUTPUT if _PER_OUTPUT.search(text) else NO_TEXT
    return Problem("unit_unknown", {"nearest": unit_list(names, UNITS), "advice": advice})


def unit_list(names: Vocabulary, keys: Iterable[str]) -> Text:
    """In place of a guess: a unit that is spelt nearly alike is often a thousand times the size."""
    return Text(*(", ".join(language) for language in zip(*map(names.name, keys), strict=True)))


def _factor_unit(text: str, reference: Reference) -> object:
    """Advice to name a listed unit would have a factor in other units read as if in that one."""
    names = reference.vocabularies["unit"]
    unit = parse_factor_unit(text, names) or parse_unit(text, names)
    return unit if unit and unit.key in FACTOR_UNITS else Problem("factor_unit_unknown", {})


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


def nearest(names: Vocabulary, text: str) -> Text:
    return names.advice(text)
