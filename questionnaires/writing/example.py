"""A made-up plant's rows, on a locked sheet of their own that the reader passes over."""

import tomllib
from datetime import date
from pathlib import Path

from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet

from questionnaires.writing import styles
from questionnaires.writing.form import Form
from schemas.model import Column, Record, Sheet, Text

_TITLE = Text("Example only: the figures are made up", "Только пример: все цифры вымышлены")
_SUBTITLE = Text(
    "This sheet is locked and is never read. Enter your own figures on the sheets that follow.",
    "Этот лист защищён от изменений и не считывается. Свои данные вносите на следующих листах.",
)
_SHEET = Text("On the sheet {}", "На листе «{}»")
_AMBER, _PALE_AMBER = "BF8F00", "FFF2CC"
_FIGURES = Font(name="Calibri", size=11, italic=True, color=styles.GREY)
_WIDTHS = [30, *[21] * 9]


def write_example(worksheet: Worksheet, form: Form) -> None:
    language = form.language
    worksheet.sheet_view.showGridLines, worksheet.sheet_properties.tabColor = False, _AMBER
    worksheet.protection.sheet, worksheet.freeze_panes = True, "A3"
    styles.set_page(worksheet, _WIDTHS)
    styles.write_text(worksheet, 1, 1, _TITLE(language)).font = Font(name="Calibri", size=16, bold=True, color=_AMBER)
    styles.write_text(worksheet, 2, 1, _SUBTITLE(language)).font = styles.QUIET
    worksheet.row_dimensions[1].height = 28
    for sheet, rows in example_rows(form).items():
        _write_table(worksheet, sheet, rows, form)


def example_rows(form: Form) -> dict[Sheet, list[Record]]:
    """As a plant would fill them in, by the columns of each sheet that has an example."""
    examples = tomllib.loads(Path(__file__).with_name("examples.toml").read_text(encoding="utf-8"))
    examples = examples["any"] | examples.get(form.sector.key, {})
    first = {"process": examples["production"][0].get("process") or next(iter(form.sector.processes))}
    return {
        sheet: [
            {
                column.name: _shown(row[column.name], column, form)
                for column in form.columns(sheet)
                if column.name in row
            }
            for row in (first | row for row in examples[sheet.name])
        ]
        for sheet in form.sheets
        if sheet.name in examples
    }


def _shown(value: object, column: Column, form: Form) -> object:
    if isinstance(value, dict):
        return value[form.language]
    kind = "flag" if column.type == "boolean" else column.vocabulary
    return form.name(kind, str(value)) if kind else value


def _write_table(worksheet: Worksheet, sheet: Sheet, rows: list[Record], form: Form) -> None:
    top, language = worksheet.max_row + 2, form.language
    columns = [column for column in form.columns(sheet) if any(column.name in row for row in rows)]
    styles.write_text(worksheet, top, 1, _SHEET(language).format(sheet.label(language))).font = styles.SECTION
    for heading in styles.write_entry(worksheet, top + 1, [form.heading(column) for column in columns]):
        heading.font, heading.fill = styles.BOLD, styles.solid(_PALE_AMBER)
    for number, row in enumerate(rows, top + 2):
        texts = [_text(row.get(column.name, ""), language) for column in columns]
        for cell in styles.write_entry(worksheet, number, texts):
            cell.font = _FIGURES


def _text(value: object, language: str) -> str:
    if isinstance(value, date):
        return value.strftime("%d.%m.%Y") if language == "ru" else value.isoformat()
    return str(value).replace(".", ",") if language == "ru" and isinstance(value, float) else str(value)
