"""One finding for one cause."""

from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row


def doubt(reading: Reading, code: str, sheet: str, row: Row, column: str, /, **values: object) -> None:
    """Asks whether a row should count, unless that has been asked. Several rules can see the same slip."""
    if not row.doubted:
        row.doubted = True
        reading.report(code, sheet, row, column, **values)
