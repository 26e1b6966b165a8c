"""What is in doubt, what was decided, and what the figures rest on."""

from dataclasses import replace

from reports.extracts.extract import Extract, grouped
from reports.language import reader_notes as notes
from reports.listings.listing import VALUE, Listing, columns, relabelled
from schemas.intake import FINDINGS
from schemas.model import Record, Text, text
from schemas.records import DECISIONS
from schemas.reference import SOURCE, VERIFIED
from schemas.review import QUESTION_CURVES, QUESTIONS


def questions(extract: Extract) -> Listing:
    names = (
        "question state kind year plant_id process message effect_pct file sheet cell value unit peers_low peers_high "
        "evidence answer"
    )
    rows = [
        row | {"answer": extract.words.shown({"decision": row["answer"]}, "decision")} for row in extract["questions"]
    ]
    return Listing(QUESTIONS.label, columns(QUESTIONS, names), rows, notes.QUESTIONS)


def question_curves(extract: Extract) -> Listing:
    shown = columns(QUESTION_CURVES, "year process kind indicator effect_pct")
    return Listing(Text("The levels that it bears on", "На какие уровни влияет"), shown, extract["question_curves"])


def findings(rows: list[Record], names: str = "severity plant_id year file sheet cell message") -> Listing:
    return Listing(FINDINGS.label, columns(FINDINGS, names), rows)


def decisions(extract: Extract) -> Listing:
    shown = (
        *columns(DECISIONS, "decision year process plant_id subject value"),
        relabelled(DECISIONS.by_name["means"], "Means", "Означает"),
        replace(DECISIONS.by_name["reason"], name="justification"),
        *columns(DECISIONS, "evidence author decided_on question"),
    )
    note = Text("A blank year or process means all.", "Пустой год или процесс означает «все».")
    return Listing(DECISIONS.label, shown, extract["decisions"], note)


def factors(extract: Extract) -> Listing:
    """A factor that is the same in several years is listed once."""
    words, rows = extract.words, []
    same = ("kind", "indicator", "limit_kind", "norm", "value", "unit", "source", "verified", "plant_id")
    for years in grouped(({"plant_id": None} | row for row in extract["factors"]), *same).values():
        kinds = [words.text(years[0], name) for name in ("limit_kind", "norm", "plant_id")]
        rows.append(
            years[0] | {"scope": ", ".join(filter(None, [*kinds, *(words.text(row, "year") for row in years)]))}
        )
    shown = (
        text("indicator", "Fuel, material or substance", "Топливо, материал, вещество"),
        text("scope", "Kind or scope", "Вид или область применения"),
        *(VALUE, *columns(QUESTIONS, "unit"), SOURCE, VERIFIED),
    )
    return Listing(Text("Factors and limits used", "Применённые коэффициенты и нормативы"), shown, rows, notes.SOURCES)
