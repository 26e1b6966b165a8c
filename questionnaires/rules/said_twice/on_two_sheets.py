"""An item on two sheets, or on one where it does not count as it should."""

from factors.chemistry import carbonate_formula
from factors.reference import Reference
from factors.sector import Process
from questionnaires.rules.doubts import doubt
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, Sheets, sound
from schemas.sheets import SHEETS

_BIOGENIC_STONE = "lime_mud"


def check_resources(reading: Reading, sheets: Sheets) -> None:
    for row in sound(sheets["resources"]):
        if home := _home_of(row, reading.reference):
            sheet, key = home
            if twin := _twin(sheets, sheet, key, row):
                _warn_of_twin(reading, "resources", row, sheet, twin)
            elif _would_count(sheet, key, _process_of(row, reading.reference)):
                doubt(reading, "item_on_wrong_sheet", "resources", row, "resource", other=SHEETS[sheet].label)


def check_carbon_flows(reading: Reading, sheets: Sheets) -> None:
    """Fuel or stone may be given by its carbon, but not both ways."""
    names = reading.reference.vocabularies
    for row in (row for row in sound(sheets["carbon_flows"]) if row["direction"] == "in"):
        for sheet, key in (("carbonates", row["material"]), ("fuels", names["fuel"].get(_typed(row, "material")))):
            if key and (twin := _twin(sheets, sheet, key, row)):
                _warn_of_twin(reading, "carbon_flows", row, sheet, twin)


def _home_of(row: Row, reference: Reference) -> tuple[str, str] | None:
    """The sheet that is meant for a resource, and its key there."""
    names, key, typed = reference.vocabularies, row["resource"], _typed(row, "resource")
    if key in names["carrier"].names:
        return "energy", key
    if key in names["material"].names and key != _BIOGENIC_STONE:
        return "carbonates", key
    if key in names["resource"].names:
        return None
    if fuel := key if key in reference.fuels else names["fuel"].get(typed):
        return "fuels", fuel
    if carrier := names["carrier"].get(typed):
        return "energy", carrier
    stone = names["material"].get(typed) or carbonate_formula(typed)
    return ("carbonates", stone) if stone else None


def _would_count(sheet: str, key: str, process: Process | None) -> bool:
    """Soda in a gold mill, filler in paper and oxygen for bleaching give the same figures on either sheet."""
    if process is None or sheet == "fuels":
        return process is not None
    if sheet == "energy":
        return key in ("electricity", "heat") or key in process.energy
    return bool(process.carbonates and process.default_calcination_pct)


def _twin(sheets: Sheets, sheet: str, key: str, row: Row) -> Row | None:
    of_process = (other for other in sheets[sheet] if other.get("process") == row.get("process"))
    return next((other for other in of_process if other.get(SHEETS[sheet].item) == key), None)


def _warn_of_twin(reading: Reading, sheet: str, row: Row, home: str, twin: Row) -> None:
    other = reading.layouts[home].grid.title
    doubt(reading, "item_on_two_sheets", sheet, row, SHEETS[sheet].item, other_sheet=other, other_row=twin.number)


def _process_of(row: Row, reference: Reference) -> Process | None:
    served = reference.served_by.get(row.get("process", ""))
    return reference.processes[served[0]] if served else None


def _typed(row: Row, column: str) -> str:
    return str(row.get("typed", row[column]))
