"""A reagent that is weighed with its water."""

import re
from collections.abc import Iterator
from functools import lru_cache

from factors.text import plain, words
from questionnaires.formats.number_text import parse_number
from questionnaires.rules.doubts import RemarkInDoubt, doubt_remarks
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout, Note
from questionnaires.values.row import Row, Sheets, sound

_SOLUTION = words(r"\bраствор(?:[ае]|ом)?\b|\bр-р|суспензи|solution|slurry")
_STRENGTH = words(r"\bконц|крепост|основного в|\d ?%-?н|strength|concentration")
_AS_PURE = words(r"\b100 ?%|в пересч|(?:для|на) приготовлени")
_PERCENT = re.compile(r"(\d+(?:[.,]\d+)?) ?%")
_TECHNICAL_GRADE = 90  # Percent. From here on a figure is a purity.


def warn_of_solutions(reading: Reading, sheets: Sheets) -> None:
    if rows := sound(sheets["resources"]):
        doubt_remarks(reading, "resources", _solutions(reading.layouts["resources"], rows))


def _solutions(layout: Layout, rows: list[Row]) -> Iterator[RemarkInDoubt]:
    for row in rows:
        notes = row.remarks
        if row.get("matched") == "unlisted":
            notes += (Note(layout.columns["resource"], "", row["typed"]),)
        if note := next((note for note in notes if _is_dilute(note.text, note.heading)), None):
            yield RemarkInDoubt("amount_of_solution", row, note, {})


@lru_cache(maxsize=20_000)
def _is_dilute(text: str, heading: str) -> bool:
    text, heading = plain(text), plain(heading)
    if _AS_PURE.search(text):
        return False
    if _SOLUTION.search(text):
        return True
    stated = _PERCENT.search(text)
    strength = parse_number(stated[1] if stated else text)
    is_strength = _PERCENT.fullmatch(text) or _STRENGTH.search(f"{heading} {text}")
    return bool(is_strength and strength and strength.value < _TECHNICAL_GRADE)
