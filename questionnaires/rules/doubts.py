"""One finding for one cause."""

from collections.abc import Iterable
from typing import NamedTuple

from questionnaires.formats.cell_text import shown
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Note
from questionnaires.values.row import Row
from schemas.model import Record


class RemarkInDoubt(NamedTuple):
    code: str
    row: Row
    note: Note
    values: Record


def doubt(reading: Reading, code: str, sheet: str, row: Row, column: str, /, **values: object) -> None:
    """Asks whether a row should count, unless that has been asked. Several rules can see the same slip."""
    if not row.doubted:
        row.doubted = True
        reading.report(code, sheet, row, column, **values)


def doubt_remarks(reading: Reading, sheet: str, doubts: Iterable[RemarkInDoubt]) -> None:
    """The same words down a column, or above many rows, are one finding."""
    said = set()
    for code, row, note, values in doubts:
        if not row.doubted and (code, note) not in said:
            said.add((code, note))
            reading.report_at(code, reading.layouts[sheet], row, note.column, remark=shown(note.text), **values)
        row.doubted = True
