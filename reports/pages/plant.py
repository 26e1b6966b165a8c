"""The page to send to one plant. It has no script, so it is small and passes mail filters."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from reports.charts.flow_scheme import flow_scheme
from reports.extracts.extract import Extract, grouped
from reports.language import reader_notes as notes
from reports.listings import grounds, levels, plants
from reports.listings.listing import SUBSTANCE, Listing, columns, joined
from reports.pages.blocks import Block, Drawing, Fold, Heading, Paragraph, table
from reports.pages.plant_figures import against_levels
from reports.pages.rendering import write_page
from schemas.co2 import EMISSION_TERMS
from schemas.discharge import DISCHARGE_TERMS
from schemas.model import NO_TEXT, Record, Text, number
from schemas.pollutants import POLLUTANT_MASSES

_LARGEST, _LARGEST_LOADS = 10, 3
_PLEASE_ANSWER = Text(
    "Please mend each in the questionnaire and send it again, or tell the organisers that it is right and by what "
    "document.",
    "Просим по каждому вопросу исправить анкету и прислать её снова либо подтвердить сведения, назвав документ.",
)


def write_plant_page(extract: Extract, path: Path) -> None:
    submissions = extract["submissions"]
    name = next((row["name"] for row in submissions if row["name"]), None)
    title = " · ".join(filter(None, [submissions[0]["plant_id"], name]))
    write_page(path, "plant.html", extract, title=title, study=extract.title, blocks=list(_blocks(extract)))


def _blocks(extract: Extract) -> Iterator[Block]:
    words = extract.words
    if extract.is_older:
        yield Paragraph(notes.RUN_AGAIN(words.language), "warning")
    yield from _questions(extract)
    if extract["figures"]:
        how_to_read = joined(notes.PLANT, notes.STATUSES)(words.language)
        yield Paragraph(how_to_read.format(fewest=extract.min_peer_group), "note")
    years = [rows for (year,), rows in grouped(extract["submissions"], "year").items() if year is not None]
    for place, submissions in enumerate(years):
        title, blocks = words("Year {year}", "{year} год").format_map(submissions[0]), list(_year(extract, submissions))
        yield from [Fold(title, blocks)] if place else [Heading(2, title), *blocks]
    yield Heading(2, words("Your questionnaires", "Ваши анкеты"))
    yield from table(
        replace(plants.submissions(extract["submissions"], "year submitted_on status"), title=NO_TEXT), words
    )
    others = grounds.findings([row for row in extract["findings"] if row["state"] != "open"], "year sheet cell message")
    settled = Text("Settled questions, and notices", "Закрытые вопросы и замечания к сведению")
    yield from table(replace(others, title=settled), words)
    if extract["levels"]:
        yield Paragraph(notes.SOURCES(words.language), "note")


def _questions(extract: Extract) -> Iterator[Block]:
    words = extract.words
    yield Heading(2, words("Open questions", "Открытые вопросы"))
    if rows := [row for row in extract["findings"] if row["state"] == "open"]:
        listing = grounds.findings(rows, "year severity sheet cell message")
        yield from table(replace(listing, title=NO_TEXT, note=_PLEASE_ANSWER), words)
    else:
        yield Paragraph(words("There are no open questions on your figures.", "Открытых вопросов по вашим данным нет."))


def _year(extract: Extract, submissions: list[Record]) -> Iterator[Block]:
    words, year = extract.words, submissions[0]

    def own(name: str) -> list[Record]:
        return extract.matching(name, year, "year")

    if all(row["status"] != "accepted" for row in submissions):
        yield Paragraph(notes.REJECTED(words.language), "warning")
    yield from _traits(extract, own("plants"))
    if any(figure["value"] is None for figure in own("figures")):
        yield Paragraph(notes.HIDDEN_HEAT(words.language).format(fewest=extract.min_peer_group), "note")
    if own("flows"):
        yield Paragraph(notes.OVERLAP(words.language), "warning")
    for figures in grouped(own("figures"), "process").values():
        yield Heading(3, words.text(figures[0], "process"))
        yield from table(against_levels(extract, figures), words, "kind")
    yield from _compliance(extract, own("compliance"))
    if own("mill_lines"):
        yield Heading(3, words("Flow scheme and discharge balance", "Схема потоков и баланс сбросов"))
        yield Drawing(flow_scheme(extract, year))
    yield from table(plants.discharges(own("discharges")).without("plant_id year"), words, "process")
    yield from table(plants.screening(own("screening")).without("plant_id year"), words)
    largest = _largest_terms(own("terms")), _largest_releases(own("air")), _largest_loads(own("loads"))
    if grids := [grid for listing in largest for grid in table(listing, words, "process")]:
        yield Fold(words("What weighs most in your figures", "Что сильнее всего влияет на ваши показатели"), [*grids])


def _traits(extract: Extract, rows: list[Record]) -> Iterator[Block]:
    for grid in table(Listing(NO_TEXT, plants.ABOUT_A_PLANT, rows), extract.words):
        pairs = zip(grid.headings, grid.bands[""][0], strict=True)
        yield Paragraph("; ".join(f"{heading.content}: {cell.content}" for heading, cell in pairs), "note")


def _compliance(extract: Extract, rows: list[Record]) -> Iterator[Block]:
    words = extract.words

    def grids(exceeds: bool) -> list[Block]:
        listing = levels.compliance(row for row in rows if row["exceeds"] == exceeds)
        return list(table(replace(listing.without("plant_id year kind exceeds"), title=NO_TEXT), words, "process"))

    if rows:
        count = sum(row["exceeds"] for row in rows)
        title = words("Adopted levels exceeded: {} of {}", "Превышено утверждённых уровней: {} из {}")
        yield Heading(3, title.format(count, len(rows)))
        yield from grids(exceeds=True)
        if met := grids(exceeds=False):
            yield Fold(words("Adopted levels that are met", "Утверждённые уровни, которые соблюдены"), met)


def _largest(rows: list[Record], column: str, most: int = _LARGEST) -> list[Record]:
    return sorted(rows, key=lambda row: -abs(row[column] or 0))[:most]


def _largest_terms(terms: list[Record]) -> Listing:
    shown = (
        *columns(EMISSION_TERMS, "process line item"),
        number("amount", "Amount", "Количество"),
        *columns(EMISSION_TERMS, "unit"),
        number("factor", "Factor", "Коэффи\u00adциент"),
        number("multiplier", "Multiplier", "Множи\u00adтель"),
        *columns(EMISSION_TERMS, "co2_t sheet cell"),
    )
    return Listing(Text("Largest terms of CO₂", "Наибольшие слагаемые выбросов CO₂"), shown, _largest(terms, "co2_t"))


def _largest_releases(masses: list[Record]) -> Listing:
    process, *figures = columns(POLLUTANT_MASSES, "process mass_t reduced_mass_t")
    title = Text("Largest air releases, by reduced mass", "Наибольшие выбросы по приведённой массе")
    return Listing(title, (process, SUBSTANCE, *figures), _largest(masses, "reduced_mass_t"))


def _largest_loads(loads: list[Record]) -> Listing:
    return Listing(
        Text("Largest loads before mill-wide treatment", "Наибольшие нагрузки до общезаводской очистки"),
        columns(DISCHARGE_TERMS, "substance from_process operation load_kg"),
        [row for rows in grouped(loads, "substance").values() for row in _largest(rows, "load_kg", _LARGEST_LOADS)],
    )
