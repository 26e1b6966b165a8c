"""A figure in a column that the plant added must agree with what its row gives."""

from decimal import Decimal

from factors.units.closed_list import Unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell
from questionnaires.formats.number_text import parse_number
from questionnaires.rules.doubts import doubt
from questionnaires.tables.added_columns import restating_columns
from questionnaires.tables.file_state import Reading
from questionnaires.values.laboratory import detection_limit, is_not_detected
from questionnaires.values.row import Row, Sheets, sound

_LEAST, _MOST = 0.8, 1.25
_CHECKED = {"water": ("concentration", "added_mass_disagrees"), "fuels": ("quantity", "added_energy_disagrees")}


def check_added_figures(reading: Reading, sheets: Sheets) -> None:
    for sheet in _CHECKED:
        if sheets[sheet]:
            for column, unit in restating_columns(reading.layouts[sheet], reading.reference).items():
                _check_column(reading, sheet, sound(sheets[sheet]), column, unit)


def _check_column(reading: Reading, sheet: str, rows: list[Row], column: int, unit: Unit) -> None:
    layout, (name, code) = reading.layouts[sheet], _CHECKED[sheet]
    unchecked = []
    for row in rows:
        cells = layout.grid.rows[row.index]
        if (stated := _figure(reading, cells[column])) is None:
            continue
        if not (implied := [figure / unit.size[1] for figure in _implied(row, cells[layout.columns[name]])]):
            unchecked.append(row)
        elif not _agrees(stated, min(implied), max(implied)):
            heading = layout.titles[column]
            doubt(reading, code, sheet, row, name, heading=heading, stated=stated, implied=implied[0])
    if unchecked:
        remark = shown(layout.grid.rows[unchecked[0].index][column])
        reading.report_at("remark_not_used", layout, unchecked[0], column, remark=remark, rows=len(unchecked))


def _figure(reading: Reading, cell: Cell) -> float | None:
    if not isinstance(cell, str):
        return float(cell) if isinstance(cell, float | int) else None
    typed = parse_number(cell)
    return typed and (reading.number_style.settle(typed) if typed.unsure_mark else typed.value)


def _implied(row: Row, counted: Cell) -> list[float]:
    """First what counts. Plants also report a mass less the background, and nil or the limit below detection."""
    if "fuel" in row:
        return [row["energy_gj"]] if row.get("energy_gj") else []
    if "volume_m3" not in row or row["substance"] == "ph":
        return []
    measured = row["concentration"]
    concentrations = [measured, max(measured - row.get("background", 0), 0)]
    if isinstance(counted, str) and (detection_limit(counted.strip()) or is_not_detected(counted)):
        concentrations += [0, 2 * measured]
    return [concentration * row["volume_m3"] / 1e6 for concentration in concentrations]


def _agrees(stated: float, least: float, most: float) -> bool:
    """The statistical form rounds to three decimals, which is much of a trace."""
    last_digit = int(Decimal(f"{stated:.12g}").as_tuple().exponent) if stated else -3
    rounding: float = 10.0**last_digit / 2
    return least * _LEAST - rounding <= stated <= most * _MOST + rounding
