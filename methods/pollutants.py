"""Masses released to air and water, and reduced masses: PM(1), PM(2), PM 6.1.2."""

import numpy as np
import pandas as pd

from factors.chemistry import GREENHOUSE_GASES
from methods.decisions import exclusions, grouped
from methods.level_rules import NEUTRAL_PH
from methods.output import spread_over_processes
from methods.plumbing.keys import PLACE, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, choose, commonest, findings, is_true, stack, sum_by, within
from schemas.release_sheets import AIR_LIMITS

PH = "ph"
STANDARD_LIMIT_MG_M3 = 1.0
_NOT_POLLUTANTS = (*GREENHOUSE_GASES.values(), "carbon_dioxide")  # These need no limit.
_POOLED = ["year", "pool", "substance"]
_LIMIT = ("limit_mg_m3", "limit_kind")
_FROM_TABLE = (*_LIMIT, "hazard_class", "list_item", "marker")


def air_mass_t(rows: Frame) -> Frame:
    by_rate = rows["rate_g_s"] * rows["hours"] * 3600 / 1e6
    by_concentration = rows["concentration_mg_m3"] * rows["flow_m3_h"] * rows["hours"] / 1e9
    method = choose(
        rows.index, (rows["amount"].notna(), "quantity"), (by_rate.notna(), "rate"), otherwise="concentration"
    )
    return rows.assign(mass_t=rows["amount"].fillna(by_rate).fillna(by_concentration) * rows["share"], method=method)


def relative_hazard(limit_mg_m3: pd.Series) -> pd.Series:
    """PM(2)."""
    return STANDARD_LIMIT_MG_M3 / limit_mg_m3


def reduced_mass(mass_t: pd.Series, limit_mg_m3: pd.Series) -> pd.Series:
    """PM(1)."""
    return mass_t * relative_hazard(limit_mg_m3)


def _with_limit(rows: Frame) -> Frame:
    stated = [rows[name].notna() for name in AIR_LIMITS]
    return rows.assign(
        limit_mg_m3=np.select(stated, [rows[name] * factor for name, factor in AIR_LIMITS.items()], np.nan),
        limit_kind=choose(rows.index, *zip(stated, AIR_LIMITS, strict=True)),
    )


def _unlisted(rows: Frame, air_substances: Frame, regulated_air: Frame) -> Frame:
    """A substance that the table lacks has what the plants of its pool say of it: its limit, and a regulated code."""
    codes = regulated_air.assign(code=regulated_air["codes"].str.split()).explode("code").astype({"code": "str"})
    rows = attach(_with_limit(rows), codes.drop_duplicates("code"), "code", "list_item").astype({"list_item": "Int64"})
    stated = rows[rows["limit_mg_m3"].notna()]
    usual = commonest(stated, _POOLED, "limit_mg_m3").merge(stated, on=[*_POOLED, "limit_mg_m3"])
    rows = attach(rows.assign(stated_limit=rows["limit_mg_m3"]), usual.drop_duplicates(_POOLED), _POOLED, *_LIMIT)
    rows["list_item"] = rows["list_item"].fillna(within(rows, _POOLED)["list_item"].transform("min"))
    return rows.assign(marker=_marker_of_item(rows, air_substances).fillna(rows["substance"]))


def _marker_of_item(rows: Frame, air_substances: Frame) -> pd.Series:
    """One item of the regulated list is one marker: the table's, or else the first name that a plant gave it."""
    listed = attach(rows, air_substances.dropna(subset="list_item").drop_duplicates("list_item"), "list_item", "marker")
    item = ["year", "pool", "list_item"]
    named = rows.dropna(subset="list_item").assign(bare=lambda own: own["substance"] == own["code"].fillna(""))
    first_named = attach(rows, named.sort_values(["bare", "substance"]).drop_duplicates(item), item, marker="substance")
    return listed["marker"].fillna(first_named["marker"])


def weigh_air(rows: Frame, air_substances: Frame, regulated_air: Frame, decisions: Frame, processes: Frame) -> Frame:
    table = _with_limit(air_substances.assign(marker=air_substances["marker"].fillna(air_substances["substance"])))
    is_listed = among(rows, table.dropna(subset="limit_mg_m3"), ["substance"])
    terms = attach(rows, table, "substance", *_FROM_TABLE).assign(stated_limit=np.nan, has_listed_limit=is_listed)
    if not is_listed.all():
        own = attach(rows[~is_listed], processes, "process", pool="air_group")
        own = _unlisted(own.assign(excluded=exclusions(own, decisions, processes)), table, regulated_air)
        terms = terms.assign(**{name: terms[name].fillna(own[name]) for name in (*_FROM_TABLE, "stated_limit")})
    engine = is_true(terms["engine"])
    return terms.assign(engine=engine, reduced_mass_t=reduced_mass(terms["mass_t"], terms["limit_mg_m3"]).mask(engine))


def weigh_water(water: Frame, lines: Frame) -> Frame:
    rows = spread_over_processes(water, lines)
    volume = rows["volume_m3"] * rows["share"]
    mass = (rows["concentration"] * volume / 1e6).mask(rows["substance"] == PH)
    return rows.assign(volume_m3=volume, mass_t=mass, origin=rows["origin"].fillna("process"))


def _limits_in_doubt(air_terms: Frame) -> dict[str, Frame]:
    rows = air_terms[~air_terms["engine"] & (air_terms["limit_mg_m3"].isna() | ~air_terms["has_listed_limit"])]
    unlimited = rows[rows["limit_mg_m3"].isna() & ~rows["substance"].isin(_NOT_POLLUTANTS)]
    overruled = rows[rows["stated_limit"].notna() & (rows["stated_limit"] != rows["limit_mg_m3"])]
    return {
        "substance_without_limit": unlimited.drop_duplicates([*PLANT_YEAR, "substance"]).assign(
            indicator=pd.col("substance")
        ),
        "own_limits_differ": overruled.drop_duplicates([*PLANT_YEAR, "substance"]),
    }


def _nox_not_split(air_terms: Frame, processes: Frame) -> Frame:
    """Inventories book part of NOx as NO, so a plant that gives it whole stands too high beside them."""
    whole = air_terms[is_true(air_terms["nox_whole"]) & ~air_terms["engine"]]
    if whole.empty:
        return whole
    whole, stacks = grouped(whole, processes, "air"), air_terms[~air_terms["engine"]]
    no, no2 = (
        grouped(stacks[stacks["substance"] == oxide], processes, "air")
        for oxide in ("nitric_oxide", "nitrogen_dioxide")
    )
    splitters = no[among(no, no2, PROCESS_KEY) & ~among(no, whole, PROCESS_KEY)]
    return whole[among(whole, splitters, ["year", "process"])].drop_duplicates(PROCESS_KEY)


def _ph_on_both_sides(water_terms: Frame, processes: Frame) -> Frame:
    """An acid outlet and an alkaline one average to neutral water."""
    measured = (water_terms["substance"] == PH) & (water_terms["origin"] != "domestic")
    ph = grouped(water_terms[measured], processes, "water")
    of_plant = within(ph, PROCESS_KEY)["concentration"]
    ph = ph.assign(low=of_plant.transform("min"), high=of_plant.transform("max"))
    both = (ph["low"] < NEUTRAL_PH - 1) & (ph["high"] > NEUTRAL_PH + 1)
    return ph[both & (ph["concentration"] == ph["low"])].drop_duplicates(PROCESS_KEY)


@step(
    "air_terms", "water_terms", "pollutant_masses", "pollutant_findings", group="pollutants", works_on=("air", "water")
)
def weigh_pollutants(
    air: Frame,
    water: Frame,
    lines: Frame,
    air_substances: Frame,
    regulated_air: Frame,
    processes: Frame,
    decisions: Frame,
) -> tuple[Frame, Frame, Frame, Frame]:
    released = air_mass_t(spread_over_processes(air, lines))
    air_terms = weigh_air(released, air_substances, regulated_air, decisions, processes)
    water_terms = weigh_water(water, lines)
    by_substance = [*PROCESS_KEY, "substance"]
    masses = stack(
        [
            sum_by(air_terms, [*by_substance, "engine"], "mass_t", "reduced_mass_t").assign(medium="air"),
            sum_by(water_terms, by_substance, "mass_t").assign(medium="water", engine=False),
        ]
    )
    unmetered = water_terms[water_terms["volume_m3"].isna() & (water_terms["origin"] != "domestic")]
    found = findings(
        **_limits_in_doubt(air_terms),
        nox_not_split=_nox_not_split(air_terms, processes),
        ph_on_both_sides=_ph_on_both_sides(water_terms, processes),
        water_without_volume=unmetered.drop_duplicates(PLACE).rename(columns={"substance": "indicator"}),
    )
    return air_terms, water_terms, masses, found
