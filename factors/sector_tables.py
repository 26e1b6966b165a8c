"""Sector definitions as the tables that the methods join to."""

from collections.abc import Iterator
from itertools import takewhile

from factors.chemistry import GREENHOUSE_GASES
from factors.sector import OWN_RULE, Carrier, Named, Process, Sector, Stated
from factors.settings import SETTINGS_FILE, Settings
from schemas.model import Record

_ENERGY = {"electricity": ("electricity", "MWh"), "heat": ("heat", "Gcal")}
_TECHNICAL_GAS = ("technical_gas", "1000 m3")
_CARBONATE_COMPONENTS = {"raw_material": "carbonate", "output": "oxide", "kiln_dust": "kiln_dust"}
ANY = "any"


def sector_rows(sector: Sector, settings: Settings) -> Iterator[tuple[str, Record]]:
    """Each row, with the name of its table."""
    definition = sector.definition
    yield "labels", _label("sector", sector.key, definition)
    for kind, members in (("process", sector.processes), ("process", definition.stages), ("group", definition.groups)):
        yield from (("labels", _label(kind, key, named)) for key, named in members.items())
    for key, process in sector.processes.items():
        rows = [("processes", _process(sector, key, process))]
        rows += [("co2_rules", rule) for rule in _co2_rules(sector, key, process, settings)]
        rows += [("yearly_factors", factor) for factor in _yearly_factors(sector, key, process, settings)]
        rows += [("stage_intakes", {"stage": process.stage, "from_process": name}) for name in process.stage_takes]
        rows += [
            ("bounds", {"item": item, "low": low, "high": high, "basis": process.bounds_basis})
            for item, (low, high) in process.bounds.items()
        ]
        rows += [("boundaries", {"subprocess": name, "inside": inside}) for name, inside in process.boundary.items()]
        rows += [
            ("raw_material_ranges", {"technology": technology, "low": low, "high": high})
            for technology, (low, high) in process.raw_material_range.items()
        ]
        yield from ((table, {"process": key, **row}) for table, row in rows)
        for pool, items in process.standard_lists.items():
            group = process.groups.get(pool, key)
            yield from (("standard_lists", {"process": group, "kind": pool, "item": item}) for item in items)
        for item in process.water_markers:
            yield "standard_lists", {"process": process.groups.get("water", key), "kind": "water_default", "item": item}


def _label(kind: str, key: str, named: Named) -> Record:
    synonyms = [*named.synonyms, *(named.doubtful_names if isinstance(named, Process) else ())]
    return {"kind": kind, "key": key, "en": named.en, "ru": named.ru, "synonyms": "|".join(synonyms) or None}


def _process(sector: Sector, key: str, process: Process) -> Record:
    levels, formulas = sector.definition.levels, (sector.level_formula("ip1"), sector.level_formula("ip2"))
    return process.model_dump() | {
        "sector": sector.key,
        "co2_basis": None if process.co2_basis == "none" else process.co2_basis,
        "level_rule": levels.rule,
        "ip1_coefficient": levels.ip1,
        "ip2_coefficient": levels.ip2,
        "level_formula": ", ".join(dict.fromkeys(formula or OWN_RULE for formula in formulas)),
        "ip1_formula": formulas[0],
        "ip2_formula": formulas[1],
        "air_group": process.groups.get("air", key),
        "water_group": process.groups.get("water", key),
        "resource_group": process.groups.get("resource", key),
    }


def _co2_rules(sector: Sector, key: str, process: Process, settings: Settings) -> Iterator[Record]:
    def rule(component: str, item: str, formula: str, *place: str, **figures: object) -> Record:
        _, source, verified = sector.statements(key, *place)[0]
        return {
            "component": component,
            "item": item,
            "formula": formula,
            "source": source,
            "verified": verified,
        } | figures

    if process.co2_basis == "none":
        return
    for use, formula in process.fuels.items():
        yield rule("fuel", use, formula, "fuels", use)
    for fuel, factor in process.printed_fuels.items():
        yield rule("printed_fuel", fuel, "PP annex B", "printed_fuels", fuel, factor=factor)
    for gas, efficiency in process.secondary_gases.items():
        yield rule("secondary_gas", gas, "LI(12)", "secondary_gases", gas, factor=efficiency)
    for carrier, energy in process.energy.items():
        component, unit = _ENERGY.get(carrier, _TECHNICAL_GAS)
        row = rule(component, carrier, energy.formula, "energy", carrier, unit=unit)
        undated = [said for said in _energy_factors(sector, key, carrier, settings) if not isinstance(said.value, dict)]
        yield row | _factor(undated[0]) if undated else row
    for gas, potential in process.gases.items():
        yield rule("other_gas", GREENHOUSE_GASES[gas], "LI(13)", "gases", gas, factor=potential, unit="t")
    for method, formula in process.carbonates.items():
        yield rule(_CARBONATE_COMPONENTS[method], ANY, formula, "carbonates", method)
    if process.carbon_flows:
        yield rule("carbon_flow", ANY, process.carbon_flows, "carbon_flows")
    if process.upstream:
        yield rule("upstream", ANY, process.upstream, "upstream")


def _energy_factors(sector: Sector, key: str, carrier: Carrier, settings: Settings) -> list[Stated]:
    """In order of precedence. Each is one factor, or a table of them by year."""
    stated = sector.statements(key, "energy", carrier, "factor")
    setting = sector.processes[key].energy[carrier].setting
    if setting and (chosen := getattr(settings, setting)) is not None:
        return [Stated(chosen, f"study: {setting} in {SETTINGS_FILE}", "study"), *stated]
    return stated


def _yearly_factors(sector: Sector, key: str, process: Process, settings: Settings) -> Iterator[Record]:
    """Those that no factor for every year overrides."""
    for carrier in process.energy:
        dated = takewhile(lambda said: isinstance(said.value, dict), _energy_factors(sector, key, carrier, settings))
        by_year = {
            int(year): said._replace(value=factor)
            for said in reversed(list(dated))
            for year, factor in said.value.items()
        }
        yield from ({"item": carrier, "year": year} | _factor(said) for year, said in by_year.items())


def _factor(stated: Stated) -> Record:
    return {"factor": float(stated.value), "source": stated.source, "verified": stated.verified}
