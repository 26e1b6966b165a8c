"""The state of one file while it is read: its findings so far, and which plant-years they reject."""

from dataclasses import dataclass, field
from functools import cached_property

from factors.findings import finding
from factors.reference import Reference
from questionnaires.formats.cell_text import quoted
from questionnaires.formats.grid import Grid
from questionnaires.formats.number_text import NumberStyle
from questionnaires.tables.heading_text import fields_of
from questionnaires.tables.layout import Layout
from schemas.model import Record


@dataclass
class Reading:
    file: str
    reference: Reference
    layouts: dict[str, Layout] = field(default_factory=dict)
    empty_tables: list[Layout] = field(default_factory=list)
    unread_sheets: list[Grid] = field(default_factory=list)  # Of the plant's own, with figures.
    findings: list[Record] = field(default_factory=list)
    name_uses: list[Record] = field(default_factory=list)

    def note(self, code: str, **values: object) -> None:
        """A finding on the file or on one of its sheets. An error of this kind rejects every plant in the file."""
        self.findings.append(finding(code, {"file": self.file} | values))

    def report(self, code: str, sheet: str, row: Record, name: str, /, **values: object) -> None:
        """A finding on the cell of `row` in the column called `name`. An error marks the row as faulty."""
        layout = self.layouts[sheet]
        label = fields_of(layout.sheet)[name].label
        self.report_at(code, layout, row, layout.columns.get(name), **{"column": label} | values)

    def report_at(self, code: str, layout: Layout, row: Record, column: int | None, /, **values: object) -> None:
        """The same, on a column of the grid, which may be the plant's own."""
        place = {
            "file": self.file,
            "sheet": layout.grid.title,
            "cell": row["cell"] if column is None else layout.cell(row["index"], column),
            "plant_id": row.get("plant_id"),
            "year": row.get("year"),
            "process": row.get("process"),
            "column": "" if column is None else layout.titles.get(column, ""),
            "holds": "" if column is None else quoted(layout.grid.rows[row["index"]][column]),
        }
        self.findings.append(found := finding(code, place | values))
        if found["severity"] == "error":
            row["faulty"] = True

    @cached_property
    def number_style(self) -> NumberStyle:
        texts = {
            cell
            for layout in self.layouts.values()
            for column in layout.number_columns
            for row in layout.rows
            if isinstance(cell := layout.grid.rows[row][column], str)
        }
        return NumberStyle.of(texts, any(layout.is_russian for layout in self.layouts.values()))
