"""One amount given twice: in a copied row, in another unit, under another line or process, or with each sample."""

import math
from collections import Counter
from itertools import combinations

from factors.typed_text import plain, words
from questionnaires.formats.period_text import WHOLE_YEAR
from questionnaires.rules.doubts import doubt
from questionnaires.rules.tallies import Entry, Tally, covers, grouped, place_of, total_of
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row
from schemas.sheets import SHEETS

_ROUNDING = 0.005
_OWN_CONVERSION = 1.6  # How far a plant's own heating value or density may take a figure from ours, either way.
_BY_RATE = 1.1  # A mass against a rate or a concentration, where no source ties the two rows.
_DENSITIES = (0.3, 3.0)  # t/m3, from wood chips to stone.
_FUEL_PER_POWER = 4  # Power is put into coal equivalent by its heat, or by the fuel that made it.
_TELLING_DIGITS = 4
_SHARED = words(
    r"\b(?:общ\w+|един\w+|один) (?:счетчик|учет|узел|прибор)|\bна (?:об[ае]|дв[ае]|все)\b|shared meter|for both"
)
_DIVIDED = words(r"поровну|пополам|раздел[еи]|распредел|пропорц|divided|split")


def warn_of_copied_rows(reading: Reading, sheet: str, rows: list[Row]) -> None:
    # Isomers in a gas share a formula and often a share; a real repeat shows in the sum.
    if sheet in ("plant", "gas_composition"):
        return
    columns = reading.layouts[sheet].columns
    amounts = [way[0] for way in SHEETS[sheet].ways if way[0] in columns]
    names = [name for name in SHEETS[sheet].by_name if name in columns and name != "evidence"]
    for amount in amounts:
        counts = Counter([row.get(amount) for row in rows])
        first_rows: dict[tuple[object, ...], Row] = {}
        for row in [row for row in rows if (figure := row.get(amount)) and counts[figure] > 1]:
            first = first_rows.setdefault((row.period, *map(row.get, names)), row)
            if first is not row and not row.faulty and not first.doubted:
                doubt(reading, "row_repeated", sheet, row, amount, other_row=first.number)


def warn_of_other_units(reading: Reading, tally: Tally) -> None:
    """Compares the rows in each unit with those in each other: all of them, then place by place."""
    if len({entry.row.get("unit") for entry in tally.entries}) < 2 or _names_each_source_once(tally):
        return
    places = grouped(tally.entries, lambda entry: (place_of(entry.row), entry.row.period))
    for entries in (tally.entries, *(entries for entries in places.values() if len(entries) > 1)):
        for one, other in combinations(grouped(entries, lambda entry: entry.row.get("unit")).values(), 2):
            if _is_same_amount(tally.sheet, one, other) and _overlap(one, other):
                if not any(entry.row.doubted for entry in (*one, *other)):
                    row, column, first = other[0].row, other[0].column, one[0].row
                    doubt(reading, "amount_in_two_units", tally.sheet, row, column, other_row=first.number)
                return


def warn_of_other_processes(reading: Reading, tallies: list[Tally]) -> None:
    """A figure for the whole plant, copied under each process. Round figures can be equal by chance."""
    alone = [tally for tally in tallies if len(tally.entries) == 1]
    for first, *others in grouped(alone, lambda tally: (tally.item, tally.entries[0].amount)).values():
        for tally in others:
            (entry,) = tally.entries
            if len(f"{entry.row[entry.column]:.9e}".partition("e")[0].rstrip("0")) > _TELLING_DIGITS:
                other_row = first.entries[0].row.number
                doubt(reading, "amount_in_two_processes", tally.sheet, entry.row, entry.column, other_row=other_row)


def warn_of_shared_meters(reading: Reading, tally: Tally) -> None:
    """Equal amounts on two lines may be halves, unless a remark says that the figure is for both."""
    for first, *others in grouped(tally.entries, lambda entry: (entry.amount, entry.row.period)).values():
        said = plain(" ".join(note.text for entry in (first, *others) for note in entry.row.remarks))
        if others and _SHARED.search(said) and not _DIVIDED.search(said):
            row, column = others[0].row, others[0].column
            doubt(reading, "amount_on_two_lines", tally.sheet, row, column, other_row=first.row.number)


def warn_of_samples(reading: Reading, tally: Tally) -> None:
    """A laboratory's results, each beside the year's volume. Periods that fill the year may share it equally."""
    if tally.sheet != "water":
        return
    for first, *others in grouped(tally.entries, lambda entry: (entry.amount, place_of(entry.row))).values():
        rows = [entry.row for entry in (first, *others)]
        months = {
            month for row in rows if row.period and row.period.months != WHOLE_YEAR for month in row.period.months
        }
        if others and months != WHOLE_YEAR and not any(row.doubted for row in rows) and not _vary(tally, rows):
            doubt(reading, "volume_repeated", tally.sheet, rows[1], first.column, other_row=first.row.number)


def _vary(tally: Tally, alike: list[Row]) -> bool:
    """Whether each row has its own period, and another period at the outlet has another volume."""
    periods = {row.period for row in alike}
    if None in periods or len(periods) < len(alike):
        return False
    dated = (entry.row for entry in tally.entries if entry.row.period and entry.row.period.months != WHOLE_YEAR)
    return any(row.period not in periods and place_of(row) == place_of(alike[0]) for row in dated)


def _names_each_source_once(tally: Tally) -> bool:
    sources = {entry.row.get("source") for entry in tally.entries}
    return len(sources) == len(tally.entries) and None not in sources and not any(e.row.remarks for e in tally.entries)


def _overlap(one: list[Entry], other: list[Entry]) -> bool:
    """Whether the rows in one unit cover those in the other. Rows in one place stand for each other."""
    sides = [{(place_of(entry.row), entry.row.period): entry.row for entry in side} for side in (one, other)]
    return any(
        all(key in wholes or any(covers(whole, part) for whole in wholes.values()) for key, part in parts.items())
        for wholes, parts in (sides, sides[::-1])
    )


def _is_same_amount(sheet: str, one: list[Entry], other: list[Entry]) -> bool:
    sides, units = (one, other), {one[0].row.get("unit"), other[0].row.get("unit")}
    if one[0].base == other[0].base:
        low, high = sorted(map(total_of, sides))
        if "tce" in units and one[0].row.get("carrier"):
            return high <= low * _FUEL_PER_POWER
        if None not in units:
            return math.isclose(low, high, rel_tol=_ROUNDING)
        return high <= low * (_OWN_CONVERSION if all("source" in side[0].row for side in sides) else _BY_RATE)
    if sheet == "production":  # Rock mass is asked for in both.
        return False
    for measure in ("energy_gj", "mass_t") if sheet == "fuels" else ():
        if all(entry.row.get(measure) for side in sides for entry in side):
            low, high = sorted(sum(entry.row[measure] for entry in side) for side in sides)
            return bool(high <= low * _OWN_CONVERSION)
    by_base = {side[0].base: total_of(side) for side in sides}
    return "GJ" in by_base or _DENSITIES[0] <= by_base["t"] / by_base["m3"] <= _DENSITIES[1]
