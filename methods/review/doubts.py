"""Warnings and errors as plain objects, and a question while it is being put together."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from methods.curves import CurveKey
from methods.plumbing.keys import PLANT_YEAR
from methods.plumbing.tables import Frame, attach, records
from methods.review.row_figures import FIGURE_KEY
from methods.review.scopes import ROW_KEY
from schemas.model import Record, Text


class Figure(NamedTuple):
    plant_id: str
    year: int
    process: str
    kind: str
    indicator: str

    @property
    def curve(self) -> CurveKey:
        return CurveKey(self.year, self.process, self.kind, self.indicator)


@dataclass(frozen=True)
class Doubt:
    number: int
    code: str
    severity: str
    about: str
    plant_id: str | None
    year: int | None
    process: str | None
    curve_kind: str | None
    indicator: str | None
    file: str
    sheet: str | None
    row: int | None
    cell: str | None
    has_cell: bool  # The finding itself names the cell.
    is_rejected: bool
    facts: str | None
    message_en: str
    message_ru: str
    table: str | None
    row_facts: str | None
    evidence: str | None
    scope: dict[Figure, float | None]  # The figures in doubt, each as the plant alone makes it.

    @property
    def place(self) -> tuple[str, str | None, int | None]:
        return self.file, self.sheet, self.row

    @property
    def figure(self) -> Figure | None:
        """The one on which it shows, if it names one."""
        key = (self.plant_id, self.year, self.process, self.curve_kind, self.indicator or "co2")
        return next((figure for figure in self.scope if figure == key), None)


@dataclass
class Question:
    id: str
    kind: str
    code: str
    message: Text
    where: Record  # Whichever it has of year, plant_id, process, file, sheet, cell, subject and evidence.
    findings: list[int] = field(default_factory=list)  # By their number.
    figures: set[Figure] = field(default_factory=set)  # Those in doubt.
    curves: set[CurveKey] = field(default_factory=set)  # Those that may lack a point for it.
    shown_on: Figure | None = None
    moves_heat_factor: bool = False
    answer: str | None = None


def read_doubts(doubts: Frame, doubt_scopes: Frame, doubted_rows: Frame) -> list[Doubt]:
    scopes: dict[int, dict[Figure, float | None]] = defaultdict(dict)
    for pair in records(doubt_scopes, "number", "own_value", *FIGURE_KEY):
        scopes[pair["number"]][Figure(*(pair[name] for name in FIGURE_KEY))] = pair["own_value"]
    rows = attach(doubts, doubted_rows, [*PLANT_YEAR, *ROW_KEY], "table", "evidence", row_facts="facts")
    columns = [name for name in Doubt.__annotations__ if name != "scope"]
    return [Doubt(**row, scope=scopes[row["number"]]) for row in records(rows, *columns)]


def question_on(doubts: list[Doubt], question: str, kind: str = "data") -> Question:
    """In the words of the first doubt, and at its cell."""
    lead = doubts[0]
    where = {name: getattr(lead, name) for name in (*PLANT_YEAR, "process", "file", "sheet", "cell", "evidence")}
    return Question(
        question,
        kind,
        lead.code,
        Text(lead.message_en, lead.message_ru),
        where | {"subject": lead.indicator},
        findings=[doubt.number for doubt in doubts],
        figures={figure for doubt in doubts for figure in doubt.scope},
        shown_on=lead.figure,
    )
