"""The workbook: the levels, the standard's forms, the curves, the grounds, and a codebook of all their columns."""

from dataclasses import replace
from pathlib import Path

from reports.extracts.extract import Extract, grouped
from reports.language import reader_notes as notes
from reports.listings import choices, grounds, levels, plants
from reports.listings.listing import Listing
from reports.privacy.rounding import DIGITS
from reports.workbook import standard_forms as forms
from reports.workbook.annex import add_annex
from reports.workbook.curves import CURVE_COLUMNS, add_curves
from reports.workbook.effects import effects_form
from reports.workbook.form_sheet import Form, add_form
from reports.workbook.sheet import new_book
from schemas.model import NO_TEXT, Record, Text, text

_TYPES = {
    "text": Text("text", "текст"),
    "number": Text("number", "число"),
    "integer": Text("whole number", "целое число"),
    "date": Text("date", "дата"),
}


def write_workbook(extract: Extract, path: Path) -> None:
    leading, middle, trailing = _levels(extract), _forms(extract), _grounds(extract)
    codebook = _codebook(extract, [*leading, *middle, Form(CURVE_COLUMNS.title, CURVE_COLUMNS), *trailing])
    with new_book(path, DIGITS if extract.is_anonymous else 4, extract["run"][0]["run_at"]) as book:
        for form in leading:
            add_form(book, extract, form)
        if extract["adopted"]:
            add_annex(book, extract)
        for form in middle:
            add_form(book, extract, form)
        for of_year in grouped(extract["levels"], "year").values():
            add_curves(book, extract, of_year)
        for form in (*trailing, codebook):
            add_form(book, extract, form)


def _with_rows(*listings: tuple[Text, Listing]) -> list[Form]:
    return [Form(name, listing.filled()) for name, listing in listings if listing.rows]


def _levels(extract: Extract) -> list[Form]:
    effects = effects_form(extract)
    return [
        Form(Text("CO2 levels", "Уровни CO2"), levels.ghg_levels(extract)),
        Form(Text("BAT levels", "Уровни НДТ"), levels.bat_levels(extract)),
        *_with_rows(
            (Text("Formulas", "Расчёт уровней"), levels.formulas(extract)),
        ),
        *[effects] * bool(effects.listing.rows),
        *_with_rows(
            (Text("Questions", "Вопросы"), grounds.questions(extract)),
            (Text("Adopted levels", "Утверждённые уровни"), levels.adopted_levels(extract)),
            (Text("Compliance", "Соответствие"), _exceedances(extract)),
        ),
    ]


def _exceedances(extract: Extract) -> Listing:
    listing = levels.compliance(row for row in extract["compliance"] if row["exceeds"])
    note = Text(
        "Only the figures beyond an adopted level. The page and the table compliance have the rest too.",
        "Только превышения утверждённых уровней. Остальные сравнения есть на странице отчёта и в таблице compliance.",
    )
    return replace(listing.without("exceeds"), note=note)


def _forms(extract: Extract) -> list[Form]:
    return [
        forms.pollutant_form(extract),
        forms.marker_form(extract),
        *_with_rows((Text("Annex B", "Приложение Б"), choices.passed_over(extract))),
        forms.resource_form(extract),
        forms.key_resource_form(extract),
        forms.discharge_form(extract),
    ]


def _grounds(extract: Extract) -> list[Form]:
    if extract.is_anonymous:
        first = Form(Text("Withheld", "Не раскрыто"), levels.withheld_levels(extract))
    else:
        findings = grounds.findings(extract["findings"], "severity plant_id year file sheet cell message code")
        first = Form(findings.title, findings)
    return [
        *_with_rows(
            (Text("Plants", "Предприятия"), plants.described_plants(extract)),
            (Text("Register", "Реестр"), plants.coverage(extract)),
        ),
        first,
        Form(Text("Decisions", "Решения"), grounds.decisions(extract).filled()),
        Form(Text("Factors", "Коэффициенты"), grounds.factors(extract)),
    ]


def _codebook(extract: Extract, described: list[Form]) -> Form:
    words = extract.words
    rows: list[Record] = [
        {
            "tab": form.name(words.language),
            "heading": ": ".join(
                filter(None, [form.spans.get(column.name, NO_TEXT)(words.language), words.heading(column)])
            ),
            "meaning": column.hint(words.language),
            "values": words.choices(column) or _TYPES[column.type](words.language),
            "unit": column.unit,
            "key": column.name.rpartition(":")[2],
        }
        for form in described
        for column in form.listing.columns
    ]
    shown = (
        text("tab", "Sheet", "Лист"),
        text("heading", "Column", "Столбец"),
        text("meaning", "Explanation", "Пояснение"),
        text("values", "Values", "Значения"),
        text("unit", "Unit", "Ед. изм."),
        text("key", "Key", "Ключ"),
    )
    name = Text("Codebook", "Описание столбцов")
    return Form(name, Listing(name, shown, rows, notes.LEVELS))
