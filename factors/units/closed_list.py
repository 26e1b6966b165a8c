"""The closed list of units, and the multiples that people write before them."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from factors.names.vocabulary import Vocabulary
from factors.typed_text import fold
from factors.units.spellings import shortened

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
        1e3: "тыс тысяч ths thous thousand 1000",
        1e6: "млн mln million",
        1e9: "млрд billion",
    }.items()
    for word in words.split()
}
# Units that the list lacks, each as so many of a listed one.
_OTHER_UNITS = {
    fold(spelling): unit
    for unit, spellings in {
        ("tce", 1e-3): "кг у.т.|kgce",
        ("kg", 100): "ц",
        ("Gcal", 1e-3): "Мкал|Mcal",
        ("Gcal", 1e-6): "ккал|kcal",
        ("MJ", 1e-3): "кДж|kJ",
    }.items()
    for spelling in spellings.split("|")
}
FACTOR_UNITS = ("t", "1000 m3", "tce", "TJ")  # What an emission factor, in t CO2, may be per.
_CO2 = re.compile(r"[cс][oо0] ?[2₂²](?:[ -]?(?:экв\w*|eq?)\b\.?)?")
_PER = re.compile(r"/|\b(?:на|per)\b")
_OTHER_NAME = re.compile(r"[;(]")  # The classifier of units gives several: `Литр; кубический дециметр`.
_PER_YEAR = re.compile(
    r"\s*(?:[/\\]\s*(?:год|г|сезон|year|yr|y|a)|\b(?:в|за) (?:год|сезон)|\bper year)\.?\s*$", re.IGNORECASE
)
_OF_PRODUCT = re.compile(
    r"(.+?)(?: of)? (руды|песков|горн\w*\.? массы|г\. ?м\.?|извести|целлюлозы|бумаги|картона"
    r"|ore|rock mass|lime|pulp|paper|board)",
    re.IGNORECASE,
)
_NO_UNIT = re.compile(r"[%‰$₽]|(?<![0-9])[0-9]{2,3}[.,][0-9]")
_POWER = re.compile(
    "|".join(map(fold, ["W", "kW", "MW", "GW", "Вт", "кВт", "МВт", "ГВт", "Гкал/ч", "Гкал/час", "Gcal/h"]))
)

# For each unit that a column is declared in: the units that its header may name, and their size in it.
_COLUMN_UNITS: dict[str, dict[float, str]] = {
    "%": {
        1: "%|проц|процентов|% масс|масс %|% об|об %|% мол|мол %|% вес|percent|wt %|vol %",
        100: "доли|доля|доли ед|доли единицы|fraction",
    },
    "t/m3": {1: "t/m3|т/м3|т/куб м|kg/l|кг/л|g/cm3|г/см3|кг/дм3", 1e-3: "kg/m3|кг/м3|кг/куб м"},
    "kg/m3": {1: "kg/m3|кг/м3|кг/куб м|кг/нм3", 1e3: "t/m3|т/м3"},
    "mg/dm3": {
        1: "mg/dm3|мг/дм3|mg/l|мг/л|мгО2/дм3|мгО2/л|мгО/дм3|g/m3|г/м3",
        1e-3: "мкг/л|мкг/дм3|µg/l|ug/l",
        1e3: "g/l|г/л|г/дм3",
    },
    "mg/m3": {1: "mg/m3|мг/м3|мг/куб м|mg/Nm3|мг/нм3", 1e3: "g/m3|г/м3|г/нм3", 1e-3: "мкг/м3|µg/m3"},
    "g/s": {1: "g/s|г/с|г/сек", 1 / 3.6: "kg/h|кг/ч|кг/час"},
    "m3/h": {1: "m3/h|м3/ч|м3/час|Nm3/h|нм3/ч|куб м/ч", 3600: "m3/s|м3/с|м3/сек", 1e3: "тыс м3/ч|тыс м3/час"},
    "h": {1: "h|hours|ч|час|часов|часы"},
    "tce per unit": {1: "tce/t|tce/1000 m3|т у.т./т|т у.т./тыс м3|кг у.т./кг|кг у.т./м3"},
    "°C": {1: "°C|град|град С|оС"},
    "GJ/t or GJ/1000 m3": {
        1: "GJ/t or GJ/1000 m3|ГДж/т или ГДж/тыс м3|"
        "GJ/t|ГДж/т|GJ/1000 m3|ГДж/тыс м3|MJ/kg|МДж/кг|MJ/m3|МДж/м3|ТДж/тыс т|ТДж/млн м3|МДж/нм3",
        GJ_PER_GCAL / 1e3: "kcal/kg|ккал/кг|kcal/m3|ккал/м3|ккал/нм3",
        GJ_PER_GCAL: "Gcal/t|Гкал/т|Гкал/тыс м3",
        1e-3: "kJ/kg|кДж/кг|kJ/m3|кДж/м3",
    },
}


class Unit(NamedTuple):
    """A listed unit, and how many of it the unit as typed holds: 1000 for thousands of Gcal."""

    key: str
    scale: float = 1
    dry: bool = False  # Of bone-dry matter.
    product: str = ""  # What it is said to be of, as in `т руды`.

    @property
    def size(self) -> tuple[str, float]:
        """Its base unit, and how many of that it holds."""
        return BASES[self.key], SIZES[self.key] * self.scale

    def is_same_size(self, other: "Unit") -> bool:
        return self.size[0] == other.size[0] and math.isclose(self.size[1], other.size[1])


def parse_unit(text: str, names: Vocabulary) -> Unit | None:
    text = _PER_YEAR.sub("", text)
    if _NO_UNIT.search(text):
        return None
    short, is_dry = shortened(text)
    keys = _keys_in_latin(names) if text.isascii() and "h" in text else names.by_label
    unit = _with_multiple(fold(text), keys) or _with_multiple(fold(short), keys) or _named_twice(short, keys)
    # Folding drops the slash of a rate. Only `кВт/ч` and the like are so written for an amount.
    if unit is None or ("/" in text and not unit.key.endswith("Wh")) or (is_dry and BASES[unit.key] != "t"):
        return None
    return unit._replace(dry=is_dry)


def parse_unit_of_product(text: str, names: Vocabulary) -> Unit | None:
    parts = _OF_PRODUCT.fullmatch(_PER_YEAR.sub("", text))
    unit = parse_unit(parts[1], names) if parts else None
    return unit._replace(product=parts[2]) if parts and unit else None


@lru_cache(maxsize=8)
def _keys_in_latin(names: Vocabulary) -> dict[str, str]:
    """Only the capitals of h and н look alike: `th. t` is not `т н.т.`, nor `hm3` `нм3`."""
    return {fold(text): names.by_label[fold(text)] for text in names.spellings if fold(text) and "н" not in text}


def _named_twice(text: str, keys: dict[str, str]) -> Unit | None:
    first, *others = (_with_multiple(fold(name), keys) for name in _OTHER_NAME.split(text))
    return first if first and all(other and first.is_same_size(other) for other in others) else None


def _with_multiple(folded: str, keys: dict[str, str]) -> Unit | None:
    for word, multiple in {"": 1, **_MULTIPLES}.items():
        if not folded.startswith(word):
            continue
        rest = folded.removeprefix(word)
        key, scale = (keys[rest], 1) if rest in keys else _OTHER_UNITS.get(rest, (None, 1))
        if key:
            family = next((family for family in _FAMILIES if key in family), (key,))
            return _listed_among(family, Unit(key, multiple * scale))
    return None


def _listed_among(keys: tuple[str, ...], unit: Unit) -> Unit:
    return next((Unit(key) for key in keys if Unit(key).is_same_size(unit)), unit)


def parse_factor_unit(text: str, names: Vocabulary) -> Unit | None:
    """For a unit in full, what a tonne of CO2 is per: `кг CO2/ГДж` is per TJ. A factor of carbon has no such unit."""
    match [part.strip() for part in _PER.split(text.lower())]:
        case [mass, per]:
            emitted, burnt = parse_unit(_CO2.sub("", mass) or "t", names), parse_unit(per.removeprefix("1 "), names)
            if emitted and burnt and emitted.size[0] == "t":
                unit = Unit(burnt.key, burnt.scale / emitted.size[1])
                base, size = unit.size
                key = "tce" if unit.key == "tce" else {"t": "t", "m3": "1000 m3", "GJ": "TJ"}[base]
                return _listed_among((key,), Unit(key, size / SIZES[key]))
    return None


def is_power(text: str) -> bool:
    folded = fold(shortened(text)[0])
    return any(_POWER.fullmatch(folded.removeprefix(word)) for word in ("", *_MULTIPLES))


def column_scale(declared: str, typed: str, names: Vocabulary) -> float | None:
    """The size of a header's unit in the unit that its column is declared in."""
    if declared == "m3":
        unit = parse_unit(typed, names)
        return unit.size[1] if unit and BASES[unit.key] == "m3" else None
    typed = _PER_YEAR.sub("", typed)
    folded = {fold(typed), fold(shortened(typed)[0])}
    for scale, spellings in _COLUMN_UNITS.get(declared, {}).items():
        if not folded.isdisjoint(map(fold, spellings.split("|"))):
            return scale
    return None


def heating_value_base(heading: str) -> str | None:
    """`t` or `m3`, where a heading says per which of the two its heating values are."""
    per_what = [fold(denominator) for denominator in heading.split("/")[1:]]
    return ("m3" if per_what[0].endswith("m3") else "t") if len(per_what) == 1 else None
