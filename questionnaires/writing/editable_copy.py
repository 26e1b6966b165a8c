"""A submission as an xlsx workbook that can be marked, and that reads as the original does."""

import io
import re
import warnings
from datetime import date, time, timedelta
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import ERROR_CODES
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.worksheet import Worksheet

from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Book, Cell, Fault, Grid, Percent, address
from questionnaires.formats.workbook import MEGABYTE
from questionnaires.writing import styles
from questionnaires.writing.kept_appearance import keep_appearance

# openpyxl makes an object of every styled or merged cell, however empty.
_MOST_UNPACKED, _MOST_MERGED = 20 * MEGABYTE, 100_000
_NOT_IN_TITLE = re.compile(r"[\\/*?:\[\]]|^'|'$")
_FORMULA_CELL = re.compile(r'<c r="(\w+)"( s="\d+")?[^>]*>(<f\b[^>]*?(?:/>|>[^<]*</f>))<v ?(?:/>|></v>)</c>')


class Copy:
    """`sheets` go by their titles in the original, which findings name."""

    def __init__(self, book: Book, original: bytes | None) -> None:
        self.grids = {grid.title: grid for grid in book.grids}
        if original and (loaded := _load(original, book)):
            self.workbook = loaded
            self.sheets: dict[str, Worksheet] = {sheet.title: sheet for sheet in loaded.worksheets}
        else:
            self.workbook = Workbook()
            self.workbook.remove(self.workbook.worksheets[0])
            self.sheets = {grid.title: _rebuild(self.workbook, grid) for grid in book.grids}
        for title, sheet in self.sheets.items():
            keep_appearance(sheet, self.grids[title])

    def to_bytes(self) -> bytes:
        """openpyxl saves a formula without its value, so the values are put back."""
        self.workbook.template = False
        if self.workbook.calculation:
            self.workbook.calculation.fullCalcOnLoad = False
        self.workbook.save(saved := io.BytesIO())
        kept = {title: sheet for title, sheet in self.sheets.items() if sheet in self.workbook.worksheets}
        grids = {sheet.path.lstrip("/"): self.grids[title] for title, sheet in kept.items()}
        with ZipFile(saved) as source, ZipFile(result := io.BytesIO(), "w", ZIP_DEFLATED) as target:
            for name in source.namelist():
                part = source.read(name)
                target.writestr(name, self._with_values(part.decode(), grids[name]) if name in grids else part)
        return result.getvalue()

    def _with_values(self, xml: str, grid: Grid) -> str:
        def restore(formula: re.Match[str]) -> str:
            row, column = coordinate_to_tuple(formula[1])
            is_inside = row <= len(grid.rows) and column <= len(grid.rows[0])
            cell = grid.rows[row - 1][column - 1] if is_inside else ""
            if cell == Fault():
                return formula[0]
            kind, value = self._stored(cell)
            return f'<c r="{formula[1]}"{formula[2] or ""} t="{kind}">{formula[3]}<v>{value}</v></c>'

        return _FORMULA_CELL.sub(restore, xml)

    def _stored(self, cell: Cell) -> tuple[str, object]:
        match cell:
            case Fault():
                return "e", _error_code(cell)
            case Percent():
                return "n", cell.stored
            case str():
                return "str", escape(styles.printable(cell))
            case bool():
                return "b", int(cell)
            case date() | time() | timedelta():
                return "n", to_excel(cell, self.workbook.epoch)  # type: ignore[no-untyped-call]
        return "n", cell


def _load(original: bytes, book: Book) -> Workbook | None:
    """None for a file whose formatting cannot be kept."""
    spans = [span for grid in book.grids for span in grid.merged]
    if sum((span.bottom - span.top + 1) * (span.right - span.left + 1) for span in spans) > _MOST_MERGED:
        return None
    try:
        if sum(member.file_size for member in ZipFile(io.BytesIO(original)).infolist()) > _MOST_UNPACKED:
            return None
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(original))
    except Exception:  # openpyxl has no error of its own for another format, or for a style that it does not know.
        return None
    return workbook if [sheet.title for sheet in workbook.worksheets] == [grid.title for grid in book.grids] else None


def _rebuild(workbook: Workbook, grid: Grid) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(_NOT_IN_TITLE.sub(" ", styles.printable(grid.title)[:31]))
    for row, cells in enumerate(grid.rows, 1):
        for column, cell in enumerate(cells, 1):
            if isinstance(cell, Fault):
                sheet.cell(row, column, _error_code(cell))
            elif isinstance(cell, Percent):
                sheet.cell(row, column, cell.stored).number_format = "0.00%"
            elif not isinstance(cell, str):
                sheet.cell(row, column, cell)
            elif cell:
                styles.write_text(sheet, row, column, cell)
    height, width = len(grid.rows), len(grid.rows[0]) if grid.rows else 0
    for top, left, bottom, right in grid.merged:
        if top < height and left < width:
            sheet.merge_cells(f"{address(top, left)}:{address(min(bottom, height - 1), min(right, width - 1))}")
    longest = [max(len(shown(cell)) for cell in column) for column in zip(*grid.rows[:200], strict=True)]
    styles.set_page(sheet, [min(max(length + 2, 10), 40) for length in longest])
    return sheet


def _error_code(fault: Fault) -> str:
    """Never a blank, which would read as an unused item."""
    return fault.text if fault.text in ERROR_CODES else "#N/A"
