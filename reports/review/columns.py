"""The columns of the review workbook. Those named as in a decisions file are read back; the rest are only shown."""

from typing import NamedTuple

from schemas.model import Text
from schemas.records import DECISIONS_SHEET


class Field(NamedTuple):
    name: str
    heading: Text
    width: int
    to_fill: bool = False


def _read(name: str, width: int, to_fill: bool = False) -> Field:
    return Field(name, DECISIONS_SHEET.by_name[name].label, width, to_fill)


def _shown(name: str, width: int, en: str, ru: str) -> Field:
    return Field(name, Text(en, ru), width)


def _ticks(*names: str) -> list[Field]:
    return [_read(name, 14, to_fill=True) for name in names]


_QUESTION, _YEAR, _PROCESS, _SUBJECT = (
    _read("question", 11),
    _read("year", 6),
    _read("process", 22),
    _read("subject", 20),
)
_DECISION = _read("decision", 22, to_fill=True)
_GROUNDS = (
    _read("reason", 34, to_fill=True),
    _read("evidence", 22, to_fill=True),
    _read("author", 16, to_fill=True),
    _read("decided_on", 12, to_fill=True),
)
_PROPOSED = (_shown("proposed", 13, "Proposed", "Предложено"), _shown("why", 32, "Why", "Почему"))
_IN_STANDARD = _shown("in_standard", 11, "In the standard", "Есть в стандарте")

QUESTIONS = (
    _QUESTION,
    _read("plant_id", 13),
    _YEAR,
    _PROCESS,
    _SUBJECT,
    _shown("effect_pct", 9, "Effect on levels, %", "Влияние на уровни, %"),
    _shown("message", 52, "What is in doubt", "В чём сомнение"),
    _shown("place", 22, "Where", "Где"),
    _shown("shown_on", 15, "Indicator", "Показатель"),
    _shown("figure", 13, "At the plant", "У предприятия"),
    _shown("peers_low", 9, "Others, from", "У других: от"),
    _shown("peers_high", 9, "Others, to", "У других: до"),
    _shown("unit", 9, "Unit", "Ед. изм."),
    _shown("stated_evidence", 15, "What the plant cites", "На что ссылается предприятие"),
    _DECISION,
    _read("value", 16, to_fill=True),
    *_GROUNDS,
)
MARKERS = (
    _QUESTION,
    _YEAR,
    _PROCESS,
    _SUBJECT,
    _shown("medium", 10, "Medium", "Среда"),
    *_PROPOSED,
    _shown("share_pct", 14, "Share of reduced mass, %", "Вклад в приведённую массу, %"),
    _shown("plants_selecting", 14, "Selected at plants", "Отобрано на предприятиях"),
    _IN_STANDARD,
    *_ticks("characteristic", "constant", "significant", "measurable"),
    _DECISION,
    *_GROUNDS,
)
RESOURCES = (
    _QUESTION,
    _YEAR,
    _PROCESS,
    _SUBJECT,
    *_PROPOSED,
    _shown("share_pct", 11, "Share in its kind, %", "Доля в своём виде, %"),
    _shown("coverage_pct", 13, "Coverage, %", "Охват, %"),
    _IN_STANDARD,
    *_ticks("significant", "essential"),
    _DECISION,
    *_GROUNDS,
)
