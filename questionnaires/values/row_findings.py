"""Findings on rows that have not been read yet, or never will be."""

from collections import Counter
from collections.abc import Iterable

from questionnaires.tables.file_state import Reading
from questionnaires.tables.heading_text import fields_of
from questionnaires.tables.layout import Layout
from questionnaires.values.cells import Problem, read_cell
from schemas.model import Record


class RowFindings:
    """Each goes to the plant and year of its row, and is made once for them."""

    def __init__(self, reading: Reading, layout: Layout, plant: Record) -> None:
        self.reading, self.layout, self.plant = reading, layout, plant
        self.said: set[tuple[object, ...]] = set()

    def report(self, code: str, index: int, column: int, /, **values: object) -> None:
        place = self.place(index)
        if (cause := (code, *_plant_year(place), place.get("process"))) not in self.said:
            self.said.add(cause)
            self.reading.report_at(code, self.layout, place, column, **values)

    def report_rows(self, code: str, indexes: Iterable[int], column: int) -> None:
        """With their number."""
        places = [self.place(index) for index in indexes]
        counts = Counter(map(_plant_year, places))
        for place in places:
            if rows := counts.pop(_plant_year(place), 0):
                self.reading.report_at(code, self.layout, place, column, rows=rows)

    def place(self, index: int) -> Record:
        place = self.plant | {"index": index}
        for name in ("plant_id", "year", "process"):
            if (value := self.value(index, name)) is not None and not isinstance(value, Problem):
                place[name] = value
        return place

    def value(self, index: int, name: str, column: int | None = None) -> object:
        """Of the row's cell in the column called `name`, or in another that is read like it."""
        layout, reading = self.layout, self.reading
        if column is None and (column := layout.columns.get(name)) is None:
            return None
        cell, field = layout.grid.rows[index][column], fields_of(layout.sheet)[name]
        return read_cell(cell, field, 1, reading.reference, lambda: reading.number_style)


def _plant_year(place: Record) -> tuple[object, object]:
    return place.get("plant_id"), place.get("year")
