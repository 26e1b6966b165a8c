"""The workbook: the levels, the standard's forms, the curves, the grounds, and a codebook of all their columns."""

from itertools import groupby
from pathlib import Path

from reports import listings
from reports.extract import Extract, grouped
from reports.language import reader_notes as notes
from reports.listings import Listing
from reports.workbook import forms
from reports.workbook.curves import CURVE_COLUMNS, curve_sheet
from reports.workbook.forms import Form
from reports.workbook.package import save
from reports.workbook.sheet import Sheet, lines_needed
from schemas.intake import FINDINGS
from schemas.model import NO_TEXT, Record, Text, text

_NARROWEST, _WIDEST, _ROWS_MEASURED = 6, 52, 200
_BANNER_ROWS = 2
_TYPES = {
    "text": Text("text", "текст"),
    "number": Text("number", "число"),
    "integer": Text("whole number", "целое число"),
}


def write_workbook(extract: Extract, path: Path) -> None:
    leading, trailing = _leading(extract), _trailing(extract)
    codebook = _codebook(extract, [*leading, Form(CURVE_COLUMNS.title, CURVE_COLUMNS), *trailing])
    sheets = [
        *(_form_sheet(extract, form) for form in leading),
        *(curve_sheet(extract, year, levels) for (year,), levels in grouped(extract["levels"], "year").items()),
        *(_form_sheet(extract, form) for form in (*trailing, codebook)),
    ]
    save(sheets, path)


def _leading(extract: Extract) -> list[Form]:
    return [
        Form(Text("CO2 levels", "Уровни CO2"), listings.ghg_levels(extract)),
        Form(Text("BAT levels", "Уровни НДТ"), listings.bat_levels(extract)),
        forms.pollutant_form(extract),
        forms.marker_form(extract),
        forms.resource_form(extract),
        forms.key_resource_form(extract),
        forms.discharge_form(extract),
    ]


def _trailing(extract: Extract) -> list[Form]:
    if extract.is_anonymous:
        first = Form(Text("Withheld", "Не раскрыто"), listings.withheld_levels(extract))
    else:
        names = "severity plant_id year file sheet cell message code"
        first = Form(FINDINGS.label, listings.findings(FINDINGS.label, extract["findings"], names))
    return [
        first,
        Form(Text("Decisions", "Решения"), listings.decisions(extract).filled()),
        Form(Text("Factors", "Коэффициенты"), listings.factors(extract)),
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


def _form_sheet(extract: Extract, form: Form) -> Sheet:
    words, listing = extract.words, form.listing
    headings = [words.heading(column) for column in listing.columns]
    rows = [[words.shown(row, column.name) for column in listing.columns] for row in listing.rows]
    widths = [_width(heading, [row[place] for row in rows[:_ROWS_MEASURED]]) for place, heading in enumerate(headings)]
    sheet = Sheet(form.name(words.language), widths)
    anonymous = notes.ANONYMOUS(words.language).format(fewest=extract.min_peer_group) if extract.is_anonymous else ""
    about = [f"{extract.title}. {extract.provenance}.", listing.note(words.language), anonymous]
    sheet.banner(listing.title(words.language), "title")
    sheet.banner(" ".join(filter(None, about)), "note")
    lines = max(map(lines_needed, headings, widths))
    if form.spans:
        spans = [form.spans.get(column.name, NO_TEXT)(words.language) for column in listing.columns]
        _add_two_tier_header(sheet, spans, headings, lines)
    else:
        sheet.append(headings, "heading", lines)
    sheet.header = _BANNER_ROWS + 1, len(sheet.rows)
    for row in rows:
        sheet.append(row)
    return sheet


def _add_two_tier_header(sheet: Sheet, spans: list[str], headings: list[str], lines: int) -> None:
    top, tiers = len(sheet.rows) + 1, list(zip(spans, headings, strict=True))
    sheet.append([span or heading for span, heading in tiers], "heading", 2)
    sheet.append([heading if span else None for span, heading in tiers], "heading", lines)
    for span, run in groupby(enumerate(spans, 1), lambda numbered: numbered[1]):
        places = [place for place, _ in run]
        if span:
            sheet.merge(top, places[0], top, places[-1])
        for place in () if span else places:
            sheet.merge(top, place, top + 1, place)


def _width(heading: str, values: list[object]) -> int:
    lengths = [len(f"{value:,.0f}") + 3 if isinstance(value, float) else len(str(value or "")) for value in values]
    longest_word = max(map(len, heading.split()), default=0) + 1
    return min(_WIDEST, round(1.1 * max(_NARROWEST, longest_word, len(heading) // 3, *lengths)) + 3)
