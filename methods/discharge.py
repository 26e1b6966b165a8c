"""The discharge balance of an integrated mill: DB(1)-(7)."""

import numpy as np
import pandas as pd

from methods.output import AS_SOURCE, SOURCE_KEY, carry, spread
from methods.plumbing.keys import LINE_KEY, PLACE, PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import TOLERANCE, Frame, above, among, attach, findings, stack, sum_by, within
from schemas.sheets import SUBSCRIBER

MILL_KEY = [*PLANT_YEAR, "substance"]
INDICATOR_KEY = [*LINE_KEY, "substance"]
_REMOVALS_MAY_DIFFER = 5  # Percentage points.
_LEAST_SPARE_FIBRE = 0.25  # Of the paper, or of the pulp: so much must go nowhere to suggest a missing transfer.


def load_kg(rows: Frame) -> pd.Series:
    return (rows["amount"] * 1000).fillna(rows["concentration"] * rows["volume_m3"] / 1000)


def not_above(value: pd.Series, limit: pd.Series) -> pd.Series:
    return (~above(value, limit)).astype("boolean").where(value.notna() & limit.notna())


def operation_loads(effluent: Frame, lines: Frame) -> Frame:
    outside = effluent["process"] == SUBSCRIBER
    rows = stack([spread(effluent[~outside], lines), effluent[outside].assign(booked_on=SUBSCRIBER, share=1.0)])
    after_local = 1 - rows["local_removal_pct"].fillna(0) / 100
    return rows.assign(from_process=rows["booked_on"], load_kg=load_kg(rows) * after_local * rows["share"])


def unknown_loads(loads: Frame, flows: Frame, lines: Frame) -> Frame:
    """For each substance of a mill, the lines with no load and no transfer in, and all the lines that they feed."""
    asked = lines[[*LINE_KEY, *PLACE]].merge(loads[MILL_KEY].drop_duplicates(), on=PLANT_YEAR)
    silent = asked[~among(asked, loads, INDICATOR_KEY) & ~among(asked, flows, LINE_KEY)]
    return carry(silent.assign(load_kg=np.nan), flows, ["load_kg"])


def pass_through(loads: Frame, treatment: Frame, unknown: Frame) -> Frame:
    """The discharge over all inflow, where both are known; else what the stated removal leaves.

    Subscribers so take their share of the outlet by load, since all inflow passes alike.
    """
    outside = loads["load_kg"].where(loads["process"] == SUBSCRIBER, 0.0)
    inflows = loads.assign(inflow_kg=loads["load_kg"], subscriber_inflow_kg=outside)
    mills = sum_by(inflows, MILL_KEY, "inflow_kg", "subscriber_inflow_kg")
    mills = attach(mills, treatment.drop_duplicates(MILL_KEY), MILL_KEY, "removal_pct", *PLACE)
    outlets = sum_by(treatment.assign(outlet_kg=load_kg(treatment)), MILL_KEY, "outlet_kg")
    is_known = ~among(mills, unknown, MILL_KEY)
    whole_inflow = mills["inflow_kg"].where(is_known & (mills["inflow_kg"] > 0))
    measured = attach(mills, outlets, MILL_KEY, "outlet_kg")["outlet_kg"] / whole_inflow
    return mills.assign(
        pass_through=measured.fillna(1 - mills["removal_pct"] / 100),
        measured_removal_pct=100 * (1 - measured),
        is_known=is_known,
    )


def contributions_to_lines(loads: Frame, flows: Frame, lines: Frame) -> Frame:
    """DB(5), DB(6) for each operation, over the line's output."""
    keys = [*INDICATOR_KEY, "from_process", "operation"]
    carried = carry(sum_by(loads[loads["process"] != SUBSCRIBER], keys, "load_kg"), flows, ["load_kg"])
    parts = within(carried, keys).agg(load_kg=("load_kg", "sum"), steps=("steps", "max")).reset_index()
    parts = attach(parts, lines, LINE_KEY, "output_t")
    return parts.assign(before_kg_t=parts["load_kg"] / parts["output_t"])


def with_net_output(lines: Frame, flows: Frame) -> Frame:
    passed_on = sum_by(flows, SOURCE_KEY, "tonnes").rename(columns={source: own for own, source in AS_SOURCE.items()})
    net = lines["output_t"] - attach(lines, passed_on, LINE_KEY, "tonnes")["tonnes"].fillna(0)
    return lines.assign(net_output_t=net.where(net.abs() > TOLERANCE * lines["output_t"], 0.0))


def line_indicators(contributions: Frame, mills: Frame, lines: Frame, limits: Frame) -> Frame:
    """DB(7), before and after treatment. A line with no contribution is one whose load is unknown."""
    rows = lines[[*LINE_KEY, "output_t", "net_output_t", "norm"]]
    rows = rows.merge(mills[[*MILL_KEY, "pass_through"]], on=PLANT_YEAR)
    rows = attach(rows, sum_by(contributions, INDICATOR_KEY, "before_kg_t"), INDICATOR_KEY, "before_kg_t")
    rows = attach(rows, limits, ["norm", "substance"], "limit_kg_t")
    after = rows["before_kg_t"] * rows["pass_through"]
    return rows.assign(
        after_kg_t=after,
        complies=not_above(after, rows["limit_kg_t"]),
        permitted_kg=rows["limit_kg_t"] * rows["net_output_t"].clip(lower=0),
    )


def screen_mills(indicators: Frame, mills: Frame) -> Frame:
    """DB(1)-(4): the mill's own discharge over all that it sells, against its strictest limit."""
    rows = indicators[~among(indicators, indicators[indicators["after_kg_t"].isna()], MILL_KEY)]
    rows = rows.assign(
        kg=rows["net_output_t"] * rows["after_kg_t"], limit=rows["limit_kg_t"].where(rows["net_output_t"] > 0)
    )
    screened = within(rows, MILL_KEY).agg(
        mill_kg=("kg", "sum"), sold_t=("net_output_t", "sum"), strictest_limit_kg_t=("limit", "min")
    )
    screened = attach(screened.reset_index(), mills, MILL_KEY, "subscriber_inflow_kg", "pass_through", *PLACE)
    indicator = screened["mill_kg"] / screened["sold_t"].where(screened["sold_t"] > 0)
    return screened.assign(
        subscriber_kg=screened["subscriber_inflow_kg"] * screened["pass_through"],
        indicator_kg_t=indicator,
        one_object_suffices=not_above(indicator, screened["strictest_limit_kg_t"]),
    )


def _without_fibre(lines: Frame, flows: Frame, processes: Frame) -> Frame:
    """Paper or board that receives no pulp, in a mill whose liquid pulp goes nowhere."""
    lines = attach(lines, processes, "process", "fibre")
    pulp = sum_by(lines[lines["fibre"] == "makes"], PLANT_YEAR, "output_t", "net_output_t")
    unfed = lines[(lines["fibre"] == "needs") & ~among(lines, flows, LINE_KEY)]
    unfed = attach(unfed, pulp, PLANT_YEAR, pulp_t="output_t", spare_t="net_output_t")
    return unfed[unfed["spare_t"] >= _LEAST_SPARE_FIBRE * np.minimum(unfed["output_t"], unfed["pulp_t"])]


def _doubts_of_treatment(loads: Frame, treatment: Frame, mills: Frame) -> dict[str, Frame]:
    untreated = loads[~among(loads, treatment, MILL_KEY)].drop_duplicates(MILL_KEY)
    is_used = among(treatment, mills[mills["pass_through"].notna() | ~mills["is_known"]], MILL_KEY)
    apart = (mills["removal_pct"] - mills["measured_removal_pct"]).abs()
    return {
        "treatment_missing": untreated.drop(columns="process"),
        "treatment_without_inflow": treatment[~is_used],
        "discharge_over_inflow": mills.assign(percent=100 * mills["pass_through"])[above(mills["pass_through"], 1)],
        "removal_disagrees": mills[above(apart, _REMOVALS_MAY_DIFFER)],
    }


@step(
    "discharge_terms",
    "mill_treatment",
    "discharge_contributions",
    "discharge_indicators",
    "discharge_screening",
    "discharge_findings",
    group="discharge",
    works_on=("effluent", "treatment"),
)
def balance_discharges(
    effluent: Frame, treatment: Frame, flows: Frame, lines: Frame, processes: Frame, discharge_limits: Frame
) -> tuple[Frame, ...]:
    balanced = processes.loc[processes["discharge_balance"], "process"]
    loads = operation_loads(effluent, lines)
    takes_part = loads["process"].isin([*balanced, SUBSCRIBER])
    unbalanced, loads = loads[~takes_part], loads[takes_part]
    lines = lines[lines["process"].isin(balanced) & among(lines, loads, PLANT_YEAR)]
    lines = lines[~among(lines, lines[lines["output_t"].isna()], PLANT_YEAR)]
    flows = flows[flows["process"].isin(balanced) & among(flows, lines.rename(columns=AS_SOURCE), SOURCE_KEY)]
    lines = with_net_output(lines, flows)
    unknown = unknown_loads(loads, flows, lines)
    mills = pass_through(loads, treatment, unknown)
    contributions = contributions_to_lines(loads[among(loads, lines, LINE_KEY)], flows, lines)
    contributions = contributions[~among(contributions, unknown, INDICATOR_KEY)]
    indicators = line_indicators(contributions, mills, lines, discharge_limits)
    screening = screen_mills(indicators, mills)
    over_limit = screening[above(screening["indicator_kg_t"], screening["strictest_limit_kg_t"])]
    flagged = _doubts_of_treatment(loads, treatment, mills) | {
        "effluent_not_balanced": unbalanced.drop_duplicates(PLACE),
        "load_unknown": unknown[unknown["steps"] == 0],
        "fibre_not_transferred": _without_fibre(lines, flows, processes),
        "separate_objects_needed": over_limit.rename(
            columns={"indicator_kg_t": "value", "strictest_limit_kg_t": "limit"}
        ),
    }
    found = findings(**{code: rows.rename(columns={"substance": "indicator"}) for code, rows in flagged.items()})
    return loads, mills, contributions, indicators, screening, found
