"""CO2 from electricity, heat and technical gases: PP(10), PP(11), LI(9)-(11), PM(9), PM(10)."""

import numpy as np
import pandas as pd

from factors.units.closed_list import GJ_PER_GCAL, SIZES
from methods.decisions import exclusions
from methods.output import left_out, placed, spread_over_processes
from methods.plumbing.keys import PLACE, PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, choose, findings, sum_by, within

_COMPONENTS = ("electricity", "heat", "technical_gas")
FROM_THE_SECTORS_BOILERS = "heat_factors: the sector's own boilers, PM 7.2.12"
# In t CO2 per Gcal: gas that makes under half of the heat generated, and lignite burnt at an efficiency of 42 %.
_CLEANEST_HEAT, _DIRTIEST_HEAT = 0.1, 1.0


def energy_co2(consumed: pd.Series, deducted: pd.Series, factor: pd.Series) -> pd.Series:
    """Where generation is deducted, the result may be negative."""
    return (consumed - deducted) * factor


@step("boilers", "heat_factors", "heat_findings", group="co2", works_on=("energy.generated_amount",))
def average_heat_factors(
    fuel_terms: Frame, energy: Frame, lines: Frame, processes: Frame, co2_rules: Frame, decisions: Frame
) -> tuple[Frame, Frame, Frame]:
    """PM 7.2.12, for the sectors whose definition gives heat no factor."""
    keys = [*PLANT_YEAR, "sector"]
    open_rules = co2_rules[(co2_rules["component"] == "heat") & co2_rules["factor"].isna()]
    sectors = processes.loc[processes["process"].isin(open_rules["process"]), "sector"]
    burnt = fuel_terms[(fuel_terms["detail"] == "heat_generation") & (fuel_terms["amount"] != 0)]
    burnt = attach(burnt, processes, "process", "sector")
    made = energy[(energy["carrier"] == "heat") & (energy["generated_amount"] > 0)]
    made = attach(spread_over_processes(made, lines), processes, "process", "sector")
    made["generated_gcal"] = made["generated_amount"] * made["share"] / GJ_PER_GCAL
    plants = sum_by(burnt, keys, "co2_t").dropna().merge(sum_by(made, keys, "generated_gcal"), on=keys)
    plants = plants[plants["sector"].isin(sectors)]
    everywhere = decisions[decisions["process"].isna()]
    plants = plants[
        ~exclusions(plants.assign(process=plants["sector"], kind="ghg", indicator="co2"), everywhere, processes)
    ]
    factors = sum_by(plants.assign(plants=1), ["year", "sector"], "plants", "co2_t", "generated_gcal")
    plants = attach(plants, within(made, keys)[PLACE].first().reset_index(), keys, *PLACE)
    plants = plants.assign(value=plants["co2_t"] / plants["generated_gcal"], low=_CLEANEST_HEAT, high=_DIRTIEST_HEAT)
    all_fossil = ~among(plants, burnt[burnt["biomass_co2_t"].notna() | (burnt["multiplier"] == 0)], keys)
    implausible = (plants["value"] > _DIRTIEST_HEAT) | (all_fossil & (plants["value"] < _CLEANEST_HEAT))
    return (
        plants,
        factors.assign(factor=factors["co2_t"] / factors["generated_gcal"]),
        findings(heat_factor_implausible=plants[implausible]),
    )


def _with_factors(rows: Frame, co2_rules: Frame, yearly_factors: Frame, heat_factors: Frame) -> Frame:
    """That year's factor, else the one for every year, else, for heat, that of the sector's own boilers."""
    rules = co2_rules[co2_rules["component"].isin(_COMPONENTS)]
    rows = attach(rows, rules, ["process", "item"], "formula", "factor", "source", "verified")
    dated = attach(rows, yearly_factors, ["process", "item", "year"], "factor", "source", "verified")
    boilers = attach(rows, heat_factors, ["year", "sector"], "factor")["factor"]
    is_dated = rows["formula"].notna() & dated["factor"].notna()
    is_computed = rows["formula"].notna() & (rows["item"] == "heat") & rows["factor"].isna()
    return rows.assign(
        factor=rows["factor"].mask(is_computed, boilers).mask(is_dated, dated["factor"]),
        factor_source=choose(
            rows.index, (is_dated, dated["source"]), (is_computed, FROM_THE_SECTORS_BOILERS), otherwise=rows["source"]
        ),
        verified=choose(
            rows.index, (is_dated, dated["verified"]), (is_computed, "computed"), otherwise=rows["verified"]
        ),
    )


@step("energy_terms", group="co2", works_on=("energy",))
def charge_energy(
    energy: Frame,
    lines: Frame,
    boundaries: Frame,
    processes: Frame,
    co2_rules: Frame,
    yearly_factors: Frame,
    heat_factors: Frame,
) -> Frame:
    rows = placed(energy.rename(columns={"carrier": "item"}), lines, boundaries)
    rows = attach(rows, processes, "process", "sector", "net_of_generation")
    rows = _with_factors(rows, co2_rules, yearly_factors, heat_factors)
    is_power, is_heat = rows["item"] == "electricity", rows["item"] == "heat"
    size = np.select([is_power, is_heat], [SIZES["MWh"], SIZES["Gcal"]], SIZES["1000 m3"])
    nets = rows["net_of_generation"] & (is_power | is_heat)
    consumed = rows["consumed_amount"].fillna(0) * rows["share"] / size
    deducted = rows["generated_amount"].fillna(0).where(nets, 0.0) * rows["share"] / size
    return left_out(rows.assign(formula=rows["formula"].where(nets | rows["consumed_amount"].notna()))).assign(
        component=rows["item"].where(is_power | is_heat, "technical_gas"),
        amount=consumed - deducted,
        unit=choose(rows.index, (is_power, "MWh"), (is_heat, "Gcal"), otherwise="1000 m3"),
        multiplier=1.0,
        co2_t=energy_co2(consumed, deducted, rows["factor"]).mask(consumed == deducted, 0.0),
        biomass_co2_t=np.nan,
        default_factor_pct=100.0,
        detail=choose(rows.index, (deducted > 0, "net_of_generation"), (rows["consumed_amount"].isna(), "generated")),
    )
