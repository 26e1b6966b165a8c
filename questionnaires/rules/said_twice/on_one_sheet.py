"""Whatever a sheet says twice must count once."""

from questionnaires.rules.said_twice.general_items import warn_of_sums_across_items
from questionnaires.rules.said_twice.repeats import (
    warn_of_copied_rows,
    warn_of_other_processes,
    warn_of_other_units,
    warn_of_samples,
    warn_of_shared_meters,
)
from questionnaires.rules.said_twice.set_apart import warn_of_rows_set_apart
from questionnaires.rules.said_twice.totals import (
    take_labelled_totals,
    warn_of_labelled_parts,
    warn_of_totals_of_one_row,
    warn_of_unlabelled_totals,
    warn_of_years_beside_their_months,
)
from questionnaires.rules.tallies import Entry, tallies_of
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, Sheets, sound

_ON_REMARKS = (warn_of_labelled_parts, warn_of_years_beside_their_months, warn_of_shared_meters)
_ON_AMOUNTS = (warn_of_unlabelled_totals, warn_of_other_units, warn_of_totals_of_one_row, warn_of_samples)
# Processes in a chain do share these figures.
_PASSED_ON = ("production", "transfers", "water")


def drop_totals(reading: Reading, sheets: Sheets) -> None:
    for sheet, rows in sheets.items():
        if any(row.remarks for row in rows) and _can_be_summed(rows):
            tallies = tallies_of(sheet, rows)
            totals = [entry for tally in tallies for entry in take_labelled_totals(reading, tally, tallies)]
            emptied = {entry.row.index for entry in totals if not _keeps_another_amount(entry)}
            rows[:] = [row for row in rows if row.index not in emptied]


def warn_of_double_counts(reading: Reading, sheets: Sheets) -> None:
    for sheet, rows in sheets.items():
        if len(rows) > 1:
            warn_of_copied_rows(reading, sheet, rows)
        if _can_be_summed(rows):
            _check_tallies(reading, sheet, rows)


def _can_be_summed(rows: list[Row]) -> bool:
    """With a faulty row left out, a sound total would seem wrong."""
    return len(rows) > 1 and len(sound(rows)) == len(rows)


def _check_tallies(reading: Reading, sheet: str, rows: list[Row]) -> None:
    rules = (*_ON_REMARKS, *_ON_AMOUNTS) if any(row.remarks for row in rows) else _ON_AMOUNTS
    tallies = tallies_of(sheet, rows)
    for tally in tallies:
        for rule in rules if len(tally.entries) > 1 else ():
            rule(reading, tally)
    if sheet not in _PASSED_ON:
        warn_of_other_processes(reading, tallies)
        warn_of_sums_across_items(reading, tallies)
    if (layout := reading.layouts[sheet]).has_notes or "evidence" in layout.columns:
        for tally in (tally for tally in tallies if len(tally.entries) > 1):
            warn_of_rows_set_apart(reading, tally)


def _keeps_another_amount(total: Entry) -> bool:
    """A row of energy may sum up what was consumed, and be the only one to give what was generated."""
    total.row.pop(total.column)
    total.row.pop(f"{total.column}_amount", None)
    return bool(total.row.get("consumed_amount") or total.row.get("generated_amount"))
