"""The shape of a row while its file is read."""

from typing import Any

from questionnaires.formats.period_text import Period
from questionnaires.tables.layout import Note


class Row(dict[str, Any]):
    """Values by the columns that `schemas.sheets.SHEET_TABLES` declares for the sheet. A blank cell has no key."""

    remarks: tuple[Note, ...] = ()  # Its words that no formula takes: notes, comments, and telling labels.
    period: Period | None = None  # The part of the year that a remark gives it.
    doubted = False  # A warning asks whether it should count. One is enough.

    @property
    def index(self) -> int:
        """Its place among the rows of the sheet's grid."""
        index: int = self["index"]
        return index

    @property
    def number(self) -> int:
        """As the sheet numbers it."""
        number: int = self["row"]
        return number

    @property
    def faulty(self) -> bool:
        """An error was reported on it, so it may lack any value, and must cause no further finding."""
        return "faulty" in self


Sheets = dict[str, list[Row]]  # The rows of one plant and year, by sheet.


def sound(rows: list[Row]) -> list[Row]:
    return [row for row in rows if "faulty" not in row]
