"""A reagent that is weighed with its water."""

import re
from collections.abc import Iterator
from functools import lru_cache

from factors.typed_text import plain, words
from questionnaires.formats.number_text import parse_number
from questionnaires.rules.doubts import RemarkInDoubt, doubt_remarks
from questionnaires.tables.added_columns import STRENGTH
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, Sheets, sound

_SOLUTION = words(r"\bраствор(?:[ае]|ом)?\b|\bр-р|суспензи|solution|slurry")
_AS_PURE = words(r"\b100 ?%|в пересч|(?:для|на) приготовлени")
_PERCENT = re.compile(r"(\d+(?:[.,]\d+)?) ?%")
_NEARLY_PURE = 95  # Percent.


def warn_of_solutions(reading: Reading, sheets: Sheets) -> None:
    if rows := sound(sheets["resources"]):
        doubt_remarks(reading, "resources", _solutions(rows))


def is_named_as_dilute(row: Row) -> bool:
    """Any percentage in a reagent's name is its strength."""
    may_say_so = row.get("matched") in ("unlisted", "decision") or "%" in row.get("typed", "")
    return may_say_so and is_dilute(row["typed"], "strength")


def _solutions(rows: list[Row]) -> Iterator[RemarkInDoubt]:
    """A name that says so has been asked about already."""
    for row in rows:
        note = next((note for note in row.remarks if is_dilute(note.text, note.heading)), None)
        if note and not is_named_as_dilute(row):
            yield RemarkInDoubt("amount_of_solution", row, note, {})


@lru_cache(maxsize=20_000)
def is_dilute(text: str, heading: str) -> bool:
    text, heading = plain(text), plain(heading)
    if _AS_PURE.search(text):
        return False
    if _SOLUTION.search(text):
        return True
    stated = _PERCENT.search(text)
    strength = parse_number(stated[1] if stated else text)
    is_strength = _PERCENT.fullmatch(text) or STRENGTH.search(f"{heading} {text}")
    return bool(is_strength and strength and strength.value < _NEARLY_PURE)
