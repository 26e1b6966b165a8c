"""Which questions the experts have answered."""

from methods.curves import CurveKey
from methods.decisions import exclusions
from methods.plumbing.keys import PLANT_YEAR
from methods.plumbing.tables import Frame, records
from methods.review.doubts import Figure, Question
from methods.review.row_figures import FIGURE_KEY


def answer(questions: list[Question], decisions: Frame, processes: Frame, curves: set[CurveKey]) -> None:
    """A decision answers the question that it names. An exclusion also answers those whose figures set no level."""
    named = {row["question"]: row["decision"] for row in records(decisions, "question", "decision")}
    on_plants = [question for question in questions if question.kind == "data" and question.where["plant_id"]]
    excluded = _excluded_figures(on_plants, decisions, processes)
    for question in questions:
        question.answer = named.get(question.id, question.answer)
    for question in on_plants:
        at_stake = _at_stake(question, curves)
        if at_stake <= excluded and not question.moves_heat_factor:
            question.answer = question.answer or "exclude"
        else:
            question.figures -= excluded
            question.curves -= {figure.curve for figure in at_stake & excluded}


def _at_stake(question: Question, curves: set[CurveKey]) -> set[Figure]:
    """Its figures on curves; or, with none, all that it has; or the plant's whole year."""
    plant_id, year = (question.where[name] for name in PLANT_YEAR)
    figures = question.figures | {Figure(plant_id, *key) for key in question.curves}
    on_curves = {figure for figure in figures if figure.curve in curves or figure.kind == "ghg"}
    return on_curves or figures or {Figure(plant_id, year or 0, "", "", "")}


def _excluded_figures(questions: list[Question], decisions: Frame, processes: Frame) -> set[Figure]:
    plants = set(decisions.loc[decisions["decision"] == "exclude", "plant_id"])
    asked = [question for question in questions if question.where["plant_id"] in plants]
    figures = sorted({figure for question in asked for figure in _at_stake(question, set()) | question.figures})
    figures += [Figure(question.where["plant_id"], *key) for question in asked for key in question.curves]
    if not figures:
        return set()
    is_excluded = exclusions(Frame(figures, columns=FIGURE_KEY), decisions, processes)
    return {figure for figure, holds in zip(figures, is_excluded, strict=True) if holds}
