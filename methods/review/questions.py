"""The list of questions: what a person must settle before the levels are adopted."""

from collections.abc import Iterator
from itertools import chain

from methods.curves import CurveKey
from methods.plumbing.keys import PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, for_ranking, records, sum_by
from methods.review.answers import answer
from methods.review.choice_questions import list_questions, ph_questions
from methods.review.data_questions import Outputs, data_questions
from methods.review.doubts import Doubt, Question, read_doubts
from methods.review.effects import Effects
from methods.review.name_questions import name_questions, split_off_names
from methods.review.points import Points
from methods.review.rejections import rejection_questions
from schemas.doubts import ASKED_FINDINGS
from schemas.frames import frame_of
from schemas.model import Record
from schemas.review import QUESTION_CURVES, QUESTIONS

_KINDS = QUESTIONS.by_name["kind"].choices
_OF_A_LIST = "marker_from_one_plant"  # It belongs to the experts' choice of markers, not to the plant's data.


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


def _numbers_on_boilers(doubts: Frame, uncounted_terms: Frame, boilers: Frame) -> set[int]:
    doubts = doubts[among(doubts, boilers, PLANT_YEAR)]
    boiler_rows = uncounted_terms[uncounted_terms["detail"].isin(["heat_generation", "generated"])]
    at_their_rows = among(doubts, boiler_rows, [*PLANT_YEAR, "file", "sheet", "row"])
    return set(doubts.loc[at_their_rows | (doubts["code"] == "heat_factor_implausible"), "number"])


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
            data_questions(on_data, _outputs(production, doubts), points),
            name_questions(by_name, name_uses, curves, set(points.figures)),
            list_questions(marker_substances, key_resources),
            ph_questions(curve_levels),
        )
    )
    _with_lone_selections(questions, others)
    on_boilers = _numbers_on_boilers(doubts, uncounted_terms, boilers)
    for question in questions:
        question.moves_heat_factor = question.kind == "data" and not on_boilers.isdisjoint(question.findings)
    answer(questions, decisions, processes, effects.curves)
    rows, bearings = [], []
    for question in questions:
        moved = effects.of(question, points.influence)
        rows.append(_row(question, moved, points, settings["language"].iloc[0]))
        bearings += [key._asdict() | {"question": question.id, "effect_pct": moved[key]} for key in sorted(moved)]
    asked = {number: question.id for question in reversed(questions) for number in question.findings}
    return (
        _in_order(rows),
        frame_of(bearings, QUESTION_CURVES),
        frame_of([{"number": number, "question": question} for number, question in asked.items()], ASKED_FINDINGS),
    )
