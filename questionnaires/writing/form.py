"""Which sheets, columns and choices a sector's questionnaire has, from the rules of its processes."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from factors.reference import Reference
from factors.sector import Process, Sector
from factors.typed_text import normalise
from factors.units.closed_list import BASES
from factors.units.in_russian import unit_name
from schemas.model import NO_TEXT, Column, Sheet, Text
from schemas.sheets import SHEETS, SUBSCRIBER

# A sheet or column named here is asked for only if some process of the sector uses it.
_USED_BY: dict[str, Callable[[Process], object]] = {
    "transfers": lambda process: process.upstream or process.discharge_balance,
    "fuels": lambda process: process.fuels,
    "gas_composition": lambda process: process.fuels,
    "carbonates": lambda process: "raw_material" in process.carbonates,
    "kiln_dust": lambda process: "kiln_dust" in process.carbonates,
    "carbon_flows": lambda process: process.carbon_flows,
    "effluent": lambda process: process.discharge_balance,
    "treatment": lambda process: process.discharge_balance,
    "production.technology": lambda process: _technologies(process),
    "production.density": lambda process: process.co2_basis == "m3",
    "production.cao_pct": lambda process: "output" in process.carbonates,
    "production.mgo_pct": lambda process: "output" in process.carbonates,
    "production.lime_method": lambda process: {"raw_material", "output"} <= set(process.carbonates),
    "production.norm": lambda process: process.discharge_balance,
    "production.whole_chain": lambda process: process.upstream,
    **dict.fromkeys(
        ("fuels.generated", "fuels.lost"), lambda process: process.secondary_gases and process.generates_secondary_gases
    ),
    **dict.fromkeys(
        ("plant.deposit_type", "plant.ore_type", "plant.haulage"), lambda process: process.co2_basis == "m3"
    ),
    "kiln_dust.cao_pct": lambda process: "output" in process.carbonates,
    "kiln_dust.mgo_pct": lambda process: "output" in process.carbonates,
}
AS_PURE_SUBSTANCE = Text(
    "Give reagents as 100 % substance: 10 t of a 46 % solution is 4.6 t.",
    "Реагенты указывайте в пересчёте на 100 % вещества: 10 т 46 %-го раствора — это 4,6 т.",
)
_HINTS = {"resources.quantity": AS_PURE_SUBSTANCE}  # For a column that other sheets have too.
_RANKED_EVERYWHERE = ("electricity", "heat")  # As resources, even where they bring no CO2.
_TAKEN_IN_AT_A_GLANCE = 20  # Choices. A longer list is alphabetical.
_OF_OWN_OUTPUT = ("production", "transfers")


def _technologies(process: Process) -> list[str]:
    return [key for key in process.raw_material_range if key != "any"]


def _alphabetical(name: str) -> str:
    """`диЖелезо триоксид` is under Ж, and `1,3-Butadiene` under B."""
    return normalise(re.sub(r"^[^A-ZА-ЯЁ]*(?=[A-ZА-ЯЁ])", "", name))


@dataclass(frozen=True)
class Form:
    sector: Sector
    reference: Reference
    language: str

    @property
    def sheets(self) -> list[Sheet]:
        return [sheet for sheet in SHEETS.values() if self._uses(sheet.name)]

    def columns(self, sheet: Sheet) -> list[Column]:
        return [column for column in sheet.fields if self._uses(f"{sheet.name}.{column.name}")]

    def heading(self, column: Column) -> str:
        unit = unit_name(column.unit, self.language).replace("m3", "m³")
        words = ", ".join(filter(None, [column.label(self.language), unit]))
        return f"{words}\u00a0*" if column.required else words

    def hint(self, sheet: Sheet, column: Column) -> str:
        hints = (column.hint, _HINTS.get(f"{sheet.name}.{column.name}", NO_TEXT))
        return " ".join(filter(None, (hint(self.language) for hint in hints)))

    def choices(self, sheet: Sheet, column: Column) -> list[str]:
        kind = "flag" if column.type == "boolean" else column.vocabulary
        if not kind:
            return []
        keys = self._keys(sheet, column)
        names = self.names(kind, self.reference.vocabularies[kind].names if keys is None else keys)
        return sorted(names, key=_alphabetical) if keys is None or len(names) > _TAKEN_IN_AT_A_GLANCE else names

    def names(self, kind: str, keys: Iterable[str]) -> list[str]:
        return [self.name(kind, key) for key in dict.fromkeys(keys)]

    def name(self, kind: str, key: str) -> str:
        return self.reference.vocabularies[kind].name(key)(self.language)

    def _uses(self, part: str) -> bool:
        return part not in _USED_BY or any(map(_USED_BY[part], self.sector.processes.values()))

    def _keys(self, sheet: Sheet, column: Column) -> Iterable[str] | None:
        """None for the whole vocabulary."""
        processes, vocabularies = self.sector.processes.values(), self.reference.vocabularies
        match column.vocabulary:
            case "process":
                stages = () if sheet.name in _OF_OWN_OUTPUT else self.sector.definition.stages
                return [*self.sector.processes, *stages, *([SUBSCRIBER] if sheet.name == "effluent" else [])]
            case "subprocess":
                return [key for process in processes for key in process.boundary]
            case "technology":
                return [key for process in processes for key in _technologies(process)]
            case "carrier":
                return self._carriers()
            case "resource":
                stones = vocabularies["material"].names if self._uses("carbonates") else ()
                return [key for key in vocabularies["resource"].names if key not in (*self._carriers(), *stones)]
            case "component":
                return vocabularies["component"].names
            case "unit" if not column.choices:
                return [key for key, base in BASES.items() if base in self._bases(sheet)]
        return column.choices or None

    def _carriers(self) -> list[str]:
        return [*_RANKED_EVERYWHERE, *(key for process in self.sector.processes.values() for key in process.energy)]

    def _bases(self, sheet: Sheet) -> set[str]:
        has_volumes = {
            "production": self._uses("production.density"),
            "energy": set(self._carriers()) != set(_RANKED_EVERYWHERE),
        }
        return {base for base in sheet.dimensions if base != "m3" or has_volumes.get(sheet.name, True)}
