"""Totals among rows that look like any other. One is dropped only if something calls it a total and the sum agrees."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, groupby, pairwise, permutations, takewhile
from operator import attrgetter, itemgetter

from questionnaires.formats.period_text import WHOLE_YEAR
from questionnaires.rules.doubts import doubt
from questionnaires.rules.tallies import PLACE, Entry, Tally, covers, place_of, total_of
from questionnaires.tables.file_state import Reading
from questionnaires.values.labels import Kind, calls_it_part, calls_it_whole, kind_of_label
from questionnaires.values.row import Row

_LABELLED, _UNLABELLED = 0.01, 0.001  # How far a total may be from its rows.
_ROUGHLY, _NEARLY = 0.2, 0.9
_NEVER_OPEN = ("use", "engine", "product")  # Rows that differ in these are about different things.


def take_labelled_totals(reading: Reading, tally: Tally, tallies: list[Tally]) -> Iterator[Entry]:
    """Takes them out of the tally, subtotals first. `tallies` are all those of the sheet."""
    labelled = [entry for entry in tally.entries if entry.row.remarks and not entry.row.doubted]
    for entry in sorted(labelled, key=attrgetter("amount")):
        if not (parts := _possible_parts(entry, tally)):
            continue
        elsewhere = [
            part
            for other in tallies
            if other.item == tally.item and other is not tally
            for part in _possible_parts(entry, other)
        ]
        covered = [part for part in parts if covers(entry.row, part.row)]
        spans = [span for span in (parts, *_runs_beside(entry, parts), parts + elsewhere) if len(span) > 1]
        if any(_adds_up(entry, span, _LABELLED) for span in (covered, *spans)):
            reading.report("total_skipped", tally.sheet, entry.row, entry.column)
            tally.entries.remove(entry)
            yield entry
        elif covered and (entry.row.period or entry.amount >= _NEARLY * max(part.amount for part in covered)):
            _warn(reading, "total_unclear", tally, entry, total=_as_typed(entry, total_of(covered)))


def warn_of_labelled_parts(reading: Reading, tally: Tally) -> None:
    for entry in (entry for entry in tally.entries if entry.row.remarks):
        if any(calls_it_part(note.text) for note in entry.row.remarks):
            larger = (other.row for other in tally.entries if other.base == entry.base and other.amount > entry.amount)
            if whole := next((row for row in larger if Kind.PART not in _kinds(row)), None):
                _warn(reading, "row_like_part", tally, entry, other_row=whole.number)


def warn_of_unlabelled_totals(reading: Reading, tally: Tally) -> None:
    amounts = sorted(entry.amount for entry in tally.entries)
    if len(amounts) < 3 or amounts[-1] < (amounts[0] + amounts[1]) * (1 - _UNLABELLED):
        return
    columns = [name for name in PLACE if name in reading.layouts[tally.sheet].columns]
    for entries in _sets_that_may_hold_a_total(tally.entries, ["base_unit", *columns]):
        *parts, whole = sorted(entries, key=attrgetter("amount"))
        if _adds_up(whole, parts, _UNLABELLED) and _is_telling(tally, whole, parts):
            _warn(reading, "row_like_total", tally, whole)


def warn_of_totals_of_one_row(reading: Reading, tally: Tally) -> None:
    """An item's only row, given again with its line or source left open."""
    if len(tally.entries) != 2 or tally.sheet == "water" or not _are_equal(*tally.entries):
        return
    for whole, part in permutations(tally.entries):
        is_alike = whole.base == part.base and all(whole.row.get(name) == part.row.get(name) for name in _NEVER_OPEN)
        is_wider = covers(whole.row, part.row) and place_of(whole.row) != place_of(part.row)
        if is_alike and is_wider and not part.row.doubted:
            _warn(reading, "amount_in_two_places", tally, whole, other_row=part.row.number)


def warn_of_years_beside_their_months(reading: Reading, tally: Tally) -> None:
    """An undated row of about the same size as the months or quarters beside it."""
    dated = [entry for entry in tally.entries if entry.row.period and entry.row.period.months != WHOLE_YEAR]
    for entry in (entry for entry in tally.entries if dated and not entry.row.period):
        parts = [part for part in dated if part.base == entry.base and place_of(part.row) == place_of(entry.row)]
        if len(parts) > 1 and _adds_up(entry, parts, _ROUGHLY) and not _adds_up(entry, parts, _UNLABELLED):
            _warn(reading, "total_unclear", tally, entry, total=_as_typed(entry, total_of(parts)))


def _sets_that_may_hold_a_total(entries: list[Entry], columns: Sequence[str]) -> Iterator[list[Entry]]:
    """All the rows, then those of each line, of each subprocess in it, and so on."""
    yield entries
    for depth, name in enumerate(columns, 1):
        labels = [entry.row.get(name) for entry in entries]
        if len(set(labels)) > 1:
            yield from _runs_and_their_neighbours(entries, labels)
            for label in (label for label, rows in Counter(labels).items() if rows > 2):
                span = [entry for entry, own in zip(entries, labels, strict=True) if own == label]
                yield from _sets_that_may_hold_a_total(span, columns[depth:])
            return


def _runs_and_their_neighbours(entries: list[Entry], labels: list[object]) -> Iterator[list[Entry]]:
    """A row labelled unlike those beside it, in words among numbers or blank among names, may sum them up."""
    shapes = [str(label).isdecimal() if label else None for label in labels]
    if len(set(shapes)) > 1:
        runs = [[entry for entry, _ in run] for _, run in groupby(zip(entries, shapes, strict=True), itemgetter(1))]
        yield from (
            one + other for one, other in pairwise(runs) if min(len(one), len(other)) == 1 < len(one + other) - 1
        )


def _is_telling(tally: Tally, whole: Entry, parts: list[Entry]) -> bool:
    """50, 50 and 100 are three sources, unless the last names none. A total of outlets has their mean concentration."""
    if any(part.row.doubted or part.base != whole.base for part in parts):
        return False
    if tally.sheet == "water":
        measured = [part.row["concentration"] for part in parts]
        if not min(measured) <= whole.row["concentration"] <= max(measured):
            return False
        mean = sum(part.amount * part.row["concentration"] for part in parts) / total_of(parts)
        if min(measured) < max(measured) and math.isclose(whole.row["concentration"], mean, rel_tol=_LABELLED):
            return True
    return parts[0].amount != parts[-1].amount or all(
        covers(whole.row, part.row) and (place_of(part.row), part.row.period) != (place_of(whole.row), whole.row.period)
        for part in parts
    )


def _possible_parts(whole: Entry, tally: Tally) -> list[Entry]:
    """The rows that its label sets it above: those with no such label, or with a shorter period."""
    is_whole, period = _is_called_whole(whole.row), whole.row.period

    def is_below(row: Row) -> bool:
        if period and row.period and row.period.months != period.months:
            return row.period.months < period.months
        return is_whole and not _is_called_whole(row)

    if not is_whole and not (period and len(period.months) > 1):
        return []
    return [
        entry for entry in tally.entries if entry.base == whole.base and not entry.row.doubted and is_below(entry.row)
    ]


def _runs_beside(whole: Entry, parts: list[Entry]) -> Iterator[list[Entry]]:
    """A subtotal stands right below its rows, or right above them."""
    by_index = {part.row.index: part for part in parts}
    for step in (-1, 1):
        yield [by_index[index] for index in takewhile(by_index.__contains__, count(whole.row.index + step, step))]


def _is_called_whole(row: Row) -> bool:
    return any(calls_it_whole(note.text) for note in row.remarks)


def _kinds(row: Row) -> list[Kind]:
    return [kind_of_label(note.text) for note in row.remarks]


def _adds_up(whole: Entry, parts: list[Entry], tolerance: float) -> bool:
    return math.isclose(whole.amount, total_of(parts), rel_tol=tolerance)


def _are_equal(one: Entry, other: Entry) -> bool:
    return math.isclose(one.amount, other.amount, rel_tol=_UNLABELLED)


def _as_typed(entry: Entry, amount: float) -> float:
    return float(amount * entry.row[entry.column] / entry.amount / entry.row.get("unit_scale", 1))


def _warn(reading: Reading, code: str, tally: Tally, entry: Entry, **values: object) -> None:
    doubt(reading, code, tally.sheet, entry.row, entry.column, **values)
