"""The rows of a record file, and the refusal of one that is faulty."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from factors.errors import StudyError
from factors.reference import Reference
from questionnaires.formats.grid import CellBudget, Grid, UnreadableError
from questionnaires.formats.workbook import open_workbook
from questionnaires.tables.file_state import Reading
from questionnaires.tables.header_faults import check_header
from questionnaires.tables.header_search import find_layout
from questionnaires.tables.layout import Layout
from questionnaires.tables.merged_cells import spread_merged_cells
from questionnaires.tables.sheet_finder import open_csv
from questionnaires.values.cells import UNKNOWN, Problem, read_cell
from schemas.model import Column, Record, Sheet, Text

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
# Minutes and scans may lie beside the rows that rest on them.
_PAPERS = (".md", ".pdf", ".doc", ".docx", ".odt", ".rtf", ".jpg", ".jpeg", ".png", ".tif", ".tiff", ".sig")
_ESCAPED_FORMULA = re.compile(r"^'(?=[=+\-@])")  # As text is written into CSV, lest Excel compute it.


@dataclass
class Row:
    """One row of a table. Its cells are read on request, since one may say what another holds."""

    reading: Reading
    layout: Layout
    index: int
    values: Record = field(default_factory=dict)
    faulty: bool = False

    def is_filled(self, name: str) -> bool:
        column = self.layout.columns.get(name)
        return column is not None and bool(str(self.layout.grid.rows[self.index][column]).strip())

    def is_struck(self, name: str) -> bool:
        return self.is_filled(name) and (self.index, self.layout.columns[name]) in self.layout.grid.struck

    def read(self, *columns: Column) -> None:
        """Into `values`. A blank cell adds nothing, and is a fault where its column is required."""
        for column in columns:
            value = self._cell(column)
            if isinstance(value, Problem):
                self.report(value.code, column.name, **value.values)
                value = value.value
            elif value is None and column.required:
                self.report("value_missing", column.name)
            if value is not None:
                self.values[column.name] = value

    def _cell(self, column: Column) -> object:
        if not self.is_filled(column.name):
            return None
        if self.is_struck(column.name):
            return Problem("record_cell_struck", {})
        cell = self.layout.grid.rows[self.index][self.layout.columns[column.name]]
        if isinstance(cell, str):
            cell = _ESCAPED_FORMULA.sub("", cell)
        value = read_cell(cell, column, 1, self.reading.reference, lambda: self.reading.number_style)
        return None if value is UNKNOWN else value

    def report(self, code: str, name: str, /, **values: object) -> None:
        place = {"index": self.index, "cell": self.address["cell"]}
        self.reading.layouts[self.layout.sheet.name] = self.layout
        self.reading.report(code, self.layout.sheet.name, place, name, **values)
        self.faulty |= "faulty" in place

    @property
    def main_column(self) -> str:
        return next(column.name for column in self.layout.sheet.fields if column.required)

    @property
    def is_in_use(self) -> bool:
        """A row that is struck out has been withdrawn."""
        is_header = self.layout.grid.rows[self.index] == self.layout.grid.rows[self.layout.header_row]
        return any(map(self.is_filled, self.layout.columns)) and not is_header and not self.is_struck(self.main_column)

    @property
    def address(self) -> Record:
        cell = self.layout.cell(self.index, self.layout.columns[self.main_column])
        return {"file": self.reading.file, "sheet": self.layout.grid.title, "row": self.index + 1, "cell": cell}


def read_files(
    files: dict[str, bytes], sheet: Sheet, reference: Reference, read_row: Callable[[Row], None]
) -> list[Record]:
    """The rows in which `read_row` finds something. Raises StudyError with the faults of all the files."""
    records: list[Record] = []
    faults: list[Record] = []
    for file, data in files.items():
        reading = Reading(file, reference)
        for row in _rows(reading, sheet, data):
            read_row(row)
            if row.values:
                records.append(row.values | row.address)
        faults += [found for found in reading.findings if found["severity"] == "error"]
    if faults:
        raise StudyError(Text(*("\n".join(_worded(fault, language) for fault in faults) for language in Text._fields)))
    return records


def tables_in(file: str, data: bytes, sheet: Sheet, reference: Reference) -> list[Layout]:
    """Where the file holds tables of this kind, sound or not."""
    reading = Reading(file, reference)
    try:
        return _layouts(reading, sheet, _grids(reading, sheet, data))
    except UnreadableError:
        return []


def holds_table(file: str, data: bytes, sheet: Sheet, reference: Reference) -> bool:
    telling = {"decisions": {"decision"}, "adoptions": {"process", "value", "unit"}}[sheet.name]
    return any(telling <= layout.columns.keys() for layout in tables_in(file, data, sheet, reference))


def keep_once(row: Row, seen: dict[object, Row], key: object, name: str) -> None:
    """A row that repeats an earlier one counts once, if they agree in the column called `name`."""
    first = seen.setdefault(key, row)
    if first is row:
        return
    if first.values.get(name) != row.values.get(name):
        row.report("record_repeated", name, other=f"{first.address['file']} {first.address['cell']}")
    row.values = {}


def _worded(fault: Record, language: str) -> str:
    sheet = None if fault["file"].lower().endswith(".csv") else fault["sheet"]
    cell = "!".join(filter(None, [sheet, fault["cell"]]))
    return f"{fault['file']} {cell}".strip() + ": " + str(fault[f"message_{language}"])


def _rows(reading: Reading, sheet: Sheet, data: bytes) -> Iterator[Row]:
    try:
        grids = _grids(reading, sheet, data)
    except UnreadableError as error:
        reading.note(error.code, **error.values)
        return
    for layout in _layouts(reading, sheet, grids):
        reading.layouts[sheet.name] = layout
        if check_header(reading, layout):
            rows = (Row(reading, layout, index) for index in spread_merged_cells(layout))
            yield from (row for row in rows if row.is_in_use)


def _grids(reading: Reading, sheet: Sheet, data: bytes) -> list[Grid]:
    name, limits = reading.file.lower(), reading.reference.settings.limits
    if name.endswith(".csv"):
        return [open_csv(sheet.name, data, sheet, CellBudget(limits), reading.reference)]
    if name.endswith(_WORKBOOKS):
        return open_workbook(data, limits).grids
    if not name.endswith(_PAPERS) and not name.endswith("readme.txt"):
        reading.note("record_file_unknown")
    return []


def _layouts(reading: Reading, sheet: Sheet, grids: list[Grid]) -> list[Layout]:
    """A second table may be an old copy of the first, unless both answer questions, as in review.xlsx."""
    reference = reading.reference
    layouts = [
        layout for grid in grids if (layout := find_layout(sheet, grid, reference) or _list(sheet, grid, reference))
    ]
    if len(layouts) > 1 and not all("question" in layout.columns for layout in layouts):
        reading.note("sheet_repeated", sheet=layouts[1].grid.title, other=layouts[0].grid.title)
    if not layouts and any(str(cell).strip() for grid in grids for row in grid.rows for cell in row):
        reading.note("header_not_found", columns=", ".join(column.name for column in sheet.fields if column.required))
    return layouts


def _list(sheet: Sheet, grid: Grid, reference: Reference) -> Layout | None:
    """A table that needs one column may have no other."""
    titles = {column: str(cell) for cells in grid.rows[:1] for column, cell in enumerate(cells) if cell != ""}
    layout = Layout(sheet, grid, 0, titles, rows=list(range(1, len(grid.rows)))).match(reference)
    return layout if layout.is_complete else None
