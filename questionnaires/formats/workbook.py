"""Opens a workbook by what its bytes are, whatever its name says."""

import io
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from factors.settings import Limits
from questionnaires.formats import ods, xlsb, xlsx
from questionnaires.formats.grid import Book, CellBudget, Grid, Marks, Percent, UnreadableError, padded
from questionnaires.formats.package import saved_at

MEGABYTE = 1024 * 1024
ZIP_MAGIC, COMPOUND_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SCANS = {"xl/workbook.xml": xlsx.scan, "xl/workbook.bin": xlsb.scan, "content.xml": ods.scan}


def open_workbook(data: bytes, limits: Limits) -> Book:
    """Raises UnreadableError, and nothing else, for a file that gives no sheets."""
    if not data:
        raise UnreadableError("file_empty")
    try:
        if data.startswith(ZIP_MAGIC):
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
    package = ZipFile(io.BytesIO(data))
    names = {name.replace("\\", "/").lower() for name in package.namelist()}
    if "encrypted-package" in names:
        raise UnreadableError("file_protected")
    scan = next((scan for name, scan in _SCANS.items() if name in names), None)
    if scan is None or (scan is ods.scan and b"spreadsheet" not in package.read("mimetype")[:100]):
        raise UnreadableError("file_not_a_workbook")
    if sum(member.file_size for member in package.infolist()) > limits.unpacked_mb * MEGABYTE:
        raise UnreadableError("file_too_large_unpacked", limit=float(limits.unpacked_mb))
    # A part that is longer than it declares fails its checksum here, before calamine unpacks all of it.
    for name in package.namelist():
        if "sharedstrings" in name.lower():
            package.read(name)
    budget = CellBudget(limits)
    marks = scan(package, budget)
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        grids = [
            _grid(workbook, sheet.name, marks[sheet.name], sheet.visible != SheetVisibleEnum.Visible, budget)
            for sheet in workbook.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        ]
    return Book(grids, saved_at(package))


def _grid(workbook: CalamineWorkbook, title: str, marks: Marks, hidden: bool, budget: CellBudget) -> Grid:
    sheet = workbook.get_sheet_by_name(title)
    if sheet.end:
        budget.reach(marks, title, *sheet.end)
    rows: list[list[object]] = sheet.to_python(skip_empty_area=False)  # type: ignore[assignment]
    if marks.faults or marks.percents:
        padded(rows, marks.height, marks.width)
    for row, column in marks.percents:
        if type(value := rows[row][column]) in (int, float):
            rows[row][column] = Percent(value)  # type: ignore[arg-type]
    for (row, column), fault in marks.faults.items():
        rows[row][column] = fault
    return Grid(title, rows, marks.merged, hidden, marks.hidden_rows)
