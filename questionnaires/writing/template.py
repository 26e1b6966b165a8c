"""A sector's blank questionnaire.

It has no merged cell, formula, percent format or styled empty cell, any of which would slow the reading of it.
"""

from pathlib import Path

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from factors.reference import Reference
from questionnaires.formats.grid import column_letters
from questionnaires.tables.sheet_finder import REQUIRED_SHEETS
from questionnaires.writing import styles
from questionnaires.writing.drop_downs import Lists, validation_of
from questionnaires.writing.example import write_example
from questionnaires.writing.form import Form
from questionnaires.writing.instructions import write_instructions
from schemas.model import Sheet, Text

_LAST_ROW = 1_048_576  # For a range that ends sooner, LibreOffice saves a thousand empty rows.
_DATE_FORMAT = Text("yyyy-mm-dd", "dd.mm.yyyy")
_NARROWEST, _WIDEST = 12, 44
_FREE_TEXT_WIDTHS = {"plant_id": 22, "name": 50, "product": 26, "operation": 26, "material": 26, "factor_source": 32}


def write_template(output: Path, sector: str, language: str, reference: Reference) -> None:
    form = Form(reference.sectors[sector], reference, language)
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator, workbook.calculation.fullCalcOnLoad = "batbench", False
    write_instructions(workbook.create_sheet(form.name("other_sheet", "instructions")), form)
    write_example(workbook.create_sheet(form.name("other_sheet", "example")), form)
    tables = [(workbook.create_sheet(sheet.label(language)), sheet) for sheet in form.sheets]
    lists = Lists(workbook.create_sheet(form.name("other_sheet", "lists")))
    for worksheet, sheet in tables:
        _write_table(worksheet, sheet, form, lists)
    workbook.save(output)


def _write_table(worksheet: Worksheet, sheet: Sheet, form: Form, lists: Lists) -> None:
    language, widths = form.language, []
    for number, column in enumerate(form.columns(sheet)):
        letter, heading, choices = column_letters(number), form.heading(column), form.choices(sheet, column)
        styles.write_heading(worksheet, 1, number + 1, heading, strong=column.required)
        widths.append(_FREE_TEXT_WIDTHS.get(column.name) or _width(heading, choices))
        # In a cell of general format, Excel makes 301 of 0301 and a date of line 1-2.
        formats = {"text": "@", "date": _DATE_FORMAT(language)}
        worksheet.column_dimensions[letter].number_format = formats.get(column.type, "General")
        rule = validation_of(column, form.hint(sheet, column), choices, lists, language)
        if rule.type or rule.prompt:
            rule.add(f"{letter}2:{letter}{_LAST_ROW}")
            worksheet.add_data_validation(rule)
    styles.set_page(worksheet, widths)
    worksheet.row_dimensions[1].height = 50
    worksheet.freeze_panes, worksheet.print_title_rows = "A2", "1:1"
    worksheet.sheet_properties.tabColor = styles.DARK if sheet.name in REQUIRED_SHEETS else styles.LIGHT


def _width(heading: str, choices: list[str]) -> int:
    """Room for the heading on three lines with no word broken, and for all but the longest few choices."""
    lengths = sorted(map(len, choices)) or [0]
    needed = max(*map(len, heading.split(" ")), len(heading) * 2 // 5, lengths[len(lengths) * 4 // 5])
    return min(max(needed + 4, _NARROWEST), _WIDEST)
