"""Numbers, years and dates that were typed as text."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import NamedTuple

_PLAIN = re.compile(r"[-+]?(?:[0-9]+(?:(?P<mark>[.,])[0-9]*)?|(?P<bare>[.,])[0-9]+)(?:[eEеЕ][-+]?[0-9]{1,3})?")
_GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?P<group>[ .,'’])[0-9]{3}(?:(?P=group)[0-9]{3})*(?:(?!(?P=group))(?P<mark>[.,])[0-9]+)?"
)
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_TIMES_TEN = re.compile(r" ?[x×х*·∙] ?10(?: ?\^ ?\(?([-+]?[0-9]{1,2})\)?|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})|(-[0-9]{1,2}))$")
_YEAR = re.compile(r"([0-9] ?[0-9]{3})(?:[.,]0+)?(?: ?(?:г|год|года)\.?)?", re.IGNORECASE)
_DAY_FIRST = re.compile(r"([0-9]{1,2})(?:\.([0-9]{1,2})\.| ([^\W\d]{3,9})\.? )([0-9]{4}|[0-9]{2})(?: ?г\.?| [0-9:]+)?")
_MONTHS = {
    name: number
    for names in ("янв фев мар апр мая июн июл авг сен окт ноя дек", "jan feb mar apr may jun jul aug sep oct nov dec")
    for number, name in enumerate(names.split(), 1)
}
_EXCEL_EPOCH, _EXCEL_DAYS = date(1899, 12, 30), range(32874, 73416)  # The years 1990 to 2100.


class Typed(NamedTuple):
    value: float
    decimal_mark: str = ""  # The mark that this number shows to be the decimal one.
    group_mark: str = ""
    unsure_mark: str = ""  # In `1,234`: `value` takes it for a decimal mark, but it may group thousands.


def parse_number(text: str) -> Typed | None:
    text = " ".join(text.split()).replace("−", "-")
    if power := _TIMES_TEN.search(text):
        exponent = unicodedata.normalize("NFKC", power[power.lastindex or 0]).replace("−", "-")
        text = f"{text[: power.start()]}e{exponent}"
    if either := _EITHER.fullmatch(text):
        return Typed(float(text.replace(",", ".")), unsure_mark=either[1])
    if plain := _PLAIN.fullmatch(text):
        value = float(re.sub("[еЕ]", "e", text).replace(",", "."))
        return Typed(value, plain["mark"] or plain["bare"] or "")
    if grouped := _GROUPED.fullmatch(text):
        value = float(text.replace(grouped["group"], "").replace(",", "."))
        return Typed(value, grouped["mark"] or {".": ",", ",": "."}.get(grouped["group"], ""), grouped["group"])
    return None


@dataclass(frozen=True)
class NumberStyle:
    """What a file's other numbers and its language say about `1,234` and `1.234`."""

    decimal_marks: frozenset[str]
    group_marks: frozenset[str]
    russian: bool
    is_ungrouped: bool = False  # Some long number has no group mark, or has spaces for one.

    @classmethod
    def of(cls, texts: Iterable[str], russian: bool) -> "NumberStyle":
        numbers = [number for text in texts if (number := parse_number(text.strip("<% ")))]
        decimal_marks = frozenset(number.decimal_mark for number in numbers) - {""}
        is_ungrouped = any(number.value >= 10_000 and not number.group_mark.strip() for number in numbers)
        return cls(decimal_marks, frozenset(number.group_mark for number in numbers), russian, is_ungrouped)

    def settle(self, number: Typed) -> float | None:
        """None where the file does not tell."""
        mark, thousands = number.unsure_mark, float(round(number.value * 1000))
        if not self.decimal_marks:
            return number.value if mark == "." or self.russian else None
        if mark not in self.decimal_marks:
            # Decimal commas alone do not make a point a group mark: Russian files mix the two decimal marks.
            return thousands if mark == "," or mark in self.group_marks else None
        if mark in self.group_marks:
            return None
        return number.value if len(self.decimal_marks) == 1 or mark == "." or self.russian else None


def parse_year(text: str) -> int | None:
    year = _YEAR.fullmatch(text)
    return int(year[1].replace(" ", "")) if year else None


def parse_date(value: object) -> date | None:
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    if isinstance(value, str) and len(value) == 5 and value.isdecimal():
        value = int(value)
    if isinstance(value, int | float):
        return _EXCEL_EPOCH + timedelta(days=int(value)) if _EXCEL_DAYS.start <= value < _EXCEL_DAYS.stop else None
    text = re.sub('[«»"“”]', "", str(value)).replace(" года", " г")
    try:
        if day_first := _DAY_FIRST.fullmatch(text):
            day, month, month_name, year = day_first.groups()
            century = 2000 if len(year) == 2 else 0
            return date(century + int(year), int(month or _MONTHS[month_name[:3].lower()]), int(day))
        return datetime.fromisoformat(text.replace("/", "-")).date()
    except (ValueError, KeyError):
        return None
