"""Headings that name a month, a quarter or the whole year, for amounts that run across the page."""

import re
from functools import lru_cache
from typing import NamedTuple

from factors.reference import Reference
from factors.units.closed_list import Unit, parse_unit
from questionnaires.formats.period_text import WHOLE_YEAR, Period, period_of
from questionnaires.tables.heading_text import read_heading

SUMMABLE = ("quantity", "consumed", "generated", "volume_m3", "hours")
_LONGEST = 14  # Words.
_LEAD_IN = re.compile(
    r"в том числе|в т\. ?ч\.?|из них|(?:по )?месяц(?:ам|ы)|\bмесяц\b|помесячно|of which|by month", re.IGNORECASE
)
_BY_QUARTER = re.compile(r"(?:по )?квартал(?:ам|ы)(?= [iv1-4]+$)|(?:по )?квартал(?:ам|ы)()|by quarter()", re.IGNORECASE)
_TOTAL = re.compile(r"\b(?:всего|итого|сумма|total|sum)\b", re.IGNORECASE)


class PeriodHeading(NamedTuple):
    months: frozenset[int]
    field: str | None  # The amount that it names, if it names one.
    unit: Unit | None

    @property
    def is_whole_year(self) -> bool:
        return self.months == WHOLE_YEAR


@lru_cache(maxsize=20_000)
def read_period_heading(sheet_name: str, text: str, reference: Reference) -> PeriodHeading | None:
    """Beside the period it may say only which amount it is, and in what unit: `plan for May` is none."""
    part = "month" if re.search("месяц|month", text, re.IGNORECASE) else "period"  # What a bare number counts.
    text = _BY_QUARTER.sub(lambda found: "" if found.lastindex else "квартал", _LEAD_IN.sub(" ", text))
    tokens = re.sub(r"[,(]", r" \g<0> ", text).split()
    if len(tokens) > _LONGEST:
        return None
    spans = [
        (start, start + length) for length in range(len(tokens), 0, -1) for start in range(len(tokens) - length + 1)
    ]
    for start, end in spans:
        if period := _period(" ".join(tokens[start:end]), part):
            rest = " ".join([*tokens[:start], *tokens[end:]]).strip(",:-–() ")
            if found := _with_rest(period, rest, sheet_name, reference):
                return found
    return None


def _period(text: str, part: str) -> Period | None:
    return period_of(text, part) or (Period(WHOLE_YEAR) if _TOTAL.fullmatch(text.strip(",:( ")) else None)


def _with_rest(period: Period, rest: str, sheet_name: str, reference: Reference) -> PeriodHeading | None:
    if not rest:
        return PeriodHeading(period.months, None, None)
    if unit := parse_unit(rest, reference.vocabularies["unit"]):
        return PeriodHeading(period.months, None, unit)
    heading = read_heading(sheet_name, rest, reference)
    is_amount = heading and heading.field in SUMMABLE and not heading.remainder and heading.scale == 1
    return PeriodHeading(period.months, heading.field, heading.unit) if heading and is_amount else None
