"""Reads one submission: its valid plant-years' rows, and every finding on it."""

from collections import defaultdict
from datetime import datetime

from factors.reference import Reference
from questionnaires.formats.grid import UnreadableError
from questionnaires.formats.sources import WORKBOOK_SUFFIXES, Source
from questionnaires.plant_years import PlantYear, may_mean, plant_year, read_plants
from questionnaires.repeated_errors import fold_repeated_errors
from questionnaires.tables.file_state import Reading
from questionnaires.tables.sheet_finder import find_sheets, open_source
from questionnaires.values.row import Sheets
from schemas.model import Record


def read_safely(source: Source, contents: list[bytes], reference: Reference) -> dict[str, list[Record]]:
    """One file that trips the reader must not stop the other plants."""
    try:
        return read_submission(source, contents, reference)
    except Exception as error:
        reading = Reading(source.file, reference)
        reading.note("reader_failed", cause=repr(error))
        return _outcome(reading, {}, source.sha256, None)


def read_submission(source: Source, contents: list[bytes], reference: Reference) -> dict[str, list[Record]]:
    """Rows by table: `submissions`, `reading_findings` and the sheets. Whatever is valid is `accepted` so far."""
    reading = Reading(source.file, reference)
    plants: dict[PlantYear, Sheets] = {}
    saved_at = None
    try:
        book = open_source(source, contents, reference)
    except UnreadableError as error:
        if not source.is_folder and not source.file.lower().endswith(WORKBOOK_SUFFIXES):
            reading.note("stray_file")
            return {"reading_findings": reading.findings}
        reading.note(error.code, **error.values)
    else:
        find_sheets(reading, book)
        plants, saved_at = read_plants(reading), book.saved_at
    return _outcome(reading, plants, source.sha256, saved_at)


def _outcome(
    reading: Reading, plants: dict[PlantYear, Sheets], sha256: str, saved_at: datetime | None
) -> dict[str, list[Record]]:
    plants = {key: sheets for key, sheets in plants.items() if sheets["plant"] or None not in key} or {(None, None): {}}
    if len(plants) == 1:
        ((plant_id, year),) = plants
        for finding in reading.findings:
            finding["plant_id"], finding["year"] = finding["plant_id"] or plant_id, finding["year"] or year
    rejected = _rejected(reading, list(plants))
    tables: dict[str, list[Record]] = defaultdict(
        list, reading_findings=fold_repeated_errors(reading.findings), name_uses=reading.name_uses
    )
    for key, sheets in plants.items():
        about = {"file": reading.file, "plant_id": key[0], "year": key[1], "sha256": sha256, "saved_at": saved_at}
        status = "rejected" if key in rejected else "accepted"
        processes = sorted({row["process"] for row in sheets.get("production", ()) if "process" in row})
        about["processes"] = " ".join(processes) or None
        tables["submissions"].append(next(iter(sheets.get("plant", ())), {}) | about | {"status": status})
        for name, rows in () if key in rejected else sheets.items():
            tables[name] += rows
    return tables


def _rejected(reading: Reading, plants: list[PlantYear]) -> set[PlantYear]:
    """An error whose plant or year cannot be told rejects every plant-year that it may belong to."""
    errors = {(plant_year(found), found["sheet"]) for found in reading.findings if found["severity"] == "error"}
    plant_sheet = reading.layouts["plant"].grid.title if "plant" in reading.layouts else None
    # A row of the plant sheet that lacks its code or its year is still a plant of its own.
    unplaced = {key for key, sheet in errors if None in key and (sheet != plant_sheet or key == (None, None))}
    unlisted = {key for key, _ in errors if None not in key}.difference(plants)
    if any(not any(may_mean(plant, key) for plant in plants) for key in unlisted):
        return set(plants)
    doubtful = {key for key in plants if None in key or any(may_mean(partial, key) for partial in unplaced)}
    return doubtful | {key for key, _ in errors}
