"""CO2 from fuel: PP(8), LI(3)-(6), LI(12), PM(7), PM(8)."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from factors.chemistry import carbon_atoms, molar_mass
from factors.units.closed_list import BASES, GJ_PER_TCE, SIZES
from methods.output import left_out, placed
from methods.plumbing.keys import PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, attach, choose, constant, constants_of, is_true, sum_by

GAS_KEY = [*PLANT_YEAR, "fuel"]
DEFAULT_TEMPERATURE_C = 20


class Route(NamedTuple):
    """One way to a row's factor. Each field is one value or a column."""

    applies: pd.Series
    factor: float | pd.Series
    unit: str | pd.Series
    source: str | pd.Series
    verified: str | pd.Series
    formula: str = ""


def combustion_co2(amount: pd.Series, factor: pd.Series, oxidation: pd.Series, fossil_share: pd.Series) -> pd.Series:
    """PP(8), LI(3), PM(7), PM(8)."""
    return amount * factor * oxidation * fossil_share


def gas_factor_by_volume(share_pct: pd.Series, atoms: pd.Series, co2_density: pd.Series) -> pd.Series:
    """LI(4), for one component, in t CO2 per 1000 m3."""
    return share_pct * atoms * co2_density / 100


def gas_factor_by_mass(
    share_pct: pd.Series, atoms: pd.Series, co2_molar_mass: float, own_molar_mass: pd.Series, gas_density: pd.Series
) -> pd.Series:
    """LI(5), for one component, in t CO2 per 1000 m3."""
    return share_pct * atoms * co2_molar_mass / own_molar_mass * gas_density / 100


def carbon_factor(carbon_pct: pd.Series, co2_per_carbon: float) -> pd.Series:
    """LI(6), in t CO2 per t."""
    return carbon_pct / 100 * co2_per_carbon


def gas_factors(gas_composition: Frame, constants: Frame) -> Frame:
    rows, formulas = gas_composition, gas_composition["component"].unique()
    atoms = rows["component"].map({formula: carbon_atoms(formula) for formula in formulas}).astype(float)
    masses = rows["component"].map({formula: molar_mass(formula) for formula in formulas}).astype(float)
    densities = constants_of(constants, "co2_density")
    temperatures = rows["temperature_c"].fillna(DEFAULT_TEMPERATURE_C).to_numpy()
    nearest = np.abs(temperatures[:, None] - densities["item"].astype(float).to_numpy()).argmin(axis=1)
    by_volume = gas_factor_by_volume(
        rows["share_pct"], atoms, pd.Series(densities["factor"].to_numpy()[nearest], rows.index)
    )
    by_mass = gas_factor_by_mass(
        rows["share_pct"], atoms, constant(constants, "molar_mass")["factor"], masses, rows["density"]
    )
    is_by_mass = rows["basis"] == "mass"
    return sum_by(
        rows.assign(by_mass=is_by_mass, factor=by_mass.where(is_by_mass, by_volume)), [*GAS_KEY, "by_mass"], "factor"
    )


def _routes(rows: Frame, constants: Frame) -> list[Route]:
    """In order of precedence."""
    carbon, secondary = constant(constants, "carbon"), constant(constants, "secondary_gas")
    natural = rows["base_unit"] != "GJ"
    as_weighed = natural & rows["ncv"].isna() & rows["tce_factor"].isna()
    in_tce = (rows["unit"] == "tce") | (natural & rows["tce_factor"].notna() & rows["ncv"].isna())
    own_source = "plant: " + rows["factor_source"].fillna("source not named")
    analysed, by_mass = rows["gas_factor"].notna(), is_true(rows["by_mass"])
    transport = as_weighed & (rows["use"] == "transport") & rows["transport_co2_t_per_t"].notna()
    transport_verified = choose(
        rows.index, (rows["transport_source"].str.startswith("study:"), "study"), otherwise="secondary"
    )
    gas_source = rows["gas_source"].where(rows["gas_verified"] == "study", secondary["factor_source"])
    gas_verified = rows["gas_verified"].where(rows["gas_verified"] == "study", secondary["verified"])
    return [
        Route(rows["efficiency"].notna(), secondary["factor"], "tce", gas_source, gas_verified),
        Route(
            rows["emission_factor"].notna(),
            rows["emission_factor"],
            rows["emission_factor_unit"].fillna(rows["unit"]),
            own_source,
            "plant",
        ),
        Route(analysed & by_mass, rows["gas_factor"], "1000 m3", "plant: gas composition", "plant", ", LI(5)"),
        Route(analysed, rows["gas_factor"], "1000 m3", "plant: gas composition", "plant", ", LI(4)"),
        Route(
            rows["carbon_pct"].notna(),
            carbon_factor(rows["carbon_pct"], carbon["factor"]),
            "t",
            "plant: carbon content",
            "plant",
            ", LI(6)",
        ),
        Route(
            as_weighed & rows["printed"].notna(),
            rows["printed"],
            rows["natural_unit"],
            rows["printed_source"],
            rows["printed_verified"],
        ),
        Route(transport, rows["transport_co2_t_per_t"], "t", rows["transport_source"], transport_verified),
        Route(in_tce, rows["co2_t_per_tce"], "tce", rows["source"], rows["verified"]),
        Route(pd.Series(True, rows.index), rows["co2_t_per_tj"], "TJ", rows["source"], rows["verified"]),
    ]


def _amount_in(rows: Frame, unit: pd.Series) -> pd.Series:
    base = unit.map(BASES)
    amount = rows["mass_t"].where(base == "t", rows["volume_m3"].where(base == "m3", rows["energy_gj"]))
    return amount / unit.map(SIZES).astype(float)


def secondary_gas_tce(rows: Frame) -> pd.Series:
    """LI(12): consumed - generated + lost, in tce. Here the row's tce factor comes before its heating value."""
    balance = rows["lost_amount"].fillna(0) - rows["generated_amount"].fillna(0)
    net = rows["amount"] + balance.where(rows["generates_secondary_gases"], 0.0)
    tce_per_natural_unit = rows["tce_factor"].fillna(rows["ncv"] / GJ_PER_TCE).fillna(rows["tce_per_unit"])
    as_given = rows["base_unit"] == rows["natural_unit"].map(BASES)
    natural_per_base = (1 / rows["natural_unit"].map(SIZES).astype(float)).where(
        as_given, _amount_in(rows, rows["natural_unit"]) / rows["amount"]
    )
    return net * (natural_per_base * tce_per_natural_unit).where(rows["base_unit"] != "GJ", 1 / GJ_PER_TCE)


def oxidation_of(rows: Frame) -> pd.Series:
    """It does not apply to transport. For a secondary gas, the efficiency of LI(12) stands in its place."""
    stated = rows["oxidation_pct"].fillna(100) / 100
    return rows["efficiency"].fillna(stated.mask(rows["use"] == "transport", 1.0))


def fossil_share_of(rows: Frame) -> pd.Series:
    stated = 1 - rows["biomass_pct"].fillna(0) / 100
    return stated.mask(is_true(rows["biomass"]), 0.0).mask(rows["efficiency"].notna(), 1.0)


def _by_first_route(rows: Frame, routes: list[Route]) -> Frame:
    """With the factor of the first route that applies, its unit and source, and the formula that it adds."""

    def chosen(field: str) -> pd.Series:
        return choose(rows.index, *((route.applies, getattr(route, field)) for route in routes))

    return rows.assign(
        factor=np.select([route.applies for route in routes], [route.factor for route in routes], np.nan),
        factor_unit=chosen("unit"),
        factor_source=chosen("source").fillna("plant: all biomass"),
        verified=chosen("verified"),
        formula=rows["gas_formula"].fillna(rows["formula"] + chosen("formula")),
    )


def _in_the_factors_unit(rows: Frame, fossil_share: pd.Series) -> Frame:
    """Pure biomass counts zero anyway, so where it cannot be converted it stays as it was entered."""
    amount = secondary_gas_tce(rows).where(rows["efficiency"].notna(), _amount_in(rows, rows["factor_unit"]))
    as_entered = amount.isna() & (fossil_share == 0)
    return rows.assign(
        amount=amount.mask(as_entered, rows["quantity"]) * rows["share"],
        unit=rows["factor_unit"].mask(as_entered, rows["unit"]),
        factor=rows["factor"].mask(as_entered),
    )


def _with_factors(
    rows: Frame, gas_composition: Frame, fuel_factors: Frame, co2_rules: Frame, constants: Frame
) -> Frame:
    def rules(component: str, item: str) -> Frame:
        return co2_rules[co2_rules["component"] == component].rename(columns={"item": item})

    listed = ("tce_per_unit", "co2_t_per_tce", "co2_t_per_tj", "biomass", "transport_co2_t_per_t", "transport_source")
    rows = attach(rows, fuel_factors, "fuel", *listed, "source", "verified", natural_unit="unit")
    rows = attach(rows, gas_factors(gas_composition, constants), GAS_KEY, "by_mass", gas_factor="factor")
    rows = attach(rows, rules("fuel", "use"), ["process", "use"], "formula")
    rows = attach(
        rows,
        rules("printed_fuel", "fuel"),
        ["process", "fuel"],
        printed="factor",
        printed_source="source",
        printed_verified="verified",
    )
    return attach(
        rows,
        rules("secondary_gas", "fuel"),
        ["process", "fuel"],
        efficiency="factor",
        gas_formula="formula",
        gas_source="source",
        gas_verified="verified",
    )


@step("fuel_terms", group="co2", works_on=("fuels",))
def burn_fuels(
    fuels: Frame,
    gas_composition: Frame,
    lines: Frame,
    boundaries: Frame,
    processes: Frame,
    fuel_factors: Frame,
    co2_rules: Frame,
    constants: Frame,
) -> Frame:
    rows = placed(fuels.assign(use=fuels["use"].fillna("stationary")), lines, boundaries)
    rows = attach(rows, processes, "process", "generates_secondary_gases")
    rows = left_out(_with_factors(rows, gas_composition, fuel_factors, co2_rules, constants))
    oxidation, fossil_share = oxidation_of(rows), fossil_share_of(rows)
    rows = _in_the_factors_unit(_by_first_route(rows, _routes(rows, constants)), fossil_share)
    fossil_co2 = combustion_co2(rows["amount"], rows["factor"], oxidation, fossil_share)
    biomass_co2 = combustion_co2(rows["amount"], rows["factor"], oxidation, 1 - fossil_share)
    return rows.assign(
        component=choose(rows.index, (rows["efficiency"].notna(), "secondary_gas"), otherwise="fuel"),
        item=rows["fuel"],
        detail=rows["use"],
        multiplier=oxidation * fossil_share,
        co2_t=fossil_co2.mask(fossil_share == 0, 0.0),
        biomass_co2_t=biomass_co2.where(fossil_share < 1),
        default_factor_pct=np.where(rows["verified"] == "plant", 0.0, 100.0),
        energy_gj=rows["energy_gj"] * rows["share"],
    )
