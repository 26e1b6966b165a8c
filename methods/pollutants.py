"""Masses released to air and water, and reduced masses: PM(1), PM(2), PM 6.1.2."""

from typing import Any

import numpy as np

from methods.output import spread_over_processes
from methods.plumbing.keys import PLACE, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, choose, findings, is_true, stack, sum_by, within
from schemas.release_sheets import AIR_LIMITS

PH = "ph"
STANDARD_LIMIT_MG_M3 = 1.0
_FROM_TABLE = ("limit_mg_m3", "limit_kind", "hazard_class", "list_item", "marker")


def air_mass_t(rows: Frame) -> Frame:
    by_rate = rows["rate_g_s"] * rows["hours"] * 3600 / 1e6
    by_concentration = rows["concentration_mg_m3"] * rows["flow_m3_h"] * rows["hours"] / 1e9
    method = choose(
        rows.index, (rows["amount"].notna(), "quantity"), (by_rate.notna(), "rate"), otherwise="concentration"
    )
    return rows.assign(mass_t=rows["amount"].fillna(by_rate).fillna(by_concentration) * rows["share"], method=method)


def relative_hazard(limit_mg_m3: Any) -> Any:
    """PM(2)."""
    return STANDARD_LIMIT_MG_M3 / limit_mg_m3


def reduced_mass(mass_t: Any, limit_mg_m3: Any) -> Any:
    """PM(1)."""
    return mass_t * relative_hazard(limit_mg_m3)


def _with_limit(rows: Frame) -> Frame:
    stated = [rows[name].notna() for name in AIR_LIMITS]
    return rows.assign(
        limit_mg_m3=np.select(stated, [rows[name] * factor for name, factor in AIR_LIMITS.items()], np.nan),
        limit_kind=choose(rows.index, *zip(stated, AIR_LIMITS, strict=True)),
    )


def _unlisted(rows: Frame, air_substances: Frame, regulated_air: Frame) -> Frame:
    """A substance that the table lacks has the row's limits, and is regulated if any plant gives it a listed code."""
    codes = regulated_air.assign(code=regulated_air["codes"].str.split()).explode("code").astype({"code": "str"})
    rows = attach(_with_limit(rows), codes.drop_duplicates("code"), "code", "list_item").astype({"list_item": "Int64"})
    rows["list_item"] = rows["list_item"].fillna(within(rows, ["substance"])["list_item"].transform("min"))
    # One item of the list is one marker: the table's, or else the first name that a plant gave it.
    own_names = rows.assign(bare=rows["substance"] == rows["code"]).sort_values(["bare", "substance"])
    markers = stack([air_substances, own_names[["substance", "list_item"]]]).dropna(subset="list_item")
    markers = markers.assign(marker=markers["marker"].fillna(markers["substance"])).drop_duplicates("list_item")
    return attach(rows, markers, "list_item", "marker")


def weigh_air(air: Frame, lines: Frame, air_substances: Frame, regulated_air: Frame) -> Frame:
    rows = air_mass_t(spread_over_processes(air, lines))
    table = _with_limit(air_substances.assign(marker=air_substances["marker"].fillna(air_substances["substance"])))
    is_listed = among(rows, table, ["substance"])
    terms = attach(rows, table, "substance", *_FROM_TABLE)
    if not is_listed.all():
        own = _unlisted(rows[~is_listed], air_substances, regulated_air)
        own["marker"] = own["marker"].fillna(own["substance"])
        terms = terms.assign(**{name: terms[name].fillna(own[name]) for name in _FROM_TABLE})
    engine = is_true(terms["engine"])
    reduced = reduced_mass(terms["mass_t"], terms["limit_mg_m3"]).mask(engine)
    return terms.assign(engine=engine, reduced_mass_t=reduced, is_listed=is_listed)


def weigh_water(water: Frame, lines: Frame) -> Frame:
    rows = spread_over_processes(water, lines)
    volume = rows["volume_m3"] * rows["share"]
    mass = (rows["concentration"] * volume / 1e6).mask(rows["substance"] == PH)
    return rows.assign(volume_m3=volume, mass_t=mass, origin=rows["origin"].fillna("process"))


@step("air_terms", "water_terms", "pollutant_masses", "pollutant_findings", group="pollutants")
def weigh_pollutants(
    air: Frame, water: Frame, lines: Frame, air_substances: Frame, regulated_air: Frame
) -> tuple[Frame, Frame, Frame, Frame]:
    air_terms, water_terms = weigh_air(air, lines, air_substances, regulated_air), weigh_water(water, lines)
    by_substance = [*PROCESS_KEY, "substance"]
    masses = stack(
        [
            sum_by(air_terms, [*by_substance, "engine"], "mass_t", "reduced_mass_t").assign(medium="air"),
            sum_by(water_terms, by_substance, "mass_t").assign(medium="water", engine=False),
        ]
    )
    own = air_terms[~air_terms["is_listed"] & ~air_terms["engine"]]
    limits = within(own, ["year", "substance"])["limit_mg_m3"]
    own = own.assign(low=limits.transform("min"), high=limits.transform("max")).drop_duplicates(
        [*PLANT_YEAR, "substance"]
    )
    unmetered = water_terms[water_terms["volume_m3"].isna() & (water_terms["origin"] != "domestic")]
    return (
        air_terms,
        water_terms,
        masses,
        findings(
            substance_without_limit=own[own["limit_mg_m3"].isna()],
            own_limits_differ=own[own["limit_mg_m3"].notna() & (own["low"] < own["high"])],
            water_without_volume=unmetered.drop_duplicates(PLACE).rename(columns={"substance": "indicator"}),
        ),
    )
