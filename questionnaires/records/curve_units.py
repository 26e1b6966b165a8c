"""The units that curves have, and the ways in which a reference book prints them."""

from collections.abc import Iterable

from factors.reference import Reference
from factors.typed_text import fold
from factors.units.in_russian import unit_name
from schemas.model import Record, Text

_OF_KIND = {"air": "g/t", "water": "mg/dm3", "discharge": "kg/t"}
_OF_INDICATOR = {("water", "ph"): "pH", ("resource", "electricity"): "kWh/t", ("resource", "heat"): "Gcal/t"}
_OF_RESOURCE = {"material": "kg/t", "fluid": "m3/t", "energy": "kgce/t"}
_ALSO_WRITTEN = {
    "t CO2/t": "t/t|т/т|t CO2e/t|t CO2-eq/t|т CO2-экв./т|т CO2-экв./т продукции",
    "t CO2/m3": "t/m3|т/м3|t CO2e/m3|t CO2-eq/m3|т CO2-экв./м3",
    "mg/dm3": "mg/l|мг/л|g/m3|г/м3",
    "pH": "ед. pH|единицы pH|ед.|pH units",
    "kWh/t": "кВт·час/т",
    "kgce/t": "kg ce/t",
    "m3/t": "куб. м/т",
}


def curve_units(curve: Record, reference: Reference) -> dict[str, Text]:
    """The units that this curve can have, with their names. Only the plants' rows tell that of an unlisted resource."""
    kind, indicator = curve["kind"], curve["indicator"]
    if kind == "ghg":
        units = [f"t CO2/{reference.processes[curve['process']].co2_basis}"]
    elif (kind, indicator) in _OF_INDICATOR:
        units = [_OF_INDICATOR[kind, indicator]]
    elif kind in _OF_KIND:
        units = [_OF_KIND[kind]]
    else:
        listed_as = [row["kind"] for row in reference.tables["resource_kinds"] if row["resource"] == indicator]
        units = [_OF_RESOURCE[name] for name in listed_as or _OF_RESOURCE]
    return {unit: Text(unit, unit_name(unit, "ru")) for unit in units}


def find_unit(typed: str, units: dict[str, Text]) -> str | None:
    for unit, names in units.items():
        if _parts(typed) in map(_parts, [*names, *_ALSO_WRITTEN.get(unit, unit).split("|")]):
            return unit
    return None


def _parts(unit: str) -> list[str]:
    return [fold(part) for part in unit.split("/")]


def listed(names: Iterable[Text]) -> Text:
    english, russian = zip(*names, strict=True)
    return Text(" or ".join(english), " или ".join(russian))
