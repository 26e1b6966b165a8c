"""Rows and cells that the sheet shows otherwise than it stores them."""

from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout
from schemas.model import Record


def check_appearance(reading: Reading, layout: Layout, rows: list[Record]) -> None:
    """`rows` are those that count."""
    grid = layout.grid
    if hidden := [row for row in rows if grid.hidden or row["index"] in grid.hidden_rows]:
        reading.note("hidden_data", sheet=grid.title, cell=hidden[0]["cell"], rows=len(hidden))
