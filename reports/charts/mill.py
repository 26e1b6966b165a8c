"""A mill's discharge of one substance: it builds up over operations, passes treatment, and meets the limit."""

from itertools import accumulate

from reports.charts import figure as chart
from reports.extract import Extract, grouped, key_of
from reports.wording import Wording
from schemas.model import Record

_OPERATION = ("from_process", "operation")
_MOST_UPRIGHT = 8  # Labels that fit side by side.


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
    labels = [*(operation for _, operation in operations), words("After treatment", "После очистки")]
    upright = len(labels) <= _MOST_UPRIGHT
    unit = words.unit("kg/t")
    return chart.figure(
        words("Contributions of operations: ", "Вклады операций: ") + words.shown(first, "substance"),
        f"{first['plant_id']}, {first['year']}",
        [*traces, *_against_limits(words, lines)],
        (380 if upright else 470) + 10 * len(lines),
        xaxis=chart.labelled_axis(
            [chart.wrapped(label, 11, 3) if upright else chart.shortened(label, 24) for label in labels],
            domain=[0, 0.66],
            tickangle=0 if upright else 60,
        ),
        yaxis=chart.axis(words("Cumulative, ", "Нарастающим итогом, ") + unit, rangemode="tozero"),
        xaxis2=chart.labelled_axis(
            [str(number) for number in range(1, len(lines) + 1)],
            words("Product", "Продукция"),
            domain=[0.76, 1],
            anchor="y2",
        ),
        yaxis2=chart.axis(words("After treatment, ", "После очистки, ") + unit, anchor="x2", rangemode="tozero"),
    )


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
        "y": totals,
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


def _against_limits(words: Wording, lines: list[Record]) -> list[Record]:
    panel = {
        "x": list(range(1, len(lines) + 1)),
        "xaxis": "x2",
        "yaxis": "y2",
        "hovertemplate": f"%{{y{chart.NUMBER}}} {words.unit('kg/t')}<extra></extra>",
    }
    after = {
        "type": "bar",
        "name": words("After treatment", "После очистки"),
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
