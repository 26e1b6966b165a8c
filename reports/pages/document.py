"""A page as a list of blocks, and its HTML. Everything is escaped by the template."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from reports.extract import Extract
from reports.language.formatting import Wording
from reports.listings import Listing
from schemas.model import Column, Record

_TEMPLATES = Path(__file__).with_name("templates")
_LONGEST_OPEN_TABLE = 200
_LEVEL_COLUMNS = ("ip1", "ip2", "level")
_SHORT_COLUMNS = ("unit", "gap_unit", "level_name", "place", "cell")


class Heading(NamedTuple):
    depth: int
    text: str
    anchor: str = ""  # Those that have one are in the table of contents.


class Paragraph(NamedTuple):
    text: str


class Chart(NamedTuple):
    figure: Record
    anchor: str = ""


class Tally(NamedTuple):
    """Counts of things to look at: the count, what it counts, and the anchor of the details."""

    entries: list[tuple[str, str, str]]


class Gauge(NamedTuple):
    """A figure as a bar and a level as a stroke, in percent of the cell's width."""

    start: float
    end: float
    level: float


class Cell(NamedTuple):
    content: str | Gauge
    style: str
    anchor: str = ""


@dataclass
class Grid:
    caption: str
    headings: list[Cell]
    bands: dict[str, list[list[Cell]]]  # Rows under the line that heads them, which may be empty.
    note: str


@dataclass
class Fold:
    """Blocks that are shown, drawn and printed only once the reader opens them."""

    summary: str
    blocks: list["Block"] = field(default_factory=list)


Block = Heading | Paragraph | Chart | Tally | Grid | Fold


def table(listing: Listing, words: Wording, captioned: bool = True, linked: str = "") -> Iterator[Block]:
    """Nothing for no rows. The column `linked` leads to each row's `anchor`."""
    if not listing.rows:
        return
    title = listing.title(words.language)
    columns = [each for each in listing.filled().columns if not (listing.by_place and each.name in ("year", "process"))]
    bands = defaultdict(list)
    for row in listing.rows:
        bands[words.place_title(row) if listing.by_place else ""].append(
            [
                Cell(_content(row, column, words), _style(column), row["anchor"] if column.name == linked else "")
                for column in columns
            ]
        )
    headings = [Cell(words.heading(column), _style(column)) for column in columns]
    grid = Grid(title if captioned else "", headings, bands, listing.note(words.language))
    is_long = len(listing.rows) > _LONGEST_OPEN_TABLE and not linked
    yield Fold(f"{title} ({words.number(len(listing.rows))})", [grid]) if is_long else grid


def _style(column: Column) -> str:
    if column.type in ("number", "integer"):
        return "number level" if column.name in _LEVEL_COLUMNS else "number"
    return "short" if column.name in _SHORT_COLUMNS else column.name


def _content(row: Record, column: Column, words: Wording) -> str | Gauge:
    value = words.shown(row, column.name)
    if isinstance(value, float):
        sign = "+" if column.name == "gap" and value > 0 else ""
        return words.number(round(value, 2), 3) if column.unit == "%" else sign + words.number(value)
    if isinstance(value, date):
        return f"{value:{words('%Y-%m-%d', '%d.%m.%Y')}}"
    return value if isinstance(value, Gauge) else "" if value is None else str(value)


def _plotly_script() -> str:
    """Found without importing the package."""
    package = find_spec("plotly")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("plotly is not installed")
    return (Path(package.origin).with_name("package_data") / "plotly.min.js").read_text(encoding="utf-8")


def write_page(path: Path, extract: Extract, title: str, blocks: Iterable[Block], with_charts: bool) -> None:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "allow_nan": False, "separators": (",", ":")}
    environment.filters["kind"] = lambda block: type(block).__name__
    page = environment.get_template("page.html").render(
        title=title,
        provenance=extract.provenance,
        words=extract.words,
        blocks=list(blocks),
        plotly=_plotly_script() if with_charts else "",
    )
    path.write_text(page, encoding="utf-8")
