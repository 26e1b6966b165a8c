"""The rankings from which markers and key resources are chosen, with their thresholds."""

from reports.charts import figure as chart
from reports.extract import Extract
from reports.language.formatting import Wording
from schemas.model import Record

_MOST_ROWS = 20  # The table under the chart has them all.
_MOST_BOLD_DOTS, _MOST_DOTS = 200, 3000
_ROW_HEIGHT, _FRAME_HEIGHT, _LABEL_WIDTH = 34, 205, 36
_LEAST_SHARE_PCT, _COVERED_PCT, _LEAST_COVERAGE_PCT = 10, 85, 50


def marker_chart(extract: Extract, markers: list[Record]) -> Record:
    words, rows = extract.words, markers[:_MOST_ROWS]
    places = {row["marker"]: place for place, row in enumerate(rows, 1)}
    own = [row for row in extract.matching("plant_markers", rows[0], "year", "process") if row["marker"] in places]
    cumulative = _across(rows, "cumulative_pct", words("All plants, cumulative", "Все предприятия, накопленный"), "x2")
    traces = [
        *_share_bars(rows, "is_marker", words("Marker", "Маркерное"), words("Not a marker", "Не маркерное")),
        cumulative | {"mode": "lines+markers", "line": {"color": chart.DARK_BLUE}, "marker": {"symbol": "square"}},
        *_plant_dots(words, own, places, "share_pct", "x"),
        *_plant_dots(words, own, places, "cumulative_pct", "x2"),
    ]
    return _chart(
        words,
        words("Ranking of air pollutants by reduced mass", "Ранжирование выбросов по приведённой массе"),
        rows,
        [words.shown(row, "marker") for row in rows],
        traces,
        (words("Share, %", "Вклад, %"), _LEAST_SHARE_PCT),
        (words("Cumulative share, %", "Накопленный вклад, %"), _COVERED_PCT),
    )


def resource_chart(words: Wording, resources: list[Record]) -> Record:
    rows = resources[:_MOST_ROWS]
    coverage = _across(rows, "coverage_pct", words("Coverage", "Охват"), "x2")
    traces = [
        *_share_bars(rows, "is_key", words("Key resource", "Ключевой ресурс"), words("Not key", "Не ключевой")),
        coverage | {"mode": "markers", "marker": {"symbol": "diamond", "size": 10, "color": chart.DARK_BLUE}},
    ]
    return _chart(
        words,
        words("Ranking of resources", "Ранжирование ресурсов"),
        rows,
        [f"{words.shown(row, 'resource')} ({words.shown(row, 'kind').lower()})" for row in rows],
        traces,
        (words("Share within its kind, %", "Доля в своём виде, %"), _LEAST_SHARE_PCT),
        (words("Plants that use it, %", "Охват предприятий, %"), _LEAST_COVERAGE_PCT),
    )


def _across(rows: list[Record], column: str, name: str, axis: str = "x") -> Record:
    return {
        "name": name,
        "x": [row.get(column) for row in rows],
        "y": list(range(1, len(rows) + 1)),
        "xaxis": axis,
        "hovertemplate": "%{x:.3~r} %<extra></extra>",
    }


def _share_bars(rows: list[Record], chosen: str, yes: str, no: str) -> list[Record]:
    outline = {"line": {"color": chart.DARK_BLUE, "width": 0.7}}
    return [
        _across([row if row[chosen] == wanted else {} for row in rows], "share_pct", name)
        | {"type": "bar", "orientation": "h", "marker": fill | outline}
        for wanted, name, fill in ((True, yes, {"color": chart.BLUE}), (False, no, chart.HATCHED))
        if any(row[chosen] == wanted for row in rows)
    ]


def _plant_dots(words: Wording, own: list[Record], places: dict[str, int], column: str, axis: str) -> list[Record]:
    dots = {"size": 6, "opacity": 0.7} if len(own) <= _MOST_BOLD_DOTS else {"size": 4, "opacity": 0.3}
    if len(own) > _MOST_DOTS:  # Dots that would cover one another only slow the browser.
        own = list({(row["marker"], row["selected"], round(4 * row[column])): row for row in own}.values())
    kinds = (
        (True, words("A plant that selects it", "Предприятие: отобрано"), "circle", -0.15),
        (False, words("One that does not", "Предприятие: не отобрано"), "circle-open", 0.15),
    )
    return [
        {
            "name": name,
            "x": [row[column] for row in rows],
            "y": [places[row["marker"]] + shift for row in rows],
            "xaxis": axis,
            "hovertext": [chart.literal(row["plant_id"]) for row in rows],
            "hovertemplate": "%{hovertext}: %{x:.3~r} %<extra></extra>",
            "mode": "markers",
            "marker": {"symbol": symbol, "color": chart.INK} | dots,
            "legendgroup": name,
            "showlegend": axis == "x",
        }
        for selected, name, symbol, shift in kinds
        if (rows := [row for row in own if row["selected"] == selected])
    ]


def _chart(
    words: Wording, title: str, rows: list[Record], labels: list[str], traces: list[Record], *panels: tuple[str, int]
) -> Record:
    (left, left_pct), (right, right_pct) = panels

    def threshold(percent: int, axis: str, colour: str, dash: str) -> Record:
        name = words(f"Threshold {percent} %", f"Порог {percent} %")
        return chart.rule(name, colour, dash, xref=axis, x0=percent, x1=percent, yref="paper", y0=0, y1=1)

    return chart.figure(
        title,
        words.place_title(rows[0]),
        traces,
        _FRAME_HEIGHT + _ROW_HEIGHT * len(rows),
        xaxis=chart.axis(left, domain=[0, 0.55], range=[0, 103]),
        xaxis2=chart.axis(right, domain=[0.6, 1], range=[0, 104], anchor="y"),
        yaxis=chart.labelled_axis(
            [chart.wrapped(label, _LABEL_WIDTH) for label in labels], range=[len(rows) + 0.6, 0.4]
        ),
        shapes=[threshold(left_pct, "x", chart.RED, "solid"), threshold(right_pct, "x2", chart.GREEN, "dash")],
        barmode="overlay",
    )
