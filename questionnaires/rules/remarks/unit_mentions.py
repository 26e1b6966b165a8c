"""Units that a remark names in passing, and whether they are the row's."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from factors.reference import Reference
from factors.units.closed_list import BASES, SIZES, column_scale, parse_unit
from questionnaires.formats.number_text import parse_number
from questionnaires.tables.layout import Layout
from questionnaires.values.row import Row

_LONGEST_UNIT = 4  # Words.
_INFLECTED = {
    re.compile(rf"\b{pattern}\b"): unit
    for pattern, unit in {
        r"тысячах|thousands(?: of)?": "тыс",
        r"миллионах|millions(?: of)?": "млн",
        r"тоннах": "тонн",
        r"килограммах": "кг",
        r"граммах": "грамм",
        r"литрах": "литров",
        r"кубах|кубов|кубометрах|кубических метрах": "м3",
        r"гигакалориях": "гкал",
        r"условном топливе": "т у.т.",
    }.items()
}
_CLAUSES = re.compile(r"[;:()]|,(?!\d)")
_LEADS = ("в", "in", "изм.", "измерения", "unit")
_CONVERTED_FROM = re.compile(r"\b(?:из|from|пересч\w+|перевед\w+|converted)\b")
_MULTIPLES = {"тыс": 1e3, "млн": 1e6}
_MULTIPLE_IN_KEY = {"kt": 1e3, "kl": 1e3, "1000 m3": 1e3, "MWh": 1e3, "mln m3": 1e6, "GWh": 1e6}
_PER_SHORT_TIME = re.compile(
    r"(?:/ ?|\b(?:в|за|per) )(?:сут(?:ки)?|мес(?:яц)?|смену|час|(?<!вт/)ч|недел[юя]|день|квартал"
    r"|day|month|hour|week|shift)\b|средне(?:месячн|суточн|часов)|\b(?:daily|monthly|hourly) average"
)
_TIMES_A_THOUSAND = re.compile(r"[xх×*] ?(?:1 ?000|10\^?[36³⁶])\b")
_PER_TONNE = re.compile(r"\bудельн|\bна (?:1 |одну )?(?:т|тонну)\b|/т\b|\bper (?:t|tonne)\b")
_NOT_THE_AMOUNT = re.compile(
    r"\d(?<![мm]3)|замер|проб|раз\b|анализ|контрол|пдк|отч[её]т|журнал|протокол|ведомост|\bакт"
)


class Mention(NamedTuple):
    text: str
    figure: float | None  # The number right before it.


def names_another_unit(text: str, row: Row, layout: Layout, reference: Reference) -> bool:
    units, has_amount = mentions(text.lower(), reference), "base_unit" in row
    is_yearly = has_amount or "volume_m3" in row
    if is_yearly and (_TIMES_A_THOUSAND.match(text) or _is_a_rate(text.lower()) or _repeats_as_a_rate(units, row)):
        return True
    if has_amount and any(_is_not_the_rows(unit, row, reference) for unit in units):
        return True
    return any(_is_not_the_columns(unit, row, layout, reference) for unit in units)


@lru_cache(maxsize=20_000)
def _is_a_rate(text: str) -> bool:
    """`Per month` is about the row's amount; `200 t per day` and `sampled once a month` are not."""
    rates = (
        clause for clause in re.split(r";|,(?!\d)", text) if _PER_SHORT_TIME.search(clause) or _PER_TONNE.search(clause)
    )
    return any(not _NOT_THE_AMOUNT.search(clause) for clause in rates)


def _repeats_as_a_rate(units: tuple[Mention, ...], row: Row) -> bool:
    """`200 t per day` beside an amount of 200."""
    typed = [row[name] for name in ("quantity", "consumed", "volume_m3") if name in row]
    return any(unit.figure in typed and _PER_SHORT_TIME.search(unit.text) for unit in units)


@lru_cache(maxsize=20_000)
def mentions(text: str, reference: Reference) -> tuple[Mention, ...]:
    if _CONVERTED_FROM.search(text):
        return ()
    for pattern, unit in _INFLECTED.items():
        text = pattern.sub(unit, text)
    return tuple(mention for clause in _CLAUSES.split(text) for mention in _in_clause(clause.split(), reference))


def _in_clause(tokens: list[str], reference: Reference) -> Iterator[Mention]:
    """A unit counts where it makes up the clause, or follows `in` or a number. The longest reading wins."""
    start = 0
    while start < len(tokens):
        before = tokens[start - 1] if start else ""
        number = parse_number(before) if before[:1].isdecimal() else None
        for end in range(min(start + _LONGEST_UNIT, len(tokens)), start, -1):
            phrase, is_last = " ".join(tokens[start:end]), end == len(tokens)
            is_led = (
                number or (before in _LEADS and (is_last or len(phrase.rstrip(".")) > 1)) or (not start and is_last)
            )
            if is_led and _is_unit(phrase, reference):
                yield Mention(phrase, number.value if number else None)
                start = end - 1
                break
        start += 1


def _is_unit(phrase: str, reference: Reference) -> bool:
    """Folding would make one of `г.`, which is a year or a town."""
    if phrase in ("г", "г.") or (phrase[0].isdecimal() and not phrase.startswith("1000 ")):
        return False
    is_ratio = "/" in phrase and not any(word in _LEADS for word in phrase.split())
    return is_ratio or phrase.rstrip(".") in _MULTIPLES or bool(parse_unit(phrase, reference.vocabularies["unit"]))


def _is_not_the_rows(mention: Mention, row: Row, reference: Reference) -> bool:
    typed = row.get("quantity") or row.get("consumed") or row.get("generated") or 0
    scale = row.get("unit_scale", 1)
    if mention.figure is not None and not math.isclose(mention.figure * scale, typed):
        return False
    if multiple := _MULTIPLES.get(mention.text.rstrip(".")):
        return multiple not in (scale, _MULTIPLE_IN_KEY.get(row["unit"]))
    unit = parse_unit(mention.text, reference.vocabularies["unit"])
    if unit is None:
        return "rate_g_s" not in row and bool(column_scale("g/s", mention.text, reference.vocabularies["unit"]))
    base, size = unit.size
    return base != BASES[row["unit"]] or not math.isclose(size, SIZES[row["unit"]] * scale)


def _is_not_the_columns(mention: Mention, row: Row, layout: Layout, reference: Reference) -> bool:
    """For a concentration, a rate or a volume, whose unit stands in the heading."""
    for name, heading in layout.headings.items():
        field = layout.sheet.by_name.get(name)
        if field and field.unit and name in row and mention.figure is None:
            scale = column_scale(field.unit, mention.text, reference.vocabularies["unit"])
            if scale and not math.isclose(scale, heading.scale):
                return True
    return False
