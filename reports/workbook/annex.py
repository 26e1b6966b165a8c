"""The adopted levels as the annex of a reference book: one table a sector, as wide as a page of Word."""

from collections.abc import Iterator
from math import ceil

from reports.extracts.extract import Extract, grouped
from reports.language.formatting import Wording
from reports.language.key_names import LEVELS
from reports.workbook.sheet import Book, Sheet, lines_needed
from schemas.model import Record, Text

_NAME = Text("Annex", "Приложение")
_HEADINGS = {
    Text("Technological process", "Технологический процесс"): 22,
    Text("Indicator", "Наименование показателя"): 28,
    Text("Unit", "Единица измерения"): 12,
    Text("Level", "Уровень"): 11,
    Text("Value", "Значение"): 13,
}
_CAPTION = Text("Table {} — {}: adopted levels", "Таблица {} — {}: утверждённые показатели")


def add_annex(book: Book, extract: Extract) -> None:
    words = extract.words
    sheet = Sheet(book, _NAME(words.language), list(_HEADINGS.values()))
    sheet.cells.set_portrait()
    for number, adopted in enumerate(grouped(_latest(extract["adopted"]), "sector").values(), 1):
        sheet.banner(_CAPTION(words.language).format(number, words.text(adopted[0], "sector")), "caption")
        sheet.append([heading(words.language) for heading in _HEADINGS], "annex heading")
        for of_process in grouped(adopted, "process").values():
            _add_process(sheet, words, of_process)
        sheet.banner(_grounds(words, adopted), "caption")
        sheet.row += 1


def _latest(adopted: list[Record]) -> list[Record]:
    """The extract has the newest first."""
    return [rows[0] for rows in grouped(adopted, "process", "kind", "indicator", "level").values()]


def _add_process(sheet: Sheet, words: Wording, adopted: list[Record]) -> None:
    rows = [row for curve in grouped(adopted, "kind", "indicator").values() for row in _rows(words, curve)]
    sheet.merge(sheet.row, 0, sheet.row + len(rows) - 1, 0, "annex")
    process = words.text(adopted[0], "process")
    share_of_process = ceil(lines_needed(process, sheet.widths[0]) / len(rows))
    for place, row in enumerate(rows):
        lines = max(share_of_process, lines_needed(row[0], sheet.widths[1]))
        sheet.append([None if place else process, *row], "annex", lines)
        for column, text in enumerate(row[1:], 2):
            sheet.write(sheet.row - 1, column, text, "annex figure")


def _rows(words: Wording, curve: list[Record]) -> Iterator[list[str]]:
    """Values are text, so that Word gets the digits that were adopted, with the study's decimal mark."""
    values = {row["level"]: words.number(row["value"], digits=12) for row in curve}
    start = [words.curve_title(curve[0]), words.unit(curve[0]["unit"])]
    if {"bat", "bat_lower"} <= values.keys():
        yield [*start, words("within", "в пределах"), f"{values['bat_lower']}–{values['bat']}"]
        return
    bounds = {"bat": words("at most", "не более"), "bat_lower": words("at least", "не менее")}
    for name, value in values.items():
        yield [*start, bounds.get(name) or LEVELS[name](words.language), value]


def _grounds(words: Wording, adopted: list[Record]) -> str:
    def act(row: Record) -> str:
        year = words(f"data of {row['year']}", f"по данным {row['year']} года")
        return ", ".join(filter(None, [row["adopted_by"], row["adopted_on"] and words.day(row["adopted_on"]), year]))

    return words("Adopted by: {}.", "Основание: {}.").format("; ".join(dict.fromkeys(map(act, adopted))))
