"""Notations whose meaning depends on what a row turned out to be about."""

from questionnaires.tables.file_state import Reading
from questionnaires.values.laboratory import is_not_detected
from questionnaires.values.row import Row, Sheets, sound

_CONCENTRATIONS = {"water": "concentration", "effluent": "concentration", "air": "concentration_mg_m3"}


def check_notations(reading: Reading, sheets: Sheets) -> None:
    for sheet, rows in sheets.items():
        for row in rows:
            if "dry" in row and not row.faulty and not _may_be_dry(reading, sheet, row):
                reading.report("dry_tonnes", sheet, row, "unit")
    for sheet, name in _CONCENTRATIONS.items():
        for row in sheets[sheet]:
            if row.get(name) == 0 and not row.faulty:
                _check_not_detected(reading, sheet, row, name, sound(sheets[sheet]))


def _may_be_dry(reading: Reading, sheet: str, row: Row) -> bool:
    """Biomass gives no CO2 whatever it weighs, and resources are compared by dry or active matter."""
    is_biomass = row.get("biomass_pct") == 100 or reading.reference.fuels.get(row.get("fuel", ""), {}).get("biomass")
    return sheet == "resources" or (sheet == "fuels" and bool(is_biomass))


def _check_not_detected(reading: Reading, sheet: str, row: Row, name: str, rows: list[Row]) -> None:
    """`н/о` is also written for `not measured`."""
    layout = reading.layouts[sheet]
    if is_not_detected(str(layout.grid.rows[row.index][layout.columns[name]])):
        measured = (other for other in rows if other.get(name) and other.get("substance") == row.get("substance"))
        if other := next(measured, None):
            reading.report("not_detected_beside_value", sheet, row, name, other_row=other.number)
