"""From a sheet's table to typed rows. A faulty row is kept, marked, so that it causes no further findings."""

from collections.abc import Iterator
from functools import lru_cache

from factors.reference import Reference
from factors.units import BASES, SIZES, Unit
from questionnaires.cells import LARGEST, SMALLEST, UNKNOWN, Problem, read_cell
from questionnaires.formats.grid import Cell
from questionnaires.headings import IN_ROW_UNIT, fields_of
from questionnaires.layout import Layout
from questionnaires.reading import Reading
from questionnaires.totals import FIRST_SUMMATION_GROUP, LABEL_COLUMNS, check_totals, kind_of_total
from schemas.model import Column, Record, Text
from schemas.process_sheets import PLANT

_COUNTED_ONCE = frozenset([*IN_ROW_UNIT, "rate_g_s", "share_pct"])
_CONVERTED = {"quantity": "amount", "consumed": "consumed_amount", "generated": "generated_amount"}
_REMEMBERED_TEXTS = 5000


@lru_cache(maxsize=500)
def _plain_texts(column: Column, reference: Reference) -> dict[str, object]:
    """The texts of a column that are known to read without remark. Most cells repeat one."""
    return {}


def read_rows(reading: Reading, layout: Layout, plant: Record) -> list[Record]:
    """`plant` holds the plant and year of a row that names none."""
    return list(_Rows(reading, layout, plant))


class _Rows:
    def __init__(self, reading: Reading, layout: Layout, plant: Record) -> None:
        self.reading, self.layout, self.sheet = reading, layout, layout.sheet
        self.fields = fields_of(self.sheet)
        self.start = plant | {"file": reading.file, "sheet": layout.grid.title}
        self.numbers = [
            (name, column, self._plain_range(name))
            for name, column in layout.columns.items()
            if self.fields[name].type == "number"
        ]
        self.others = [
            (name, column, _plain_texts(self.fields[name], reading.reference))
            for name, column in layout.columns.items()
            if self.fields[name].type != "number"
        ]
        self.ways = [way for way in self.sheet.ways if way[0] in layout.columns]
        self.amounts = [way[0] for way in self.ways]
        self.required = [
            name for name in layout.columns if self.fields[name].required and name not in (*self.amounts, "unit")
        ]
        first_amount = min((layout.columns[name] for name in self.amounts), default=0)
        self.margins = [column for column in range(first_amount) if column not in layout.columns.values()]
        self.in_row_unit = [(name, layout.headings[name].unit) for name in IN_ROW_UNIT if name in layout.columns]
        self.totals: list[Record] = []

    def _plain_range(self, name: str) -> tuple[float, float]:
        high = self.fields[name].high
        return (SMALLEST, LARGEST if high is None else high) if self.layout.headings[name].scale == 1 else (0, 0)

    def __iter__(self) -> Iterator[Record]:
        layout, grid = self.layout, self.layout.grid
        own = (
            [
                index
                for index in layout.rows
                if any(grid.rows[index][column] != "" for column in layout.columns.values())
            ]
            if grid.merged
            else layout.rows
        )
        if grid.merged:
            self._fill_merged_cells()
        rows = [row for index in own if (row := self._row(index, grid.rows[index])) is not None]
        if self.totals:
            check_totals(self.reading, self.sheet, self.totals, rows)
        if hidden := [row for row in rows if grid.hidden or row["index"] in grid.hidden_rows]:
            self.reading.note("hidden_data", sheet=grid.title, cell=hidden[0]["cell"], rows=len(hidden))
        return iter(rows)

    def _fill_merged_cells(self) -> None:
        cells, columns = self.layout.grid.rows, self.layout.columns
        spans = [
            span for span in self.layout.grid.merged if self.layout.header_row < span.top < min(span.bottom, len(cells))
        ]
        for name, column in sorted(columns.items(), key=lambda entry: entry[0] == "volume_m3"):
            for span in (span for span in spans if span.left == column):
                # One volume of water carries several substances, but counts once for each.
                seen = (
                    [cells[span.top][columns["substance"]]] if name == "volume_m3" and "substance" in columns else None
                )
                for row in cells[span.top + 1 : span.bottom + 1]:
                    once = name in _COUNTED_ONCE or (seen is not None and row[columns["substance"]] in seen)
                    row[column] = "" if once else cells[span.top][column]
                    if seen is not None:
                        seen.append(row[columns["substance"]])

    def _row(self, index: int, cells: list[Cell]) -> Record | None:
        row, odd = self.start.copy(), []
        for name, column, known in self.others:
            cell = cells[column]
            if type(cell) is str and cell in known:
                row[name] = known[cell]
            elif cell != "":
                odd.append(name)
        for name, column, (low, high) in self.numbers:
            cell = cells[column]
            if type(cell) is float and low < cell < high:
                row[name] = cell
            elif cell != "":
                odd.append(name)
        problems, total = self._read_odd_cells(row, cells, odd) if odd else ({}, None)
        for column in self.margins:
            total = total or (kind_of_total(cells[column]) if isinstance(cells[column], str) else None)
        way = next(
            (way for way in self.ways if way[0] in row and all(name in row or name == "unit" for name in way)), None
        )
        self._locate(row, index, way)
        if total:
            self._skip_total(row, total)
            return None
        if way is None and not self._is_in_use(row, cells, problems):
            return None
        for name, problem in problems.items():
            if problem is not UNKNOWN or (name in self.amounts and way is None) or name == "consumed":
                self.reading.report(problem.code, self.sheet.name, row, name, **problem.values)
        self._check_complete(row, way, problems)
        self._convert(row, problems)
        return row

    def _read_odd_cells(
        self, row: Record, cells: list[Cell], names: list[str]
    ) -> tuple[dict[str, Problem], str | None]:
        problems, total = {}, None
        for name in names:
            cell, field = cells[self.layout.columns[name]], self.fields[name]
            if name in LABEL_COLUMNS and isinstance(cell, str) and (kind := kind_of_total(cell)):
                total = total or kind
                continue
            value = read_cell(
                cell, field, self.layout.headings[name].scale, self.reading.reference, lambda: self.reading.number_style
            )
            if (
                name == "code"
                and isinstance(value, str)
                and value.isdecimal()
                and len(value) < 6
                and int(value) >= FIRST_SUMMATION_GROUP
            ):
                total = "part"
            elif isinstance(value, Problem):
                problems[name], value = value, value.value
            elif value is not None and type(cell) is str and field.type != "number":
                known = _plain_texts(field, self.reading.reference)
                if len(known) < _REMEMBERED_TEXTS:
                    known[cell] = value
            if value is not None:
                row[name] = value
            elif name in problems:
                row.pop(name, None)
        return problems, total

    def _locate(self, row: Record, index: int, way: tuple[str, ...] | None) -> None:
        layout = self.layout
        name = way[0] if way else next(iter(self.amounts or self.required or layout.columns))
        row["index"] = index
        if layout.turned:
            row["row"], row["cell"] = layout.columns[name] + 1, layout.cell(index, layout.columns[name])
        else:
            row["row"], row["cell"] = index + 1, f"{layout.letters[name]}{index + 1}"

    def _skip_total(self, row: Record, kind: str) -> None:
        self.reading.report("total_skipped", self.sheet.name, row, next(iter(self.amounts or self.layout.columns)))
        if kind == "total":
            unit = row.get("unit") or next((unit for _, unit in self.in_row_unit if unit), None)
            scaled = {name: row[name] * unit.scale for name, _ in self.in_row_unit if name in row} if unit else {}
            self.totals.append(row | scaled | {"unit": unit.key if unit else None})

    def _is_in_use(self, row: Record, cells: list[Cell], problems: dict[str, Problem]) -> bool:
        """For a row that states its amount in no complete way."""
        columns = self.layout.columns
        filled = [name for name in columns if name in problems or (name in row and cells[columns[name]] != "")]
        if cells == self.layout.grid.rows[self.layout.header_row] or not filled:
            return False
        if not self.sheet.ways:
            is_footnote = self.sheet is PLANT and len(filled) == 1 and row["index"] != self.layout.rows[0]
            return not is_footnote
        if any(name in self.amounts for name in filled):
            return True
        self.reading.report("item_unused", self.sheet.name, row, next(iter(self.amounts or columns)))
        return False

    def _check_complete(self, row: Record, way: tuple[str, ...] | None, problems: dict[str, Problem]) -> None:
        begun = () if way else next((way for way in self.ways if way[0] in row), ())
        for name in (*self.required, *begun):
            if name not in row and name != "unit" and problems.get(name, UNKNOWN) is UNKNOWN:
                self.reading.report("value_missing", self.sheet.name, row, name)

    def _convert(self, row: Record, problems: dict[str, Problem]) -> None:
        """Keeps the unit as entered, less any multiple that the list lacks, beside the amount in the base unit."""
        stated: Unit | None = row.pop("unit", None)
        for name, in_header in self.in_row_unit:
            if name not in row:
                continue
            unit = stated or in_header
            if unit is None:
                if problems.get("unit", UNKNOWN) is UNKNOWN:
                    self.reading.report("value_missing", self.sheet.name, row, "unit")
                return
            base, size = BASES[unit.key], SIZES[unit.key] * unit.scale
            if stated and in_header and (base, size) != (BASES[in_header.key], SIZES[in_header.key] * in_header.scale):
                self.reading.report(
                    "unit_conflict", self.sheet.name, row, "unit", heading=self.layout.titles[self.layout.columns[name]]
                )
            allowed = self._dimensions(row)
            if base not in allowed or row.get("base_unit", base) != base:
                self.reading.report(
                    "unit_not_allowed",
                    self.sheet.name,
                    row,
                    "unit" if stated else name,
                    unit=self._name(unit.key),
                    nearest=self._units_of(allowed),
                )
                return
            row[_CONVERTED[name]], row["base_unit"], row["unit_scale"] = row[name] * size, base, unit.scale
            row[name] *= size / SIZES[row.setdefault("unit", unit.key)]

    def _dimensions(self, row: Record) -> tuple[str, ...]:
        if "carrier" in row:
            return ("GJ",) if row["carrier"] in ("electricity", "heat") else ("m3",)
        return self.sheet.dimensions

    def _name(self, unit: str) -> Text:
        return self.reading.reference.vocabularies["unit"].name(unit)

    def _units_of(self, bases: tuple[str, ...]) -> Text:
        names = [self._name(key) for key, base in BASES.items() if base in bases]
        return Text(*(", ".join(language) for language in zip(*names, strict=True)))
