"""A general item that sums up named ones: coal beside its deposits, dust beside its kinds."""

import math
import re
from collections.abc import Iterator
from itertools import accumulate

from questionnaires.rules.doubts import doubt
from questionnaires.rules.tallies import Entry, Tally, grouped, total_of
from questionnaires.tables.file_state import Reading

_COALS = re.compile(r"coal_.*|anthracite|coking_coal|lignite")
_SOLIDS = re.compile(r"dust_.*|.*_(?:dust|ash)|soot|(?:calcium|magnesium|iron|aluminium)_(?:oxide|hydroxide|carbonate)")
_KINDS_OF: dict[object, re.Pattern[str]] = {"hard_coal": _COALS, "lignite": _COALS, "suspended_particles": _SOLIDS}
_TOLERANCE = 0.001
_LONGEST_RUN = 30  # Rows.


def warn_of_sums_across_items(reading: Reading, tallies: list[Tally]) -> None:
    """A name that no list knows may be a general one too."""
    for tally in tallies:
        if tally.item in _KINDS_OF or tally.entries[0].row.get("matched") == "unlisted":
            neighbours = [other for other in tallies if other.process == tally.process and other is not tally]
            for whole in tally.entries:
                if parts := _parts(whole, tally, neighbours):
                    rows = ", ".join(map(str, sorted(part.row.number for part in parts)))
                    doubt(reading, "item_like_total", tally.sheet, whole.row, whole.column, other_rows=rows)


def _parts(whole: Entry, tally: Tally, neighbours: list[Tally]) -> list[Entry] | None:
    others = {entry: other.item for other in neighbours for entry in other.entries if entry.base == whole.base}
    if kinds := _KINDS_OF.get(tally.item):
        named = [entry for entry, item in others.items() if kinds.fullmatch(str(item))]
        spans = [named, *grouped(named, lambda entry: entry.row.get("source") or entry.row.get("line")).values()]
    else:
        spans = list(_runs_beside(whole, list(others)))
    return next((span for span in spans if _adds_up(whole, span)), None)


def _runs_beside(whole: Entry, others: list[Entry]) -> Iterator[list[Entry]]:
    others = sorted(others, key=lambda entry: abs(entry.row.index - whole.row.index))
    for side in grouped(others, lambda entry: entry.row.index > whole.row.index).values():
        yield from accumulate([entry] for entry in side[:_LONGEST_RUN])


def _adds_up(whole: Entry, parts: list[Entry]) -> bool:
    """One equal row beside a trace of something else is no sum."""
    is_sum = len(parts) > 1 and max(part.amount for part in parts) < whole.amount * (1 - _TOLERANCE)
    return is_sum and math.isclose(whole.amount, total_of(parts), rel_tol=_TOLERANCE)
