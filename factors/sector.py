"""What a sector's definition file may say."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from factors.errors import StudyError
from factors.settings import ByYear, Factor, Strict, checked

OWN_RULE = "own rule"

Key = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")]
Range = Annotated[list[float], Field(min_length=2, max_length=2)]
Use = Literal["stationary", "transport", "power_generation", "heat_generation"]
Carrier = Literal["electricity", "heat", "oxygen", "nitrogen", "argon", "blast"]
Pool = Literal["air", "water", "resource"]
Gas = Literal["CH4", "N2O", "CHF3", "CF4", "C2F6", "SF6"]
Bounded = Literal["co2", "fuel", "electricity", "heat", "stone_carbonate"]
Content = dict[str, Any]  # A table of a TOML file.


class Named(Strict):
    en: str | None = None
    ru: str | None = None
    synonyms: list[str] = Field(default_factory=list)


class Levels(Strict):
    rule: Literal["mean", "range", "best", "percentile"]
    ip1: float = Field(ge=0, le=1)
    ip2: float = Field(ge=0, le=1)
    formula: str = OWN_RULE


class EnergyFactor(Strict):
    """Heat alone may go without a factor: it is then computed from the sector's own boilers."""

    factor: Factor | ByYear | None = None
    formula: str = "energy x factor"
    setting: Literal["mining_heat_factor"] | None = None


class Rules(Strict):
    """How a process is counted. Each formula is the label that the ledger shows."""

    co2_basis: Literal["t", "m3", "none"] = "t"
    fuels: dict[Use, str] = Field(default_factory=dict)
    printed_fuels: dict[str, Factor] = Field(default_factory=dict)
    secondary_gases: dict[str, Factor] = Field(default_factory=dict)
    generates_secondary_gases: bool = True
    gases: dict[Gas, Factor] = Field(default_factory=dict)
    energy: dict[Carrier, EnergyFactor] = Field(default_factory=dict)
    net_of_generation: bool = False
    carbonates: dict[Literal["raw_material", "output", "kiln_dust"], str] = Field(default_factory=dict)
    default_calcination_pct: float = Field(default=100, ge=0, le=100)
    carbon_flows: str | None = None
    upstream: str | None = None
    stage: str | None = None
    stage_takes: list[Key] = Field(default_factory=list)  # Whose product, sent to the stage, becomes this one's.
    kiln: bool = False
    fuel_optional: bool = False
    raw_material_range: dict[str, Annotated[list[Factor], Field(min_length=2, max_length=2)]] = Field(
        default_factory=dict
    )
    inside: list[Key] = Field(default_factory=list)
    also_inside: list[Key] = Field(default_factory=list)
    outside: list[Key] = Field(default_factory=list)
    also_outside: list[Key] = Field(default_factory=list)  # Adds to the sector's list, where `outside` replaces it.
    includes: dict[Key, list[Key]] = Field(default_factory=dict)  # The steps of a subprocess.
    bounds: dict[Bounded, Range] = Field(default_factory=dict)
    bounds_basis: str | None = None
    groups: dict[Pool, str] = Field(default_factory=dict)
    standard_lists: dict[Pool, list[str]] = Field(default_factory=dict)
    water_markers: list[str] = Field(default_factory=list)
    discharge_balance: bool = False
    norm: str | None = None
    fibre: Literal["makes", "needs"] | None = None


class Process(Named, Rules):
    doubtful_names: list[str] = Field(default_factory=list)  # Accepted with a warning: they may mean another process.

    @cached_property
    def subprocesses(self) -> dict[str, bool]:
        """Whether each subprocess that the definition lists is inside."""
        inside, outside = [*self.inside, *self.also_inside], [*self.outside, *self.also_outside]
        return dict.fromkeys(inside, True) | dict.fromkeys(outside, False)

    @cached_property
    def boundary(self) -> dict[str, bool]:
        """With their steps. A step lies where its subprocess does, and inside if it stands on both sides."""
        steps: dict[str, bool] = {}
        for subprocess, is_inside in self.subprocesses.items():
            for step in self.includes.get(subprocess, ()):
                steps[step] = steps.get(step, False) or is_inside
        return self.subprocesses | {step: side for step, side in steps.items() if step not in self.subprocesses}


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


class Stated(NamedTuple):
    """What one file says for a key, and how far that file is verified."""

    value: Any
    source: str
    verified: str


@dataclass(frozen=True)
class Sector:
    key: str
    path: str
    definition: SectorFile
    processes: dict[str, Process]  # With the defaults filled in.
    built_in: Content
    own: Content  # What the study's file says, if there is one.

    def statements(self, process: str, *keys: str) -> list[Stated]:
        """All that is said of one of a process's keys. The first holds, and each overrides those after it."""
        files = (
            (self.own, f"study: {self.own.get('source') or self.path}", "study"),
            (self.built_in, self.definition.source or self.key, "standard"),
        )
        return [
            Stated(value, source, verified)
            for section in (("processes", process), ("defaults",))
            for content, source, verified in files
            if (value := _at(content, (*section, *keys))) is not None
        ]

    def level_formula(self, level: Literal["ip1", "ip2"]) -> str | None:
        """A standard's formula is cited only while the rule and the coefficient are the standard's."""
        levels, standard = self.definition.levels, self.built_in.get("levels", {})
        is_changed = standard and (levels.rule, getattr(levels, level)) != (standard["rule"], standard[level])
        if levels.formula == OWN_RULE or (is_changed and levels.formula == standard["formula"]):
            return None
        formulas = levels.formula.split(", ")
        return formulas[("ip1", "ip2").index(level)] if len(formulas) == 2 else levels.formula


def _at(content: Content, keys: tuple[str, ...]) -> Any:
    value = content.get(keys[0])
    if len(keys) == 1:
        return value
    return _at(value, keys[1:]) if isinstance(value, dict) else None


def overlay(base: Content, over: Content) -> Content:
    merged = dict(base)
    for key, value in over.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = overlay(base[key], value) if both_tables else value
    return merged


def define_sector(key: str, path: str, built_in: Content, own: Content) -> Sector:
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
    return Sector(key, path, definition, processes, built_in, own)


def _contradictions(process: Process, sector: SectorFile) -> list[tuple[str, str]]:
    counted = process.fuels or process.energy or process.carbonates or process.carbon_flows or process.gases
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
    for name, (low, high) in process.bounds.items():
        faults[f"bounds.{name}", "the least comes first"] = low > high
    for source in process.stage_takes:
        faults["stage_takes", f"{source} is not under [processes]"] = source not in sector.processes
    return [fault for fault, found in faults.items() if found]
