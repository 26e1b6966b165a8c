"""Months or quarters as columns: which they are, and which amount they add up to."""

from collections import defaultdict

from factors.reference import Reference
from factors.units.closed_list import Unit
from questionnaires.formats.cell_text import shown
from questionnaires.formats.number_text import parse_year
from questionnaires.formats.period_text import WHOLE_YEAR
from questionnaires.tables.heading_text import Heading
from questionnaires.tables.layout import Layout, Periods
from questionnaires.tables.period_headings import PeriodHeading, read_period_heading

_MAIN_AMOUNTS = ("quantity", "consumed")


def find_periods(layout: Layout, reference: Reference) -> None:
    """Where the sheet lacks an amount, a column for the whole year becomes it, or else the first of its periods."""
    headings = {
        column: heading
        for column in (*layout.unmatched, *layout.repeated)
        if (heading := read_period_heading(layout.sheet.name, layout.titles[column], reference))
    }
    if not headings or not layout.sheet.ways:
        return
    series = _series(headings)
    if series and _holds_amounts_for_years(layout):
        headings[column := layout.columns["year"]] = PeriodHeading(WHOLE_YEAR, None, None)
        layout.release("year")
        layout.unmatched[column] = None
    years = {column: heading for column, heading in headings.items() if heading.is_whole_year}
    if len(years) == 1:
        ((column, heading),) = years.items()
        if not _take_for_amount(layout, column, heading) and series:
            series.append(Periods({column: heading.months}, heading.field, heading.unit))
    for periods in series:
        first = min(periods.months)
        layout.periods.append(periods._replace(is_summed=_take_for_amount(layout, first, headings[first])))
        for column in periods.months:
            layout.unmatched.pop(column, None)
            layout.repeated.pop(column, None)


def _series(headings: dict[int, PeriodHeading]) -> list[Periods]:
    """Periods of one length, the fullest first. One that comes twice is of two years, or of a plan."""
    groups: dict[tuple[str | None, Unit | None, int], dict[int, frozenset[int]]] = defaultdict(dict)
    for column, heading in sorted(headings.items()):
        if not heading.is_whole_year:
            groups[heading.field, heading.unit, len(heading.months)][column] = heading.months
    series = [Periods(months, field, unit) for (field, unit, _), months in groups.items()]
    distinct = [periods for periods in series if periods.covered == sum(map(len, periods.months.values()))]
    return sorted(distinct, key=lambda periods: -periods.covered)


def _holds_amounts_for_years(layout: Layout) -> bool:
    """After the months, `Year` heads their sum."""
    column = layout.columns.get("year")
    if column is None or any(way[0] in layout.columns for way in layout.sheet.ways):
        return False
    years = (parse_year(shown(layout.grid.rows[row][column])) for row in layout.rows)
    return not any(year and 1990 <= year <= 2100 for year in years)


def _take_for_amount(layout: Layout, column: int, heading: PeriodHeading) -> bool:
    sheet = layout.sheet
    name = heading.field or next((name for name in _MAIN_AMOUNTS if name in sheet.by_name), None)
    is_stated = heading.field is None and any(way[0] in layout.columns for way in sheet.ways)
    if name is None or name in layout.columns or is_stated:
        return False
    layout.take(column, Heading(name, heading.unit))
    return True
