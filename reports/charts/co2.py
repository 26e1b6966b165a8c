"""What each plant's CO2 is made of, and how its lines compare."""

from reports.charts import figure as chart
from reports.extract import Extract, grouped
from reports.language.key_names import COMPONENTS
from schemas.model import Record

_FILLS = dict(
    zip(
        COMPONENTS,
        [
            (chart.DARK_BLUE, ""), ("#2a9db5", "x"), ("#f2c14e", "/"), ("#e8895a", "."), ("#b9a1cc", "|"),
            ("#b8c0c8", "\\"), ("#d9cdb0", "-"), ("#5c6670", "+"), ("#d98cb3", "x"), ("#a05195", "/"), ("#8cc5a2", "-"),
        ],
        strict=True,
    )
)  # fmt: skip


def composition_chart(extract: Extract, plants: list[Record]) -> Record:
    words, places = extract.words, _places(plants)
    components = grouped(extract.matching("components", plants[0], "year", "process"), "component")
    style = {"type": "bar", "width": 0.65 if len(plants) <= chart.MOST_NAMED else 1}
    bars = [
        _points(extract, rows, places, "value", words.shown(rows[0], "component"))
        | style
        | {"marker": {"color": colour, "pattern": {"shape": shape, "size": 6, "fillmode": "overlay"}}}
        for component, (colour, shape) in _FILLS.items()
        if (rows := components.get((component,)))
    ]
    title = words("What each plant's CO₂ is made of", "Из чего складываются выбросы CO₂")
    return _chart(extract, title, plants, bars, barmode="relative")


def lines_chart(extract: Extract, plants: list[Record], lines: list[Record]) -> Record:
    words, with_lines = extract.words, {line["plant_id"] for line in lines}
    plants = [plant for plant in plants if plant["plant_id"] in with_lines]
    few = len(plants) <= chart.MOST_NAMED
    aside = min(0.03 * len(plants), 0.25)  # So that close figures do not hide one another.
    best, others = [line for line in lines if line["rank"] == 1], [line for line in lines if line["rank"] > 1]
    traces = [
        _points(extract, rows, _places(plants, shift), "specific_co2", name)
        | {"mode": "markers", "marker": {"symbol": symbol, "size": 11 if few else 5, "color": colour}}
        for rows, name, symbol, colour, shift in (
            (best, words("The plant's lowest line", "Линия с наименьшим показателем"), "circle", chart.GREEN, -aside),
            (others, words("Its other lines", "Остальные линии"), "square-open", chart.DARK_BLUE, aside),
        )
    ]
    return _chart(extract, words("CO₂ of lines within a plant", "Выбросы CO₂ по линиям предприятий"), plants, traces)


def _places(plants: list[Record], shift: float = 0) -> dict[str, float]:
    return {plant["plant_id"]: place + shift for place, plant in enumerate(plants, 1)}


def _points(extract: Extract, rows: list[Record], places: dict[str, float], column: str, name: str) -> Record:
    return {
        "name": name,
        "x": [places[row["plant_id"]] for row in rows],
        "y": [row[column] for row in rows],
        "hovertext": [
            chart.plant_label(row, extract.matching("names", row, "plant_id", "year"))
            + f"<br>{chart.literal(row.get('line') or name)}: <b>{extract.words.number(row[column])}</b>"
            for row in rows
        ],
        "hoverinfo": "text",
    }


def _chart(extract: Extract, title: str, plants: list[Record], traces: list[Record], **layout: object) -> Record:
    words, plant_ids = extract.words, [plant["plant_id"] for plant in plants]
    size = 18 if len(plants) <= chart.MOST_NAMED else 3
    totals = _points(
        extract, plants, _places(plants), "specific_co2", words("The plant in all", "Итого по предприятию")
    )
    dashes = {"mode": "markers", "marker": {"symbol": "line-ew", "size": size, "line": {"color": "black", "width": 2}}}
    unit = words.unit(f"t CO2/{plants[0]['output_unit']}")
    return chart.figure(
        title,
        words.place_title(plants[0]),
        [*traces, totals | dashes],
        chart.height_over(plant_ids),
        xaxis=chart.plant_axis(plant_ids, words),
        yaxis=chart.axis(unit),
        **layout,
    )
