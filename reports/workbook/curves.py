"""One year's curves on a sheet: each as a small table, with a native chart of its cells beside it."""

from reports.extracts.extract import Extract, bounds_of
from reports.language import level_wording as wording
from reports.language.key_names import LEVELS
from reports.listings.levels import LEVEL, LOWER_LEVEL
from reports.listings.listing import Listing, columns
from reports.listings.plants import FLAGS
from reports.workbook.sheet import Book, Sheet
from schemas.common import CURVE_KEY
from schemas.levels import BENCHMARK_CURVES, GHG_INDICATORS
from schemas.model import Record, Text, number

_WIDTHS = (8, 18, 15, 15, 15, 16, 22, 27, 2, 80)
_CHART_ROWS, _ROWS_ON_A_PAGE, _MOST_PAGE_BREAKS = 14, 54, 1000
_CHART_PIXELS = {"width": 560, "height": 320}
_MOST_NAMED = 16  # Plants whose codes fit under a chart.
_RANK, _PLANT, _COUNTED, _EXCLUDED, _FIRST_LEVEL, _CHART = 0, 1, 2, 3, 4, 9
_BARS = {_COUNTED: "#8FB4D6", _EXCLUDED: "#D5DADF"}
_LINES = ({"color": "#B3261E", "width": 1.75}, {"color": "#1B6E4A", "width": 1.75, "dash_type": "dash"})
_PLAIN = {"bold": False, "size": 9}
CURVE_COLUMNS = Listing(
    Text("Curves", "Кривые"),
    (
        *columns(BENCHMARK_CURVES, "rank plant_id"),
        number("value", "Figure", "Значение").hinted("Of a plant that sets the level.", "Входит в расчёт уровня."),
        number("excluded", "Excluded", "Исключено").hinted(
            "The figure of a plant that experts have excluded.", "Значение предприятия, исключённого экспертами."
        ),
        *(*columns(GHG_INDICATORS, "ip1 ip2"), LEVEL, LOWER_LEVEL, *columns(BENCHMARK_CURVES, "output"), FLAGS),
    ),
    [],
)


def add_curves(book: Book, extract: Extract, levels: list[Record]) -> None:
    sheet = Sheet(book, f"{CURVE_COLUMNS.title(extract.words.language)} {levels[0]['year']}", _WIDTHS)
    page_starts = [0]
    for level in levels:
        start = sheet.row
        _add_curve(sheet, extract, level)
        if start and sheet.row - page_starts[-1] > _ROWS_ON_A_PAGE:
            page_starts.append(start)
    sheet.cells.set_h_pagebreaks(page_starts[1:_MOST_PAGE_BREAKS])


def _add_curve(sheet: Sheet, extract: Extract, level: Record) -> None:
    words, points, bounds = extract.words, extract.matching("curves", level, *CURVE_KEY), bounds_of(level)
    labels = {column.name: words.heading(column) for column in CURVE_COLUMNS.columns}
    figures = [labels["value"], labels["excluded"], *(LEVELS[name](words.language) for name in bounds)]
    with_units = [words.with_unit(label, level["unit"]) for label in figures]
    output = [] if extract.is_anonymous else [words.with_unit(*words.output_label(level))]
    grounds = f"{wording.rule_in_brief(level, words.language)}; {wording.standing(level, words.language)}"
    sheet.banner(f"{words.curve_title(level)} — {words.place_title(level)} ({grounds})", "title")
    sheet.append([labels["rank"], labels["plant_id"], *with_units, *output, labels["flags"]], "heading", 3)
    categories = _PLANT if len(points) <= _MOST_NAMED else _RANK
    axes = labels["plant_id" if categories == _PLANT else "rank"], words.unit(level["unit"])
    _add_chart(sheet, points, categories, len(bounds), *axes)
    for point in points:
        figure = [None, point["value"]] if point["excluded"] else [point["value"], None]
        made = [point["output"]] if output else []
        sheet.append([point["rank"], point["plant_id"], *figure, *bounds.values(), *made, words.shown(point, "flags")])
    sheet.row += max(0, _CHART_ROWS - len(points)) + 1


def _add_chart(sheet: Sheet, points: list[Record], categories: int, levels: int, x_title: str, y_title: str) -> None:
    """Of the rows that are about to be written."""
    first, last = sheet.row, sheet.row + len(points) - 1

    def series(column: int) -> Record:
        return {
            "name": [sheet.name, first - 1, column],
            "categories": [sheet.name, first, categories, last, categories],
            "values": [sheet.name, first, column, last, column],
        }

    bars, lines = (sheet.book.workbook.add_chart({"type": kind}) for kind in ("column", "line"))
    for column in list(_BARS)[: 1 + any(point["excluded"] for point in points)]:
        bars.add_series(series(column) | {"fill": {"color": _BARS[column]}, "gap": 40, "overlap": 100})
    for place in range(levels):
        lines.add_series(series(_FIRST_LEVEL + place) | {"line": _LINES[place]})
    bars.combine(lines)
    bars.set_title({"none": True})
    bars.set_legend({"position": "bottom", "font": _PLAIN})
    bars.set_x_axis({"name": x_title, "name_font": _PLAIN, "num_font": _PLAIN, "label_position": "low"})
    bars.set_y_axis(
        {
            "name": y_title,
            "name_font": _PLAIN,
            "num_format": "General",
            "min": 0 if all(point["value"] >= 0 for point in points) else None,
            "major_gridlines": {"visible": True, "line": {"color": "#E8ECF0"}},
        }
    )
    bars.set_size(_CHART_PIXELS)
    sheet.cells.insert_chart(first - 1, _CHART, bars)
