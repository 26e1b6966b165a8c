"""Opens a workbook by what its bytes are, whatever its name says."""

import io
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from factors.settings import Limits
from questionnaires.formats import ods, xlsb, xlsx
from questionnaires.formats.grid import Book, CellBudget, Grid, Marks, UnreadableError
from questionnaires.formats.marks import marked_grid
from questionnaires.formats.office_parts import OfficeParts
from questionnaires.formats.package import Package

MEGABYTE = 1024 * 1024
ZIP_MAGIC, COMPOUND_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SPLIT_ZIP_MAGICS = (b"PK\x07\x08", b"PK00")  # Some archivers leave one before a zip that is in one piece.


def open_workbook(data: bytes, limits: Limits) -> Book:
    """Raises UnreadableError, and nothing else, for a file that gives no sheets."""
    if not data:
        raise UnreadableError("file_empty")
    try:
        if data.startswith((ZIP_MAGIC, *_SPLIT_ZIP_MAGICS)):
            return _open_package(data, limits)
        if data.startswith(COMPOUND_MAGIC):
            from questionnaires.formats import xls

            return xls.read(data, CellBudget(limits))
    except (UnreadableError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise UnreadableError("file_damaged", cause=str(error)[:200] or type(error).__name__) from None
    raise UnreadableError("file_not_a_workbook")


def _open_package(data: bytes, limits: Limits) -> Book:
    package, budget = Package(data), CellBudget(limits)
    if "encrypted-package" in package:
        raise UnreadableError("file_protected")
    # A part that is longer than it declares fails its checksum in the scan, before calamine unpacks all of it.
    if sum(member.file_size for member in package.zip.infolist()) > limits.unpacked_mb * MEGABYTE:
        raise UnreadableError("file_too_large_unpacked", limit=float(limits.unpacked_mb))
    repacked: Callable[[], bytes]
    if parts := OfficeParts.of(package):
        marks, repacked = (xlsb.scan if parts.suffix == "bin" else xlsx.scan)(parts, budget), parts.repacked
    elif ods.is_spreadsheet(package):
        marks, repacked = ods.scan(package, budget), partial(ods.repacked, package)
    else:
        raise UnreadableError("file_not_a_workbook")
    has_twin_parts = len(package.members) < len(package.zip.infolist())
    if not (package.has_utf16 or has_twin_parts) and (parts is None or parts.is_usual):
        # calamine is stricter about a zip's headers than Excel is. The checksums still guard the copy.
        with suppress(CalamineError):
            return Book(_grids(data, marks, budget), package.saved_at())
    return Book(_grids(repacked(), marks, budget), package.saved_at())


def _grids(data: bytes, marks: dict[str, Marks], budget: CellBudget) -> list[Grid]:
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        return [
            _grid(workbook, sheet.name, marks[sheet.name], sheet.visible != SheetVisibleEnum.Visible, budget)
            for sheet in workbook.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        ]


def _grid(workbook: CalamineWorkbook, title: str, marks: Marks, hidden: bool, budget: CellBudget) -> Grid:
    sheet = workbook.get_sheet_by_name(title)
    if sheet.end:
        budget.reach(marks, title, *sheet.end)
    return marked_grid(title, sheet.to_python(skip_empty_area=False), marks, hidden)
