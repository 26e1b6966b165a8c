"""One plant's part of a file that holds many, as a questionnaire of its own. Every cell keeps its address."""

from collections import defaultdict
from itertools import pairwise

from factors.reference import Reference
from factors.typed_text import tidy
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Book, Cell, Grid
from questionnaires.formats.sources import Part, Source
from questionnaires.submission import read_safely
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout
from questionnaires.tables.merged_cells import spread_merged_cells
from questionnaires.tables.sheet_finder import find_sheets, open_source
from questionnaires.writing.editable_copy import Copy
from schemas.model import Record
from schemas.sheets import SHEETS

_NAME = "questionnaire.xlsx"
Rows = dict[str, list[Record]]


class SharedFile:
    """Only the questionnaire's own headings and columns are copied: anything else may speak of other plants."""

    def __init__(self, source: Source, contents: list[bytes], reference: Reference) -> None:
        self._reference, self._as_read = reference, _by_plant(read_safely(source, contents, reference))
        reading = Reading(source.file, reference)
        find_sheets(reading, open_source(source, contents, reference))
        self._sheets = [(layout, _rows_by_plant(layout)) for layout in reading.layouts.values()]

    def part_of(self, plant_id: str) -> tuple[Source, list[bytes]] | None:
        """None if, sent back, it would not read as the plant's rows did in the whole file."""
        own = [(layout, rows[plant_id]) for layout, rows in self._sheets if plant_id in rows]
        if not own:
            return None
        copy = Copy(Book([_grid(layout, rows) for layout, rows in own]), None)
        for layout, rows in own:
            for above, below in () if layout.turned else pairwise([layout.header_row, *rows]):
                if below > above + 1:
                    copy.sheets[layout.grid.title].row_dimensions.group(above + 2, below, 0, hidden=True)
        data = copy.to_bytes()
        source = Source(_NAME, (Part(_NAME, "", len(data)),), is_folder=False)
        again = _by_plant(read_safely(source, [data], self._reference))
        return (source, [data]) if again.get(plant_id) == self._as_read.get(plant_id) else None


def _by_plant(tables: Rows) -> dict[str, Rows]:
    plants: dict[str, Rows] = defaultdict(lambda: defaultdict(list))
    for name in SHEETS:
        for row in tables.get(name, ()):
            plants[row["plant_id"]][name].append(
                {key: value for key, value in row.items() if key not in ("file", "sheet")}
            )
    return plants


def _rows_by_plant(layout: Layout) -> dict[str, list[int]]:
    rows = defaultdict(list)
    if "plant_id" in layout.columns:
        for index in spread_merged_cells(layout):
            code = layout.grid.rows[index][layout.columns["plant_id"]]
            rows[tidy(code) if isinstance(code, str) else shown(code)].append(index)
    return rows


def _grid(layout: Layout, own: list[int]) -> Grid:
    columns = set(layout.columns.values())
    width = max(columns) + 1
    rows: list[list[Cell]] = [[""] * width] * (own[-1] + 1)
    rows[layout.header_row] = [layout.titles[at] if at in columns else "" for at in range(width)]
    for index in own:
        rows[index] = [layout.grid.rows[index][at] if at in columns else "" for at in range(width)]
    grid = Grid(layout.grid.title, rows)
    return grid.transposed() if layout.turned else grid
