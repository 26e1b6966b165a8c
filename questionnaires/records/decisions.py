"""The study's expert decisions. A faulty one stops the run: leaving it out would change a level in silence."""

from factors.errors import StudyError
from factors.reference import Reference
from factors.text import normalise
from questionnaires.formats.grid import CellBudget, Grid, UnreadableError
from questionnaires.formats.workbook import open_workbook
from questionnaires.tables.file_state import Reading
from questionnaires.tables.header_faults import check_header
from questionnaires.tables.layout import find_layout
from questionnaires.tables.sheet_finder import open_csv
from questionnaires.values.typed_rows import read_rows
from schemas.model import Record
from schemas.records import DECISIONS_SHEET

_NEEDS = {"exclude": "plant_id", "set_n": "value"}


def read_decisions(files: dict[str, bytes], reference: Reference) -> list[Record]:
    if len(files) > 1:
        raise StudyError(f"The study has both {' and '.join(files)}: keep one.")
    rows = []
    for file, data in files.items():
        reading = Reading(file, reference)
        try:
            rows = _read(reading, _grids(file, data, reference))
        except UnreadableError as error:
            reading.note(error.code, **error.values)
        message = f"message_{reference.settings.language}"
        errors = [finding for finding in reading.findings if finding["severity"] == "error"]
        if errors:
            raise StudyError(
                "\n".join(f"{' '.join(filter(None, [file, error['cell']]))}: {error[message]}" for error in errors)
            )
    return rows


def _grids(file: str, data: bytes, reference: Reference) -> list[Grid]:
    limits = reference.settings.limits
    if file.endswith(".csv"):
        return [open_csv(DECISIONS_SHEET.name, data, DECISIONS_SHEET, CellBudget(limits), reference)]
    return open_workbook(data, limits).grids


def _read(reading: Reading, grids: list[Grid]) -> list[Record]:
    layouts = [layout for grid in grids if (layout := find_layout(DECISIONS_SHEET, grid, reading.reference))]
    if len(layouts) > 1:
        reading.note("sheet_repeated", sheet=layouts[1].grid.title, other=layouts[0].grid.title)
    if not layouts:
        if any(str(cell).strip() for grid in grids for row in grid.rows for cell in row):
            reading.note("header_not_found", columns="decision, reason")
        return []
    reading.layouts[DECISIONS_SHEET.name] = layouts[0]
    rows = read_rows(reading, layouts[0], {}) if check_header(reading, layouts[0]) else []
    for row in rows:
        if "faulty" in row:
            continue
        if (needed := _NEEDS.get(row["decision"], "subject")) not in row:
            reading.report("value_missing", DECISIONS_SHEET.name, row, needed)
        if row["decision"] != "exclude" and "plant_id" in row:
            reading.report("decision_for_one_plant", DECISIONS_SHEET.name, row, "plant_id")
        if "subject" in row:
            row |= _subjects(row["subject"], reading.reference)
    return rows


def _subjects(subject: str, reference: Reference) -> Record:
    names, plain = reference.vocabularies, normalise(subject)
    code = subject.zfill(4) if subject.isdecimal() else ""
    substance = names["air_or_marker"].get(subject) or reference.air_by_code.get(code) or code or plain
    return {
        "subject": names["indicator"].get(subject) if names["indicator"].get(subject) == "co2" else subject,
        "air_subject": reference.air_substances.get(substance, {}).get("marker") or substance,
        "water_subject": names["water"].get(subject) or plain,
        "resource_subject": names["any_resource"].get(subject) or plain,
    }
