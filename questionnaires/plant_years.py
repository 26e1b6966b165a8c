"""Which plant and year each row of a file belongs to."""

from collections import defaultdict

from factors.typed_text import fold
from questionnaires.rules.notations import check_notations
from questionnaires.rules.remarks.around_tables import check_surroundings, check_unread_sheet
from questionnaires.rules.whole_plant import check_plant
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout
from questionnaires.values.row import Row, Sheets
from questionnaires.values.typed_rows import read_rows
from schemas.common import PLANT_YEAR
from schemas.model import Record
from schemas.process_sheets import PLANT
from schemas.sheets import SHEETS

PlantYear = tuple[str | None, int | None]


def plant_year(row: Record) -> PlantYear:
    return row.get("plant_id"), row.get("year")


def may_mean(partial: PlantYear, key: PlantYear) -> bool:
    """Whether the two agree in all that the first tells."""
    return partial[0] in (None, key[0]) and partial[1] in (None, key[1])


def read_plants(reading: Reading) -> dict[PlantYear, Sheets]:
    plants: dict[PlantYear, Sheets] = defaultdict(lambda: {name: [] for name in SHEETS})
    declared = _declared(reading)
    for key, row in declared.items():
        plants[key]["plant"].append(row)
    # What all the file's plants share need not be said on every row.
    shared = {
        name: values.pop()
        for name in PLANT_YEAR
        if len(values := {row.get(name) for row in declared.values()} or {None}) == 1
    }
    for name, layout in reading.layouts.items():
        if layout.sheet is PLANT or not _tells_plants(reading, layout, shared):
            continue
        for row in read_rows(reading, layout, shared):
            if (key := plant_year(row)) in declared or not declared or _is_new_plant(reading, name, row, declared):
                plants[key][name].append(row)
    for key, sheets in plants.items():
        if key in declared and not sheets["production"] and "production" in reading.layouts and None not in key:
            reading.report("plant_without_production", "plant", declared[key], "plant_id")
        if key in declared or not declared:
            check_plant(reading, sheets)
            check_notations(reading, sheets)
    _check_what_is_not_read(reading, plants)
    return plants


def _check_what_is_not_read(reading: Reading, plants: dict[PlantYear, Sheets]) -> None:
    years = {year for _, year in plants if year}
    rows = {name: [row for sheets in plants.values() for row in sheets[name]] for name in reading.layouts}
    for name, layout in reading.layouts.items():
        check_surroundings(reading, layout, rows[name], years)
    for layout in reading.empty_tables:
        check_surroundings(reading, layout, [], years)
    for grid in reading.unread_sheets:
        check_unread_sheet(reading, grid, [row for own in rows.values() for row in own])


def _declared(reading: Reading) -> dict[PlantYear, Row]:
    declared: dict[PlantYear, Row] = {}
    if "plant" not in reading.layouts:
        return declared
    for row in read_rows(reading, reading.layouts["plant"], {}):
        first = declared.setdefault(plant_year(row), row)
        if first is not row and None not in plant_year(row):
            reading.report("plant_repeated", "plant", row, "plant_id", other_row=first["row"])
    if not declared:
        reading.note("sheet_missing", name=PLANT.label, key="plant")
    return declared


def _tells_plants(reading: Reading, layout: Layout, shared: Record) -> bool:
    lacking = [name for name in PLANT_YEAR if name not in shared and name not in layout.columns]
    for name in lacking:
        cell, label = layout.cell(layout.header_row, 0), PLANT.by_name[name].label
        reading.note("column_missing", sheet=layout.grid.title, cell=cell, column=label, key=name)
    return not lacking


def _is_new_plant(reading: Reading, sheet: str, row: Record, declared: dict[PlantYear, Row]) -> bool:
    """A row of no declared plant-year may be a slip for one. That one would lack it, so it is rejected too."""
    plant_id, year = key = plant_year(row)
    if plant_id is None or year is None:
        for column in PLANT_YEAR:
            if row.get(column) is None and "faulty" not in row:
                reading.report("value_missing", sheet, row, column)
        return False
    if any(None in partial and may_mean(partial, key) for partial in declared):
        return False
    named = f"{plant_id}, {year}"
    reading.report("plant_not_declared", sheet, row, "plant_id", named=named)
    same_plant = [other for other in declared if other[0] == plant_id]
    meant = same_plant or _nearest(plant_id, [plant for plant in declared.values() if plant.get("year") == year])
    code = "row_may_belong_here" if same_plant or len(meant) == 1 else "row_of_similar_plant"
    for other_id, other_year in meant:
        reading.report(code, sheet, row | {"plant_id": other_id, "year": other_year}, "plant_id", named=named)
    return True


def _nearest(plant_id: str, plants: list[Row]) -> list[PlantYear]:
    """The plants whose code or name is at most one slip away, or the only one there is."""
    from rapidfuzz.distance import OSA

    def slips(plant: Record) -> int:
        spellings = (fold(plant.get(name, "")).lstrip("0") for name in ("plant_id", "name") if name in plant)
        return min((OSA.distance(spelling, fold(plant_id).lstrip("0")) for spelling in spellings), default=2)

    distances = {plant_year(plant): slips(plant) for plant in plants}
    fewest = min(distances.values(), default=0)
    return [key for key, distance in distances.items() if distance == fewest and (fewest <= 1 or len(plants) == 1)]
