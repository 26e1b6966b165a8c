"""Columns that plants add to restate a row. No formula takes them, but a rule compares them with the row."""

import re
from functools import lru_cache

from factors.reference import Reference
from factors.typed_text import plain, tidy, words
from factors.units.closed_list import BASES, Unit, parse_unit
from questionnaires.tables.layout import Layout

# For each sheet: the base unit of what its rows imply, and the columns that they need for it.
_IMPLIED = {"water": ("t", "volume_m3"), "fuels": ("GJ", "quantity")}
# A limit, a stock or another year's figure has other words.
_RESTATING = words(
    r"(?:(?:масс[аы]|сброс\w*|сброшено|расход|количество|кол-во|топлив[ао]|веществ\w*|загрязняющ\w+|зв|годов\w+"
    r"|валов\w+|факт\w*|всего|итого|то же|за год|в|пересчете|на|условн\w+"
    r"|mass|load|discharged?|annual|actual|total|quantity|energy|in)\b[ ,.:(]*)*"
)
_BREAK = re.compile(r"^|[,( ]")
STRENGTH = words(r"\bконц|крепост|основного в|\bакт(?:\.|ивн)|\d ?%-?н|strength|concentration")


def restating_columns(layout: Layout, reference: Reference) -> dict[int, Unit]:
    """The mass beside a concentration and a volume, or the coal equivalent beside a fuel. Each with its unit."""
    base, needed = _IMPLIED.get(layout.sheet.name, ("", ""))
    if needed not in layout.columns:
        return {}
    units = {column: _restating_unit(layout.titles[column], reference) for column in layout.unmatched}
    return {column: unit for column, unit in units.items() if unit and BASES[unit.key] == base}


def holds_strengths(layout: Layout, column: int) -> bool:
    title = layout.titles[column]
    return layout.sheet.name == "resources" and "%" in title and bool(STRENGTH.search(plain(title)))


@lru_cache(maxsize=2000)
def _restating_unit(title: str, reference: Reference) -> Unit | None:
    title = tidy(title)
    for split in _BREAK.finditer(title):
        if not _RESTATING.fullmatch(plain(title[: split.start()])):
            continue
        if unit := parse_unit(title[split.end() :].strip("(), "), reference.vocabularies["unit"]):
            return unit
    return None
