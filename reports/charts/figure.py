"""What all charts share. Every colour comes with a pattern, a symbol or a dash."""

import html
from collections.abc import Iterator, Sequence
from itertools import cycle
from textwrap import wrap

from reports.language.formatting import Wording
from schemas.model import Record

INK, GREY, BLUE, DARK_BLUE = "#1f2933", "#b8c0c8", "#8fb4d6", "#24578a"
RED, GREEN, AMBER = "#b3261e", "#1b6e4a", "#f2a900"
_SERIES_COLOURS = (DARK_BLUE, "#d55e00", GREEN, "#8e5ea2", "#a07800", "#2a9db5", "#b5477e", "#5c6670")
HATCHED = {"color": "white", "pattern": {"shape": "/", "fgcolor": GREY, "size": 7, "solidity": 0.2}}
MOST_NAMED = 24  # Plants whose codes fit under an axis.
_TITLE_WIDTH, _AXIS_LETTERS, _LINE_HEIGHT = 100, 56, 20


def literal(text: str) -> str:
    """Plotly reads tags and templates in any label."""
    return html.escape(text, quote=False).replace("%{", "&#37;{")


def wrapped(text: str, width: int, most_lines: int = 2) -> str:
    return "<br>".join(map(literal, wrap(text, width, max_lines=most_lines, placeholder="…")))


def shortened(text: str, width: int) -> str:
    """The middle goes, since codes tend to differ at their ends."""
    half = (width - 1) // 2
    return literal(text if len(text) <= width else f"{text[:half]}…{text[-half:]}")


def figure(title: str, subtitle: str, traces: list[Record], height: int, **layout: object) -> Record:
    """The titles are inside the chart, so that a saved image explains itself."""
    heading = f"<b>{wrapped(title, _TITLE_WIDTH)}</b><br>{wrapped(subtitle, _TITLE_WIDTH)}"
    top = _LINE_HEIGHT * (heading.count("<br>") + 1) + 24
    return {
        "name": f"{title}, {subtitle}",
        "data": traces,
        "layout": {"title": {"text": heading}, "margin": {"t": top}, "height": height + top - 64, **layout},
    }


def axis(title: str, **options: object) -> Record:
    return {"title": {"text": title}, **options}


def labelled_axis(labels: Sequence[str], title: str = "", **options: object) -> Record:
    """Places 1, 2, 3... with labels, since a category axis would merge equal labels."""
    places = list(range(1, len(labels) + 1))
    ticks = {"tickvals": places, "ticktext": list(labels), "range": [0.4, len(labels) + 0.6]}
    return axis(title, **ticks | {"showgrid": False, "zeroline": False} | options)


def plant_axis(plant_ids: Sequence[str], words: Wording, **options: object) -> Record:
    title = words("Plants, in rising order", "Предприятия по возрастанию показателя")
    if len(plant_ids) <= MOST_NAMED:
        return labelled_axis([shortened(plant_id, 13) for plant_id in plant_ids], title, **options)
    return axis(title, range=[0.4, len(plant_ids) + 0.6], showgrid=False, zeroline=False, **options)


def height_over(plant_ids: Sequence[str]) -> int:
    """More where the codes will be slanted."""
    is_crowded = len(plant_ids) * max(map(len, plant_ids)) > _AXIS_LETTERS
    return 410 if is_crowded and len(plant_ids) <= MOST_NAMED else 350


def rule(name: str, colour: str, dash: str, **place: object) -> Record:
    """A line across the chart. Its name is in the legend, where two close lines cannot overlap."""
    return {
        "type": "line",
        "name": name,
        "showlegend": True,
        "line": {"color": colour, "dash": dash, "width": 2},
    } | place


def series_styles() -> Iterator[tuple[str, str, str]]:
    """Colour, symbol and dash. The three lists differ in length, so that no pair comes round again soon."""
    symbols = ("circle", "square", "diamond", "triangle-up", "x", "star", "triangle-down", "cross", "hourglass")
    dashes = ("solid", "dash", "dot", "dashdot", "longdash")
    return zip(cycle(_SERIES_COLOURS), cycle(symbols), cycle(dashes))


def plant_label(row: Record, names: list[Record]) -> str:
    return literal(" · ".join([row["plant_id"], *(named["name"] for named in names)]))
