"""Each row must name a process and a line that produce, and a subprocess of that process."""

from operator import itemgetter

from factors.names.vocabulary import Vocabulary
from factors.typed_text import fold
from questionnaires.rules.said_twice.shared_values import agree
from questionnaires.rules.tallies import grouped
from questionnaires.tables.file_state import Reading
from questionnaires.values.labels import calls_it_whole, line_key
from questionnaires.values.row import Row, Sheets, sound
from schemas.model import NO_TEXT, Text
from schemas.sheets import SHEETS, SUBSCRIBER

Lines = dict[str, dict[str, list[Row]]]  # Production rows, by process and line.
_BOOKED = [name for name, sheet in SHEETS.items() if "process" in sheet.by_name and name != "production"]
_BOUNDED = ("fuels", "energy", "carbonates", "resources")  # Air and water count from every subprocess.


def settle_lines(reading: Reading, sheets: Sheets) -> None:
    spellings: dict[str, str] = {}
    for row in sheets["production"]:
        row["line"] = spellings.setdefault(line_key(row.get("line", "")), row.get("line", ""))
        if "process" in row and row["process"] not in reading.reference.processes:
            reading.report("process_not_allowed", "production", row, "process")
    for rows in (rows for of_process in lines_of(reading, sheets).values() for rows in of_process.values()):
        agree(reading, "production", rows, "lime_method", "norm", "whole_chain")
        for measured in grouped((row for row in rows if "base_unit" in row), itemgetter("base_unit")).values():
            if not any(row.get("amount") or row.faulty for row in measured):
                reading.report("output_zero", "production", measured[0], "quantity")


def lines_of(reading: Reading, sheets: Sheets) -> Lines:
    lines: Lines = {}
    for row in sheets["production"]:
        if row.get("process") in reading.reference.processes:
            lines.setdefault(row["process"], {}).setdefault(row["line"], []).append(row)
    return lines


def knows_its_processes(reading: Reading, sheets: Sheets) -> bool:
    """While a production row names no known process, any other row may be meant for it."""
    return "production" in reading.layouts and all("process" in row for row in sheets["production"])


def warn_of_doubtful_processes(reading: Reading, sheets: Sheets) -> None:
    for key, rows in grouped(sound(sheets["production"]), itemgetter("process")).items():
        doubtful, layout = (
            set(map(fold, reading.reference.processes[key].doubtful_names)),
            reading.layouts["production"],
        )
        typed = ((row, layout.grid.rows[row.index][layout.columns["process"]]) for row in rows if doubtful)
        if row := next((row for row, cell in typed if fold(str(cell)) in doubtful), None):
            reading.report("process_doubtful", "production", row, "process")


def check_places(reading: Reading, sheets: Sheets) -> None:
    lines = lines_of(reading, sheets)
    for sheet in _BOOKED if knows_its_processes(reading, sheets) else ():
        for row in sheets[sheet]:
            process, line = row.get("process"), row.setdefault("line", "")
            if process == SUBSCRIBER and sheet != "effluent":
                reading.report("process_not_allowed", sheet, row, "process")
            elif process not in (None, SUBSCRIBER) and (process not in lines or (line and line not in lines[process])):
                locate_line(reading, sheet, row, "process", "line", lines)


def locate_line(reading: Reading, sheet: str, row: Row, process_column: str, line_column: str, lines: Lines) -> bool:
    """Respells the row's line as production does, or reports that there is none."""
    process, line = row[process_column], row.setdefault(line_column, "")
    names = [name for served in reading.reference.served_by.get(process, ()) for name in lines.get(served, ())]
    if not names:
        reading.report("process_without_production", sheet, row, process_column, other_process=process)
        return False
    spelt = next((name for name in names if line_key(name) == line_key(line)), None) if line else ""
    if spelt is None and not calls_it_whole(line):
        known = ", ".join(dict.fromkeys(filter(None, names))) or "—"
        reading.report("line_without_production", sheet, row, line_column, other_process=process, lines=known)
        return False
    row[line_column] = spelt or ""
    return True


def check_subprocesses(reading: Reading, sheets: Sheets) -> None:
    reference = reading.reference
    for sheet in _BOUNDED:
        named = (row for row in sheets[sheet] if "subprocess" in row and row.get("process") in reference.served_by)
        for (process, subprocess), rows in grouped(named, itemgetter("process", "subprocess")).items():
            known = {name for served in reference.served_by[process] for name in reference.processes[served].boundary}
            if subprocess not in known and not calls_it_whole(subprocess):
                advice = _likely(reference.vocabularies["subprocess"], subprocess, known)
                reading.report("subprocess_unknown", sheet, rows[0], "subprocess", advice=advice)


def _likely(names: Vocabulary, typed: str, known: set[str]) -> Text:
    """Another process's subprocess is spelt rightly, so nothing like it is meant."""
    likely = [] if typed in names.names else [names.name(key) for key in names.likely(typed) if key in known]
    return (
        Text(f' Did you mean "{likely[0].en}"?', f" Возможно, имелось в виду «{likely[0].ru}».") if likely else NO_TEXT
    )
