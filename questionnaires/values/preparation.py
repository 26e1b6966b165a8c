"""Makes a table's cells what its author meant, before they are typed."""

from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout
from questionnaires.tables.merged_cells import spread_merged_cells
from schemas.model import Record


def prepare_table(reading: Reading, layout: Layout, plant: Record) -> None:
    """Changes the grid in place, and leaves in `layout.rows` the rows to read."""
    layout.rows = spread_merged_cells(layout)
