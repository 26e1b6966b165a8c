"""Transfers between lines must be possible."""

from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from factors.reference import Reference
from questionnaires.rules.lines import Lines, knows_its_processes, lines_of, locate_line
from questionnaires.rules.said_twice.agreements import warn_of_disagreement
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, Sheets
from schemas.model import Text

Line = tuple[str, str]
_MOST_OVERDRAWN = 1.05
_SHARE_TOLERANCE = 0.15  # A share of the furnish leaves out the fibre that is lost.
_ROUNDING = 1e-9


class Flow(NamedTuple):
    row: Row
    givers: list[Line]
    receivers: list[Line]
    part: float  # Of the givers' output.


def check_transfers(reading: Reading, sheets: Sheets) -> None:
    if sheets["transfers"] and knows_its_processes(reading, sheets):
        flows = list(_flows(reading, sheets["transfers"], lines_of(reading, sheets)))
        _check_overdrawn(reading, flows)
        _check_loops(reading, flows)


def _flows(reading: Reading, transfers: list[Row], lines: Lines) -> Iterator[Flow]:
    for row in transfers:
        if "from_process" in row and row["from_process"] not in reading.reference.processes:
            reading.report("process_not_allowed", "transfers", row, "from_process")
        if row.faulty or not locate_line(reading, "transfers", row, "from_process", "from_line", lines):
            continue
        receivers = _named(lines, _takers(reading.reference, row), row["line"])
        givers = _named(lines, [row["from_process"]], row["from_line"])
        if not receivers:
            reading.report("transfer_not_taken", "transfers", row, "from_process", other_process=row["from_process"])
        elif not any(made.faulty for rows in (*receivers.values(), *givers.values()) for made in rows):
            made, given = ([_tonnes(rows) for rows in side.values()] for side in (receivers, givers))
            if not all(made + given):
                reading.report("transfer_without_tonnes", "transfers", row, "from_process")
            elif received := _received(reading, row, sum(made)):
                yield Flow(row, list(givers), list(receivers), received / sum(given))


def _takers(reference: Reference, row: Row) -> list[str]:
    """What is sent to a shared stage goes to the process that takes it, if the stage's processes say what they take."""
    served = {key: reference.processes[key].stage_takes for key in reference.served_by[row["process"]]}
    if row["process"] in served or not any(served.values()):
        return list(served)
    return [key for key, takes in served.items() if row["from_process"] in takes]


def _received(reading: Reading, row: Row, made: float) -> float:
    by_share = row.get("share_pct", 0) / 100 * made
    if "amount" not in row:
        if 0 < row["share_pct"] <= 1:
            reading.report("share_like_fraction", "transfers", row, "share_pct")
    elif by_share and abs(row["amount"] / by_share - 1) > _SHARE_TOLERANCE:
        warn_of_disagreement(reading, "transfers", row, "quantity", ("share_pct",), row["amount"] / by_share)
    return float(row.get("amount", by_share))


def _check_overdrawn(reading: Reading, flows: list[Flow]) -> None:
    drawn: dict[Line, list[Flow]] = defaultdict(list)
    for flow in flows:
        for giver in flow.givers:
            drawn[giver].append(flow)
    for giver, own in drawn.items():
        if (part := sum(flow.part for flow in own)) > 1 + _ROUNDING:
            code = "transfer_far_over_output" if part > _MOST_OVERDRAWN + _ROUNDING else "transfer_over_output"
            row = own[-1].row
            amount = "quantity" if "amount" in row else "share_pct"
            reading.report(code, "transfers", row, amount, source=_name(reading, [giver]), percent=part * 100)


def _check_loops(reading: Reading, flows: list[Flow]) -> None:
    sources: dict[Line, set[Line]] = defaultdict(set)
    for flow in flows:
        for receiver in flow.receivers:
            sources[receiver].update(flow.givers)
    try:
        TopologicalSorter({line: sorted(givers) for line, givers in sources.items()}).prepare()
    except CycleError as cycle:
        loop = cycle.args[1]
        row = next(flow.row for flow in reversed(flows) if loop[0] in flow.givers)
        reading.report("transfer_loop", "transfers", row, "from_process", loop=_name(reading, loop))


def _named(lines: Lines, processes: list[str], line: str) -> dict[Line, list[Row]]:
    return {
        (process, name): rows
        for process in processes
        for name, rows in lines.get(process, {}).items()
        if line in ("", name)
    }


def _tonnes(rows: list[Row]) -> float:
    if weighed := [row["amount"] for row in rows if row["base_unit"] == "t"]:
        return float(sum(weighed))
    return float(sum(row["amount"] * row["density"] for row in rows)) if all("density" in row for row in rows) else 0


def _name(reading: Reading, path: list[Line]) -> Text:
    names = reading.reference.vocabularies["process"]
    return Text(
        *(
            " → ".join(f"{names.name(process)(language)} {line}".strip() for process, line in path)
            for language in ("en", "ru")
        )
    )
