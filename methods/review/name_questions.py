"""One question for each unlisted name, however many plants use it."""

from collections import defaultdict
from collections.abc import Iterator

from factors.findings import worded
from factors.names.name_words import look_alike
from factors.typed_text import normalise
from methods.curves import CurveKey
from methods.plumbing.keys import PLANT_YEAR
from methods.plumbing.question_ids import question_id
from methods.plumbing.tables import Frame, records
from methods.review.doubts import Doubt, Figure, Question, question_on
from schemas.model import Text

# These ask of nothing but the name. Others, such as whether it is biomass, are doubts about a figure as well.
_ONLY_OF_THE_NAME = ("name_not_listed", "substance_without_limit")
_ASKED = Text(
    '"{name}" is on no list (plants that use it: {plants}). Is it a thing of its own, or another name for something?',
    "Названия «{name}» нет в списках (предприятий, указавших его: {plants}). "
    "Это самостоятельная позиция или другое название известной?",
)


def _key(doubt: Doubt) -> str:
    return doubt.indicator or ""


def split_off_names(doubts: list[Doubt]) -> tuple[dict[str, list[Doubt]], list[Doubt]]:
    """The doubts on each unlisted name, and those that still need a question of their own."""
    unlisted = {_key(doubt) for doubt in doubts if doubt.about == "name"} - {""}
    by_name, others = defaultdict(list), []
    for doubt in doubts:
        only_of_name = doubt.code in _ONLY_OF_THE_NAME and _key(doubt) in unlisted
        if only_of_name or (doubt.about == "name" and _key(doubt)):
            by_name[_key(doubt)].append(doubt)
        if not only_of_name:
            others.append(doubt)
    return by_name, others


def name_questions(
    by_name: dict[str, list[Doubt]], name_uses: Frame, curves: list[CurveKey], points: set[Figure]
) -> Iterator[Question]:
    typed = dict(name_uses.loc[name_uses["matched"] == "unlisted", ["key", "typed"]].to_numpy()[::-1].tolist())
    look_alikes = _first_look_alikes(sorted(by_name))
    for key, doubts in by_name.items():
        question = question_on(doubts, question_id("name", key), "name")
        name, plants = typed.get(key, key), len({doubt.plant_id for doubt in doubts})
        question.code, question.message = "name_not_listed", worded(_ASKED, {"name": name, "plants": plants})
        question.findings = [doubt.number for doubt in doubts if doubt.code in _ONLY_OF_THE_NAME]
        question.where |= {"subject": name, "look_alike": look_alikes[key]}
        for column in (*PLANT_YEAR, "process"):
            if len({getattr(doubt, column) for doubt in doubts}) > 1:
                question.where[column] = None
        question.curves = _lacking_a_point(question.figures, curves, points)
        yield question
    yield from _resolved(name_uses, set(by_name))


def _lacking_a_point(figures: set[Figure], curves: list[CurveKey], points: set[Figure]) -> set[CurveKey]:
    """The name may mean any marker or resource of its process that the plant does not otherwise report."""
    of_pool = defaultdict(list)
    for key in curves:
        of_pool[key.year, key.process, key.kind].append(key)
    return {
        key
        for figure in figures
        for key in of_pool[figure.year, figure.process, figure.kind]
        if Figure(figure.plant_id, *key) not in points
    }


def _first_look_alikes(keys: list[str]) -> dict[str, str]:
    first: dict[str, str] = {}
    for key in keys:
        first[key] = next((first[other] for other in first if look_alike(key, other)), key)
    return first


def _resolved(name_uses: Frame, still_asked: set[str]) -> Iterator[Question]:
    """A name that `same_as` has resolved earns no warning, but its question stays on the list, answered."""
    uses = defaultdict(list)
    for use in records(name_uses[name_uses["matched"] == "decision"], "typed", "plant_id", "file", "sheet", "cell"):
        uses[normalise(use["typed"])].append(use)
    for key in sorted(set(uses) - still_asked):
        first, plants = uses[key][0], len({use["plant_id"] for use in uses[key]})
        where = first | {"subject": first["typed"], "plant_id": first["plant_id"] if plants == 1 else None}
        message = worded(_ASKED, {"name": first["typed"], "plants": plants})
        yield Question(question_id("name", key), "name", "name_not_listed", message, where, answer="same_as")
