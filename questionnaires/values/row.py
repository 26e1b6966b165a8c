"""The shape of a row while its file is read."""

from typing import Any, NamedTuple


class Remark(NamedTuple):
    """Words on a row that no formula takes: in a plant's own column, a descriptive one, or a comment."""

    text: str
    heading: str
    column: int
    field: str = ""  # The sheet's own column that holds them, if one does.
    is_comment: bool = False


class Row(dict[str, Any]):
    """Values by the columns that `schemas.sheets.SHEET_TABLES` declares for the sheet. A blank cell has no key."""

    remarks: tuple[Remark, ...] = ()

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
