"""One amount given twice: in a copied row, in another unit, or under another process."""

import math
from itertools import combinations

from factors.units import SIZES
from questionnaires.rules.doubts import doubt
from questionnaires.rules.tallies import Entry, Tally, covers, grouped, place_of, total_of
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row
from schemas.sheets import SHEETS

_ROUNDING = 0.005
_OWN_CONVERSION = 1.6  # How far a plant's own heating value or density may take a figure from ours, either way.
_DENSITIES = (0.3, 3.0)  # t/m3, from wood chips to stone.
_FUEL_PER_POWER = 4  # Power is put into coal equivalent by its heat, or by the fuel that made it.
_TELLING_DIGITS = 4


def warn_of_copied_rows(reading: Reading, sheet: str, rows: list[Row]) -> None:
    # Isomers in a gas share a formula and often a share; a real repeat shows in the sum.
    if sheet in ("plant", "gas_composition"):
        return
    names = [name for name in SHEETS[sheet].by_name if name in reading.layouts[sheet].columns and name != "evidence"]
    first_rows: dict[tuple[object, ...], Row] = {}
    for row in rows:
        first = first_rows.setdefault((row.period, *map(row.get, names)), row)
        amount = first is not row and next((way[0] for way in SHEETS[sheet].ways if row.get(way[0])), None)
        if amount and not row.faulty and not first.doubted:
            doubt(reading, "row_repeated", sheet, row, amount, other_row=first.number)


def warn_of_other_units(reading: Reading, tally: Tally) -> None:
    """Compares the rows in each unit with those in each other: all of them, then place by place."""
    if len({entry.row.get("unit") for entry in tally.entries}) < 2:
        return
    places = grouped(tally.entries, lambda entry: (place_of(entry.row), entry.row.period)) if _may_repeat(tally) else {}
    for entries in (tally.entries, *(entries for entries in places.values() if len(entries) > 1)):
        for one, other in combinations(grouped(entries, lambda entry: entry.row.get("unit")).values(), 2):
            if _is_same_amount(tally.sheet, one, other) and _overlap(one, other):
                again, first = other[0], one[0]
                if not any(entry.row.doubted for entry in (*one, *other)):
                    doubt(
                        reading, "amount_in_two_units", tally.sheet, again.row, again.column, other_row=first.row.number
                    )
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


def _may_repeat(tally: Tally) -> bool:
    """A long list of stacks, each named once, need not be sorted by place."""
    return len({entry.row.get("source") for entry in tally.entries}) < len(tally.entries)


def _overlap(one: list[Entry], other: list[Entry]) -> bool:
    return any(
        all(any(covers(whole.row, part.row) for whole in wholes) for part in parts)
        for wholes, parts in ((one, other), (other, one))
    )


def _is_same_amount(sheet: str, one: list[Entry], other: list[Entry]) -> bool:
    sides, units = (one, other), {one[0].row.get("unit"), other[0].row.get("unit")}
    if one[0].base == other[0].base:
        low, high = sorted(map(total_of, sides))
        if "tce" in units and one[0].row.get("carrier"):
            return high <= low * _FUEL_PER_POWER
        is_computed = not units <= SIZES.keys()
        return high <= low * _OWN_CONVERSION if is_computed else math.isclose(low, high, rel_tol=_ROUNDING)
    if sheet == "production":  # Rock mass is asked for in both.
        return False
    for measure in ("energy_gj", "mass_t") if sheet == "fuels" else ():
        if all(entry.row.get(measure) for side in sides for entry in side):
            low, high = sorted(sum(entry.row[measure] for entry in side) for side in sides)
            return bool(high <= low * _OWN_CONVERSION)
    by_base = {side[0].base: total_of(side) for side in sides}
    return "GJ" in by_base or _DENSITIES[0] <= by_base["t"] / by_base["m3"] <= _DENSITIES[1]
