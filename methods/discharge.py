"""The discharge balance of an integrated mill: DB(1)-(7)."""

import pandas as pd

from methods.output import AS_SOURCE, SOURCE_KEY, carry, spread
from methods.plumbing.keys import LINE_KEY, PLACE, PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import TOLERANCE, Frame, above, among, attach, findings, stack, sum_by, within
from schemas.sheets import SUBSCRIBER

MILL_KEY = [*PLANT_YEAR, "substance"]
INDICATOR_KEY = [*LINE_KEY, "substance"]


def load_kg(rows: Frame) -> pd.Series:
    return (rows["amount"] * 1000).fillna(rows["concentration"] * rows["volume_m3"] / 1000)


def not_above(value: pd.Series, limit: pd.Series) -> pd.Series:
    return (~above(value, limit)).astype("boolean").where(value.notna() & limit.notna())


def operation_loads(effluent: Frame, lines: Frame) -> Frame:
    outside = effluent["process"] == SUBSCRIBER
    rows = stack([spread(effluent[~outside], lines), effluent[outside].assign(booked_on=SUBSCRIBER, share=1.0)])
    after_local = 1 - rows["local_removal_pct"].fillna(0) / 100
    return rows.assign(from_process=rows["booked_on"], load_kg=load_kg(rows) * after_local * rows["share"])


def pass_through(loads: Frame, treatment: Frame) -> Frame:
    """Subscribers take their share of the outlet by load, since all inflow passes alike."""
    outside = loads["load_kg"].where(loads["process"] == SUBSCRIBER, 0.0)
    mills = sum_by(
        loads.assign(inflow_kg=loads["load_kg"], subscriber_inflow_kg=outside),
        MILL_KEY,
        "inflow_kg",
        "subscriber_inflow_kg",
    )
    mills = attach(mills, treatment.drop_duplicates(MILL_KEY), MILL_KEY, "removal_pct", *PLACE)
    mills = attach(
        mills, sum_by(treatment.assign(outlet_kg=load_kg(treatment)), MILL_KEY, "outlet_kg"), MILL_KEY, "outlet_kg"
    )
    measured = mills["outlet_kg"] / mills["inflow_kg"].where(mills["inflow_kg"] > 0)
    return mills.assign(pass_through=(1 - mills["removal_pct"] / 100).fillna(measured))


def contributions_to_lines(loads: Frame, flows: Frame, lines: Frame) -> Frame:
    """DB(5), DB(6) for each operation, over the line's output."""
    keys = [*INDICATOR_KEY, "from_process", "operation"]
    carried = carry(sum_by(loads[loads["process"] != SUBSCRIBER], keys, "load_kg"), flows, ["load_kg"])
    parts = within(carried, keys).agg(load_kg=("load_kg", "sum"), steps=("steps", "max")).reset_index()
    parts = attach(parts, lines, LINE_KEY, "output_t")
    return parts.assign(before_kg_t=parts["load_kg"] / parts["output_t"])


def line_indicators(contributions: Frame, mills: Frame, flows: Frame, lines: Frame, limits: Frame) -> Frame:
    """DB(7), before and after treatment."""
    passed_on = sum_by(flows, SOURCE_KEY, "tonnes").rename(columns={source: own for own, source in AS_SOURCE.items()})
    lines = attach(lines[[*LINE_KEY, "output_t", "norm"]], passed_on, LINE_KEY, "tonnes")
    net = lines["output_t"] - lines["tonnes"].fillna(0)
    rows = lines.assign(net_output_t=net.where(net.abs() > TOLERANCE * lines["output_t"], 0.0))
    rows = rows.merge(mills[[*MILL_KEY, "pass_through"]], on=PLANT_YEAR)
    rows = attach(rows, sum_by(contributions, INDICATOR_KEY, "before_kg_t"), INDICATOR_KEY, "before_kg_t").fillna(
        {"before_kg_t": 0.0}
    )
    rows = attach(rows, limits, ["norm", "substance"], "limit_kg_t")
    after = rows["before_kg_t"] * rows["pass_through"]
    return rows.assign(after_kg_t=after, complies=not_above(after, rows["limit_kg_t"]))


def screen_mills(indicators: Frame, mills: Frame) -> Frame:
    """DB(1)-(4): the mill's own discharge over all that it sells, against its strictest limit."""
    rows = indicators[indicators["after_kg_t"].notna()]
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


@step(
    "discharge_terms",
    "mill_treatment",
    "discharge_contributions",
    "discharge_indicators",
    "discharge_screening",
    "discharge_findings",
    group="discharge",
)
def balance_discharges(
    effluent: Frame, treatment: Frame, flows: Frame, lines: Frame, processes: Frame, discharge_limits: Frame
) -> tuple[Frame, ...]:
    balanced = processes.loc[processes["discharge_balance"], "process"]
    loads = operation_loads(effluent, lines)
    takes_part = loads["process"].isin([*balanced, SUBSCRIBER])
    mills = pass_through(loads[takes_part], treatment)
    lines = lines[lines["process"].isin(balanced)]
    lines = lines[~among(lines, lines[lines["output_t"].isna()], PLANT_YEAR)]
    flows = flows[flows["process"].isin(balanced) & among(flows, lines.rename(columns=AS_SOURCE), SOURCE_KEY)]
    contributions = contributions_to_lines(loads[among(loads, lines, LINE_KEY)], flows, lines)
    indicators = line_indicators(contributions, mills, flows, lines, discharge_limits)
    screening = screen_mills(indicators, mills)
    untreated = loads[takes_part & ~among(loads, treatment, MILL_KEY)].drop_duplicates(MILL_KEY).drop(columns="process")
    flagged = {
        "effluent_not_balanced": loads[~takes_part].drop_duplicates(PLACE),
        "treatment_missing": untreated,
        "treatment_without_inflow": treatment[~among(treatment, mills[mills["pass_through"].notna()], MILL_KEY)],
        "discharge_over_inflow": mills.assign(percent=100 * mills["pass_through"])[above(mills["pass_through"], 1)],
        "separate_objects_needed": screening[
            above(screening["indicator_kg_t"], screening["strictest_limit_kg_t"])
        ].rename(columns={"indicator_kg_t": "value", "strictest_limit_kg_t": "limit"}),
    }
    found = findings(**{code: rows.rename(columns={"substance": "indicator"}) for code, rows in flagged.items()})
    return loads[takes_part], mills, contributions, indicators, screening, found
