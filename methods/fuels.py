"""CO2 from fuel: PP(8), LI(3)-(6), LI(12), PM(7), PM(8)."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from factors.chemistry import carbon_atoms, molar_mass
from factors.units import BASES, GJ_PER_TCE, SIZES
from methods.output import left_out, placed
from methods.plumbing.keys import PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, attach, choose, constant, constants_of, is_true, sum_by

GAS_KEY = [*PLANT_YEAR, "fuel"]
DEFAULT_TEMPERATURE_C = 20


class Route(NamedTuple):
    """One way to a row's factor. Each field is one value or a column."""

    applies: Any
    factor: Any
    unit: Any
    source: Any
    verified: Any
    formula: str = ""


def combustion_co2(amount: Any, factor: Any, oxidation: Any, fossil_share: Any) -> Any:
    """PP(8), LI(3), PM(7), PM(8)."""
    return amount * factor * oxidation * fossil_share


def gas_factor_by_volume(share_pct: Any, atoms: Any, co2_density: Any) -> Any:
    """LI(4), for one component, in t CO2 per 1000 m3."""
    return share_pct * atoms * co2_density / 100


def gas_factor_by_mass(share_pct: Any, atoms: Any, co2_molar_mass: Any, own_molar_mass: Any, gas_density: Any) -> Any:
    """LI(5), for one component, in t CO2 per 1000 m3."""
    return share_pct * atoms * co2_molar_mass / own_molar_mass * gas_density / 100


def carbon_factor(carbon_pct: Any, co2_per_carbon: Any) -> Any:
    """LI(6), in t CO2 per t."""
    return carbon_pct / 100 * co2_per_carbon


def gas_factors(gas_composition: Frame, constants: Frame) -> Frame:
    rows, formulas = gas_composition, gas_composition["component"].unique()
    atoms = rows["component"].map({formula: carbon_atoms(formula) for formula in formulas}).astype(float)
    masses = rows["component"].map({formula: molar_mass(formula) for formula in formulas}).astype(float)
    densities = constants_of(constants, "co2_density")
    temperatures = rows["temperature_c"].fillna(DEFAULT_TEMPERATURE_C).to_numpy()
    nearest = np.abs(temperatures[:, None] - densities["item"].astype(float).to_numpy()).argmin(axis=1)
    by_volume = gas_factor_by_volume(rows["share_pct"], atoms, densities["factor"].to_numpy()[nearest])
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
    """The consumption of LI(12). Here the row's tce factor comes before its heating value."""
    per_unit = rows["tce_factor"].fillna(rows["ncv"] / GJ_PER_TCE).fillna(rows["tce_per_unit"])
    return (_amount_in(rows, rows["natural_unit"]) * per_unit).where(
        rows["base_unit"] != "GJ", rows["amount"] / GJ_PER_TCE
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


@step("fuel_terms", group="co2")
def burn_fuels(
    fuels: Frame,
    gas_composition: Frame,
    lines: Frame,
    boundaries: Frame,
    fuel_factors: Frame,
    co2_rules: Frame,
    constants: Frame,
) -> Frame:
    rows = placed(fuels.assign(use=fuels["use"].fillna("stationary")), lines, boundaries)
    rows = left_out(_with_factors(rows, gas_composition, fuel_factors, co2_rules, constants))
    routes = _routes(rows, constants)

    def chosen(field: str) -> pd.Series:
        return choose(rows.index, *((route.applies, getattr(route, field)) for route in routes))

    unit, verified, is_secondary = chosen("unit"), chosen("verified"), rows["efficiency"].notna()
    factor = np.select([route.applies for route in routes], [route.factor for route in routes], np.nan)
    amount = secondary_gas_tce(rows).where(is_secondary, _amount_in(rows, unit)) * rows["share"]
    oxidation = rows["efficiency"].fillna(
        (rows["oxidation_pct"].fillna(100) / 100).mask(rows["use"] == "transport", 1.0)
    )
    fossil = (1 - rows["biomass_pct"].fillna(0) / 100).mask(is_true(rows["biomass"]), 0.0).mask(is_secondary, 1.0)
    as_entered = amount.isna() & (fossil == 0)
    return rows.assign(
        component=choose(rows.index, (is_secondary, "secondary_gas"), otherwise="fuel"),
        item=rows["fuel"],
        amount=amount.mask(as_entered, rows["quantity"] * rows["share"]),
        unit=unit.mask(as_entered, rows["unit"]),
        factor=np.where(as_entered, np.nan, factor),
        multiplier=oxidation * fossil,
        factor_source=chosen("source").fillna("plant: all biomass"),
        verified=verified,
        formula=rows["gas_formula"].fillna(rows["formula"] + chosen("formula")),
        co2_t=combustion_co2(amount, factor, oxidation, fossil).mask(fossil == 0, 0.0),
        biomass_co2_t=combustion_co2(amount, factor, oxidation, 1 - fossil).where(fossil < 1),
        default_factor_pct=np.where(verified == "plant", 0.0, 100.0),
        detail=rows["use"],
        energy_gj=rows["energy_gj"] * rows["share"],
    )
