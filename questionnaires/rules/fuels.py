"""A fuel row as mass, volume and energy, and whether its CO2 can be had from them."""

import re

from factors.units.closed_list import BASES, GJ_PER_TCE, SIZES, Unit, heating_value_base
from questionnaires.rules.names.matches import ask_once
from questionnaires.tables.file_state import Reading
from schemas.model import Record, Text

HEAVIEST_GAS = 0.01  # t/m3
_FAR = 1.5  # Times the table's figure, either way.
_HEATING_VALUES, _LIQUID_DENSITIES, _GAS_DENSITIES = (2, 130), (0.2, 2.5), (5e-5, HEAVIEST_GAS)
_CO2_T_PER_TJ = (30, 300)
_AMOUNTS = {"t": "mass_t", "m3": "volume_m3", "GJ": "energy_gj"}
_PER = {"t": Text("mass", "массы"), "m3": Text("volume", "объёма")}
_AS = {"t": Text("mass", "массу"), "m3": Text("volume", "объём"), "GJ": Text("energy", "энергию")}
_PURPOSE = re.compile(r"\s*\(.*|\s(?:на|для|for)\s.*")
_NAME_ALONE = Text(
    ' If it is "{}", type only that, and say under Use what it was burnt for. Delete the row if it was not burnt.',
    " Если это «{}», оставьте только название, а на что оно сожжено, укажите в столбце «Назначение»."
    " Если оно не сжигалось, удалите строку.",
)


def check_fuel(reading: Reading, row: Record, has_composition: bool) -> None:
    listed = reading.reference.fuels.get(row["fuel"], {})
    _settle_own_factor(reading, row)
    natural = _natural_base(row, listed, has_composition)
    _convert(row, listed, natural)
    if row.get("faulty"):
        return
    if listed.get("biomass") or row.get("biomass_pct") == 100:
        _check_biomass(reading, row, listed)
        return
    if "emission_factor" in row:
        needed = BASES[row["emission_factor_unit"]] if "emission_factor_unit" in row else row["base_unit"]
    else:
        needed = "m3" if has_composition else "t" if "carbon_pct" in row else "GJ" if listed else None
    is_liquid = natural == "t" and row.get("density", 1) > HEAVIEST_GAS
    if needed is None:
        _ask_about_name(reading, row, "fuel_unknown")
    elif row[_AMOUNTS[needed]] is None or (has_composition and "emission_factor" not in row and is_liquid):
        reading.report("fuel_not_convertible", "fuels", row, "unit", needed=_AS[needed])
    else:
        _check_biomass(reading, row, listed)
        _check_plausible(reading, row, listed, natural, needed)
        _check_heating_value_base(reading, row, natural)
        if needed != "m3" and "density" not in row:
            _check_state(reading, row, listed, natural)


def _check_biomass(reading: Reading, row: Record, listed: Record) -> None:
    """Only the fuel table knows what is biomass, so any other fuel must say."""
    if listed.get("biomass") and row.get("biomass_pct", 100) < 100:
        reading.report("biomass_share_unused", "fuels", row, "biomass_pct")
    elif not listed and "biomass_pct" not in row:
        _ask_about_name(reading, row, "fuel_may_be_biomass")
    elif not listed and row["matched"] == "unlisted":
        _ask_about_name(reading, row, "name_not_listed")


def _ask_about_name(reading: Reading, row: Record, code: str) -> None:
    names = reading.reference.vocabularies["fuel"]
    advice = names.advice(row["typed"])
    if key := names.get(_PURPOSE.sub("", row["typed"])):
        advice = Text(*map(str.format, _NAME_ALONE, names.name(key)))
    ask_once(reading, code, "fuels", row, "fuel", indicator=row["fuel"], advice=advice)


def _check_state(reading: Reading, row: Record, listed: Record, natural: str) -> None:
    """A cubic metre of liquid is some hundreds of times as much fuel as one of gas."""
    if natural == "m3" and row["unit"] == "m3" and not listed:
        reading.report("fuel_taken_for_gas", "fuels", row, "fuel")
    elif natural == "t" and row["unit"] in ("1000 m3", "mln m3"):
        reading.report("fuel_taken_for_liquid", "fuels", row, "fuel")


def _settle_own_factor(reading: Reading, row: Record) -> None:
    unit: Unit | None = row.pop("emission_factor_unit", None)
    if unit:
        row["emission_factor_unit"] = unit.key
    elif "emission_factor" in row:
        row["emission_factor"] /= row["unit_scale"]
    if "emission_factor" in row and "factor_source" not in row:
        reading.report("factor_without_source", "fuels", row, "emission_factor")
    if 0 < row.get("oxidation_pct", 0) <= 1:
        reading.report("looks_like_fraction", "fuels", row, "oxidation_pct")
    for name in ("carbon_pct", "biomass_pct"):
        if 0 < row.get(name, 0) <= 1:
            reading.report("share_like_fraction", "fuels", row, name)


def _natural_base(row: Record, listed: Record, has_composition: bool) -> str:
    """Whether the fuel's heating value is per t or per 1000 m3."""
    if listed.get("unit") in ("t", "1000 m3"):
        return BASES[listed["unit"]]
    if row["unit"] in ("l", "kl") or row.get("density", 0) > HEAVIEST_GAS:
        return "t"
    per_volume = row.get("emission_factor_unit") == "1000 m3" or has_composition
    return "m3" if per_volume or row["base_unit"] == "m3" else "t"


def _convert(row: Record, listed: Record, natural: str) -> None:
    density = row.get("density") or listed.get("density_t_m3")
    per_natural = row.get("ncv") or row.get("tce_factor", 0) * GJ_PER_TCE
    if not per_natural and listed.get("unit") != "tce":
        per_natural = listed.get("gj_per_unit")
    per_base = per_natural and per_natural / (1000 if natural == "m3" else 1)
    amounts = {row["base_unit"]: row["amount"]}
    if "GJ" in amounts and per_base:
        amounts[natural] = amounts["GJ"] / per_base
    if density and "t" in amounts:
        amounts["m3"] = amounts["t"] / density
    elif density and "m3" in amounts:
        amounts["t"] = amounts["m3"] * density
    if per_base and natural in amounts:
        amounts.setdefault("GJ", amounts[natural] * per_base)
    row["mass_t"], row["volume_m3"], row["energy_gj"] = amounts.get("t"), amounts.get("m3"), amounts.get("GJ")


def _check_plausible(reading: Reading, row: Record, listed: Record, natural: str, factor_base: str) -> None:
    def check(name: str, usual: float | None, otherwise: tuple[float, float], per_cell: float = 1) -> None:
        """`per_cell` takes the cell's figure to the unit of the usual one."""
        low, high = (usual / _FAR, usual * _FAR) if usual else otherwise
        if name in row and not low <= row[name] * per_cell <= high:
            reading.report("implausible_value", "fuels", row, name, low=low / per_cell, high=high / per_cell)

    heating_value = listed.get("gj_per_unit") if listed.get("unit") != "tce" else None
    check("ncv", heating_value, _HEATING_VALUES)
    check("tce_factor", heating_value, _HEATING_VALUES, GJ_PER_TCE)
    check("density", listed.get("density_t_m3"), _GAS_DENSITIES if natural == "m3" else _LIQUID_DENSITIES)
    if not (terajoules := (row["energy_gj"] or 0) / 1000):
        return
    if "emission_factor" in row:
        units = row[_AMOUNTS[factor_base]] / SIZES[row.get("emission_factor_unit") or row["unit"]]
        check("emission_factor", listed.get("co2_t_per_tj"), _CO2_T_PER_TJ, units / terajoules)
    elif row["mass_t"]:
        check("carbon_pct", listed.get("co2_t_per_tj"), _CO2_T_PER_TJ, row["mass_t"] / 100 * 44 / 12 / terajoules)


def _check_heating_value_base(reading: Reading, row: Record, natural: str) -> None:
    layout = reading.layouts["fuels"]
    if "ncv" not in row:
        return
    cell = str(layout.grid.rows[row["index"]][layout.columns["ncv"]])
    heading = cell if "/" in cell else layout.titles[layout.columns["ncv"]]
    if heating_value_base(heading) not in (None, natural):
        reading.report("heating_value_base_differs", "fuels", row, "ncv", heading=heading, per=_PER[natural])
