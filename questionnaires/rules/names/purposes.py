"""A listed fuel, followed by what it was burnt for."""

import re
from functools import lru_cache

from factors.reference import Reference
from factors.typed_text import plain, words
from questionnaires.rules.names.matches import Doubt, Match
from questionnaires.values.row import Row
from schemas.sheets import SHEETS

_NAME_AND_PURPOSE = re.compile(r"(.+?)\s*\(([^()]+)\)|(.+?),?\s(?:на|для|for)\s([^()]+)", re.IGNORECASE)
# A role, or a unit of the process itself. None of them decides whether the fuel counts.
_ROLE = words(
    r"(?:(?:резервн\w+|основн\w+|аварийн\w+|вспомогательн\w+|раст[оа]п\w+|розжиг\w*|подсветк\w+|пусков\w+|топливо"
    r"|печ(?:ь|и|ей)|ирп|срк|на|для|и|reserve|back-?up|standby|main|start-?up|fuel|kilns?|for|and)\b[ ,]*)+"
    r"(?:№? ?\d{1,2})?"
)


def match_with_purpose(row: Row, typed: str, reference: Reference) -> Match | None:
    """Only transport is taken from the name. Fuel for power or heat needs its generation too, so it is asked about."""
    if (found := _fuel_and_use(typed, reference)) is None:
        return None
    fuel, use = found
    if use is None or use == row.get("use", "stationary"):
        return Match(fuel, "rules")
    if use == "transport" and "use" not in row:
        return Match(fuel, "rules", (("use", use),))
    values = (("remark", typed), ("other", SHEETS["fuels"].by_name["use"].label))
    return Match(fuel, "rules", doubt=Doubt("remark_belongs_in_column", "fuel", values))


@lru_cache(maxsize=20_000)
def _fuel_and_use(typed: str, reference: Reference) -> tuple[str, str | None] | None:
    """None unless both parts are understood in full."""
    if (parts := _NAME_AND_PURPOSE.fullmatch(typed)) is None:
        return None
    name, purpose = filter(None, parts.groups())
    fuel, use = reference.vocabularies["fuel"].get(name), reference.vocabularies["use"].get(purpose)
    return (fuel, use) if fuel and (use or _ROLE.fullmatch(plain(purpose))) else None
