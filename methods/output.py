"""Lines and their output, the spread of shared rows over them, and the roll-up of loads along transfers."""

from collections.abc import Sequence

import numpy as np

from factors.units.in_russian import unit_name
from methods.plumbing.keys import LINE_KEY, PLACE, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, choose, findings, in_words, is_true, stack, sum_by, within
from schemas.model import Text

SOURCE_KEY = [*PLANT_YEAR, "from_process", "from_line"]
AS_SOURCE = {"process": "from_process", "line": "from_line"}


def measured_on(production: Frame, basis: str) -> Frame:
    """The rows that give each line's output on a basis: those stated on it, or else all, through their density."""
    stated = production["base_unit"] == basis
    has_stated = within(production.assign(stated=stated), LINE_KEY)["stated"].transform("any")
    amount, density = production["amount"], production["density"]
    converted = amount * density if basis == "t" else amount / density
    return production.assign(amount=amount.where(stated, converted)).loc[stated | ~has_stated]


@step("lines", "output_findings", group="output")
def measure_lines(production: Frame, processes: Frame) -> tuple[Frame, Frame]:
    lines = (
        within(production, LINE_KEY)[["technology", "lime_method", "norm", "whole_chain", *PLACE]].first().reset_index()
    )
    for basis in ("t", "m3"):
        output = sum_by(measured_on(production, basis), LINE_KEY, "amount")
        lines = attach(lines, output, LINE_KEY, **{f"output_{basis}": "amount"})
    lines = attach(lines, processes, "process", "stage", output_unit="co2_basis", usual_norm="norm")
    by_volume = lines["output_unit"] == "m3"
    has_t, has_m3 = (
        within(lines.assign(has=lines[name].notna()), PROCESS_KEY)["has"].transform("all")
        for name in ("output_t", "output_m3")
    )
    lines = lines.assign(
        output=lines["output_m3"].where(by_volume, lines["output_t"]).where(lines["output_unit"].notna()),
        weight=np.select(
            [by_volume & has_m3, has_t, has_m3], [lines["output_m3"], lines["output_t"], lines["output_m3"]], 1.0
        ),
        norm=lines["norm"].fillna(lines["usual_norm"]),
        whole_chain=is_true(lines["whole_chain"]),
    )
    without_t, without_m3 = lines[lines["output_t"].isna()], lines[by_volume & lines["output_m3"].isna()]
    missing = stack([without_t.assign(basis="t"), without_m3.assign(basis="m3")])
    missing["basis"] = in_words(missing["basis"], lambda unit: Text(unit, unit_name(unit, "ru")))
    return lines, findings(
        output_basis_missing=missing, spread_equally=lines[~has_t & ~has_m3].drop_duplicates(PROCESS_KEY)
    )


def spread(rows: Frame, lines: Frame) -> Frame:
    """Each row on the lines that it names, with its `share` on each. `booked_on` keeps its process or stage.

    A blank line names all of a process's lines, and a stage those of the processes that it serves: PP(5), PP(6).
    """
    lines = lines[[*LINE_KEY, "stage", "weight"]]
    staged = lines[lines["stage"].notna()]
    places = stack([lines.assign(booked_on=lines["process"]), staged.assign(booked_on=staged["stage"])])
    places = stack([places.assign(named=""), places.assign(named=places["line"])[places["line"] != ""]])
    booking = [*PLANT_YEAR, "booked_on", "named"]
    places["share"] = places["weight"] / within(places, booking)["weight"].transform("sum")
    booked = rows.rename(columns={"process": "booked_on", "line": "named"})
    return booked.merge(places[[*booking, "process", "line", "share"]], on=booking).drop(columns="named")


def spread_over_processes(rows: Frame, lines: Frame) -> Frame:
    """For what is summed by process, where only the rows of a shared stage need dividing."""
    staged = among(rows, Frame({"process": lines["stage"].dropna()}), ["process"])
    return (
        stack([rows[~staged].assign(share=1.0), spread(rows[staged], lines)])
        if staged.any()
        else rows.assign(share=1.0)
    )


def placed(rows: Frame, lines: Frame, boundaries: Frame) -> Frame:
    """Spread rows, with whether each lies `inside` its process's boundary."""
    rows = attach(spread(rows, lines), boundaries, ["process", "subprocess"], "inside")
    return rows.assign(inside=rows["inside"].astype("boolean").fillna(True).astype(bool))


def left_out(rows: Frame) -> Frame:
    """Placed rows with the `formula` of their rule, marked where they do not count."""
    reasons = (rows["formula"].isna(), "not_in_method"), (~rows["inside"], "outside_boundary")
    return rows.assign(left_out=choose(rows.index, *reasons))


def through_stages(transfers: Frame, stage_intakes: Frame) -> Frame:
    """PP(5), PP(6): pulp sent to a shared stage goes whole to the process whose product is made of it."""
    sent = attach(transfers.assign(stage=transfers["process"]), stage_intakes, ["stage", "from_process"], to="process")
    return transfers.assign(process=sent["to"].fillna(transfers["process"]))


@step("flows", group="output", works_on=("transfers",))
def trace_flows(transfers: Frame, lines: Frame, stage_intakes: Frame) -> Frame:
    received = attach(spread(through_stages(transfers, stage_intakes), lines), lines, LINE_KEY, "output_t")
    tonnes = (received["amount"] * received["share"]).fillna(received["share_pct"] / 100 * received["output_t"])
    received = received.assign(tonnes=tonnes, from_line=received["from_line"].fillna(""))[tonnes > 0]
    as_drawn = {"process": "to_process", "line": "to_line", "from_process": "process", "from_line": "line"}
    drawn = received[[*LINE_KEY, "from_process", "from_line", "tonnes", *PLACE]].rename(columns=as_drawn)
    drawn = attach(spread(drawn, lines), lines, LINE_KEY, "output_t")
    drawn["tonnes"] *= drawn["share"]
    return drawn.assign(fraction=drawn["tonnes"] / drawn["output_t"]).rename(
        columns={new: old for old, new in as_drawn.items()}
    )


def carry(loads: Frame, flows: Frame, amounts: Sequence[str]) -> Frame:
    """Each load on its own line and on every line that its product reaches: PP(4)-(6), DB(5), DB(6).

    A line passes on the same part of its load as of its output. `steps` counts the transfers; they form no loop.
    """
    links = sum_by(flows, [*LINE_KEY, "from_process", "from_line"], "fraction")
    links = links.rename(
        columns={"process": "to_process", "line": "to_line", "from_process": "process", "from_line": "line"}
    )
    labels = [name for name in loads.columns if name not in amounts]
    reached = [loads.assign(steps=0)]
    while len(loads):
        moved = loads.merge(links, on=LINE_KEY)
        moved = moved.assign(
            process=moved["to_process"],
            line=moved["to_line"],
            **{name: moved[name] * moved["fraction"] for name in amounts},
        )
        loads = sum_by(moved, labels, *amounts)
        reached.append(loads.assign(steps=len(reached)))
    return stack(reached)
