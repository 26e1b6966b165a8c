"""The first sheet of an annotated copy: every finding, the gravest first."""

from collections import Counter

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from factors.findings import SEVERITIES, by_severity, tally
from questionnaires.writing import styles
from schemas.model import Record, Text

COLOURS = {"error": "FFC7CE", "warning": "FFEB9C", "notice": "EDEDED"}
_TITLE = Text("Checked by batbench", "Результаты проверки batbench")
_MEND = Text(
    "Mend the errors and send the workbook again. This sheet and the colours can stay.",
    "Исправьте ошибки и пришлите книгу ещё раз. Этот лист и цветные пометки можно не удалять.",
)
_SOUND = Text("No errors. Look at the warnings, if any.", "Ошибок нет. Если есть предупреждения, проверьте их.")
_HEADINGS = {
    Text("Severity", "Важность"): 18,
    Text("Sheet", "Лист"): 20,
    Text("Cell", "Ячейка"): 10,
    Text("Plant and year", "Предприятие и год"): 22,
    Text("Finding", "Замечание"): 90,
    Text("Code", "Код"): 28,
}
_HEADER_ROW = 5


def add_summary(workbook: Workbook, title: str) -> Worksheet:
    """In place of the summary of an earlier check, but never of a sheet that the plant made."""
    for old in workbook.worksheets:
        if old["A1"].value in _TITLE:
            workbook.remove(old)
        # Sheets that stay selected together would all take what is typed on one.
        old.sheet_view.tabSelected = False
    is_taken = title.lower() in map(str.lower, workbook.sheetnames)
    sheet: Worksheet = workbook.create_sheet(f"{title} (batbench)" if is_taken else title, 0)
    workbook.active = sheet
    return sheet


def write_summary(sheet: Worksheet, file: str, findings: list[Record], titles: dict[str, str], language: str) -> None:
    """`titles` gives each sheet's title in the copy."""
    counts = Counter(finding["severity"] for finding in findings)
    sheet.sheet_view.showGridLines = False
    styles.set_page(sheet, list(_HEADINGS.values()))
    styles.write_text(sheet, 1, 1, _TITLE(language)).font = styles.TITLE
    styles.write_text(sheet, 2, 1, tally(file, findings, language)).font = styles.BOLD
    styles.write_text(sheet, 3, 1, (_MEND if counts["error"] else _SOUND)(language)).font = styles.QUIET
    for column, heading in enumerate(_HEADINGS, 1):
        styles.write_heading(sheet, _HEADER_ROW, column, heading(language))
    sheet.freeze_panes = f"A{_HEADER_ROW + 1}"
    for row, finding in enumerate(by_severity(findings), _HEADER_ROW + 1):
        _write_finding(sheet, row, finding, titles.get(finding["sheet"]), language)


def _write_finding(sheet: Worksheet, row: int, finding: Record, target: str | None, language: str) -> None:
    severity = finding["severity"]
    plant = ", ".join(str(finding[name]) for name in ("plant_id", "year") if finding[name])
    texts = (
        SEVERITIES[severity](language).capitalize(),
        finding["sheet"],
        finding["cell"],
        plant,
        finding[f"message_{language}"],
    )
    cells = styles.write_entry(sheet, row, [text or "" for text in (*texts, finding["code"])])
    cells[0].fill, cells[-1].font = styles.solid(COLOURS[severity]), styles.QUIET
    if target and finding["cell"]:
        styles.link_to(cells[2], target, finding["cell"])
