"""The part of a year, and the year, that a label names."""

import re
from functools import lru_cache
from typing import NamedTuple

from factors.typed_text import plain, words

WHOLE_YEAR = frozenset(range(1, 13))
_MONTHS = (
    r"янв(?:ар[ьяе])?|jan(?:uary)?",
    r"фев(?:р|рал[ьяе])?|feb(?:ruary)?",
    r"мар(?:т[ае]?)?|mar(?:ch)?",
    r"апр(?:ел[ьяе])?|apr(?:il)?",
    r"ма[йяе]|may",
    r"июн[ьяе]?|june?",
    r"июл[ьяе]?|july?",
    r"авг(?:уст[ае]?)?|aug(?:ust)?",
    r"сен(?:т|тябр[ьяе])?|sep(?:t|tember)?",
    r"окт(?:ябр[ьяе])?|oct(?:ober)?",
    r"ноя(?:б|бр[ьяе])?|nov(?:ember)?",
    r"дек(?:абр[ьяе])?|dec(?:ember)?",
)
_MONTH = words(rf"(?<![^\W\d])(?:{'|'.join(f'({names})' for names in _MONTHS)})(?![^\W\d])")
_SHORT_YEAR = words(rf"^({'|'.join(_MONTHS)})(?:\. ?|-)([1-4]\d)$")  # As Excel shows a month: `янв.24`.
_ORDINALS = (r"1|i|перв\w+|first", r"2|ii|втор\w+|second", r"3|iii|трет\w+|third", r"4|iv|четверт\w+|fourth")
_ORDINAL = rf"(?:{'|'.join(f'({names})' for names in _ORDINALS)})(?:-?(?:[ыои]?й|о?е|st|nd|rd|th))?"
# Each pattern's group tells which part of the year it is, and the number how many months such a part has.
_PARTS = [
    (words(pattern), months)
    for name, months in ((r"(?:кв(?:артал\w*|арт)?|quarter|q)", 3), (r"(?:полугоди\w+|полуг|п/г|half|h)", 6))
    for pattern in (rf"\b{_ORDINAL} ?{name}\b", rf"\b{name}\.? ?{_ORDINAL}\b")
]
_FIRST_MONTHS = words(r"\b(1[0-2]|[1-9]) ?(?:мес(?:яц(?:а|ев))?|months)\b")
_ANY_YEAR = words(r"\b(?:год|годов\w+|среднегод\w*|year|annual)\b")
_YEAR = re.compile(r"(?<![\d/№])(?<!\d[.,-])(?<!№ )(20[0-4]\d)(?![\d/]|[.,-]\d)")
_FOR_YEAR = words(r"\b(?:за|for|данные|факт) (20[0-4]\d)(?!\d)")
_OTHER_YEAR = words(
    r"(?:данные |факт )?(?:за )?(?:\w+ период )?(?:прошл|предыдущ|следующ|будущ|базов)\w+ (?:год|период)"
    r"|(?:last|prev(?:ious|\.)?|prior|next) ?year|(?:за )?(?:аппг\b|(?:прошл?|пред)\.? ?год|прошлогодн)"
)
_FILLER = words(r"\b(?:за|в|с|по|и|гг?|года?|факт\w*|отчет\w*|данные|итого|всего|for|in|to|of|actual|total)\b|[\W_]")
_FOR = words(r"\b(?:за|for) ")
_LACKING = words(r"\b(?:без(?: учета| данных за)?|нет данных за|without|excluding) ")
_MADE_UP = words(r"остальн|пересч|экстрапол|расчетн|по расчету|\+|extrapolat|annuali[sz]|the rest")
_CLAUSE_END = re.compile("[,;()]")
_LONGEST_PERIOD = 8  # Words.
_LIST = words(r"\bи\b|\band\b|(?:\d|i) ?[-–—] ?(?:4|iv)\b")
_RANGE = words(r"[-–—]|\bпо\b|\bto\b")
_DATE = re.compile(r"(?P<year>20\d\d)-(?P<month>\d\d)(?:-\d\d(?: 00:00:00)?)?")
_RUSSIAN_DATE = re.compile(r"(?:\d\d?\.)?(?P<month>\d\d?)[./](?P<year>20\d\d)")
_HEADINGS = ((words(r"месяц|month"), 1), (words(r"квартал|quarter"), 3), (words(r"полугод"), 6))
_PERIOD_HEADING = words(r"период|месяц|квартал|period|month|quarter")


class Period(NamedTuple):
    months: frozenset[int]
    year: int | None = None


@lru_cache(maxsize=20_000)
def period_of(text: str, heading: str = "") -> Period | None:
    """For a label that says nothing else: `repairs in May` is no period."""
    text, heading = _SHORT_YEAR.sub(r"\1 20\2", plain(text)), plain(heading)
    if _PERIOD_HEADING.search(heading) and (period := _in_figures(text, heading)):
        return period
    year = _YEAR.search(text)
    months, rest = _months(_YEAR.sub(" ", text))
    if _FILLER.sub("", _ANY_YEAR.sub("", rest)) or not (months or year or _ANY_YEAR.search(rest)):
        return None
    return Period(months or WHOLE_YEAR, int(year[1]) if year else None)


@lru_cache(maxsize=20_000)
def year_within(text: str) -> int | None:
    """A year that stands anywhere in the text. It may be that of a permit, or of a kiln."""
    found = _YEAR.search(text)
    return int(found[1]) if found else None


def is_for_another_year(text: str, year: int) -> bool:
    stated = {int(found) for found in _FOR_YEAR.findall(plain(text))}
    return year not in stated if stated else bool(_OTHER_YEAR.match(plain(text)))


@lru_cache(maxsize=20_000)
def is_for_part_of_year(text: str) -> bool:
    """`Invoices for January to September`. One month may be that of the document, and a list may fill the year."""
    text = plain(text)
    if _MADE_UP.search(text):
        return False
    if (lacking := _LACKING.search(text)) and _leading_months(text[lacking.end() :]):
        return True
    _, *spans = _FOR.split(text)
    if len(spans) != 1:
        return False
    span, *clauses = _CLAUSE_END.split(spans[0])
    if len(_MONTH.findall(span)) > 2 or _LIST.search(span) or any(map(_part_named, clauses)):
        return False
    return len(_leading_months(span)) > 1


def _leading_months(text: str) -> frozenset[int]:
    """The part of the year that the text begins with, read as far as it goes."""
    tokens = text.split()[:_LONGEST_PERIOD]
    periods = (period_of(" ".join(tokens[:end])) for end in range(len(tokens), 0, -1))
    months = next((period.months for period in periods if period), WHOLE_YEAR)
    return frozenset() if months == WHOLE_YEAR else months


def _part_named(clause: str) -> bool:
    period = period_of(clause)
    return period is not None and period.months != WHOLE_YEAR


def _in_figures(text: str, heading: str) -> Period | None:
    if (date := _DATE.fullmatch(text) or _RUSSIAN_DATE.fullmatch(text)) and int(date["month"]) in WHOLE_YEAR:
        return Period(frozenset([int(date["month"])]), int(date["year"]))
    length = next((months for name, months in _HEADINGS if name.search(heading)), None)
    number = int(text) if re.fullmatch(r"[0-9]{1,2}", text) else {"i": 1, "ii": 2, "iii": 3, "iv": 4}.get(text, 0)
    return Period(_nth(number, length)) if length and 0 < number * length <= 12 else None


def _months(text: str) -> tuple[frozenset[int], str]:
    """The months named, and the rest of the text."""
    for pattern, length in _PARTS:
        if (found := pattern.search(text)) and (number := found.lastindex or 0) * length <= 12:
            return _nth(number, length), pattern.sub(" ", text, count=1)
    if found := _FIRST_MONTHS.search(text):
        return _nth(1, int(found[1])), _FIRST_MONTHS.sub(" ", text)
    named = [found.lastindex or 0 for found in _MONTH.finditer(text)]
    if len(named) == 2 and _RANGE.search(text):
        named = [(named[0] - 1 + step) % 12 + 1 for step in range((named[1] - named[0]) % 12 + 1)]
    return frozenset(named), _MONTH.sub(" ", text)


def _nth(number: int, length: int) -> frozenset[int]:
    return frozenset(range((number - 1) * length + 1, number * length + 1))
