"""Lays what a scan found over a sheet's stored values, so that each cell holds what a person sees in it."""

from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Grid, Marks, Percent, padded
from questionnaires.formats.styles import PLAIN, PLAIN_FONT, PLAIN_FORMAT, Run, as_seen

LOWEST_ROW_POINTS, NARROWEST_COLUMN_CHARACTERS = 3, 0.5  # Nothing can be read in less.


def marked_grid(title: str, rows: list[list[Cell]], marks: Marks, hidden: bool) -> Grid:
    grid = Grid(title, rows, marks.merged, hidden, marks.hidden_rows, marks.hidden_columns, marks.comments, marks.boxes)
    grid.has_picture = marks.has_picture
    if not (marks.faults or marks.styles or marks.runs or marks.formulas):
        return grid
    padded(rows, marks.height, marks.width)
    for row, column in marks.styles.keys() | marks.runs.keys():
        _apply_fonts(grid, row, column, marks)
    for (row, column), style in marks.styles.items():
        if style.number_format != PLAIN_FORMAT and type(value := rows[row][column]) in (int, float):
            if style.number_format.percent:
                rows[row][column] = Percent(value)
            else:
                grid.formats[row, column] = style.number_format
    for (row, column), fault in marks.faults.items():
        rows[row][column] = fault
    grid.unseen = {position for position, style in marks.styles.items() if style.unseen}
    grid.void_formulas = {(row, column) for row, column in marks.formulas if rows[row][column] in ("", 0, Percent(0))}
    return grid


def _apply_fonts(grid: Grid, row: int, column: int, marks: Marks) -> None:
    """A cell that is struck out whole keeps its value, to which a ditto mark or a merge may refer."""
    cell, font = grid.rows[row][column], marks.styles.get((row, column), PLAIN).font
    runs = marks.runs.get((row, column))
    if runs is None and (font == PLAIN_FONT or cell == ""):
        return
    seen, struck = as_seen([Run(shown(cell))] if runs is None else runs, font)
    if struck and not seen.strip():
        grid.struck.add((row, column))
    elif runs is not None or seen != shown(cell):
        grid.rows[row][column] = seen
        if struck:
            grid.corrected[row, column] = struck
