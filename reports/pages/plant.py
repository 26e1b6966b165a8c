"""The page to send to one plant. It has no script, so it is small and passes mail filters."""

from collections.abc import Iterator
from pathlib import Path

from reports import listings
from reports.extract import Extract, grouped, levels_of
from reports.language import reader_notes as notes
from reports.language.formatting import Wording
from reports.listings import Listing, columns
from reports.pages.document import Block, Gauge, Heading, Paragraph, table, write_page
from schemas import co2, discharge, intake, levels, pollutants
from schemas.common import CURVE_KEY
from schemas.model import Record, Text, number, text

_LARGEST = 10
# What turns a difference of figures, times the output, into an annual amount.
_ANNUAL = {"air": (1e-6, "t"), "water": (1e-6, "t"), "discharge": (1e-3, "t")}
_FIGURE_COLUMNS = (
    text("title", "Indicator", "Показатель"),
    number("value", "Your figure", "Ваше значение"),
    *columns(levels.BAT_INDICATORS, "unit"),
    text("place", "Place", "Место"),
    text("level_name", "Level", "Уровень"),
    number("level", "Its value", "Его значение"),
    text("gauge", "Against the level", "Относительно уровня"),
    number("gap", "Above (+) or below (-), a year", "Выше (+) или ниже (-), за год"),
    text("gap_unit", "", ""),
    text("remark", "Note", "Примечание"),
)


def write_plant_page(extract: Extract, path: Path) -> None:
    submissions = extract["submissions"]
    name = next((row["name"] for row in submissions if row["name"]), None)
    title = " · ".join(filter(None, [submissions[0]["plant_id"], name]))
    write_page(path, extract, title, _blocks(extract), with_charts=False)


def _blocks(extract: Extract) -> Iterator[Block]:
    words = extract.words
    yield Heading(3, extract.title)
    yield Paragraph(notes.PLANT(words.language).format(fewest=extract.min_peer_group))
    if any(figure["value"] is None for figure in extract["figures"]):
        yield Paragraph(notes.HIDDEN_HEAT(words.language).format(fewest=extract.min_peer_group))
    for (year,), submissions in grouped(extract["submissions"], "year").items():
        if year is not None:
            yield Heading(2, words(f"Year {year}", f"{year} год"))
            if all(row["status"] != "accepted" for row in submissions):
                yield Paragraph(notes.REJECTED(words.language))
            yield from _year(extract, {"year": year})
    yield Heading(2, words("Your questionnaires and findings", "Ваши анкеты и замечания"))
    yield from table(listings.submissions(extract["submissions"], "year submitted_on status"), words)
    findings = listings.findings(intake.FINDINGS.label, extract["findings"], "year severity sheet cell message")
    yield from list(table(findings, words)) or [Paragraph(words("There are no findings.", "Замечаний нет."))]


def _year(extract: Extract, year: Record) -> Iterator[Block]:
    words = extract.words
    for figures in grouped(extract.matching("figures", year, "year"), "process").values():
        yield Heading(4, words.shown(figures[0], "process"))
        rows = [row for figure in figures for row in _comparisons(extract, figure)]
        rows.sort(key=lambda row: "level" not in row)
        yield from table(Listing(levels.SPECIFIC_FIGURES.label, _FIGURE_COLUMNS, rows), words, captioned=False)
    yield from table(listings.discharges(extract.matching("discharges", year, "year")), words)
    for listing in _largest_terms(extract, year):
        yield from table(listing, words)


def _comparisons(extract: Extract, figure: Record) -> Iterator[Record]:
    """A row for each level that the plant may see, or one with its figure alone."""
    words, found = extract.words, extract.matching("levels", figure, *CURVE_KEY)
    row = figure | {"title": words.curve_title(figure)}
    if not found:
        yield row
        return
    if figure["rank"] and figure["indicator"] != "ph":
        row["place"] = words("{rank} of {points}", "{rank} из {points}").format_map(figure)
    row["remark"] = _remark(words, figure, found[0])
    for name, level in levels_of(found[0]).items():
        yield row | {"level_name": name, "level": level} | ({} if figure["value"] is None else _gap(figure, level))


def _remark(words: Wording, figure: Record, level: Record) -> str:
    remarks = (
        figure["excluded"] and words("excluded by experts", "исключено экспертами"),
        level["status"] != "ok" and words.shown(level, "status"),
        figure["indicator"] == "ph" and words("upper bound only", "только верхняя граница"),
    )
    return "; ".join(filter(None, remarks))


def _gap(figure: Record, level: float) -> Record:
    value = figure["value"]
    low, high = min(0, value, level), max(0, value, level)
    start, end, mark = (round(2 + 96 * (x - low) / (high - low or 1)) for x in (min(0, value), max(0, value), level))
    shown: Record = {"gauge": Gauge(start, end, mark)}
    if figure["output"] is None or figure["indicator"] == "ph":
        return shown
    scale, unit = _ANNUAL.get(figure["kind"], (1, figure["unit"].partition("/")[0]))
    return shown | {"gap": (value - level) * figure["output"] * scale, "gap_unit": unit}


def _largest_terms(extract: Extract, year: Record) -> Iterator[Listing]:
    def largest(rows: list[Record], column: str, most: int = _LARGEST) -> list[Record]:
        return sorted(rows, key=lambda row: -abs(row[column] or 0))[:most]

    yield Listing(
        Text("Largest terms of CO₂", "Наибольшие слагаемые выбросов CO₂"),
        (
            *columns(co2.EMISSION_TERMS, "process line item"),
            number("amount", "Amount", "Количество"),
            *columns(co2.EMISSION_TERMS, "unit factor"),
            number("multiplier", "Multiplier", "Множитель"),
            *columns(co2.EMISSION_TERMS, "co2_t sheet cell"),
        ),
        largest(extract.matching("terms", year, "year"), "co2_t"),
    )
    masses = columns(pollutants.POLLUTANT_MASSES, "process mass_t reduced_mass_t")
    yield Listing(
        Text("Largest air releases, by reduced mass", "Наибольшие выбросы по приведённой массе"),
        (masses[0], listings.SUBSTANCE, *masses[1:]),
        largest(extract.matching("air", year, "year"), "reduced_mass_t"),
    )
    by_substance = grouped(extract.matching("loads", year, "year"), "substance").values()
    yield Listing(
        Text("Largest loads before mill-wide treatment", "Наибольшие нагрузки до общезаводской очистки"),
        columns(discharge.DISCHARGE_TERMS, "substance from_process operation load_kg"),
        [row for loads in by_substance for row in largest(loads, "load_kg", 3)],
    )
