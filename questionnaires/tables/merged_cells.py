"""Cells merged down a table: a label applies to each row, an amount counts once."""

from questionnaires.formats.grid import Span
from questionnaires.tables.heading_text import IN_ROW_UNIT
from questionnaires.tables.layout import Layout

COUNTED_ONCE = (*IN_ROW_UNIT, "rate_g_s", "share_pct")
# One stream of water or gas carries several substances, but counts once for each.
_STREAMS = ("volume_m3", "flow_m3_h")


def spread_merged_cells(layout: Layout) -> list[int]:
    """Fills the grid in place. Gives the rows that hold something of their own."""
    cells, columns = layout.grid.rows, layout.columns
    spans = [span for span in layout.grid.merged if layout.header_row < span.top < len(cells)]
    if not spans:
        return layout.rows
    for span in spans:
        _blank_covered_cells(layout, span)
    own = [index for index in layout.rows if any(cells[index][column] != "" for column in layout.used_columns)]
    substance = [columns[name] for name in ("code", "substance") if name in columns]
    for name in sorted(columns, key=_STREAMS.__contains__):
        for span in (span for span in spans if span.left == columns[name] and name not in COUNTED_ONCE):
            seen = set()
            for row in cells[span.top : span.bottom + 1]:
                carried = tuple(row[column] for column in substance)
                if name not in _STREAMS or carried not in seen:
                    row[span.left] = cells[span.top][span.left]
                seen.add(carried)
    for span in (span for span in spans if span.left not in layout.used_columns and span.left < len(cells[0])):
        for row in cells[span.top : span.bottom + 1]:
            row[span.left] = cells[span.top][span.left]
    return own


def _blank_covered_cells(layout: Layout, span: Span) -> None:
    """A merge can hide old values, which nobody sees."""
    covered = [column for column in layout.used_columns if span.left <= column <= span.right]
    for index, row in enumerate(layout.grid.rows[span.top : span.bottom + 1], span.top):
        for column in covered:
            if (index, column) != (span.top, span.left):
                row[column] = ""
