"""What Excel offers, hints and refuses in a template's column."""

from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from questionnaires.formats.grid import column_letters
from questionnaires.values.cells import OPEN_VOCABULARIES
from questionnaires.writing import styles
from schemas.model import NO_TEXT, Column, Text

_TITLE_LENGTH, _MESSAGE_LENGTH = 32, 255  # Excel calls a file with longer ones damaged.
# The reader takes more here than a list or a number can say: another sector's process, `тыс. Гкал`, `<0,05`.
_MAY_BE_OVERRIDDEN = ("process", "from_process", "unit", "concentration", "concentration_mg_m3")
_EXPECTED = Text("Expected {}.", "Ожидается {}.")
_FROM_LIST = Text("a value from the list", "значение из списка")
_A_DATE = Text("a date such as 2025-03-05", "дата вида 05.03.2025")
_OPEN_HINT = Text("Choose from the list or type your own.", "Выберите из списка или впишите своё.")
_PERCENT_HINT = Text("In percent, from 0 to 100.", "В процентах, от 0 до 100.")
_FIRST_DAY = 32874  # 1 January 1990.


class Lists:
    """The sheet behind the drop-downs, with one column for each distinct list."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self.names: dict[tuple[str, ...], str] = {}
        sheet.freeze_panes = "A2"
        styles.set_page(sheet, [])

    def name_of(self, title: str, choices: list[str]) -> str:
        """A defined name, since older programs take no other reference to another sheet."""
        if tuple(choices) not in self.names:
            column, letter = len(self.names) + 1, column_letters(len(self.names))
            name = self.names[tuple(choices)] = f"list_{column}"
            styles.write_heading(self.sheet, 1, column, title, strong=False)
            for row, choice in enumerate(choices, 2):
                styles.write_text(self.sheet, row, column, choice)
            self.sheet.column_dimensions[letter].width = min(max(map(len, [title, *choices])) + 3, 60)
            cells = f"'{self.sheet.title}'!${letter}$2:${letter}${len(choices) + 1}"
            assert self.sheet.parent is not None
            self.sheet.parent.defined_names[name] = DefinedName(name, attr_text=cells)
        return self.names[tuple(choices)]


def validation_of(column: Column, hint: str, choices: list[str], lists: Lists, language: str) -> DataValidation:
    label, is_open = column.label(language), column.vocabulary in OPEN_VOCABULARIES
    if choices:
        rule, expected = DataValidation("list", formula1=lists.name_of(label, choices)), _FROM_LIST
    elif column.type == "date":
        rule, expected = DataValidation("date", operator="greaterThanOrEqual", formula1=_FIRST_DAY), _A_DATE
    elif column.type in ("number", "integer"):
        rule, expected = _number_rule(column), column.expected
    else:
        rule, expected = DataValidation(), None
    rule.allowBlank = True
    if expected and not is_open:
        rule.showErrorMessage = True
        rule.errorStyle = "warning" if column.name in _MAY_BE_OVERRIDDEN else "stop"
        rule.errorTitle, rule.error = label[:_TITLE_LENGTH], _EXPECTED(language).format(expected(language))
    usage = _OPEN_HINT if is_open else _PERCENT_HINT if column.high == 100 else NO_TEXT
    if prompt := f"{hint} {usage(language)}".strip():
        rule.showInputMessage = True
        rule.promptTitle, rule.prompt = label if len(label) <= _TITLE_LENGTH else None, prompt[:_MESSAGE_LENGTH]
    return rule


def _number_rule(column: Column) -> DataValidation:
    rule = DataValidation("whole" if column.type == "integer" else "decimal", formula1=column.low or 0)
    if column.high is None:
        rule.operator = "greaterThan" if column.positive else "greaterThanOrEqual"
    else:
        rule.operator, rule.formula2 = "between", f"{column.high:g}"
    return rule
