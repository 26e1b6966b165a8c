"""review.xlsx: the open questions, with cells for the answers. Saved into decisions/, it is a decisions file."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from io import BytesIO
from itertools import groupby
from math import floor, log10
from textwrap import wrap

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from reports.results import Results
from reports.review import columns, instructions, rows
from reports.review.columns import Field
from reports.review.phrases import Phrases
from schemas.model import Record
from schemas.records import CRITERIA

_CELL = {"valign": "top", "text_wrap": True, "border": 1, "border_color": "#D9D9D9"}
_FIGURE = _CELL | {"align": "center"}
_NEXT_QUESTION = {"top": 1, "top_color": "#1F3864"}
_HEADING = _CELL | {"bold": True, "valign": "vcenter", "bg_color": "#1F3864", "font_color": "#FFFFFF"}
_HEADING_TO_FILL = _HEADING | {"bg_color": "#FFD966", "font_color": "#000000"}
# As text, so that Excel takes no answer for a formula or a date.
_TO_FILL = _CELL | {"bg_color": "#FFF9E5", "num_format": "@"}
_LINE_HEIGHT, _TALLEST, _LONGEST_TEXT = 15, 400, 32_767
_A4 = 9
_TICKS = [column.name for column in CRITERIA]


def review_workbook(results: Results, words: Phrases, save_as: str) -> bytes:
    data = BytesIO()
    with Workbook(data, {"in_memory": True}) as workbook:
        book = _Book(workbook, words)
        book.table(words("Questions", "Вопросы"), columns.QUESTIONS, rows.question_rows(results, words), frozen=2)
        if markers := rows.marker_rows(results, words):
            book.table(words("Markers", "Маркерные вещества"), columns.MARKERS, markers, frozen=4)
        if resources := rows.resource_rows(results, words):
            book.table(words("Key resources", "Ключевые ресурсы"), columns.RESOURCES, resources, frozen=4)
        book.instructions(save_as)
    return data.getvalue()


class _Book:
    def __init__(self, workbook: Workbook, words: Phrases) -> None:
        self.workbook, self.words = workbook, words
        self.formats: dict[str, Format] = {}

    def _format(self, style: Record) -> Format:
        if repr(style) not in self.formats:
            self.formats[repr(style)] = self.workbook.add_format(style)
        return self.formats[repr(style)]

    def table(self, title: str, fields: Sequence[Field], records: list[Record], frozen: int) -> None:
        sheet = self.workbook.add_worksheet(title)
        for column, field in enumerate(fields):
            sheet.set_column(column, column, field.width)
            style = _HEADING_TO_FILL if field.to_fill else _HEADING
            sheet.write_string(0, column, field.heading(self.words.language), self._format(style))
        sheet.set_row(0, 4 * _LINE_HEIGHT)
        for row, record in enumerate(records, 1):
            is_first = record["question"] != records[row - 2]["question"]
            for column, field in enumerate(fields):
                value, style = self._cell(field, record.get(field.name))
                write = sheet.write_string if isinstance(value, str) else sheet.write
                write(row, column, value, self._format(style | _NEXT_QUESTION if is_first else style))
            sheet.set_row(row, _height((record.get(field.name), field.width) for field in fields if not field.to_fill))
        sheet.freeze_panes(1, frozen)
        sheet.autofilter(0, 0, len(records), len(fields) - 1)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        if records:
            self._guide(sheet, [field.name for field in fields], records)

    def _cell(self, field: Field, value: str | float | None) -> tuple[str | float | None, Record]:
        """What it holds, and its style."""
        if field.name == "decided_on":
            return None, _TO_FILL | {"num_format": self.words("yyyy-mm-dd", "dd.mm.yyyy")}
        if field.to_fill:
            return None, _TO_FILL
        if isinstance(value, bool):
            return self._answer(value), _FIGURE | {"bold": value}
        if isinstance(value, int | float):
            return value, _FIGURE | {"num_format": _digits(field, value)}
        return value[:_LONGEST_TEXT] if value else None, _CELL

    def _answer(self, yes: bool) -> str:
        return self.words.name("flag", "yes" if yes else "no")

    def _guide(self, sheet: Worksheet, names: list[str], records: list[Record]) -> None:
        """Drop-downs, and red for what a begun answer still lacks."""
        last, at = len(records), {name: column for column, name in enumerate(names)}
        decision, reason = (xl_col_to_name(at[name]) for name in ("decision", "reason"))
        cells_offering = defaultdict(list)
        for row, record in enumerate(records, 2):
            cells_offering[tuple(record["answers"])].append(row)
        for answers, numbers in cells_offering.items():
            source = [self.words.name("decision", answer) for answer in answers]
            cells = " ".join(f"{decision}{start}:{decision}{end}" for start, end in _stretches(numbers))
            sheet.data_validation(
                f"{decision}{numbers[0]}", {"validate": "list", "source": source, "multi_range": cells}
            )
        for name in filter(at.__contains__, _TICKS):
            ticks = {"validate": "list", "source": [self._answer(True), self._answer(False)]}
            sheet.data_validation(1, at[name], last, at[name], ticks)
        dates = {"validate": "date", "criteria": ">=", "value": date(2000, 1, 1)}
        sheet.data_validation(1, at["decided_on"], last, at["decided_on"], dates)
        first = xl_col_to_name(min(at[name] for name in ("decision", *_TICKS) if name in at))
        begun = f"COUNTA(${first}2:${xl_col_to_name(len(names) - 1)}2)>0"
        for letter in (decision, reason):
            lacking = {"type": "formula", "criteria": f'=AND({begun},{letter}2="")'}
            sheet.conditional_format(
                f"{letter}2:{letter}{last + 1}", lacking | {"format": self._format({"bg_color": "#F8CBAD"})}
            )

    def instructions(self, save_as: str) -> None:
        language, widths = self.words.language, (26, 100)
        sheet = self.workbook.add_worksheet(instructions.TITLE(language))
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        for row, (heading, paragraph) in enumerate(instructions.PARAGRAPHS):
            texts = heading(language), paragraph(language).format(save_as=save_as)
            sheet.write_string(row, 0, texts[0], self._format(_CELL | {"bold": True}))
            sheet.write_string(row, 1, texts[1], self._format(_CELL))
            sheet.set_row(row, _height(zip(texts, widths, strict=True)))


def _height(cells: Iterable[tuple[object, int]]) -> float:
    """Excel does not fit a row to wrapped text that it did not see typed."""
    lines = (
        sum(len(wrap(line, width - 1)) or 1 for line in value.splitlines())
        for value, width in cells
        if isinstance(value, str)
    )
    return min(_LINE_HEIGHT * max(lines, default=1) + 4, _TALLEST)


def _digits(field: Field, value: float) -> str:
    """A format that shows three significant digits."""
    if isinstance(value, int):
        return "0"
    if field.name.endswith("_pct"):
        return "0" if value >= 100 else "0.0"
    decimals = 2 - floor(log10(abs(value))) if value else 0
    return "0.00E+00" if decimals > 7 else "#,##0" + ("." + "0" * decimals if decimals > 0 else "")


def _stretches(numbers: list[int]) -> list[tuple[int, int]]:
    """The first and last of each run of consecutive numbers."""
    runs = (list(run) for _, run in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]))
    return [(run[0][1], run[-1][1]) for run in runs]
