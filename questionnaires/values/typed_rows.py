"""From a sheet's table to typed rows. A faulty row is kept, marked, so that it causes no further findings."""

import re

from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell
from questionnaires.tables.file_state import Reading
from questionnaires.tables.heading_text import fields_of
from questionnaires.tables.layout import Layout, Note
from questionnaires.values.appearance import check_appearance
from questionnaires.values.cells import UNKNOWN
from questionnaires.values.labels import Kind, is_state_of_matter, kind_of_label, name_after_including, sums_up_solids
from questionnaires.values.preparation import prepare_table
from questionnaires.values.quantities import Quantities
from questionnaires.values.row import Row
from questionnaires.values.row_cells import Problems, RowCells
from questionnaires.values.total_rows import check_skipped, listed_key, stands_alone
from schemas.model import FIRST_RELEASE, Column, Record
from schemas.release_sheets import AIR_LIMITS

Way = tuple[str, ...]
_AMOUNT_IN_WORDS = re.compile(r"\d ?(?:тыс|млн|тонн|т|кг|л|м3|м³|гкал|[кмг]вт|t|kg|m3|[kmg]wh)\b", re.IGNORECASE)


def read_rows(reading: Reading, layout: Layout, plant: Record) -> list[Row]:
    """`plant` holds the plant and year of a row that names none."""
    prepare_table(reading, layout, plant)
    rows = _Rows(reading, layout, plant).read()
    check_appearance(reading, layout, rows)
    return rows


def _has_gas_balance(row: Row) -> bool:
    return "fuel" in row and bool(row.get("generated") or row.get("lost"))


class _Rows:
    def __init__(self, reading: Reading, layout: Layout, plant: Record) -> None:
        self.reading, self.layout, self.sheet = reading, layout, layout.sheet
        self.fields = fields_of(self.sheet)
        self.ways = [way for way in self.sheet.ways if way[0] in layout.columns]
        self.amounts = [way[0] for way in self.ways]
        self.required = [
            name for name in layout.columns if self.fields[name].required and name not in (*self.amounts, "unit")
        ]
        self.main_column = next(iter(self.amounts or self.required or layout.columns))
        first_amount = min((layout.columns[name] for name in self.amounts), default=0)
        self.margins = [column for column in range(first_amount) if column not in layout.columns.values()]
        self.cells, self.quantities = RowCells(reading, layout, plant), Quantities(reading, layout)
        self.has_notes = layout.has_notes
        self.rows: list[Row] = []
        self.skipped: list[Record] = []
        self.whole: Row | None = None  # The row that an `including` here would refer to, if it counts.
        self.subheading: Note | None = None

    def read(self) -> list[Row]:
        for index in self.layout.rows:
            if row := self._row(index, self.layout.grid.rows[index]):
                self.rows.append(row)
        if self.skipped:
            check_skipped(self.reading, self.sheet, self.skipped, self.rows)
        return self.rows

    def _row(self, index: int, cells: list[Cell]) -> Row | None:
        row, problems, kind = self.cells.read(cells)
        if self.has_notes:
            row.remarks = tuple(self.layout.notes(index))
            kind = max(kind, self._kind_in_notes(row))
        if kind is not Kind.PART:
            self.whole = None if kind else row
        elif any(isinstance(cell, str) and is_state_of_matter(cell) for cell in cells):
            self.whole = None
        elif item := self._item_after_including(row, cells):
            (row, problems), kind = item, Kind.DATA
        way = self._complete_way(row)
        self._locate(row, index, way[0] if way else self.main_column)
        if kind and not self._is_misnumbered(row, kind):
            self._skip(row, kind)
            return None
        if way is None and not self._is_in_use(row, cells, problems):
            self.subheading = self._subheading(cells) or self.subheading
            return None
        if self.subheading:
            row.remarks += (self.subheading,)
        if problems:
            self._report_problems(row, way, problems)
        for name in self.required if way else (*self.required, *self._begun_way(row)):
            if name not in row and name != "unit" and problems.get(name, UNKNOWN) is UNKNOWN:
                self._report("value_missing", row, name)
        self.quantities.convert(row, problems.get("unit", UNKNOWN) is not UNKNOWN)
        return row

    def _kind_in_notes(self, row: Row) -> Kind:
        """A label counts before the amounts. After them it is only a remark, unless the row is about nothing."""
        is_nameless = bool(self.ways) and any(name not in row for name in self.required)
        labels = [
            note.text
            for note in row.remarks
            if note.column in self.margins or (is_nameless and note.column in self.layout.extras)
        ]
        return max(map(kind_of_label, labels), default=Kind.DATA)

    def _subheading(self, cells: list[Cell]) -> Note | None:
        """Words alone on a row, such as `2023` or `Boiler house`, are a remark on the rows below, unless an item."""
        filled = {column: shown(cell) for column, cell in enumerate(cells) if cell != ""}
        if len(set(filled.values())) != 1 or not self.ways:
            return None
        column, text = min(filled.items())
        is_item = column == self.layout.columns.get(self.sheet.item) and listed_key(
            self.reading.reference, self.sheet, text
        )
        return None if is_item else Note(column, self.layout.titles.get(column, ""), text)

    def _item_after_including(self, part: Row, cells: list[Cell]) -> tuple[Row, Problems] | None:
        """`Of which: sulfur dioxide` under a total is the only row that gives that substance."""
        column = self.layout.columns.get(self.sheet.item)
        if column is None or not (name := name_after_including(str(cells[column]))):
            return None
        row, problems, kind = self.cells.read([*cells[:column], name, *cells[column + 1 :]])
        row.remarks = part.remarks
        is_item = not kind and self.sheet.item in row and all(name in row for name in self.required)
        is_item = is_item and stands_alone(self.reading.reference, self.sheet, row, self.whole, self.rows)
        return (row, problems) if is_item else None

    def _complete_way(self, row: Row) -> Way | None:
        """The first way in which the row states its amount in full. The unit may stand in the heading."""
        for way in self.ways:
            for name in way:
                if name not in row and name != "unit":
                    break
            else:
                return way
        return None

    def _begun_way(self, row: Row) -> Way:
        """A secondary gas that was only generated or lost still needs its quantity, if only a zero."""
        stated = (way for way in self.ways if way[0] in row)
        return next(stated, self.ways[0] if self.ways and _has_gas_balance(row) else ())

    def _locate(self, row: Row, index: int, name: str) -> None:
        layout = self.layout
        row["index"] = index
        if layout.turned:
            row["row"], row["cell"] = layout.columns[name] + 1, layout.cell(index, layout.columns[name])
        else:
            row["row"], row["cell"] = index + 1, f"{layout.letters[name]}{index + 1}"

    def _is_misnumbered(self, row: Row, kind: Kind) -> bool:
        """Fugitive sources are numbered from 6001 too. Beside one substance's name, such a code is a fault."""
        names = self.reading.reference.vocabularies["air"]
        return kind is Kind.SUMMATION_GROUP and names.get(row.get("substance", "")) is not None

    def _skip(self, row: Row, kind: Kind) -> None:
        is_doubtful = kind is Kind.SUMMATION_GROUP and (
            row.get("code", "").startswith(("7", "8", "9")) or any(limit in row for limit in AIR_LIMITS)
        )
        self._report("code_like_a_group" if is_doubtful else "total_skipped", row, self.main_column)
        if kind is not Kind.SUMMATION_GROUP:
            is_solids = self.sheet.name == "air" and any(
                map(sums_up_solids, map(str, self.layout.grid.rows[row.index]))
            )
            self.skipped.append(self.quantities.of_total(row) | {"kind": kind, "is_solids": is_solids})

    def _is_in_use(self, row: Row, cells: list[Cell], problems: Problems) -> bool:
        """For a row that states its amount in no complete way."""
        columns = self.layout.columns
        filled = [name for name in columns if name in problems or (name in row and cells[columns[name]] != "")]
        if not filled or not self.sheet.ways:
            return bool(filled)
        if any(name in self.amounts for name in filled) or _has_gas_balance(row):
            return True
        if note := next((note for note in row.remarks if _AMOUNT_IN_WORDS.search(note.text)), None):
            self.reading.report_at("amount_in_remark", self.layout, row, note.column, remark=shown(note.text))
        else:
            self._report("item_unused", row, self.main_column)
        return False

    def _report_problems(self, row: Row, way: Way | None, problems: Problems) -> None:
        for name, problem in problems.items():
            # Generation is no other way to state consumption, so it cannot stand in for an unknown one.
            is_needed = name in self.amounts and (way is None or name == "consumed")
            if problem is UNKNOWN and not is_needed:
                continue
            if problem.value is None and self._can_do_without(row, column := self.fields[name]):
                self.reading.report("cell_not_read", self.sheet.name, row, name, expected=column.expected)
            else:
                self.reading.report(problem.code, self.sheet.name, row, name, **problem.values)

    def _can_do_without(self, row: Row, column: Column) -> bool:
        """The first release accepted anything under a heading that it did not know. Only a gas balance needs these."""
        process = self.reading.reference.processes.get(row.get("process", ""))
        return column.type == "number" and column.since > FIRST_RELEASE and not (process and process.secondary_gases)

    def _report(self, code: str, row: Row, name: str) -> None:
        self.reading.report(code, self.sheet.name, row, name)
