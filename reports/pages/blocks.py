"""The parts of a page that has no script."""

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
    rows: list[list[Cell]]
    note: str


class Fold(NamedTuple):
    """Blocks that are shown and printed once the reader opens them."""

    summary: str
    blocks: list["Block"]


Block = Heading | Paragraph | Drawing | Grid | Fold


def table(listing: Listing, words: Wording) -> Iterator[Grid]:
    """Nothing for no rows."""
    if listing.rows:
        styled = [(column, style_of(column)) for column in listing.filled().columns]
        yield Grid(
            listing.title(words.language),
            [Cell(words.heading(column), style) for column, style in styled],
            [[Cell(_content(row, column, words), style) for column, style in styled] for row in listing.rows],
            listing.note(words.language),
        )


def _content(row: Record, column: Column, words: Wording) -> str | Gauge:
    if isinstance(gauge := row.get(column.name), Gauge):
        return gauge
    value = words.shown(row, column.name)
    if isinstance(value, float):
        return ("+" if column.name == "gap" and value > 0 else "") + words.number(value)
    return words.day(value) if isinstance(value, date) else words.text(row, column.name)
