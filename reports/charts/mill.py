"""A mill's discharge of one substance: it builds up over operations, passes treatment, and meets the limit."""

from itertools import accumulate

from reports.charts import figure as chart
from reports.extract import Extract, grouped, key_of
from reports.language.formatting import Wording
from schemas.model import Record

_OPERATION = ("from_process", "operation")
_AXIS_LETTERS = 78


def mill_chart(extract: Extract, lines: list[Record]) -> Record:
    """`lines` are the rows of discharge_indicators for one mill, year and substance."""
    words, first = extract.words, lines[0]
    contributions = extract.matching("contributions", first, "plant_id", "year", "substance")
    operations = list(grouped(contributions, *_OPERATION))
    by_line = grouped(contributions, "process", "line")
    traces = []
    for number, (line, style) in enumerate(zip(lines, chart.series_styles(), strict=False), 1):
        own = {key_of(row, *_OPERATION): row["before_kg_t"] for row in by_line.get(key_of(line, "process", "line"), [])}
        traces.append(_build_up(words, line, number, [own.get(operation) for operation in operations], style))
    labels, unit = [operation for _, operation in operations], words.unit("kg/t")
    after = words("After treatment", "После очистки")
    layout: Record = {}
    if is_treated := first["after_kg_t"] is not None:
        labels.append(after)
        traces += _against_limits(words, lines, after)
        numbers = [str(number) for number in range(1, len(lines) + 1)]
        layout = {
            "xaxis2": chart.labelled_axis(numbers, words("Product", "Продукция"), domain=[0.76, 1], anchor="y2"),
            "yaxis2": chart.axis(f"{after}, {unit}", anchor="x2", rangemode="tozero"),
        }
    steps = _operations_axis(labels) | {"domain": [0, 0.66 if is_treated else 1]}
    return chart.figure(
        words("Contributions of operations: ", "Вклады операций: ") + words.shown(first, "substance"),
        f"{first['plant_id']}, {first['year']}",
        traces,
        (510 if steps["tickangle"] else 380) + 10 * len(lines),
        xaxis=steps,
        yaxis=chart.axis(words("Cumulative, ", "Нарастающим итогом, ") + unit, rangemode="tozero"),
        **layout,
    )


def _operations_axis(labels: list[str]) -> Record:
    """Slanted, unless every word fits under its point."""
    room = _AXIS_LETTERS // max(len(labels), 1)
    if all(len(word) <= room for label in labels for word in label.split()):
        return chart.labelled_axis([chart.wrapped(label, room, 4) for label in labels], tickangle=0)
    return chart.labelled_axis([chart.shortened(label, 27) for label in labels], tickangle=-50)


def _build_up(
    words: Wording, line: Record, number: int, parts: list[float | None], style: tuple[str, str, str]
) -> Record:
    colour, symbol, dash = style
    totals = list(accumulate(part or 0 for part in parts))
    if line["after_kg_t"] is not None:
        totals.append(line["after_kg_t"])
    added = [f"+{words.number(part)} → " if part else "" for part in parts] + [""]
    name = f"{number}. {chart.shortened(words.product(line), 64)}"
    return {
        "name": name,
        "x": list(range(1, len(totals) + 1)),
        "y": [total or None for total in totals[:-1]] + totals[-1:],
        "hovertext": [
            f"{name}<br><b>{step}{words.number(total)} {words.unit('kg/t')}</b>"
            for step, total in zip(added, totals, strict=False)
        ],
        "hoverinfo": "text",
        "mode": "lines+markers",
        "line": {"color": colour, "dash": dash, "width": 1.6},
        # The line runs flat and unmarked past an operation that is not on the product's way.
        "marker": {"symbol": symbol, "size": [0 if part is None else 9 for part in parts] + [9], "opacity": 1},
    }


def _against_limits(words: Wording, lines: list[Record], name: str) -> list[Record]:
    panel = {
        "x": list(range(1, len(lines) + 1)),
        "xaxis": "x2",
        "yaxis": "y2",
        "hovertemplate": f"%{{y:,.4~r}} {words.unit('kg/t')}<extra></extra>",
    }
    after = {
        "type": "bar",
        "name": name,
        "y": [line["after_kg_t"] for line in lines],
        "marker": {"color": chart.BLUE, "line": {"color": chart.DARK_BLUE, "width": 0.7}},
    }
    limits = {
        "name": words("Limit", "Норматив"),
        "y": [line["limit_kg_t"] for line in lines],
        "mode": "markers",
        "marker": {"symbol": "line-ew", "size": min(22, 120 / len(lines)), "line": {"color": chart.RED, "width": 3}},
    }
    return [panel | after, panel | limits]
