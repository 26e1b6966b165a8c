"""The benchmark curve: plants in order, and beside it the same against cumulative output."""

from itertools import accumulate

from reports.charts import figure as chart
from reports.extract import Extract, levels_of
from reports.language.formatting import Wording
from reports.language.key_names import LEVELS
from schemas.common import CURVE_KEY
from schemas.model import Record

_LEVEL_STYLES = {"ip1": (chart.RED, "solid"), "ip2": (chart.GREEN, "dash"), "bat": (chart.RED, "solid")}
_MOST_WITH_VALUES = 10
_MOST_OUTLINED = 60


def curve_chart(extract: Extract, level: Record) -> Record:
    words, points = extract.words, extract.matching("curves", level, *CURVE_KEY)
    hovers = [_hover(extract, point) for point in points]
    traces = _panel(words, points, hovers, [point["rank"] for point in points], [], "x")
    outputs = [point.get("output") or 0 for point in points]
    plant_ids = [point["plant_id"] for point in points]
    axes = {"xaxis": chart.plant_axis(plant_ids, words)}
    if all(outputs):
        scale, title = _output_scale(words, level, sum(outputs))
        widths = [output / scale for output in outputs]
        middles = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
        traces += _panel(words, points, hovers, middles, widths, "x2")
        axes["xaxis"]["domain"] = [0, 0.56]
        axes["xaxis2"] = chart.axis(title, domain=[0.6, 1], anchor="y", range=[0, sum(widths)], showgrid=False)
    counted = words("plants that set the level", "предприятий в расчёте")
    status = "" if level["status"] == "ok" else f" ({words.shown(level, 'status')})"
    return chart.figure(
        words.curve_title(level),
        f"{words.place_title(level)}; {counted}: {level['plants']}{status}",
        traces,
        chart.height_over(plant_ids),
        yaxis=chart.axis(words.unit(level["unit"]), rangemode="tozero"),
        shapes=[_level_line(words, name, value, level["unit"]) for name, value in levels_of(level).items()],
        barmode="overlay",
        **axes,
    )


def _hover(extract: Extract, point: Record) -> str:
    words = extract.words
    notes = [
        chart.plant_label(point, extract.matching("names", point, "plant_id", "year")),
        f"<b>{words.number(point['value'])} {words.unit(point['unit'])}</b>",
        words("excluded by experts", "исключено экспертами") if point["excluded"] else "",
        words.shown(point, "flags"),
    ]
    return "<br>".join(filter(None, notes))


def _output_scale(words: Wording, level: Record, total: float) -> tuple[float, str]:
    label, unit = words.output_label(level)
    scales = ((1e6, words("million ", "млн ")), (1e3, words("thousand ", "тыс. ")))
    scale, prefix = next(((scale, prefix) for scale, prefix in scales if total >= 2 * scale), (1, ""))
    return scale, words(f"Cumulative {label.lower()}", f"{label} нарастающим итогом") + f", {prefix}{words.unit(unit)}"


def _panel(
    words: Wording, points: list[Record], hovers: list[str], places: list[float], widths: list[float], axis: str
) -> list[Record]:
    def trace(name: str, chosen: list[int], **style: object) -> Record:
        return {
            "name": name,
            "x": [places[number] for number in chosen],
            "y": [points[number]["value"] for number in chosen],
            "hovertext": [hovers[number] for number in chosen],
            "hoverinfo": "text",
            "xaxis": axis,
            "legendgroup": name,
            "showlegend": not widths,
        } | style

    def bars(name: str, chosen: list[int], fill: Record) -> Record:
        outline = {"color": chart.DARK_BLUE, "width": 0.7 if outlined else 0}
        style: Record = {"type": "bar", "marker": fill | {"line": outline}}
        # Always stated: Plotly would widen bars into the places of the other trace's.
        style["width"] = [widths[number] for number in chosen] if widths else 0.75 if outlined else 1
        if not widths and len(points) <= _MOST_WITH_VALUES:
            style |= {"text": [words.number(points[number]["value"]) for number in chosen], "insidetextanchor": "start"}
        return trace(name, chosen, **style)

    def marks(name: str, chosen: list[int], symbol: str, colour: str) -> Record:
        marker = {"symbol": symbol, "size": 10, "color": colour, "line": {"color": chart.INK, "width": 1}}
        return trace(name, chosen, mode="markers", marker=marker, cliponaxis=False)

    outlined = len(points) <= _MOST_OUTLINED
    counted = [number for number, point in enumerate(points) if not point["excluded"]]
    excluded = [number for number, point in enumerate(points) if point["excluded"]]
    flagged = [number for number in counted if points[number]["flags"]]
    left_out = words("Excluded by experts", "Исключено экспертами")
    traces = (
        bars(words("Plant", "Предприятие"), counted, {"color": chart.BLUE}),
        bars(left_out, excluded, chart.HATCHED) | {"showlegend": False},
        marks(left_out, excluded, "x", chart.INK),
        marks(words("Flagged", "Есть замечание"), flagged, "triangle-up", chart.AMBER),
    )
    return [each for each in traces if each["x"]]


def _level_line(words: Wording, name: str, value: float, unit: str) -> Record:
    label = f"{LEVELS[name](words.language)}: {words.number(value)} {words.unit(unit)}"
    return chart.rule(label, *_LEVEL_STYLES[name], xref="paper", x0=0, x1=1, y0=value, y1=value)
