"""Rows for parts of the year must make up the year, and only that year."""

from collections import defaultdict
from collections.abc import Iterator

from questionnaires.formats.period_text import WHOLE_YEAR, period_of, year_within
from questionnaires.rules.doubts import RemarkInDoubt, doubt_remarks
from questionnaires.rules.tallies import place_of
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Note
from questionnaires.values.row import Row, Sheets, sound
from schemas.sheets import SHEETS

_SAMPLED = ("plant", "water", "gas_composition")  # A date there tells when the sample was taken.


def warn_of_short_year(reading: Reading, sheets: Sheets) -> None:
    for row in sound(sheets["plant"]):
        if row.get("months", len(WHOLE_YEAR)) < len(WHOLE_YEAR):
            reading.report("part_of_year", "plant", row, "months")


def warn_of_missing_months(reading: Reading, sheets: Sheets) -> None:
    """A month that the sheet lists with a dash is not missing, nor is one in which the plant stood."""
    worked = next((row["months"] for row in sheets["plant"] if "months" in row), len(WHOLE_YEAR))
    for sheet, rows in sheets.items():
        partial = [row for row in rows if row.period and row.period.months != WHOLE_YEAR]
        if not partial or sheet in _SAMPLED or any(row.doubted for row in partial):
            continue
        layout = reading.layouts[sheet]
        periods = [period_of(note.text, note.heading) for index in layout.rows for note in layout.notes(index)]
        periods += [row.period for row in partial]
        months = {month for period in periods if period and period.months != WHOLE_YEAR for month in period.months}
        if len(months) < worked:
            row = partial[0]
            column = next(note.column for note in row.remarks if period_of(note.text, note.heading))
            reading.report_at("months_missing", layout, row, column, months=len(months))


def warn_of_years_side_by_side(reading: Reading, sheets: Sheets) -> None:
    """A year within other words counts only beside a row that is the same but for its year."""
    for sheet, rows in sheets.items():
        doubt_remarks(reading, sheet, _other_years(sheet, [row for row in rows if row.remarks and not row.faulty]))


def _other_years(sheet: str, rows: list[Row]) -> Iterator[RemarkInDoubt]:
    years: dict[tuple[object, ...], dict[int, tuple[Row, Note]]] = defaultdict(dict)
    for row in rows:
        for note in row.remarks:
            if (year := year_within(note.text)) and any(map(str.isalpha, note.text)):
                about = (row.get("process"), row.get(SHEETS[sheet].item), place_of(row))
                years[*about, note.text.replace(str(year), "")][year] = row, note
    for by_year in years.values():
        for year, (row, note) in by_year.items():
            if len(by_year) > 1 and year != row.get("year"):
                yield RemarkInDoubt("row_of_another_year", row, note, {})
