"""A row's words that no formula takes. Each is understood, or reported."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from questionnaires.formats.cell_text import shown
from questionnaires.formats.period_text import Period, period_of, year_within
from questionnaires.rules.doubts import RemarkInDoubt, doubt_remarks
from questionnaires.rules.remarks.meanings import Remark, doubt_in, is_plan, names_a_kind_of_source
from questionnaires.rules.remarks.solutions import is_dilute
from questionnaires.rules.said_twice.restatements import is_other_measure
from questionnaires.rules.tallies import grouped
from questionnaires.tables.added_columns import holds_strengths
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout, Note
from questionnaires.values.labels import Kind, calls_it_part, calls_it_whole, kind_of_label, names_a_document
from questionnaires.values.row import Row, Sheets, sound

# Free text in the questionnaire's own columns. It is published as it stands, and may also be a label.
_DESCRIPTIVE = ("line", "subprocess", "product", "source", "outlet", "operation", "evidence")
_DESCRIPTIVE_ON = {"kiln_dust": (*_DESCRIPTIVE, "material")}


def gather_remarks(reading: Reading, sheets: Sheets) -> None:
    for sheet, rows in sheets.items():
        for name in _DESCRIPTIVE_ON.get(sheet, _DESCRIPTIVE) if rows else ():
            if name in reading.layouts[sheet].columns:
                _add_labels(reading.layouts[sheet], name, rows)
        if rows and reading.layouts[sheet].sheet.item in reading.layouts[sheet].columns:
            _add_qualifiers(reading.layouts[sheet], rows)
        for row in rows:
            if row.remarks:
                row.period = _period(row.remarks)


def weigh_remarks(reading: Reading, sheets: Sheets) -> None:
    processes = len({row.get("process") for row in sheets["production"]})
    for sheet, rows in sheets.items():
        doubt_remarks(
            reading,
            sheet,
            (
                RemarkInDoubt(found.code, row, note, {"other": found.other})
                for row, note in _remarks(reading, sheet, rows)
                if (found := doubt_in(Remark(note, row, reading.layouts[sheet], reading.reference, processes)))
            ),
        )


def note_unused_remarks(reading: Reading, sheets: Sheets) -> None:
    """One notice for each column."""
    for sheet, rows in sheets.items():
        if rows and (layout := reading.layouts[sheet]).has_notes:
            remarks = ((row, note) for row in sound(rows) if not row.doubted for note in row.remarks)
            unused = (remark for remark in remarks if not _is_used(layout, remark[1]))
            for alike in grouped(unused, lambda remark: remark[1].column).values():
                row, note = alike[0]
                reading.report_at("remark_not_used", layout, row, note.column, remark=shown(note.text), rows=len(alike))


def _add_labels(layout: Layout, name: str, rows: list[Row]) -> None:
    _add_remarks(layout, layout.columns[name], name, rows, _in_evidence if name == "evidence" else _in_label)


def _add_qualifiers(layout: Layout, rows: list[Row]) -> None:
    _add_remarks(layout, layout.columns[layout.sheet.item], "typed", rows, _in_name)


def _add_remarks(layout: Layout, column: int, name: str, rows: list[Row], find: Callable[[str, str], str]) -> None:
    """`find` gives the words of a cell that are a remark, if any are."""
    texts = {row.get(name) for row in rows}
    if remarks := {text: remark for text in texts if text and (remark := find(layout.sheet.name, text))}:
        for row in rows:
            if row.get(name) in remarks:
                row.remarks += (Note(column, layout.titles[column], remarks[row[name]]),)


@lru_cache(maxsize=20_000)
def _in_label(sheet: str, label: str) -> str:
    """`Outlet 1 (first quarter)` has a period. A year there may be that of the kiln."""
    period = period_of(aside := _in_brackets(label))
    if (period and period.year is None) or (is_plan(aside) and not any(map(str.isdecimal, aside))):
        return aside
    return label if _is_telling(sheet, label) else ""


@lru_cache(maxsize=20_000)
def _in_name(sheet: str, name: str) -> str:
    """`Limestone (dry weight)` says how the amount was measured."""
    return aside if is_other_measure(sheet, aside := _in_brackets(name)) else ""


def _in_brackets(text: str) -> str:
    return text[text.rindex("(") + 1 : -1] if text.endswith(")") and "(" in text else ""


def _is_telling(sheet: str, label: str) -> bool:
    """A bare number is a source's, though it may look like a year."""
    is_dated = not label.isdecimal() and (period_of(label) or year_within(label))
    is_sum_or_part = calls_it_whole(label) or calls_it_part(label)
    is_unusual = is_plan(label) or is_other_measure(sheet, label) or names_a_kind_of_source(sheet, label)
    return bool(is_dated or is_sum_or_part or is_unusual)


@lru_cache(maxsize=20_000)
def _in_evidence(sheet: str, evidence: str) -> str:
    """In place of a document, words that the rules on several rows need."""
    is_solution = sheet == "resources" and is_dilute(evidence, "")
    is_counted_with_others = period_of(evidence) or kind_of_label(evidence) is Kind.TOTAL or calls_it_part(evidence)
    is_needed = is_counted_with_others or is_other_measure(sheet, evidence) or is_solution
    return evidence if is_needed and not names_a_document(evidence) else ""


def _period(remarks: tuple[Note, ...]) -> Period | None:
    """A year and a quarter may stand in two columns."""
    periods = [period for note in remarks if (period := period_of(note.text, note.heading))]
    if not periods:
        return None
    months = min((period.months for period in periods), key=len)
    return Period(months, next((period.year for period in periods if period.year), None))


def _remarks(reading: Reading, sheet: str, rows: list[Row]) -> Iterator[tuple[Row, Note]]:
    for row in rows:
        if (row.remarks or "evidence" in row) and not row.faulty:
            yield from ((row, note) for note in row.remarks)
            if "evidence" in row:
                column = reading.layouts[sheet].columns["evidence"]
                yield row, Note(column, reading.layouts[sheet].titles[column], row["evidence"])


def _is_used(layout: Layout, note: Note) -> bool:
    """Figures in a plant's own column number its rows, or are reported with that column."""
    is_comment = not note.heading and note.column not in layout.extras
    if note.heading and note.column in layout.extras and holds_strengths(layout, note.column):
        return False
    if not is_comment and (note.column not in layout.extras or not any(map(str.isalpha, note.text))):
        return True
    return bool(period_of(note.text, note.heading)) or kind_of_label(note.text) is Kind.TOTAL
