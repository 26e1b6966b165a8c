"""The closed list of units, and the multiples that people write before them."""

import math
import re
from typing import NamedTuple

from factors.text import fold
from factors.vocabulary import Vocabulary

GJ_PER_TCE = 29.3076
GJ_PER_GCAL = 4.1868
GJ_PER_MWH = 3.6


class Size(NamedTuple):
    base: str
    size: float


UNITS = {
    "g": Size("t", 1e-6),
    "kg": Size("t", 1e-3),
    "t": Size("t", 1),
    "kt": Size("t", 1e3),
    "l": Size("m3", 1e-3),
    "kl": Size("m3", 1),
    "m3": Size("m3", 1),
    "1000 m3": Size("m3", 1e3),
    "mln m3": Size("m3", 1e6),
    "MJ": Size("GJ", 1e-3),
    "GJ": Size("GJ", 1),
    "TJ": Size("GJ", 1e3),
    "Gcal": Size("GJ", GJ_PER_GCAL),
    "kWh": Size("GJ", GJ_PER_MWH / 1e3),
    "MWh": Size("GJ", GJ_PER_MWH),
    "GWh": Size("GJ", GJ_PER_MWH * 1e3),
    "tce": Size("GJ", GJ_PER_TCE),
}
SIZES = {key: unit.size for key, unit in UNITS.items()}
BASES = {key: unit.base for key, unit in UNITS.items()}
_FAMILIES = (
    ("g", "kg", "t", "kt"),
    ("l", "kl"),
    ("m3", "1000 m3", "mln m3"),
    ("MJ", "GJ", "TJ"),
    ("kWh", "MWh", "GWh"),
)
_MULTIPLES = {
    fold(word): multiple
    for multiple, words in {
        1e3: "тысяч тысячи тыс thousand thous 1000",
        1e6: "миллионов млн million mln",
        1e9: "млрд billion",
    }.items()
    for word in words.split()
}
_PER_YEAR = re.compile(r"\s*(?:[/\\]\s*(?:год|г|year|yr|y|a)|\b(?:в|за) год|\bper year)\.?\s*$", re.IGNORECASE)
_NO_UNIT = re.compile(r"[%‰$₽]|(?<![0-9])[0-9]{2,3}[.,][0-9]")
_POWER = re.compile(
    "|".join(map(fold, ["W", "kW", "MW", "GW", "Вт", "кВт", "МВт", "ГВт", "Гкал/ч", "Гкал/час", "Gcal/h"]))
)

# For each unit that a column is declared in: the units that its header may name, and their size in it.
_COLUMN_UNITS: dict[str, dict[float, str]] = {
    "%": {
        1: "%|проц|процентов|% масс|масс %|% об|об %|percent|wt %|vol %",
        100: "доли|доля|доли ед|доли единицы|fraction",
    },
    "t/m3": {1: "t/m3|т/м3|т/куб м|kg/l|кг/л|g/cm3|г/см3|кг/дм3", 1e-3: "kg/m3|кг/м3|кг/куб м"},
    "kg/m3": {1: "kg/m3|кг/м3|кг/куб м|кг/нм3", 1e3: "t/m3|т/м3"},
    "mg/dm3": {1: "mg/dm3|мг/дм3|mg/l|мг/л|g/m3|г/м3", 1e-3: "мкг/л|мкг/дм3|µg/l|ug/l", 1e3: "g/l|г/л|г/дм3"},
    "mg/m3": {1: "mg/m3|мг/м3|мг/куб м|mg/Nm3|мг/нм3", 1e3: "g/m3|г/м3|г/нм3", 1e-3: "мкг/м3|µg/m3"},
    "g/s": {1: "g/s|г/с|г/сек", 1 / 3.6: "kg/h|кг/ч|кг/час"},
    "m3/h": {1: "m3/h|м3/ч|м3/час|Nm3/h|нм3/ч|куб м/ч", 3600: "m3/s|м3/с|м3/сек", 1e3: "тыс м3/ч|тыс м3/час"},
    "h": {1: "h|hours|ч|час|часов|часы"},
    "°C": {1: "°C|град|град С|оС"},
    "GJ/t or GJ/1000 m3": {
        1: "GJ/t or GJ/1000 m3|ГДж/т или ГДж/тыс м3|"
        "GJ/t|ГДж/т|GJ/1000 m3|ГДж/тыс м3|MJ/kg|МДж/кг|MJ/m3|МДж/м3|ТДж/тыс т",
        GJ_PER_GCAL / 1e3: "kcal/kg|ккал/кг|kcal/m3|ккал/м3",
        1e-3: "kJ/kg|кДж/кг|kJ/m3|кДж/м3",
    },
}


class Unit(NamedTuple):
    """A listed unit, and how many of it the unit as typed holds: 1000 for thousands of Gcal."""

    key: str
    scale: float = 1

    @property
    def size(self) -> tuple[str, float]:
        """Its base unit, and how many of that it holds."""
        return BASES[self.key], SIZES[self.key] * self.scale


def parse_unit(text: str, names: Vocabulary) -> Unit | None:
    text = _PER_YEAR.sub("", text)
    unit = None if _NO_UNIT.search(text) else _with_multiple(fold(text), names)
    # Folding drops the slash of a rate. Only `кВт/ч` and the like are so written for an amount.
    return unit if unit and ("/" not in text or unit.key.endswith("Wh")) else None


def _with_multiple(folded: str, names: Vocabulary) -> Unit | None:
    if key := names.by_label.get(folded):
        return Unit(key)
    for word, multiple in _MULTIPLES.items():
        if folded.startswith(word) and (key := names.by_label.get(folded.removeprefix(word))):
            family = next((family for family in _FAMILIES if key in family), ())
            same = [other for other in family if math.isclose(SIZES[other], SIZES[key] * multiple)]
            return Unit(same[0]) if same else Unit(key, multiple)
    return None


def is_power(text: str) -> bool:
    folded = fold(text)
    return any(_POWER.fullmatch(folded.removeprefix(word)) for word in ("", *_MULTIPLES))


def column_scale(declared: str, typed: str, names: Vocabulary) -> float | None:
    """The size of a header's unit in the unit that its column is declared in."""
    if declared == "m3":
        unit = parse_unit(typed, names)
        return unit.size[1] if unit and BASES[unit.key] == "m3" else None
    folded = fold(_PER_YEAR.sub("", typed))
    for scale, spellings in _COLUMN_UNITS.get(declared, {}).items():
        if folded in map(fold, spellings.split("|")):
            return scale
    return None


def heating_value_base(heading: str) -> str | None:
    """`t` or `m3`, where a heading says per which of the two its heating values are."""
    per_what = [fold(denominator) for denominator in heading.split("/")[1:]]
    return ("m3" if per_what[0].endswith("m3") else "t") if len(per_what) == 1 else None
