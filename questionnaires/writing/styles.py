"""The look of the workbooks, and text that stays text."""

import re
from textwrap import wrap

from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from questionnaires.formats.grid import column_letters

DARK, LIGHT, GREY = "1F4E79", "DDEBF7", "595959"
TITLE = Font(name="Calibri", size=16, bold=True, color=DARK)
SECTION = Font(name="Calibri", size=12, bold=True, color=DARK)
BOLD = Font(name="Calibri", size=11, bold=True)
QUIET = Font(name="Calibri", size=11, color=GREY)
LINK = Font(name="Calibri", size=11, color="0563C1", underline="single")
_WRAPPED = Alignment(vertical="top", wrap_text=True)
_LINE_HEIGHT = 15
_RULED = Border(bottom=Side("thin", color="D9D9D9"))
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def solid(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour)


def printable(text: str) -> str:
    return _NOT_IN_XML.sub("", text)


def write_text(sheet: Worksheet, row: int, column: int, text: str) -> Cell:
    """Counted from 1. Left to itself, openpyxl takes `=1+1` for a formula."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    cell.value = printable(text)
    cell.data_type = "s"
    return cell


def visible_cell(sheet: Worksheet, address: str) -> Cell:
    corner = next((span.coord.partition(":")[0] for span in sheet.merged_cells.ranges if address in span), address)
    cell: Cell = sheet[corner]
    return cell


def write_entry(sheet: Worksheet, row: int, texts: list[str]) -> list[Cell]:
    """A row of wrapped text. Not every program fits a row's height on opening, so it is set here."""
    cells = [write_text(sheet, row, column, text) for column, text in enumerate(texts, 1)]
    heights = []
    for cell, text in zip(cells, texts, strict=True):
        cell.alignment, cell.border = _WRAPPED, _RULED
        letters = int(sheet.column_dimensions[cell.column_letter].width * 0.95)
        heights.append(sum(len(wrap(line, letters)) for line in text.splitlines()))
    sheet.row_dimensions[row].height = max(heights) * _LINE_HEIGHT + 5
    return cells


def write_heading(sheet: Worksheet, row: int, column: int, text: str, strong: bool = True) -> None:
    cell, edge = write_text(sheet, row, column, text), Side("thin", color="FFFFFF")
    cell.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF" if strong else DARK)
    cell.fill = solid(DARK if strong else LIGHT)
    cell.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)
    cell.border = Border(left=edge, right=edge)


def set_page(sheet: Worksheet, widths: list[int], landscape: bool = True) -> None:
    for column, width in enumerate(widths):
        sheet.column_dimensions[column_letters(column)].width = width
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = int(Worksheet.PAPERSIZE_A4), 0


def link_to(cell: Cell, sheet_title: str, address: str) -> None:
    cell.hyperlink = Hyperlink(cell.coordinate, location=f"{quote_sheetname(sheet_title)}!{address}")
    cell.font = LINK
