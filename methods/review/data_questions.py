"""One question for each cause in a plant's year, however many warnings it shows in.

Which warnings a cause shows in depends on the peers. Its id does not: that is made only of what the plant typed.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from methods.plumbing.question_ids import question_id, spelt
from methods.review.doubts import Doubt, Figure, Question, question_on

Outputs = dict[tuple[str | None, int | None, str | None], float]  # By plant, year and process.


@dataclass
class Cause:
    id: str
    doubts: list[Doubt]
    figures: set[Figure]
    is_stated: bool  # A rule has named it. Otherwise it shows only as odd figures.

    @property
    def rows(self) -> set[Hashable]:
        return {(doubt.sheet, doubt.row) for doubt in self.doubts if doubt.row}

    def explains(self, symptom: Doubt) -> bool:
        if (symptom.sheet, symptom.row) in self.rows and (self.is_stated or set(symptom.scope) <= self.figures):
            return True
        may_show_so = not self.is_stated or self.doubts[0].curve_kind == symptom.curve_kind
        shown_on = {symptom.figure} if symptom.figure else set(symptom.scope)
        return may_show_so and bool(shown_on) and shown_on <= self.figures


def data_questions(doubts: list[Doubt], outputs: Outputs) -> Iterator[Question]:
    by_plant: dict[tuple[str, int, str], list[Doubt]] = defaultdict(list)
    for doubt in doubts:
        by_plant[doubt.plant_id or "", doubt.year or 0, "" if doubt.plant_id else doubt.file].append(doubt)
    causes: dict[tuple[str, int, str], list[Cause]] = {}
    for (plant_id, year, file), own in sorted(by_plant.items()):
        stated = [_stated_cause(alike, outputs) for alike in _alike([one for one in own if one.about != "symptom"])]
        symptoms = [doubt for doubt in own if doubt.about == "symptom"]
        causes[plant_id, year, file] = _with_symptoms(stated, symptoms, causes.get((plant_id, year - 1, file), []))
    for cause in (cause for of_plant in causes.values() for cause in of_plant):
        question = question_on(cause.doubts, cause.id)
        question.figures = cause.figures
        yield question


def _alike(doubts: list[Doubt]) -> list[list[Doubt]]:
    """Warnings of one rule on one sheet belong together, and so do those on one row."""
    groups: list[tuple[set[Hashable], list[Doubt]]] = []
    for doubt in doubts:
        ties: set[Hashable] = {(doubt.code, doubt.sheet, doubt.curve_kind and doubt.process)}
        if doubt.row and not doubt.curve_kind:
            ties.add((doubt.sheet, doubt.row))
        tied = [group for group in groups if group[0] & ties]
        groups = [group for group in groups if not group[0] & ties]
        groups.append(
            (ties.union(*(own for own, _ in tied)), [*(one for _, members in tied for one in members), doubt])
        )
    return [members for _, members in groups]


def _stated_cause(doubts: list[Doubt], outputs: Outputs) -> Cause:
    def facts(doubt: Doubt) -> str:
        where_no_row = _figures(doubt) if doubt.scope else doubt.plant_id or doubt.file
        output = outputs.get((doubt.plant_id, doubt.year, doubt.process))
        return spelt([doubt.code, doubt.facts, doubt.row_facts or where_no_row, output])

    cause = question_id(doubts[0].plant_id, doubts[0].year, sorted(map(facts, doubts)))
    return Cause(cause, doubts, {figure for doubt in doubts for figure in doubt.scope}, is_stated=True)


def _figures(doubt: Doubt) -> list[tuple[Figure, float | None]]:
    return sorted(doubt.scope.items())


def _with_symptoms(stated: list[Cause], symptoms: list[Doubt], of_year_before: list[Cause]) -> list[Cause]:
    """Each odd figure joins the cause that explains it, or else stands for a cause of its own."""
    causes = list(stated)
    for symptom in sorted(symptoms, key=_most_telling_first):
        if cause := next((cause for cause in causes if cause.explains(symptom)), None):
            cause.doubts.append(symptom)
            if cause.is_stated:
                cause.figures |= set(symptom.scope)
        elif earlier := _odd_the_year_before(symptom, of_year_before):
            earlier.doubts.append(symptom)
        else:
            facts = _figures(symptom) or [symptom.plant_id, symptom.year, symptom.row_facts or symptom.facts]
            causes.append(Cause(question_id(facts), [symptom], set(symptom.scope), is_stated=False))
    return causes


def _most_telling_first(symptom: Doubt) -> tuple[bool, int, bool, bool, int]:
    """CO2 is a sum, and so says least about its cause. A row that feeds more figures explains more."""
    only_co2 = symptom.curve_kind == "ghg" and not (
        symptom.has_cell and symptom.table == "production" and symptom.indicator
    )
    return only_co2, -len(symptom.scope), not symptom.has_cell, symptom.code == "year_change", symptom.number


def _odd_the_year_before(symptom: Doubt, causes: list[Cause]) -> Cause | None:
    """A slip in one year shows again as a change in the next."""
    if symptom.code != "year_change" or symptom.figure is None:
        return None
    earlier = symptom.figure._replace(year=symptom.figure.year - 1)
    with_odd_figures = (cause for cause in causes if any(_is_odd(doubt) for doubt in cause.doubts))
    return next((cause for cause in with_odd_figures if earlier in cause.figures), None)


def _is_odd(doubt: Doubt) -> bool:
    return doubt.about == "symptom" and doubt.code != "year_change"
