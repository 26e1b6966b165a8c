"""The cells of one row as values, with their problems and with what their labels call the row."""

from functools import lru_cache

from factors.reference import Reference
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell
from questionnaires.tables.file_state import Reading
from questionnaires.tables.heading_text import fields_of
from questionnaires.tables.layout import Layout
from questionnaires.values.cells import LARGEST, SMALLEST, Problem, read_cell
from questionnaires.values.labels import LABEL_COLUMNS, Kind, kind_of_label
from questionnaires.values.row import Row
from schemas.model import Record

Problems = dict[str, Problem]
_REMEMBERED_CELLS = 5000
_PLAIN_TYPES = (str, float)  # Not bool: True would find what is remembered of 1.0.


@lru_cache(maxsize=500)
def _plain_cells(sheet: str, column: str, reference: Reference) -> dict[Cell, object]:
    """The cells of a column that are known to read without remark, with their values. Most cells repeat one."""
    return {}


class RowCells:
    def __init__(self, reading: Reading, layout: Layout, plant: Record) -> None:
        self.reading, self.layout, self.sheet = reading, layout, layout.sheet
        self.fields, self.has_amounts = fields_of(self.sheet), bool(self.sheet.ways)
        self.start = plant | {"file": reading.file, "sheet": layout.grid.title}
        self.numbers = [
            (name, column, *self._plain_range(name))
            for name, column in layout.columns.items()
            if self.fields[name].type == "number"
        ]
        self.others = [
            (name, column, _plain_cells(self.sheet.name, name, reading.reference))
            for name, column in layout.columns.items()
            if self.fields[name].type != "number"
        ]
        self.remembered = {name: known for name, _, known in self.others}

    def read(self, cells: list[Cell]) -> tuple[Row, Problems, Kind]:
        row, odd = self._read_plain_cells(cells)
        return (row, *self._read_odd_cells(row, cells, odd)) if odd else (row, {}, Kind.DATA)

    def _plain_range(self, name: str) -> tuple[float, float]:
        high = self.fields[name].high
        return (SMALLEST, LARGEST if high is None else high) if self.layout.headings[name].scale == 1 else (0, 0)

    def _read_plain_cells(self, cells: list[Cell]) -> tuple[Row, list[str]]:
        """The row so far, and the columns that need a closer look."""
        row, odd = Row(self.start), []
        for name, column, known in self.others:
            cell = cells[column]
            if cell in known and type(cell) in _PLAIN_TYPES:
                row[name] = known[cell]
            elif cell != "":
                odd.append(name)
        for name, column, low, high in self.numbers:
            cell = cells[column]
            if type(cell) is float and low < cell < high:
                row[name] = cell
            elif cell != "":
                odd.append(name)
        return row, odd

    def _read_odd_cells(self, row: Row, cells: list[Cell], names: list[str]) -> tuple[Problems, Kind]:
        problems, row_kind = {}, Kind.DATA
        for name in names:
            cell, scale = cells[self.layout.columns[name]], self.layout.headings[name].scale
            kind = kind_of_label(shown(cell), name) if name in LABEL_COLUMNS and self.has_amounts else Kind.DATA
            row_kind = max(row_kind, kind)
            if kind in (Kind.TOTAL, Kind.PART):
                continue
            value = read_cell(cell, self.fields[name], scale, self.reading.reference, lambda: self.reading.number_style)
            if isinstance(value, Problem):
                problems[name], value = value, value.value
                row.pop(name, None)
            elif value is not None and not kind:
                self._remember(name, cell, value)
            if value is not None:
                row[name] = value
        return problems, row_kind

    def _remember(self, name: str, cell: Cell, value: object) -> None:
        known = self.remembered.get(name)
        # How `1,000` reads as an integer depends on the file's other numbers.
        is_settled = type(cell) is float or (type(cell) is str and name != "hazard_class")
        if known is not None and is_settled and len(known) < _REMEMBERED_CELLS:
            known[cell] = value
