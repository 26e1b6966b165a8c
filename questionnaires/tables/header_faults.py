"""Faults of a sheet as a whole. A column that is misspelt must not pass for an extra one."""

from itertools import pairwise

from factors.reference import Reference
from factors.typed_text import tidy
from questionnaires.formats.cell_text import shown
from questionnaires.formats.grid import Cell, Percent
from questionnaires.formats.number_text import parse_number
from questionnaires.tables.added_columns import holds_strengths, restating_columns
from questionnaires.tables.file_state import Reading
from questionnaires.tables.heading_text import IGNORED, IN_ROW_UNIT, NAME_OF_ITEM, column_names, fields_of
from questionnaires.tables.layout import Layout
from schemas.model import Text
from schemas.process_sheets import TRAITS

_MISSPELT = 80  # Percent of likeness.
_MOST_LISTED, _MOST_SKIPPED = 4, 20
# No result depends on these, so a heading that only resembles one of them is an extra column.
_DESCRIPTIVE = (
    *(IGNORED, NAME_OF_ITEM, "name", "product", "source", "outlet", "factor_source", "evidence"),
    *(trait.name for trait in TRAITS),
    *("author", "question", "decided_on", "adopted_by", "adopted_on"),
)


def check_header(reading: Reading, layout: Layout) -> bool:
    """Whether the rows can be read."""
    title, fields = layout.grid.title, fields_of(layout.sheet)

    def note(code: str, at: int, **values: object) -> None:
        values = {"holds": layout.titles.get(at, "")} | values
        reading.note(code, sheet=title, cell=layout.cell(layout.header_row, at), **values)

    if layout.second_table is not None:
        first = next(column for column, cell in enumerate(layout.grid.rows[layout.second_table]) if cell != "")
        reading.note("second_table", sheet=title, cell=layout.cell(layout.second_table, first))
    repeated = [at for at, name in layout.repeated.items() if layout.has_data(at) and name not in _DESCRIPTIVE]
    if len({layout.repeated[column] for column in repeated}) > 1:
        note("second_table", repeated[0])
        return False
    if repeated:
        note("column_repeated", repeated[0], column=fields[layout.repeated[repeated[0]]].label)
    misspelt, ignored, restating = set(), [], restating_columns(layout, reading.reference)
    for column, heading in layout.unmatched.items():
        if column in restating or holds_strengths(layout, column) or not layout.has_data(column):
            continue
        names = column_names(layout.sheet.name, reading.reference)
        like = (
            heading.field if heading else next(map(names.get, names.nearest(layout.titles[column], _MISSPELT, 1)), None)
        )
        if like and like not in layout.columns and like not in _DESCRIPTIVE:
            if like not in misspelt:
                note("column_unclear", column, column=fields[like].label, key=like)
            misspelt.add(like)
        elif _holds_numbers(layout, column) and not _counts_rows(layout, column):
            if heading and heading.is_loose and not heading.remainder and heading.field in layout.columns:
                note("column_rival", column, other=layout.titles[layout.columns[heading.field]])
            else:
                ignored.append(column)
    if ignored:
        note("column_ignored", ignored[0], holds=_listed([tidy(layout.titles[column]) for column in ignored]))
    missing = _missing_columns(layout)
    if not misspelt.isdisjoint(IN_ROW_UNIT):
        misspelt.add("unit")  # The heading that is not understood may hold it.
    for names_of_one in missing:
        if not misspelt & set(names_of_one):
            labels = [fields[name].label for name in names_of_one]
            wanted = Text(" or ".join(label.en for label in labels), " или ".join(label.ru for label in labels))
            note("column_missing", min(layout.titles), column=wanted, key=", ".join(names_of_one))
    if cell := data_above_header(layout, reading.reference):
        reading.note("data_above_header", sheet=title, cell=cell, header=layout.header_row + 1)
    if not layout.turned:
        _check_untitled_columns(reading, layout)
        _check_row_lengths(reading, layout)
    return not missing


def _listed(titles: list[str]) -> str:
    return "; ".join(titles if len(titles) <= _MOST_LISTED else [*titles[: _MOST_LISTED - 1], "…", titles[-1]])


def _counts_rows(layout: Layout, column: int) -> bool:
    """To the left of the table: consecutive numbers, or small ones with no heading."""
    if column > min(layout.columns.values()):
        return False
    typed = (parse_number(shown(layout.grid.rows[row][column])) for row in layout.rows)
    numbers = [number.value for number in typed if number]
    is_consecutive = len(numbers) > 1 and all(later == earlier + 1 for earlier, later in pairwise(numbers))
    return is_consecutive or (
        column not in layout.titles and max(numbers, default=0) <= len(layout.rows) + _MOST_SKIPPED
    )


def _holds_numbers(layout: Layout, column: int) -> bool:
    return any(_is_number(layout.grid.rows[row][column]) for row in layout.rows)


def _is_number(cell: Cell) -> bool:
    return bool(cell and parse_number(cell)) if isinstance(cell, str) else isinstance(cell, float | int | Percent)


def _check_untitled_columns(reading: Reading, layout: Layout) -> None:
    lengths = layout.grid.row_lengths
    for column in range(lengths[layout.header_row] if lengths else len(layout.grid.rows[0])):
        if column not in layout.titles and _holds_numbers(layout, column) and not _counts_rows(layout, column):
            reading.note("column_untitled", sheet=layout.grid.title, cell=layout.cell(layout.header_row, column))
            return


def data_above_header(layout: Layout, reference: Reference) -> str | None:
    """The first such cell. Sorting a table together with its header leaves rows above it."""
    key = next((field for field in layout.sheet.fields if field.vocabulary and field.name in layout.columns), None)
    if key is None:
        return None
    names, column = reference.vocabularies[key.vocabulary], layout.columns[key.name]
    amounts = [layout.columns[way[0]] for way in layout.sheet.ways if way[0] in layout.columns]
    for number, cells in enumerate(layout.grid.rows[: layout.header_row]):
        if names.get(str(cells[column])) and (not amounts or any(_is_number(cells[amount]) for amount in amounts)):
            return layout.cell(number, column)
    return None


def _missing_columns(layout: Layout) -> list[tuple[str, ...]]:
    """Each entry lists columns of which the sheet needs one."""
    sheet = layout.sheet
    needed: list[tuple[str, ...]] = [(column.name,) for column in sheet.fields if column.required]
    if any(heading.unit for name, heading in layout.headings.items() if name in IN_ROW_UNIT):
        needed = [names for names in needed if names != ("unit",)]
    if len(sheet.ways) > 1:
        needed.append(tuple(way[0] for way in sheet.ways))
    if "code" in sheet.by_name:
        needed.append(("code", "substance"))
    return [names for names in needed if not any(name in layout.columns for name in names)]


def _check_row_lengths(reading: Reading, layout: Layout) -> None:
    """In a comma-separated file, an unquoted decimal comma moves every cell after it, blank ones too."""
    lengths = layout.grid.row_lengths
    for row in layout.rows if lengths else ():
        cells, width = layout.grid.rows[row], lengths[layout.header_row]
        if lengths[row] > width and (any(cells[width:]) or _has_split_number(cells)):
            cell = layout.cell(row, width)
            reading.note("row_too_long", sheet=layout.grid.title, cell=cell, cells=lengths[row], width=width)


def _has_split_number(cells: list[str]) -> bool:
    return any(whole.isdecimal() and decimals.isdecimal() for whole, decimals in pairwise(cells))
