"""One year's curves on a sheet: each as a small table, with a native chart of its cells beside it."""

from reports.extract import Extract, levels_of
from reports.language.key_names import LEVELS
from reports.listings import Listing, columns
from reports.workbook.sheet import Chart, Sheet
from schemas.common import CURVE_KEY
from schemas.levels import BENCHMARK_CURVES
from schemas.model import Record, Text, number, text

_WIDTHS = (7, 18, 13, 13, 13, 15, 27, 27, 2, 80)
_CHART_ROWS, _ROWS_ON_A_PAGE, _MOST_PAGE_BREAKS = 14, 54, 1000
_MOST_NAMED = 16  # Plants whose codes fit under a chart.
_RANKS, _PLANTS, _BARS, _LINES = "A", "B", ["C", "D"], ["E", "F"]
CURVE_COLUMNS = Listing(
    Text("Curves", "Кривые"),
    (
        *columns(BENCHMARK_CURVES, "rank plant_id"),
        number("value", "Figure", "Значение").hinted("Of a plant that sets the level.", "Входит в расчёт уровня."),
        number("excluded", "Excluded", "Исключено").hinted(
            "The figure of a plant that experts have excluded.", "Значение предприятия, исключённого экспертами."
        ),
        *columns(BENCHMARK_CURVES, "ip1 ip2 level output"),
        text("flags", "Findings", "Замечания"),
    ),
    [],
)


def curve_sheet(extract: Extract, year: int, levels: list[Record]) -> Sheet:
    sheet, page_start = Sheet(f"{CURVE_COLUMNS.title(extract.words.language)} {year}", _WIDTHS), 0
    for level in levels:
        start = len(sheet.rows)
        _add_curve(sheet, extract, level)
        if start and len(sheet.rows) - page_start > _ROWS_ON_A_PAGE and len(sheet.page_breaks) < _MOST_PAGE_BREAKS:
            sheet.page_breaks.append(page_start := start)
    return sheet


def _add_curve(sheet: Sheet, extract: Extract, level: Record) -> None:
    words, points, values = extract.words, extract.matching("curves", level, *CURVE_KEY), levels_of(level)
    labels = {column.name: words.heading(column) for column in CURVE_COLUMNS.columns}
    figures = [labels["value"], labels["excluded"], *(LEVELS[name](words.language) for name in values)]
    with_units = [words.with_unit(label, level["unit"]) for label in figures]
    output = [] if extract.is_anonymous else [words.with_unit(*words.output_label(level))]
    sheet.banner(f"{words.curve_title(level)} — {words.place_title(level)}", "title")
    sheet.append([labels["rank"], labels["plant_id"], *with_units, *output, labels["flags"]], "heading", 3)
    is_named = len(points) <= _MOST_NAMED
    sheet.charts.append(
        Chart(
            header=len(sheet.rows),
            points=len(points),
            categories=_PLANTS if is_named else _RANKS,
            bars=_BARS if any(point["excluded"] for point in points) else _BARS[:1],
            lines=_LINES[: len(values)],
            x_title=labels["plant_id" if is_named else "rank"],
            y_title=words.unit(level["unit"]),
            from_zero=points[0]["value"] >= 0,
            height=_CHART_ROWS,
        )
    )
    for point in points:
        figure = [None, point["value"]] if point["excluded"] else [point["value"], None]
        made = [point["output"]] if output else []
        sheet.append([point["rank"], point["plant_id"], *figure, *values.values(), *made, words.shown(point, "flags")])
    for _ in range(max(0, _CHART_ROWS - len(points)) + 1):
        sheet.append()
