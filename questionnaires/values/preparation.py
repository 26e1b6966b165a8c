"""Makes a table's cells what its author meant, before they are typed."""

from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout
from questionnaires.tables.merged_cells import spread_merged_cells
from questionnaires.values.appearance import apply_scaling_formats, doubt_void_formulas, leave_out_struck_cells
from questionnaires.values.ditto_marks import fill_ditto_marks
from questionnaires.values.period_sums import add_up_periods
from questionnaires.values.row_findings import RowFindings
from schemas.model import Record

_STEPS = (fill_ditto_marks, leave_out_struck_cells, apply_scaling_formats, add_up_periods, doubt_void_formulas)


def prepare_table(reading: Reading, layout: Layout, plant: Record) -> None:
    """Changes the grid in place, and leaves in `layout.rows` the rows to read."""
    layout.rows = spread_merged_cells(layout)
    findings = RowFindings(reading, layout, plant)
    for step in _STEPS:
        step(layout, findings)
