"""Whether a kiln's stone, lime and fuel fit each other."""

import numpy as np

from factors.sector_tables import ANY
from methods.output import placed
from methods.plumbing.keys import LINE_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, above, among, attach, constant, findings, sum_by

_METHODS_MAY_DIFFER = 0.05
_CALCINATION = ("carbonate", "oxide", "kiln_dust")


@step("kiln_findings", group="verification", works_on=("carbonate_terms",))
def check_kilns(
    carbonate_terms: Frame,
    fuel_terms: Frame,
    carbonates: Frame,
    lines: Frame,
    processes: Frame,
    boundaries: Frame,
    raw_material_ranges: Frame,
    constants: Frame,
) -> Frame:
    kilns = lines[lines["process"].isin(processes.loc[processes["kiln"], "process"])]
    calcination = carbonate_terms[carbonate_terms["component"].isin(_CALCINATION)]
    counted = carbonate_terms[carbonate_terms["left_out"].isna()]
    partial = counted[
        counted["component"].isin(_CALCINATION) & (counted["multiplier"] != np.where(counted["amount"] < 0, 0, 1))
    ]
    leaving = counted[(counted["component"] == "carbon_flow") & (counted["amount"] < 0)]
    working = calcination[calcination["left_out"].isna()]
    calcined = attach(kilns, sum_by(working, LINE_KEY, "co2_t"), LINE_KEY, value="co2_t")
    return findings(
        calcination_not_positive=calcined[calcined["value"] <= 0],
        calcination_methods_differ=_methods_that_differ(kilns, calcination),
        raw_material_out_of_range=_unusual_raw_material(
            kilns, placed(carbonates, lines, boundaries), raw_material_ranges
        ),
        kiln_fuel_too_low=_short_of_fuel(kilns, working, fuel_terms, constants),
        carbon_counted_twice=leaving[among(leaving, partial, LINE_KEY)].drop_duplicates(LINE_KEY),
    )


def _methods_that_differ(kilns: Frame, calcination: Frame) -> Frame:
    terms = calcination[calcination["left_out"].isna() | (calcination["left_out"] == "other_method")]
    by_output = terms["detail"].isin(["CaO", "MgO"])
    kilns = attach(kilns, sum_by(terms[~by_output], LINE_KEY, "co2_t"), LINE_KEY, raw="co2_t")
    kilns = attach(kilns, sum_by(terms[by_output], LINE_KEY, "co2_t"), LINE_KEY, output="co2_t")
    smaller = kilns[["raw", "output"]].min(axis=1)
    return kilns.loc[above((kilns["raw"] - kilns["output"]).abs(), _METHODS_MAY_DIFFER * smaller)]


def _unusual_raw_material(kilns: Frame, stone: Frame, ranges: Frame) -> Frame:
    """LI table 3."""
    weighed = sum_by(stone.assign(stone_t=stone["amount"] * stone["share"])[stone["inside"]], LINE_KEY, "stone_t")
    listed = among(kilns, ranges, ["process", "technology"])
    kilns = attach(
        kilns.assign(technology=kilns["technology"].where(listed, ANY)),
        ranges,
        ["process", "technology"],
        "low",
        "high",
    )
    kilns = attach(kilns, weighed, LINE_KEY, "stone_t")
    kilns["value"] = kilns["stone_t"] / kilns["output_t"]
    return kilns.loc[above(kilns["low"], kilns["value"]) | above(kilns["value"], kilns["high"])]


def _short_of_fuel(kilns: Frame, calcination: Frame, fuel_terms: Frame, constants: Frame) -> Frame:
    calcium, other = (constant(constants, "calcination_heat", item)["factor"] for item in ("calcium", "other"))
    heat = calcination["co2_t"] * np.where(calcination["detail"].isin(["CaCO3", "CaO"]), calcium, other)
    kilns = attach(kilns, sum_by(calcination.assign(needed=heat), LINE_KEY, "needed"), LINE_KEY, "needed")
    fuel = fuel_terms[fuel_terms["left_out"].isna()]
    kilns = attach(kilns, sum_by(fuel, LINE_KEY, "energy_gj"), LINE_KEY, value="energy_gj")
    kilns = attach(kilns, fuel.drop_duplicates(LINE_KEY), LINE_KEY, "sheet", "cell")
    return kilns[kilns["value"] < kilns["needed"]]
