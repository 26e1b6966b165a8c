"""The parts of a page that has no script."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from markupsafe import Markup

from reports.language.formatting import Wording
from reports.listings.listing import Listing
from reports.pages.rendering import style_of
from schemas.model import Column, Record


class Heading(NamedTuple):
    depth: int
    text: str


class Paragraph(NamedTuple):
    text: str
    style: str = ""


class Drawing(NamedTuple):
    svg: Markup


class Gauge(NamedTuple):
    """A figure as a bar and each bound of a level as a stroke, in percent of the cell's width."""

    start: int
    end: int
    levels: list[int]


class Cell(NamedTuple):
    content: str | Gauge
    style: str


class Grid(NamedTuple):
    caption: str
    headings: list[Cell]
    bands: dict[str, list[list[Cell]]]  # Rows under the line that heads them, which may be empty.
    note: str


class Fold(NamedTuple):
    """Blocks that are shown and printed once the reader opens them."""

    summary: str
    blocks: list["Block"]


Block = Heading | Paragraph | Drawing | Grid | Fold


def table(listing: Listing, words: Wording, banded_by: str = "") -> Iterator[Grid]:
    """Nothing for no rows. The column `banded_by` heads its rows instead of repeating in each."""
    styled = [(column, style_of(column)) for column in listing.without(banded_by).filled().columns]
    bands = defaultdict(list)
    for row in listing.rows:
        bands[words.text(row, banded_by)].append(
            [Cell(_content(row, column, words), style) for column, style in styled]
        )
    if bands:
        headings = [Cell(words.heading(column), style) for column, style in styled]
        yield Grid(listing.title(words.language), headings, bands, listing.note(words.language))


def _content(row: Record, column: Column, words: Wording) -> str | Gauge:
    if isinstance(gauge := row.get(column.name), Gauge):
        return gauge
    value = words.shown(row, column.name)
    if isinstance(value, float):
        return ("+" if column.name == "gap" and value > 0 else "") + words.number(value)
    return words.day(value) if isinstance(value, date) else words.text(row, column.name)
