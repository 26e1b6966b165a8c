"""The sector report: the levels and what needs attention, then each year, sector and process, then the grounds."""

from collections.abc import Iterator
from itertools import count, groupby
from pathlib import Path

from reports import listings
from reports.charts.co2 import composition_chart, lines_chart
from reports.charts.curve import curve_chart
from reports.charts.mill import mill_chart
from reports.charts.rankings import marker_chart, resource_chart
from reports.extract import Extract, grouped
from reports.language import reader_notes as notes
from reports.pages.document import Block, Chart, Fold, Heading, Paragraph, table, write_page
from reports.pages.review import attention, grounds
from schemas.model import Record

_PLACE = ("year", "process")
_MOST_OPEN_MILLS = 20


def write_sector_page(extract: Extract, path: Path) -> None:
    for number, level in enumerate(extract["levels"]):
        level["anchor"] = f"curve-{number}"
    blocks = [*_opening(extract), *_years(extract), *grounds(extract)]
    write_page(path, extract, extract.title, blocks, with_charts=True)


def _opening(extract: Extract) -> Iterator[Block]:
    words = extract.words
    if extract.is_anonymous:
        yield Paragraph(notes.ANONYMOUS(words.language).format(fewest=extract.min_peer_group))
    yield from attention(extract)
    yield Heading(2, words("Levels", "Уровни"), "levels")
    yield Paragraph((notes.LEVELS if extract["levels"] else notes.NO_LEVELS)(words.language))
    yield from table(listings.ghg_levels(extract), words, linked="process")
    yield from table(listings.bat_levels(extract), words, linked="indicator")
    yield from table(listings.withheld_levels(extract), words)


def _years(extract: Extract) -> Iterator[Block]:
    words, anchors = extract.words, (f"part-{number}" for number in count())
    sectors = {row["process"]: row["sector"] for row in extract["sectors"]}
    shown = ("levels", "emissions", "markers", "resources", "discharges")
    places = {(-row["year"], sectors[row["process"]], row["process"]) for name in shown for row in extract[name]}
    for negated_year, of_year in groupby(sorted(places), lambda place: place[0]):
        year = -negated_year
        yield Heading(2, words(f"Year {year}", f"{year} год"), next(anchors))
        for sector, of_sector in groupby(of_year, lambda place: place[1]):
            yield Heading(3, words.name(sector, "sector"), next(anchors))
            discharges = []
            for _, _, process in of_sector:
                place = {"year": year, "process": process}
                yield Heading(4, words.shown(place, "process"), next(anchors))
                yield from _process(extract, place)
                discharges += extract.matching("discharges", place, *_PLACE)
            if discharges:
                yield Heading(4, words("Discharge balance of mills", "Баланс сбросов комбинатов"), next(anchors))
                yield from _mills(extract, discharges)


def _process(extract: Extract, place: Record) -> Iterator[Block]:
    yield from _curves(extract, place, "ghg")
    yield from _co2(extract, place)
    for medium in ("air", "water"):
        yield from _markers(extract, place | {"medium": medium})
        yield from _curves(extract, place, medium)
    yield from _resources(extract, place)
    yield from _curves(extract, place, "resource")
    yield from _curves(extract, place, "discharge")


def _curves(extract: Extract, place: Record, kind: str) -> Iterator[Block]:
    for level in extract.matching("levels", place | {"kind": kind}, *_PLACE, "kind"):
        yield Chart(curve_chart(extract, level), level["anchor"])
        if level["indicator"] == "ph":
            yield Paragraph(notes.PH(extract.words.language))


def _co2(extract: Extract, place: Record) -> Iterator[Block]:
    if plants := extract.matching("emissions", place, *_PLACE):
        yield Chart(composition_chart(extract, plants))
        if not extract.is_anonymous:
            yield from table(listings.emissions(plants), extract.words, captioned=False)
    if lines := extract.matching("lines", place, *_PLACE):
        yield Chart(lines_chart(extract, plants, lines))
        yield from table(listings.lines(lines), extract.words, captioned=False)


def _markers(extract: Extract, place: Record) -> Iterator[Block]:
    rows = extract.matching("markers", place, *_PLACE, "medium")
    if ranked := [row for row in rows if row["share_pct"] is not None]:
        yield Chart(marker_chart(extract, ranked))
    yield from table(listings.markers(rows, place["medium"]), extract.words)


def _resources(extract: Extract, place: Record) -> Iterator[Block]:
    rows = extract.matching("resources", place, *_PLACE)
    if ranked := [row for row in rows if (row["share_pct"] or 0) >= 1]:
        yield Chart(resource_chart(extract.words, ranked))
    yield from table(listings.resources(rows), extract.words)


def _mills(extract: Extract, discharges: list[Record]) -> Iterator[Block]:
    if extract.is_anonymous:
        yield from table(listings.discharges(discharges, "plant_id"), extract.words)
        return
    mills = sorted(grouped(discharges, "plant_id").items())
    for (plant_id,), rows in mills:
        name = " · ".join([plant_id, *(row["name"] for row in extract.matching("names", rows[0], "plant_id", "year"))])
        if len(mills) > _MOST_OPEN_MILLS:
            yield Fold(name, list(_mill(extract, rows)))
        else:
            yield Heading(5, name)
            yield from _mill(extract, rows)


def _mill(extract: Extract, rows: list[Record]) -> Iterator[Block]:
    for lines in grouped(rows, "substance").values():
        yield Chart(mill_chart(extract, lines))
    yield from table(listings.discharges(rows), extract.words)
    yield from table(listings.screening(extract.matching("screening", rows[0], "plant_id", "year")), extract.words)
