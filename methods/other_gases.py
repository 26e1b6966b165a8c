"""Greenhouse gases other than CO2, for a sector that counts them: LI(13)."""

import numpy as np
import pandas as pd

from factors.chemistry import GREENHOUSE_GASES
from methods.output import spread
from methods.plumbing.keys import LINE_KEY, PLACE, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, findings, is_true
from methods.pollutants import air_mass_t

_OF_A_MASS = ["amount", "rate_g_s", "hours", "concentration_mg_m3", "flow_m3_h"]


def co2_equivalent(mass_t: pd.Series, warming_potential: pd.Series) -> pd.Series:
    """LI(13)."""
    return mass_t * warming_potential


@step("gas_terms", "gas_findings", group="co2", air=[*LINE_KEY, "substance", "engine", *_OF_A_MASS, *PLACE])
def weigh_other_gases(air: Frame, lines: Frame, co2_rules: Frame) -> tuple[Frame, Frame]:
    rules = co2_rules[co2_rules["component"] == "other_gas"]
    released = air[air["substance"].isin(GREENHOUSE_GASES.values()) & ~is_true(air["engine"])]
    rows = air_mass_t(spread(released, lines)).assign(item=pd.col("substance"), indicator=pd.col("substance"))
    rows = attach(rows, rules, ["process", "item"], "factor", "formula", "verified", factor_source="source")
    counts = rows["factor"].notna()
    terms = rows[counts].assign(
        component="other_gas",
        amount=pd.col("mass_t"),
        unit="t",
        multiplier=1.0,
        co2_t=co2_equivalent(rows["mass_t"], rows["factor"])[counts],
        biomass_co2_t=np.nan,
        default_factor_pct=0.0,
        detail=None,
        left_out=None,
    )
    expected = lines.merge(rules[["process", "item"]], on="process").assign(indicator=pd.col("item"))
    unreported = expected[~among(expected, terms, [*LINE_KEY, "item"])]
    return terms, findings(
        gas_not_counted=rows[~counts].drop_duplicates([*PROCESS_KEY, "item"]),
        gas_not_reported=unreported.drop_duplicates([*PROCESS_KEY, "item"]),
    )
