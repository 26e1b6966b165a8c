"""What belongs to a line, a gas, a substance or an outlet, and so must be the same on all its rows."""

import math
from operator import itemgetter

from questionnaires.rules.doubts import doubt
from questionnaires.rules.tallies import grouped
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, Sheets, sound
from schemas.release_sheets import AIR_LIMITS

_COMPOSITION_TOLERANCE = 2 + 1e-9  # Percentage points.
_VOLUMES_APART = 5  # A substance may be measured for only a part of the year.


def agree(reading: Reading, sheet: str, rows: list[Row], *names: str) -> None:
    """The rows may state each of these once or on every row, but not differently. All then hold it."""
    for name in names:
        stating = [row for row in rows if row.get(name) is not None]
        if other := next((row for row in stating if row[name] != stating[0][name]), None):
            reading.report("rows_disagree", sheet, other, name, other_row=stating[0].number)
        for row in rows if stating else ():
            row[name] = stating[0][name]


def check_compositions(reading: Reading, sheets: Sheets) -> None:
    burnt = {row.get("fuel") for row in sheets["fuels"]}
    for fuel, rows in grouped((row for row in sheets["gas_composition"] if "fuel" in row), itemgetter("fuel")).items():
        agree(reading, "gas_composition", rows, "basis", "temperature_c", "density")
        if rows[0].get("basis") == "mass" and "density" not in rows[0]:
            reading.report("value_missing", "gas_composition", rows[0], "density")
        total = sum(row.get("share_pct", 0) for row in rows)
        if abs(total - 100) > _COMPOSITION_TOLERANCE and all("share_pct" in row for row in rows):
            reading.report("composition_not_100", "gas_composition", rows[0], "share_pct", total=float(total))
        if fuel not in burnt:
            reading.report("composition_unused", "gas_composition", rows[0], "fuel")


def check_treatment(reading: Reading, sheets: Sheets) -> None:
    """Discharges through several outlets add up; removals do not."""
    for rows in grouped(sound(sheets["treatment"]), itemgetter("substance")).values():
        if other := next((row for row in rows if row.get("removal_pct") != rows[0].get("removal_pct")), None):
            reading.report("rows_disagree", "treatment", other, "removal_pct", other_row=rows[0].number)


def check_own_limits(reading: Reading, sheets: Sheets) -> None:
    unlisted = (row for row in sound(sheets["air"]) if row["substance"] not in reading.reference.air_substances)
    for rows in grouped(unlisted, itemgetter("substance")).values():
        agree(reading, "air", rows, *AIR_LIMITS, "code")


def check_outlet_volumes(reading: Reading, sheets: Sheets) -> None:
    """All that one outlet carries flows in the same water."""
    named = [row for row in sound(sheets["water"]) if "outlet" in row and row.get("volume_m3") and not row.period]
    for rows in grouped(named, lambda row: (row["process"], row["outlet"], row.get("origin"))).values():
        least, most = min(rows, key=itemgetter("volume_m3")), max(rows, key=itemgetter("volume_m3"))
        if most["volume_m3"] > least["volume_m3"] * _VOLUMES_APART and len({row["substance"] for row in rows}) == len(
            rows
        ):
            is_least_usual = sum(math.isclose(row["volume_m3"], least["volume_m3"]) for row in rows) > len(rows) / 2
            usual, odd = (least, most) if is_least_usual else (most, least)
            doubt(reading, "outlet_volumes_differ", "water", odd, "volume_m3", other_row=usual.number)
