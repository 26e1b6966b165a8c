"""Rows and cells that the sheet shows otherwise than it stores them."""

import math
from collections import defaultdict

from factors.units.closed_list import SIZES, Unit, column_scale, parse_unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Percent, Position
from questionnaires.tables.file_state import Reading
from questionnaires.tables.heading_text import IN_ROW_UNIT, fields_of
from questionnaires.tables.layout import Layout
from questionnaires.values.row import Row
from questionnaires.values.row_findings import RowFindings


def leave_out_struck_cells(layout: Layout, findings: RowFindings) -> None:
    """A row goes whole when what it is about is struck out, or all of its amounts are."""
    grid = layout.grid
    if not (grid.struck or grid.corrected):
        return
    struck = _with_merged(layout, grid.struck)
    gone = {index for index in layout.rows if _is_struck_row(layout, index, struck)}
    findings.report_rows("struck_row", sorted(gone), (layout.amount_columns or [min(layout.columns.values())])[0])
    layout.rows = [index for index in layout.rows if index not in gone]
    standing, used = set(layout.rows), layout.used_columns
    for index, column in sorted(struck | grid.corrected.keys()):
        if index in standing and (text := grid.corrected.get((index, column)) or shown(grid.rows[index][column])):
            if column in used:
                findings.report("struck_text", index, column, struck=text)
            if (index, column) in struck:
                grid.rows[index][column] = ""


def _with_merged(layout: Layout, struck: set[Position]) -> set[Position]:
    spans = [span for span in layout.grid.merged if (span.top, span.left) in struck]
    return struck | {(row, span.left) for span in spans for row in layout.rows if span.top <= row <= span.bottom}


def _is_struck_row(layout: Layout, index: int, struck: set[Position]) -> bool:
    cells, subjects = layout.grid.rows[index], ("plant_id", "process", layout.sheet.item)
    amounts = [column for column in layout.amount_columns if cells[column] != ""]
    is_disowned = any((index, layout.columns.get(name)) in struck for name in subjects)
    return is_disowned or (bool(amounts) and all((index, column) in struck for column in amounts))


def apply_scaling_formats(layout: Layout, findings: RowFindings) -> None:
    """The figure that is seen counts, unless the format itself says that it is of thousands."""
    for (index, column), shape in layout.grid.formats.items():
        cells = layout.grid.rows[index]
        if shape.divisor != 1 and layout.holds_a_number(index, column) and (stored := cells[column]):
            seen, written = stored / shape.divisor, _unit_in(shape.words, findings.reading)
            stated = findings.value(index, "unit")
            if not shape.words or (written and isinstance(stated, Unit) and written.is_same_size(stated)):
                cells[column] = seen
            findings.report("format_scales", index, column, stored=float(stored), seen=seen, value=float(cells[column]))


def doubt_void_formulas(layout: Layout, findings: RowFindings) -> None:
    """A formula for nothing is usual in an optional cell, and in a row that is about nothing."""
    for index, column in sorted(layout.grid.void_formulas):
        cells = layout.grid.rows[index]
        if not layout.holds_a_number(index, column) or any(column in each.months for each in layout.periods):
            continue
        lacks_amount = column in layout.amount_columns and all(cells[at] == "" for at in layout.amount_columns)
        is_named = cells[layout.columns.get(layout.sheet.item, min(layout.columns.values()))] != ""
        if is_named and (lacks_amount or cells[column] in (0, Percent(0))):
            findings.report("formula_gives_nothing", index, column)


def check_appearance(reading: Reading, layout: Layout, rows: list[Row]) -> None:
    """`rows` are those that count."""
    grid = layout.grid
    if not (grid.hidden or grid.hidden_rows or grid.hidden_columns or grid.struck or grid.unseen or grid.formats):
        return
    by_plant = defaultdict(list)
    for row in rows:
        by_plant[row.get("plant_id"), row.get("year")].append(row)
    for own in by_plant.values():
        if hidden := [row for row in own if grid.hidden or row.index in grid.hidden_rows]:
            reading.report_at("hidden_data", layout, hidden[0], None, rows=len(hidden))
        said = set()
        for row in own:
            for name, column in layout.columns.items():
                code = grid.rows[row.index][column] != "" and _fault_of_cell(reading, layout, row, name)
                if code and code not in said:
                    said.add(code)
                    shape = grid.formats.get((row.index, column))
                    reading.report_at(code, layout, row, column, words=shape and shape.words)


def _fault_of_cell(reading: Reading, layout: Layout, row: Row, name: str) -> str | None:
    grid, column = layout.grid, layout.columns[name]
    summed = next((each.months for each in layout.periods if each.is_summed and column in each.months), [column])
    if any(map(grid.hides_column, summed)):
        return "hidden_column"
    if (row.index, column) in grid.unseen:
        return "cell_unseen"
    if (layout.header_row, column) in grid.struck:
        return "struck_heading"
    shape = grid.formats.get((row.index, column))
    if shape is None or shape.divisor != 1 or fields_of(layout.sheet)[name].type != "number" or not row.get(name):
        return None
    if shape.masks:
        return "format_masks"
    return None if _is_own_unit(shape.words, reading, layout, row, name) else "format_names_unit"


def _is_own_unit(words: str, reading: Reading, layout: Layout, row: Row, name: str) -> bool:
    if name in IN_ROW_UNIT:
        written = _unit_in(words, reading)
        return row.get("unit") not in SIZES or bool(
            written and written.is_same_size(Unit(row["unit"], row["unit_scale"]))
        )
    scale = column_scale(layout.sheet.by_name[name].unit, words, reading.reference.vocabularies["unit"])
    return scale is not None and math.isclose(scale, layout.headings[name].scale)


def _unit_in(words: str, reading: Reading) -> Unit | None:
    return parse_unit(words, reading.reference.vocabularies["unit"])
