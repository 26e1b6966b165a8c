"""A listing as a sheet."""

from dataclasses import dataclass, field
from itertools import groupby

from reports.extracts.extract import Extract
from reports.language import reader_notes as notes
from reports.listings.listing import Listing
from reports.workbook.sheet import Book, Sheet, fitting_width, lines_needed
from schemas.model import NO_TEXT, Text


@dataclass(frozen=True)
class Form:
    name: Text
    listing: Listing
    spans: dict[str, Text] = field(default_factory=dict)  # The heading over a column, by its name.
    numbered: int = 0  # How many columns the standard's form has. It numbers them under their headings.


def add_form(book: Book, extract: Extract, form: Form) -> None:
    words, listing = extract.words, form.listing
    headings = [words.heading(column) for column in listing.columns]
    columns = [words.column(listing.rows, column) for column in listing.columns]
    sheet = Sheet(book, form.name(words.language), list(map(fitting_width, headings, columns)))
    sheet.banner(listing.title(words.language), "title")
    sheet.banner(about(extract, listing.note), "note")
    top, lines = sheet.row, max(map(lines_needed, headings, sheet.widths))
    if form.spans:
        spans = [form.spans.get(column.name, NO_TEXT)(words.language) for column in listing.columns]
        _add_two_tier_heading(sheet, spans, headings, lines)
    else:
        sheet.append(headings, "heading", lines)
    if form.numbered:
        sheet.append([place + 1 if place < form.numbered else None for place in range(len(headings))], "heading")
    sheet.keep_in_view(top, len(listing.rows))
    for row in zip(*columns, strict=True):
        sheet.append(row)


def about(extract: Extract, note: Text) -> str:
    language = extract.words.language
    parts = (
        f"{extract.title}. {extract.provenance}.",
        extract.is_older and notes.RUN_AGAIN(language),
        note(language),
        extract.is_anonymous and notes.ANONYMOUS(language).format(fewest=extract.min_peer_group),
    )
    return " ".join(part for part in parts if part)


def _add_two_tier_heading(sheet: Sheet, spans: list[str], headings: list[str], lines: int) -> None:
    top, upper_lines = sheet.row, 1
    for span, run in groupby(range(len(spans)), spans.__getitem__):
        places = list(run)
        if span:
            sheet.merge(top, places[0], top, places[-1], "heading")
            upper_lines = max(upper_lines, lines_needed(span, sum(sheet.widths[place] for place in places)))
        for place in () if span else places:
            sheet.merge(top, place, top + 1, place, "heading")
    tiers = list(zip(spans, ["", *spans], headings, strict=False))
    sheet.append(
        [None if span and span == before else span or heading for span, before, heading in tiers],
        "heading",
        upper_lines,
    )
    sheet.append([heading if span else None for span, _, heading in tiers], "heading", lines)
