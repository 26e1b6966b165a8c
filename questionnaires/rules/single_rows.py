"""What each row must satisfy on its own."""

import calendar
import math
from collections.abc import Callable

from factors.chemistry import USUAL_CARBONATE, gas_formula
from questionnaires.tables.file_state import Reading
from questionnaires.values.cells import nearest
from questionnaires.values.row import Row, Sheets, sound
from schemas.process_sheets import CARBONATE_CONTENTS
from schemas.release_sheets import AIR_LIMITS

_ROUNDING = 1e-9
_ROCK_DENSITIES = (0.2, 8.0)
_OWN_LIMITS = (*AIR_LIMITS, "hazard_class")


def check_single_rows(reading: Reading, sheets: Sheets) -> None:
    for sheet, rule in _RULES.items():
        for row in sound(sheets[sheet]):
            rule(reading, row)


def _refuse_fraction(reading: Reading, sheet: str, row: Row, *names: str) -> None:
    for name in names:
        if 0 < row.get(name, 0) <= 1:
            reading.report("looks_like_fraction", sheet, row, name)


def _check_contents(reading: Reading, sheet: str, row: Row, *names: str) -> None:
    total = sum(row.get(name, 0) for name in names)
    if total > 100 + _ROUNDING:
        reading.report(
            "contents_over_100", sheet, row, max(names, key=lambda name: row.get(name, 0)), total=float(total)
        )


def _check_oxides(reading: Reading, sheet: str, row: Row) -> None:
    _refuse_fraction(reading, sheet, row, "cao_pct", "calcination_pct")
    _check_contents(reading, sheet, row, "cao_pct", "mgo_pct")


def _production(reading: Reading, row: Row) -> None:
    _check_oxides(reading, "production", row)
    low, high = _ROCK_DENSITIES
    if not low <= row.get("density", low) <= high:
        reading.report("implausible_value", "production", row, "density", low=low, high=high)


def _kiln_dust(reading: Reading, row: Row) -> None:
    _check_oxides(reading, "kiln_dust", row)


def _carbonates(reading: Reading, row: Row) -> None:
    key = row["material"]
    contents = [name for name in CARBONATE_CONTENTS if name in row]
    _refuse_fraction(reading, "carbonates", row, "calcination_pct", *sorted(contents, key=row.__getitem__)[-1:])
    _check_contents(reading, "carbonates", row, *CARBONATE_CONTENTS)
    if any(
        constant["kind"] == "carbonate" and constant["item"] == key
        for constant in reading.reference.tables["constants"]
    ):
        row["carbonate"] = key
    elif contents:
        return
    elif key in USUAL_CARBONATE:
        row["carbonate"] = USUAL_CARBONATE[key]
        reading.report("carbonate_assumed_pure", "carbonates", row, "material", carbonate=row["carbonate"])
    elif "formula" in row:
        row["carbonate"] = row["formula"]
    else:
        advice = reading.reference.vocabularies["material"].advice(row["typed"])
        reading.report("material_unknown", "carbonates", row, "material", indicator=key, advice=advice)


def _gas_composition(reading: Reading, row: Row) -> None:
    components = reading.reference.vocabularies["component"]
    if formula := components.get(row["component"]) or gas_formula(row["component"]):
        row["component"] = formula
    else:
        reading.report(
            "value_unknown", "gas_composition", row, "component", nearest=nearest(components, row["component"])
        )
    if not 0.05 <= row.get("density", 1) <= 5:
        reading.report("implausible_value", "gas_composition", row, "density", low=0.05, high=5.0)


def _air(reading: Reading, row: Row) -> None:
    if "substance" not in row:
        reading.report(
            "value_missing", "air", row, "substance" if "substance" in reading.layouts["air"].columns else "code"
        )
    elif not row.keys().isdisjoint(_OWN_LIMITS) and (listed := reading.reference.air_substances.get(row["substance"])):
        for column in _OWN_LIMITS:
            if column in row and not math.isclose(row[column], listed.get(column) or 0, rel_tol=1e-6):
                reading.report("limit_differs", "air", row, column, listed=listed.get(column) or "—")
    if "hours" in row and row["hours"] > (hours := 8784 if calendar.isleap(row.get("year") or 0) else 8760):
        reading.report("hours_beyond_year", "air", row, "hours", hours=hours)


def _water(reading: Reading, row: Row) -> None:
    if row["substance"] == "ph" and row["concentration"] > 14:
        reading.report("ph_out_of_range", "water", row, "concentration")


def _load(sheet: str, removal: str) -> Callable[[Reading, Row], None]:
    def check(reading: Reading, row: Row) -> None:
        if 0 < row.get(removal, 0) <= 1:
            reading.report("share_like_fraction", sheet, row, removal)

    return check


_RULES: dict[str, Callable[[Reading, Row], None]] = {
    "production": _production,
    "gas_composition": _gas_composition,
    "carbonates": _carbonates,
    "kiln_dust": _kiln_dust,
    "air": _air,
    "water": _water,
    "effluent": _load("effluent", "local_removal_pct"),
    "treatment": _load("treatment", "removal_pct"),
}
