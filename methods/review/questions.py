"""The list of questions: what a person must settle before the levels are adopted."""

from collections.abc import Iterator
from itertools import chain

from methods.curves import CurveKey
from methods.plumbing.keys import CURVE_KEY, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, for_ranking, records, sum_by
from methods.review.answers import answer
from methods.review.choice_questions import list_questions, ph_questions
from methods.review.data_questions import Outputs, data_questions
from methods.review.doubts import Doubt, Figure, Question, read_doubts
from methods.review.effects import Effects
from methods.review.name_questions import name_questions, split_off_names
from methods.review.rejections import rejection_questions
from methods.review.row_figures import FIGURE_KEY
from schemas.frames import frame_of
from schemas.model import Record
from schemas.review import ASKED_FINDINGS, QUESTION_CURVES, QUESTIONS

_KINDS = QUESTIONS.by_name["kind"].choices
_OF_A_LIST = "marker_from_one_plant"  # It belongs to the experts' choice of markers, not to the plant's data.


class Points:
    """The doubted plants' figures, and the range of the other plants on each one's curve."""

    def __init__(self, specific_figures: Frame, benchmark_curves: Frame, doubt_scopes: Frame) -> None:
        figures, points = (rows[among(rows, doubt_scopes, PLANT_YEAR)] for rows in (specific_figures, benchmark_curves))
        self.figures = {_figure(row): row for row in records(figures, *FIGURE_KEY, "value", "unit")}
        self.influence = {
            _figure(row): row["influence_pct"] or 0.0 for row in records(points, *FIGURE_KEY, "influence_pct")
        }
        of_curve = benchmark_curves[~benchmark_curves["excluded"]].sort_values("value").groupby(CURVE_KEY)
        self.ends: dict[CurveKey, list[Record]] = {}
        for ends in (of_curve.head(2), of_curve.tail(2)):
            for row in records(ends, *FIGURE_KEY, "value"):
                self.ends.setdefault(_figure(row).curve, []).append(row)

    def shown_with(self, question: Question) -> Record:
        """The figure that it shows on, or else the one that moves a level most."""
        known = sorted(question.figures & set(self.figures), key=lambda one: (-self.influence.get(one, -1), one))
        figure = question.shown_on if question.shown_on in self.figures else next(iter(known), None)
        if figure is None:
            return {}
        peers = [row["value"] for row in self.ends.get(figure.curve, ()) if row["plant_id"] != figure.plant_id]
        own = {name: self.figures[figure][name] for name in ("value", "unit")}
        of_data = {"subject": figure.indicator, "process": figure.process} if question.kind == "data" else {}
        range_of_peers = {"peers_low": min(peers, default=None), "peers_high": max(peers, default=None)}
        return own | of_data | range_of_peers | {"curve_kind": figure.kind}


def _figure(row: Record) -> Figure:
    return Figure(*(row[name] for name in FIGURE_KEY))


def _outputs(production: Frame, doubts: Frame) -> Outputs:
    made = sum_by(production[among(production, doubts, PLANT_YEAR)], PROCESS_KEY, "amount")
    return {
        (row["plant_id"], row["year"], row["process"]): row["amount"] for row in records(made, *PROCESS_KEY, "amount")
    }


def _merged(questions: Iterator[Question]) -> list[Question]:
    """Two files can put the very same question."""
    by_id: dict[str, Question] = {}
    for question in questions:
        if (first := by_id.setdefault(question.id, question)) is not question:
            first.findings += question.findings
            first.figures |= question.figures
            first.curves |= question.curves
    return list(by_id.values())


def _with_lone_selections(questions: list[Question], doubts: list[Doubt]) -> None:
    lists = {(one.where["year"], one.where["process"]): one for one in questions if one.code == "air_markers"}
    for doubt in doubts:
        if doubt.code == _OF_A_LIST:
            lists[doubt.year, doubt.process].findings.append(doubt.number)


def _numbers_on_boilers(doubts: Frame, uncounted_terms: Frame) -> set[int]:
    boiler_rows = uncounted_terms[uncounted_terms["detail"].isin(["heat_generation", "generated"])]
    return set(doubts.loc[among(doubts, boiler_rows, [*PLANT_YEAR, "file", "sheet", "row"]), "number"])


def _row(question: Question, effects: dict[CurveKey, float], points: Points, language: str) -> Record:
    described = {
        "question": question.id,
        "kind": question.kind,
        "code": question.code,
        "effect_pct": max(effects.values(), default=0.0),
        "state": "answered" if question.answer else "open",
        "answer": question.answer,
        "findings": len(question.findings),
        "message": question.message(language),
        "message_en": question.message.en,
        "message_ru": question.message.ru,
    }
    return question.where | points.shown_with(question) | described


def _in_order(rows: list[Record]) -> Frame:
    questions = frame_of(rows, QUESTIONS.all_optional)
    order = questions.assign(effect=-for_ranking(questions["effect_pct"]), of_kind=questions["kind"].map(_KINDS.index))
    order = order.sort_values(["effect", "of_kind", "look_alike", "year", "plant_id", "process", "code", "question"])
    return order.assign(rank=range(1, len(order) + 1))


@step("questions", "question_curves", "asked_findings", group="review")
def ask_questions(
    doubts: Frame,
    doubt_scopes: Frame,
    doubted_rows: Frame,
    submissions: Frame,
    name_uses: Frame,
    production: Frame,
    marker_substances: Frame,
    key_resources: Frame,
    specific_figures: Frame,
    benchmark_curves: Frame,
    curve_levels: Frame,
    boilers: Frame,
    emission_terms: Frame,
    uncounted_terms: Frame,
    processes: Frame,
    decisions: Frame,
    settings: Frame,
) -> tuple[Frame, Frame, Frame]:
    points = Points(specific_figures, benchmark_curves, doubt_scopes)
    effects = Effects(benchmark_curves, curve_levels, boilers, emission_terms)
    curves = sorted(effects.curves)
    by_name, others = split_off_names(read_doubts(doubts, doubt_scopes, doubted_rows))
    on_data = [doubt for doubt in others if not doubt.is_rejected and doubt.code != _OF_A_LIST]
    questions = _merged(
        chain(
            rejection_questions([doubt for doubt in others if doubt.is_rejected], submissions, processes, curves),
            data_questions(on_data, _outputs(production, doubts)),
            name_questions(by_name, name_uses, curves, set(points.figures)),
            list_questions(marker_substances, key_resources),
            ph_questions(curve_levels),
        )
    )
    _with_lone_selections(questions, others)
    answer(questions, decisions, processes, effects.curves)
    on_boilers = _numbers_on_boilers(doubts, uncounted_terms)
    rows, bearings = [], []
    for question in questions:
        moved = effects.of(question, points.influence, not on_boilers.isdisjoint(question.findings))
        rows.append(_row(question, moved, points, settings["language"].iloc[0]))
        bearings += [key._asdict() | {"question": question.id, "effect_pct": moved[key]} for key in sorted(moved)]
    asked = {number: question.id for question in reversed(questions) for number in question.findings}
    return (
        _in_order(rows),
        frame_of(bearings, QUESTION_CURVES),
        frame_of([{"number": number, "question": question} for number, question in asked.items()], ASKED_FINDINGS),
    )
