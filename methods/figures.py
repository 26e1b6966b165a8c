"""Each plant's specific figures: the points from which curves are drawn."""

import numpy as np

from factors.units.closed_list import SIZES
from methods.decisions import grouped
from methods.plumbing.keys import CURVE_KEY, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, attach, choose, stack, sum_by, within

POINT_KEY = [*CURVE_KEY, "plant_id"]
_MEMBER = [*PROCESS_KEY, "indicator"]
_GROUP = [*PROCESS_KEY, "sector", "indicator", "unit"]


def per_tonne(amounts: Frame, lines: Frame, processes: Frame, pool: str) -> Frame:
    """A group's amounts over its outputs, both from the members that report more than zero."""
    members = sum_by(amounts, [*_MEMBER, "unit"], "amount")
    members = attach(
        members[members["amount"] > 0], sum_by(lines, PROCESS_KEY, "output_t"), PROCESS_KEY, output="output_t"
    )
    points = sum_by(
        grouped(attach(members, processes, "process", "sector"), processes, pool), _GROUP, "amount", "output"
    )
    return points.assign(value=points["amount"] / points["output"], kind=pool)


def in_indicator_units(uses: Frame) -> Frame:
    is_energy = uses["kind"] == "energy"
    units = (
        (is_energy & (uses["resource"] == "electricity"), "kWh/t", 1 / SIZES["kWh"]),
        (is_energy & (uses["resource"] == "heat"), "Gcal/t", 1 / SIZES["Gcal"]),
        (is_energy, "kgce/t", 1000 / SIZES["tce"]),
        (uses["kind"] == "material", "kg/t", 1000.0),
    )
    return uses.assign(
        indicator=uses["resource"],
        unit=choose(uses.index, *((holds, unit) for holds, unit, _ in units), otherwise="m3/t"),
        amount=uses["amount"] * np.select([holds for holds, _, _ in units], [scale for _, _, scale in units], 1.0),
    )


def mean_concentrations(water_terms: Frame, processes: Frame) -> Frame:
    """PM 6.1.2: weighted by volume, or plain if a row lacks one."""
    rows = water_terms[water_terms["origin"] != "domestic"].rename(columns={"substance": "indicator"})
    rows = rows[within(rows, _MEMBER)["concentration"].transform("max") > 0]
    rows = grouped(attach(rows, processes, "process", "sector"), processes, "water")
    rows = rows.assign(
        unit=choose(rows.index, (rows["indicator"] == "ph", "pH"), otherwise="mg/dm3"),
        load=rows["concentration"] * rows["volume_m3"],
        plain=rows["concentration"] * rows["share"],
    )
    points = sum_by(rows, _GROUP, "load", "volume_m3", "plain", "share")
    weighted = points["load"] / points["volume_m3"].where(points["volume_m3"] > 0)
    return points.assign(
        value=weighted.fillna(points["plain"] / points["share"]), output=points["volume_m3"], kind="water"
    )


def mean_discharges(indicators: Frame, processes: Frame) -> Frame:
    rows = indicators.assign(indicator=indicators["substance"], kg=indicators["after_kg_t"] * indicators["output_t"])
    points = attach(sum_by(rows, _MEMBER, "kg", "output_t"), processes, "process", "sector")
    return points.assign(
        value=points["kg"] / points["output_t"], output=points["output_t"], unit="kg/t", kind="discharge"
    )


@step("specific_figures", group="levels", air_terms=[*PROCESS_KEY, "marker", "engine", "mass_t"])
def compute_figures(
    process_emissions: Frame,
    air_terms: Frame,
    water_terms: Frame,
    resource_terms: Frame,
    discharge_indicators: Frame,
    lines: Frame,
    processes: Frame,
) -> Frame:
    co2 = attach(process_emissions, processes, "process", "sector")
    co2 = co2.assign(kind="ghg", indicator="co2", value=co2["specific_co2"], unit="t CO2/" + co2["output_unit"])
    air = sum_by(air_terms, [*PROCESS_KEY, "marker", "engine"], "mass_t")
    air = air.assign(indicator=air["marker"], amount=air["mass_t"] * 1e6, unit="g/t")[~air["engine"]]
    others = (
        per_tonne(air, lines, processes, "air"),
        mean_concentrations(water_terms, processes),
        per_tonne(in_indicator_units(resource_terms), lines, processes, "resource"),
        mean_discharges(discharge_indicators, processes),
    )
    # A typed zero nearly always means "none here", and would set the minimum. A zero of CO2 is a result.
    points = [co2, *(figures[figures["value"] > 0] for figures in others)]
    return stack(figures[[*POINT_KEY, "value", "unit", "output", "sector"]] for figures in points)
