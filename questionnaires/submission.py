"""Reads one submission: its valid plant-years' rows, and every finding on it."""

from collections import defaultdict
from datetime import datetime

from factors.reference import Reference
from factors.text import fold
from questionnaires.formats.grid import UnreadableError
from questionnaires.plant_rules import Sheets, check_plant
from questionnaires.reading import Reading
from questionnaires.rows import read_rows
from questionnaires.sheet_finder import find_sheets, open_source
from questionnaires.sources import WORKBOOK_SUFFIXES, Source
from schemas.common import PLANT_YEAR
from schemas.model import Record
from schemas.sheets import SHEETS

PlantYear = tuple[str | None, int | None]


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
        plants, saved_at = _read_plants(reading), book.saved_at
    return _outcome(reading, plants, source.sha256, saved_at)


def _key(row: Record) -> PlantYear:
    return row.get("plant_id"), row.get("year")


def _read_plants(reading: Reading) -> dict[PlantYear, Sheets]:
    plants: dict[PlantYear, Sheets] = defaultdict(lambda: {name: [] for name in SHEETS})
    declared = read_rows(reading, reading.layouts["plant"], {}) if "plant" in reading.layouts else []
    for row in declared:
        if rows := plants[_key(row)]["plant"]:
            reading.report("plant_repeated", "plant", row, "plant_id", other_row=rows[0]["row"])
        rows.append(row)
    if "plant" in reading.layouts and not declared:
        reading.note("sheet_missing", name=SHEETS["plant"].label, key="plant")
    # What all the file's plants share need not be said on every row.
    shared = {
        name: values.pop() for name in PLANT_YEAR if len(values := {row.get(name) for row in declared} or {None}) == 1
    }
    known = set(plants)
    for name, layout in reading.layouts.items():
        if name == "plant":
            continue
        if lacking := [column for column in PLANT_YEAR if column not in shared and column not in layout.columns]:
            label = SHEETS["plant"].by_name[lacking[0]].label
            reading.note(
                "column_missing",
                sheet=layout.grid.title,
                cell=layout.cell(layout.header_row, 0),
                column=label,
                key=lacking[0],
            )
            continue
        for row in read_rows(reading, layout, shared):
            if (key := _key(row)) not in known and declared and not _place_stray_row(reading, name, row, known):
                continue
            plants[key][name].append(row)
    for key, sheets in plants.items():
        if sheets["plant"] and not sheets["production"] and "production" in reading.layouts and None not in key:
            reading.report("plant_without_production", "plant", sheets["plant"][0], "plant_id")
        if sheets["plant"] or not declared:
            check_plant(reading, sheets)
    return plants


def _place_stray_row(reading: Reading, sheet: str, row: Record, known: set[PlantYear]) -> bool:
    """A row of no declared plant-year may be a slip for one. That one would lack it, so it is rejected too."""
    from rapidfuzz.distance import OSA

    plant_id, year = _key(row)
    for column in PLANT_YEAR:
        if row.get(column) is None and "faulty" not in row:
            reading.report("value_missing", sheet, row, column)
    if plant_id is None or year is None:
        return False
    if any(None in key for key in known):
        return False
    reading.report("plant_not_declared", sheet, row, "plant_id", named=f"{plant_id}, {year}")
    same_id = [key for key in known if key[0] == plant_id]
    distances = {
        key: OSA.distance(fold(str(key[0])).lstrip("0"), fold(plant_id).lstrip("0")) for key in known if key[1] == year
    }
    closest = min(distances.values(), default=0)
    near = [key for key, distance in distances.items() if distance == closest and (closest <= 1 or len(known) == 1)]
    for other_id, other_year in sorted(same_id or (near if len(near) == 1 else [])):
        reading.report(
            "row_may_belong_here",
            sheet,
            row | {"plant_id": other_id, "year": other_year},
            "plant_id",
            named=f"{plant_id}, {year}",
        )
    return True


def _outcome(
    reading: Reading, plants: dict[PlantYear, Sheets], sha256: str, saved_at: datetime | None
) -> dict[str, list[Record]]:
    plants = {key: sheets for key, sheets in plants.items() if sheets["plant"] or None not in key} or {(None, None): {}}
    if len(plants) == 1:
        ((plant_id, year),) = plants
        for finding in reading.findings:
            finding["plant_id"], finding["year"] = finding["plant_id"] or plant_id, finding["year"] or year
    errors = {_key(finding) for finding in reading.findings if finding["severity"] == "error"}
    # An error whose plant or year cannot be told rejects every plant-year that it may belong to.
    unplaced = [error for error in errors if None in error and (error not in plants or error == (None, None))]
    tables: dict[str, list[Record]] = defaultdict(list, reading_findings=reading.findings)
    for key, sheets in plants.items():
        rejected = (
            None in key
            or key in errors
            or any(plant_id in (None, key[0]) and year in (None, key[1]) for plant_id, year in unplaced)
        )
        plant = next(iter(sheets.get("plant", ())), {})
        status = "rejected" if rejected else "accepted"
        tables["submissions"].append(
            plant
            | {
                "file": reading.file,
                "plant_id": key[0],
                "year": key[1],
                "status": status,
                "sha256": sha256,
                "saved_at": saved_at,
            }
        )
        for name, rows in () if rejected else sheets.items():
            tables[name] += rows
    return tables
