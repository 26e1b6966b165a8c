"""What a typed name turned out to be, and how to ask about it only once."""

from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from factors.chemistry import carbonate_formula
from factors.reference import Reference
from factors.typed_text import normalise
from questionnaires.tables.file_state import Reading
from schemas.model import Record

Values = tuple[tuple[str, object], ...]


class Doubt(NamedTuple):
    code: str
    column: str
    values: Values


class Match(NamedTuple):
    key: str
    how: str  # As the column `matched` has it.
    values: Values = ()  # What else the name settles on its row.
    doubt: Doubt | None = None


@lru_cache(maxsize=20_000)
def match_name(typed: str, kind: str, reference: Reference) -> Match:
    names = reference.vocabularies[kind]
    if key := names.get(typed):
        return Match(key, "listed" if names.as_listed(typed) else "rules")
    if kind == "material" and (formula := carbonate_formula(typed)):
        return Match(normalise(formula), "rules", (("formula", formula),))
    return Match(normalise(typed), "unlisted")


def ask_once(reading: Reading, code: str, sheet: str, row: Record, column: str, /, **values: object) -> None:
    """A plant is asked once, however many of its rows and sheets hold the name."""
    reading.report(code, sheet, row, column, **values)
    asked = reading.findings.pop()
    of_plant = takewhile(lambda found: _plant(found) == _plant(asked), reversed(reading.findings))
    if _question(asked) not in map(_question, of_plant):
        reading.findings.append(asked)


def _plant(found: Record) -> tuple[object, ...]:
    return found["plant_id"], found["year"]


def _question(found: Record) -> tuple[object, ...]:
    return found["code"], found["indicator"] or found["message_en"]
