"""The sheets of the questionnaire. A required field is a column that the sheet must have."""

from schemas import common
from schemas.common import ADDRESS, PLANT_ID, YEAR
from schemas.model import Sheet, Table
from schemas.process_sheets import (
    CARBON_FLOWS,
    CARBONATES,
    ENERGY,
    FUELS,
    GAS_COMPOSITION,
    KILN_DUST,
    PLANT,
    PRODUCTION,
    TRANSFERS,
)
from schemas.release_sheets import AIR, EFFLUENT, RESOURCES, TREATMENT, WATER
from schemas.sheet_columns import LISTED, NAMED

SHEETS = {
    sheet.name: sheet
    for sheet in (
        PLANT, PRODUCTION, TRANSFERS, FUELS, GAS_COMPOSITION, ENERGY, CARBONATES,
        KILN_DUST, CARBON_FLOWS, AIR, WATER, RESOURCES, EFFLUENT, TREATMENT,
    )
}  # fmt: skip
SUBSCRIBER = "subscriber"


def _stored(sheet: Sheet) -> Table:
    fields = [common.LINE if c.name == "line" else c for c in sheet.fields if c.name not in common.PLANT_YEAR]
    about = f"{sheet.about.en} Validated rows of the accepted submissions."
    key = common.PLANT_YEAR if sheet is PLANT else ("file", "sheet", "row")
    table = Table(sheet.name, sheet.label, about, (PLANT_ID, YEAR, *fields, *sheet.added, *ADDRESS), key)
    return table.read(**_sources_of_keys(sheet) | sheet.computed, file="input_files: path")


def _sources_of_keys(sheet: Sheet) -> dict[str, str]:
    open_to_same_as = () if sheet is CARBON_FLOWS else ("fuel", "material", "air", "water", "resource")
    return {c.name: NAMED if c.vocabulary in open_to_same_as else LISTED for c in sheet.fields if c.vocabulary}


SHEET_TABLES = {name: _stored(sheet) for name, sheet in SHEETS.items()}
ALL_TYPED = "; ".join(f"{name}: {' '.join(sheet.by_name)}" for name, sheet in SHEETS.items())
