"""From the text of a heading to a column, with any unit that it names."""

import re
from functools import lru_cache
from typing import NamedTuple

from factors.names.vocabulary import Vocabulary
from factors.reference import Reference
from factors.typed_text import fold, tidy
from factors.units.closed_list import Unit, column_scale, parse_factor_unit, parse_unit
from questionnaires.formats.period_text import year_within
from schemas.model import Column, Sheet
from schemas.process_sheets import PLANT
from schemas.records import RECORD_SHEETS
from schemas.sheets import SHEETS

IN_ROW_UNIT = ("quantity", "consumed", "generated", "lost")
IGNORED = "ignored"
NAME_OF_ITEM = "name_of_item"
_BREAK = re.compile(r"[,(\[\n;]| ")
_ANY_NAME = (fold("Наименование"), fold("Номенклатура"), fold("Name"))
_SHEETS = SHEETS | RECORD_SHEETS
# A year that a heading names is checked against the plant's apart.
_FOR_THE_YEAR = re.compile(
    r"[ ,(]+(?:(?:[-–—] )?всего |факт )?(?:(?:за|в|for|in) )?"
    r"(?:20[0-4][0-9](?: ?г(?:оду?|\.|\b))?|(?<=за )год|отч[её]тн\w+ (?:год|период)\w?|(?:the )?reporting year)\b\.?\)?"
    r"(?:[ ,–—-]+всего)?|[ ,(–—-]+(?:всего|факт)\)?(?=$|,)",
    re.IGNORECASE,
)
_MEASURED = re.compile(
    r"(?:факт(?:ически|ическое значение)?|результат(?:ы? (?:анализа|измерени[йя]|испытаний|кха))?|actual|result)"
    r"[ ,.(]+(.+?)\)?",
    re.IGNORECASE,
)
_LISTED, _LOOSE = "column", "heading"  # The kinds of label that name a column.
_MAX_LENGTH = 200
_FULL, _UNDATED, _ACTUAL, _BARE_UNIT = 10_000, 9_999, 1, 0
# A file with many plants names one on every row.
_ON_ANY_SHEET = {name: PLANT.by_name[name].optional for name in ("plant_id", "year")}


class Heading(NamedTuple):
    field: str
    unit: Unit | None = None  # For an amount in the row's unit, or what a factor is per.
    scale: float = 1  # For a column with a unit of its own.
    remainder: str = ""  # Words after a known label that are no unit of it. The heading is then no match.
    rank: int = _FULL  # Of two columns for one amount, a plain heading wins, then the later year, then a bare unit.
    is_loose: bool = False  # In other words than the listed ones, so it gives way to a column that has those.

    @property
    def claim(self) -> tuple[int, bool]:
        return self.rank, not self.is_loose


def fields_of(sheet: Sheet) -> dict[str, Column]:
    return _ON_ANY_SHEET | sheet.by_name


@lru_cache(maxsize=128)
def column_names(sheet_name: str, reference: Reference, kinds: tuple[str, ...] = (_LOOSE, _LISTED)) -> Vocabulary:
    fields = fields_of(_SHEETS[sheet_name])
    labels = [{"key": name, "en": column.label.en, "ru": column.label.ru} for name, column in fields.items()]
    synonyms = [
        label | {"key": key}
        for kind in kinds
        for label in reference.vocabularies[kind].labels
        if (key := label["key"].removeprefix(f"{sheet_name}.")) in (*fields, IGNORED)
    ]
    return Vocabulary.of([*synonyms, *labels])


@lru_cache(maxsize=20_000)
def read_heading(sheet_name: str, text: str, reference: Reference) -> Heading | None:
    if len(text) > _MAX_LENGTH:
        return None
    names, listed = column_names(sheet_name, reference), column_names(sheet_name, reference, (_LISTED,))
    units, fields = reference.vocabularies["unit"], fields_of(_SHEETS[sheet_name])
    if field := names.get(text):
        # Folding drops the percent sign, and a quantity in percent is no quantity.
        in_percent = "%" in text and field in fields and fields[field].type == "number" and fields[field].unit != "%"
        return Heading(field, remainder="%" if in_percent else "", is_loose=not listed.get(text))
    if fold(text) in _ANY_NAME:
        return Heading(NAME_OF_ITEM)
    if (timeless := _FOR_THE_YEAR.sub("", tidy(text), count=1)) != tidy(text):
        heading = read_heading(sheet_name, timeless, reference)
        if heading and heading.field in fields and fields[heading.field].type == "number":
            return heading._replace(rank=year_within(text) or _UNDATED)
    if "quantity" in fields and "/" in text and (unit := parse_unit(text, units)):
        return Heading("quantity", unit, rank=_BARE_UNIT)
    if (measured := _MEASURED.fullmatch(tidy(text))) and (heading := _by_unit(measured[1], fields, units)):
        return heading
    for split in reversed(list(_BREAK.finditer(text))):
        field, rest = names.get(text[: split.start()]), tidy(text[split.end() :]).strip("()[]*, ")
        if field is None:
            continue
        if field == IGNORED or fields[field].type != "number":
            if split[0] == " " and text[split.start() - 1] != "," and not text[split.end() :].startswith("("):
                return None if field == IGNORED else Heading(field, remainder=rest)
            return Heading(field, is_loose=not listed.get(text[: split.start()]))
        return _with_unit(fields[field], rest, units)._replace(is_loose=not listed.get(text[: split.start()]))
    return None


def _with_unit(column: Column, rest: str, units: Vocabulary) -> Heading:
    field = column.name
    if field in IN_ROW_UNIT and (unit := parse_unit(rest, units)):
        return Heading(field, unit)
    if field == "emission_factor" and (unit := parse_factor_unit(rest, units)):
        return Heading(field, unit)
    if scale := column_scale("tce per unit" if field == "tce_factor" else column.unit, rest, units):
        return Heading(field, scale=scale)
    return Heading(field, remainder=rest)


def _by_unit(text: str, fields: dict[str, Column], units: Vocabulary) -> Heading | None:
    """A laboratory heads its column `Result`, and only the unit says of what."""
    for name in ("concentration", "concentration_mg_m3"):
        if name in fields and (scale := column_scale(fields[name].unit, text, units)):
            return Heading(name, scale=scale, rank=_ACTUAL)
    unit = parse_unit(text, units) if "quantity" in fields else None
    return Heading("quantity", unit, rank=_ACTUAL) if unit else None
