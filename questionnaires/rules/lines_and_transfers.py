"""Rows must name lines that produce, and transfers between lines must be possible."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

from factors.text import normalise
from questionnaires.tables.file_state import Reading
from schemas.model import Record, Text

Lines = dict[str, dict[str, list[Record]]]  # Production rows, by process and line.
Line = tuple[str, str]
_MOST_OVERDRAWN = 1.05
_ROUNDING = 1e-9


def locate_line(reading: Reading, sheet: str, row: Record, process_column: str, line_column: str, lines: Lines) -> bool:
    """Respells the row's line as production does, or reports that there is none."""
    process, line = row[process_column], row.setdefault(line_column, "")
    names = [name for served in reading.reference.served_by.get(process, ()) for name in lines.get(served, ())]
    if not names:
        reading.report("process_without_production", sheet, row, process_column, other_process=process)
        return False
    spelt = next((name for name in names if normalise(name) == normalise(line)), None) if line else ""
    if spelt is None:
        known = ", ".join(dict.fromkeys(filter(None, names))) or "—"
        reading.report("line_without_production", sheet, row, line_column, other_process=process, lines=known)
        return False
    row[line_column] = spelt
    return True


def check_transfers(reading: Reading, transfers: list[Record], lines: Lines) -> None:
    drawn: dict[Line, float] = defaultdict(float)
    sources: dict[Line, set[Line]] = defaultdict(set)
    last_row: dict[Line, Record] = {}
    for row in transfers:
        if "from_process" in row and row["from_process"] not in reading.reference.processes:
            reading.report("process_not_allowed", "transfers", row, "from_process")
        if "faulty" in row or not locate_line(reading, "transfers", row, "from_process", "from_line", lines):
            continue
        receivers = _named(lines, reading.reference.served_by[row["process"]], row["line"])
        givers = _named(lines, [row["from_process"]], row["from_line"])
        if any("faulty" in made for rows in (*receivers.values(), *givers.values()) for made in rows):
            continue
        tonnes = {line: _tonnes(rows) for line, rows in (receivers | givers).items()}
        if not all(tonnes.values()):
            reading.report("transfer_without_tonnes", "transfers", row, "from_process")
            continue
        received = (
            row["amount"] if "amount" in row else row["share_pct"] / 100 * sum(map(tonnes.__getitem__, receivers))
        )
        if 0 < row.get("share_pct", 0) <= 1 and "amount" not in row:
            reading.report("share_like_fraction", "transfers", row, "share_pct")
        for giver in givers if received else ():
            drawn[giver] += received / sum(map(tonnes.__getitem__, givers))
            last_row[giver] = row
            for receiver in receivers:
                sources[receiver].add(giver)
    for giver, part in drawn.items():
        if part > 1 + _ROUNDING:
            code = "transfer_far_over_output" if part > _MOST_OVERDRAWN + _ROUNDING else "transfer_over_output"
            amount = "quantity" if "amount" in last_row[giver] else "share_pct"
            reading.report(
                code, "transfers", last_row[giver], amount, source=_name(reading, [giver]), percent=part * 100
            )
    try:
        TopologicalSorter({line: sorted(givers) for line, givers in sources.items()}).prepare()
    except CycleError as cycle:
        loop = cycle.args[1]
        reading.report("transfer_loop", "transfers", last_row[loop[0]], "from_process", loop=_name(reading, loop))


def _named(lines: Lines, processes: list[str], line: str) -> dict[Line, list[Record]]:
    return {
        (process, name): rows
        for process in processes
        for name, rows in lines.get(process, {}).items()
        if line in ("", name)
    }


def _tonnes(rows: list[Record]) -> float:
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
