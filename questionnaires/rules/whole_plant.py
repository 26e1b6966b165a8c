"""What the rows of one plant and year must satisfy together."""

import math
from collections import defaultdict
from collections.abc import Iterable

from factors.text import normalise
from questionnaires.rules.fuels import check_fuel
from questionnaires.rules.lines_and_transfers import Lines, check_transfers, locate_line
from questionnaires.rules.single_rows import ROW_RULES
from questionnaires.tables.file_state import Reading
from questionnaires.values.cells import nearest
from questionnaires.values.row import Sheets
from schemas.model import Record
from schemas.release_sheets import AIR_LIMITS
from schemas.sheets import SHEETS, SUBSCRIBER

_COMPOSITION_TOLERANCE = 2 + 1e-9  # Percentage points.
_FROM_EVERY_SUBPROCESS = ("air", "water")
_FIELDS = {name: tuple(sheet.by_name) for name, sheet in SHEETS.items()}


def check_plant(reading: Reading, sheets: Sheets) -> None:
    for name, rule in ROW_RULES.items():
        for row in _sound(sheets[name]):
            rule(reading, row)
    analysed = {row.get("fuel") for row in sheets["gas_composition"]}
    for row in _sound(sheets["fuels"]):
        check_fuel(reading, row, row["fuel"] in analysed)
    lines = _check_production(reading, sheets["production"])
    # While a production row names no known process, any other row may be meant for it.
    if "production" in reading.layouts and all("process" in row for row in sheets["production"]):
        for name, rows in sheets.items():
            if "process" in SHEETS[name].by_name and name != "production":
                _check_places(reading, name, rows, lines)
        check_transfers(reading, sheets["transfers"], lines)
    _check_compositions(reading, sheets)
    _check_treatment(reading, _sound(sheets["treatment"]))
    own_limits = (row for row in _sound(sheets["air"]) if row["substance"] not in reading.reference.air_substances)
    for rows in _grouped(own_limits, "substance").values():
        _agree(reading, "air", rows, *AIR_LIMITS, "code")
    for name, rows in sheets.items():
        _warn_of_repeats(reading, name, rows)


def _sound(rows: list[Record]) -> list[Record]:
    return [row for row in rows if "faulty" not in row]


def _grouped(rows: Iterable[Record], name: str) -> dict[str, list[Record]]:
    groups = defaultdict(list)
    for row in rows:
        if name in row:
            groups[row[name]].append(row)
    return groups


def _agree(reading: Reading, sheet: str, rows: list[Record], *names: str) -> None:
    """The rows may state each of these once or on every row, but not differently. All then hold it."""
    for name in names:
        stating = [row for row in rows if row.get(name) is not None]
        if other := next((row for row in stating if row[name] != stating[0][name]), None):
            reading.report("rows_disagree", sheet, other, name, other_row=stating[0]["row"])
        for row in rows if stating else ():
            row[name] = stating[0][name]


def _check_production(reading: Reading, production: list[Record]) -> Lines:
    lines: Lines = {}
    spellings: dict[str, str] = {}
    for row in production:
        line = row["line"] = spellings.setdefault(normalise(row.get("line", "")), row.get("line", ""))
        if row.get("process") in reading.reference.processes:
            lines.setdefault(row["process"], {}).setdefault(line, []).append(row)
        elif "process" in row:
            reading.report("process_not_allowed", "production", row, "process")
    for rows in (rows for of_process in lines.values() for rows in of_process.values()):
        _agree(reading, "production", rows, "lime_method", "norm", "whole_chain")
        for measured in _grouped(rows, "base_unit").values():
            if not any(row.get("amount") or "faulty" in row for row in measured):
                reading.report("output_zero", "production", measured[0], "quantity")
    for of_process in lines.values():
        _warn_of_unlabelled_total(reading, of_process)
    return lines


def _warn_of_unlabelled_total(reading: Reading, lines: dict[str, list[Record]]) -> None:
    named = _sound([row for line, rows in lines.items() if line for row in rows])
    for row in _sound(lines.get("", [])):
        amounts = [other["amount"] for other in named if other["base_unit"] == row["base_unit"]]
        if len(amounts) > 1 and math.isclose(row["amount"], sum(amounts), rel_tol=1e-4):
            reading.report("row_like_total", "production", row, "quantity")


def _check_places(reading: Reading, sheet: str, rows: list[Record], lines: Lines) -> None:
    reference = reading.reference
    for row in rows:
        process, line = row.get("process"), row.setdefault("line", "")
        if process is None or (process == SUBSCRIBER and sheet == "effluent"):
            continue
        if process == SUBSCRIBER:
            reading.report("process_not_allowed", sheet, row, "process")
            continue
        if process not in lines or (line and line not in lines[process]):
            locate_line(reading, sheet, row, "process", "line", lines)
        if sheet in _FROM_EVERY_SUBPROCESS or "subprocess" not in row:
            continue
        if row["subprocess"] not in reference.processes[reference.served_by[process][0]].boundary:
            known = nearest(reference.vocabularies["subprocess"], row["subprocess"])
            reading.report("subprocess_unknown", sheet, row, "subprocess", nearest=known)


def _check_compositions(reading: Reading, sheets: Sheets) -> None:
    burnt = {row.get("fuel") for row in sheets["fuels"]}
    for fuel, rows in _grouped(sheets["gas_composition"], "fuel").items():
        _agree(reading, "gas_composition", rows, "basis", "temperature_c", "density")
        if rows[0].get("basis") == "mass" and "density" not in rows[0]:
            reading.report("value_missing", "gas_composition", rows[0], "density")
        total = sum(row.get("share_pct", 0) for row in rows)
        if abs(total - 100) > _COMPOSITION_TOLERANCE and all("share_pct" in row for row in rows):
            reading.report("composition_not_100", "gas_composition", rows[0], "share_pct", total=float(total))
        if fuel not in burnt:
            reading.report("composition_unused", "gas_composition", rows[0], "fuel")


def _check_treatment(reading: Reading, treatment: list[Record]) -> None:
    """Discharges through several outlets add up; removals do not."""
    for rows in _grouped(treatment, "substance").values():
        if other := next((row for row in rows if row.get("removal_pct") != rows[0].get("removal_pct")), None):
            reading.report("rows_disagree", "treatment", other, "removal_pct", other_row=rows[0]["row"])


def _warn_of_repeats(reading: Reading, sheet: str, rows: list[Record]) -> None:
    # Isomers in a gas share a formula and often a share; a real repeat shows in the sum.
    if sheet not in reading.layouts or sheet in ("plant", "gas_composition") or len(rows) < 2:
        return
    names = [name for name in _FIELDS[sheet] if name in reading.layouts[sheet].columns]
    first_rows: dict[tuple[object, ...], int] = {}
    for row in rows:
        first = first_rows.setdefault(tuple(map(row.get, names)), row["row"])
        amount = first != row["row"] and next((way[0] for way in SHEETS[sheet].ways if row.get(way[0])), None)
        if amount and "faulty" not in row:
            reading.report("row_repeated", sheet, row, amount, other_row=first)
