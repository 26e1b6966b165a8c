"""plants.csv: the plants that should answer."""

from factors.reference import Reference
from questionnaires.records.record_files import Row, keep_once, read_files
from schemas.model import Record
from schemas.records import REGISTER_SHEET


def read_register(files: dict[str, bytes], reference: Reference) -> list[Record]:
    seen: dict[object, Row] = {}

    def read_plant(row: Row) -> None:
        row.read(*REGISTER_SHEET.fields)
        if not row.faulty:
            keep_once(row, seen, row.values["plant_id"], "name")

    return read_files(files, REGISTER_SHEET, reference, read_plant)
