"""What a copy would lose of how a sheet is shown. Without it, a struck row would count once the copy is sent."""

from copy import copy

from openpyxl.comments import Comment
from openpyxl.worksheet.worksheet import Worksheet

from questionnaires.formats.grid import Grid, column_letters
from questionnaires.formats.styles import NumberFormat
from questionnaires.writing import styles


def keep_appearance(sheet: Worksheet, grid: Grid) -> None:
    _keep_text_as_seen(sheet, grid)
    _keep_hidden(sheet, grid)
    for row, column in grid.struck:
        font = copy((cell := sheet.cell(row + 1, column + 1)).font)
        font.strike = True
        cell.font = font  # type: ignore[assignment]
    for (row, column), shape in grid.formats.items():
        if (cell := sheet.cell(row + 1, column + 1)).number_format == "General":
            cell.number_format = _format_code(shape)
    for row, comments in grid.comments.items():
        for column, text in comments.items():
            if not sheet.cell(row + 1, column + 1).comment:
                _add_comment(sheet, row, column, text)
    for text in grid.boxes:
        _add_comment(sheet, 0, 0, text)


def _keep_text_as_seen(sheet: Worksheet, grid: Grid) -> None:
    """openpyxl joins the runs of a cell, which makes a plain digit of a raised one and restores what was struck."""
    for row, cells in enumerate(grid.rows, 1):
        for column, seen in enumerate(cells, 1):
            if (
                seen
                and isinstance(seen, str)
                and (cell := sheet.cell(row, column)).data_type == "s"
                and cell.value != seen
            ):
                styles.write_text(sheet, row, column, seen)


def _keep_hidden(sheet: Worksheet, grid: Grid) -> None:
    if grid.hidden:
        sheet.sheet_state = "hidden"
    for row in grid.hidden_rows.intersection(range(len(grid.rows))):
        sheet.row_dimensions[row + 1].hidden = True
    already = [range((d.min or 1) - 1, d.max or 0) for d in sheet.column_dimensions.values() if d.hidden]
    for column in filter(grid.hides_column, range(len(grid.rows[0]) if grid.rows else 0)):
        if not any(column in columns for columns in already):
            sheet.column_dimensions[column_letters(column)].hidden = True


def _format_code(shape: NumberFormat) -> str:
    if shape.masks:
        return ";;;"
    thousands = "," * (len(f"{shape.divisor:.0f}") // 3)
    words = shape.words.replace('"', "")
    return f'0.0##{thousands}" {words}"' if words else f"0.0##{thousands}"


def _add_comment(sheet: Worksheet, row: int, column: int, text: str) -> None:
    cell = styles.visible_cell(sheet, f"{column_letters(column)}{row + 1}")
    cell.comment = Comment(styles.printable(f"{cell.comment.text}\n{text}" if cell.comment else text), "")
