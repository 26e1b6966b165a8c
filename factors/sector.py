"""What a sector's definition file may say."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field

from factors.errors import StudyError
from factors.settings import Strict, checked

Key = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")]
Factor = Annotated[float, Field(ge=0)]
Use = Literal["stationary", "transport", "power_generation", "heat_generation"]
Carrier = Literal["electricity", "heat", "oxygen", "nitrogen", "argon", "blast"]
Pool = Literal["air", "water", "resource"]


class Named(Strict):
    en: str | None = None
    ru: str | None = None
    synonyms: list[str] = Field(default_factory=list)


class Levels(Strict):
    rule: Literal["mean", "range"]
    ip1: float = Field(ge=0, le=1)
    ip2: float = Field(ge=0, le=1)
    formula: str = "own rule"


class EnergyFactor(Strict):
    """Heat alone may go without a factor: it is then computed from the sector's own boilers."""

    factor: Factor | None = None
    formula: str = "energy x factor"
    setting: Literal["mining_heat_factor"] | None = None


class Rules(Strict):
    """How a process is counted. Each formula is the label that the ledger shows."""

    co2_basis: Literal["t", "m3", "none"] = "t"
    fuels: dict[Use, str] = Field(default_factory=dict)
    printed_fuels: dict[str, Factor] = Field(default_factory=dict)
    secondary_gases: dict[str, Factor] = Field(default_factory=dict)
    energy: dict[Carrier, EnergyFactor] = Field(default_factory=dict)
    net_of_generation: bool = False
    carbonates: dict[Literal["raw_material", "output", "kiln_dust"], str] = Field(default_factory=dict)
    default_calcination_pct: float = Field(default=100, ge=0, le=100)
    carbon_flows: str | None = None
    upstream: str | None = None
    stage: str | None = None
    kiln: bool = False
    fuel_optional: bool = False
    raw_material_range: dict[str, Annotated[list[Factor], Field(min_length=2, max_length=2)]] = Field(
        default_factory=dict
    )
    inside: list[Key] = Field(default_factory=list)
    outside: list[Key] = Field(default_factory=list)
    also_outside: list[Key] = Field(default_factory=list)  # Adds to the sector's list, where `outside` replaces it.
    groups: dict[Pool, str] = Field(default_factory=dict)
    standard_lists: dict[Pool, list[str]] = Field(default_factory=dict)
    water_markers: list[str] = Field(default_factory=list)
    discharge_balance: bool = False
    norm: str | None = None


class Process(Named, Rules):
    @cached_property
    def boundary(self) -> dict[str, bool]:
        """Whether each known subprocess is inside."""
        return dict.fromkeys(self.inside, True) | dict.fromkeys([*self.outside, *self.also_outside], False)


class Note(Strict):
    en: str
    ru: str


class SectorFile(Named):
    source: str | None = None
    levels: Levels
    defaults: Rules = Rules()
    processes: dict[Key, Process] = Field(min_length=1)
    stages: dict[Key, Named] = Field(default_factory=dict)
    groups: dict[Key, Named] = Field(default_factory=dict)
    notes: list[Note] = Field(default_factory=list)


@dataclass(frozen=True)
class Sector:
    key: str
    path: str
    definition: SectorFile
    processes: dict[str, Process]  # With the defaults filled in.
    own: dict[str, Any]  # What the study's file says, if there is one.

    def source_of(self, process: str, *keys: str) -> tuple[str, str]:
        """The source of one of a process's figures, and how far it is verified."""
        places = (self.own.get("processes", {}).get(process, {}), self.own.get("defaults", {}))
        if any(_holds(place, keys) for place in places):
            return f"study: {self.own.get('source') or self.path}", "study"
        return self.definition.source or self.key, "standard"


def _holds(content: Any, keys: tuple[str, ...]) -> bool:
    return not keys or (isinstance(content, dict) and keys[0] in content and _holds(content[keys[0]], keys[1:]))


def overlay(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in over.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = overlay(base[key], value) if both_tables else value
    return merged


def define_sector(key: str, path: str, built_in: dict[str, Any], own: dict[str, Any]) -> Sector:
    content = overlay(built_in, own)
    if "source" in built_in:
        content["source"] = built_in["source"]
    definition = checked(SectorFile, content, path)
    processes = {
        name: checked(Process, overlay(content.get("defaults", {}), stated), path, f"processes.{name}")
        for name, stated in content["processes"].items()
    }
    for name, process in processes.items():
        for field, cause in _contradictions(process, definition):
            raise StudyError(f"{path}: processes.{name}.{field}: {cause}")
    return Sector(key, path, definition, processes, own)


def _contradictions(process: Process, sector: SectorFile) -> list[tuple[str, str]]:
    counted = process.fuels or process.energy or process.carbonates or process.carbon_flows
    faults = {
        ("fuels", 'nothing counts for CO2: name what does, or set co2_basis = "none"'): process.co2_basis != "none"
        and not counted,
        ("stage", f"{process.stage} is not under [stages]"): process.stage and process.stage not in sector.stages,
        ("kiln", "must be true where calcination may come from output"): "output" in process.carbonates
        and not process.kiln,
        ("kiln", "a kiln needs both fuels and carbonates"): process.kiln and not (process.fuels and process.carbonates),
    }
    for pool, group in process.groups.items():
        faults[f"groups.{pool}", f"{group} is not under [groups]"] = group not in sector.groups
    for carrier, energy in process.energy.items():
        faults[f"energy.{carrier}.factor", "required"] = energy.factor is None and carrier != "heat"
    for technology, (low, high) in process.raw_material_range.items():
        faults[f"raw_material_range.{technology}", "the least comes first"] = low > high
    return [fault for fault, found in faults.items() if found]
