"""One question for each cause in a plant's year, however many warnings it shows in.

Which warnings a cause shows in depends on the peers. Its id does not: that is made only of what the plant typed.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from methods.plumbing.question_ids import question_id, spelt
from methods.review.doubts import Doubt, Figure, Question, question_on
from methods.review.points import Points

Outputs = dict[tuple[str | None, int | None, str | None], float]  # By plant, year and process.
_PlantYear = tuple[str, int, str]  # With the file, where the plant is not known.


@dataclass
class Cause:
    id: str
    doubts: list[Doubt]
    figures: set[Figure]
    # The figures on which it may show as a symptom. Its id holds them, or an answer would cover a change.
    accounts_for: set[Figure]

    def explains(self, symptom: Doubt) -> bool:
        shown_on = {symptom.figure} if symptom.figure else set(symptom.scope)
        return (bool(shown_on) and shown_on <= self.accounts_for) or self._is_at_the_row_of(symptom)

    def _is_at_the_row_of(self, symptom: Doubt) -> bool:
        """CO2 is a sum: that a row is its largest does not make that row its cause."""
        is_traced = symptom.curve_kind != "ghg" or (symptom.has_cell and symptom.indicator is not None)
        stated = (doubt for doubt in self.doubts if doubt.about != "symptom" and doubt.row)
        return is_traced and any(doubt.place == symptom.place for doubt in stated)

    def take(self, symptom: Doubt) -> None:
        if self._is_at_the_row_of(symptom):
            self.figures |= set(symptom.scope)
            self.accounts_for |= set(symptom.scope)
        self.doubts.append(symptom)


def data_questions(doubts: list[Doubt], outputs: Outputs, points: Points) -> Iterator[Question]:
    by_plant: dict[_PlantYear, list[Doubt]] = defaultdict(list)
    for doubt in doubts:
        by_plant[doubt.plant_id or "", doubt.year or 0, "" if doubt.plant_id else doubt.file].append(doubt)
    causes = {
        key: [_stated_cause(alike, outputs) for alike in _alike([one for one in own if one.about != "symptom"])]
        for key, own in sorted(by_plant.items())
    }
    boilers = {key[1]: cause for key, own in causes.items() for cause in own if _is_on_boilers(cause)}
    for (plant_id, year, file), own in causes.items():
        symptoms = [doubt for doubt in by_plant[plant_id, year, file] if doubt.about == "symptom"]
        for symptom in sorted(symptoms, key=_most_telling_first):
            explaining = (
                next((cause for cause in own if cause.explains(symptom)), None)
                or _slip_the_year_before(symptom, causes.get((plant_id, year - 1, file), []), points)
                or (boilers.get(year) if points.rests_on_other_plants(symptom) else None)
            )
            if explaining:
                explaining.take(symptom)
            else:
                own.append(_unstated_cause(symptom))
    for cause in (cause for own in causes.values() for cause in own):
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
    """A warning on a row is about that row. One on a kind of curve, or on no row, is about the figures."""

    def facts(doubt: Doubt) -> str:
        figures = _figures(doubt) if doubt.curve_kind or not doubt.row_facts else None
        output = outputs.get((doubt.plant_id, doubt.year, doubt.process))
        return spelt(
            [
                doubt.code,
                doubt.facts,
                doubt.row_facts,
                figures,
                output,
                None if doubt.plant_id or doubt.scope else doubt.file,
            ]
        )

    return Cause(
        question_id(doubts[0].plant_id, doubts[0].year, sorted(map(facts, doubts))),
        doubts,
        {figure for doubt in doubts for figure in doubt.scope},
        {figure for doubt in doubts for figure in doubt.scope if doubt.curve_kind},
    )


def _unstated_cause(symptom: Doubt) -> Cause:
    facts = _figures(symptom) or (symptom.plant_id, symptom.year, symptom.row_facts or symptom.facts)
    return Cause(question_id(facts), [symptom], set(symptom.scope), set(symptom.scope))


def _figures(doubt: Doubt) -> list[tuple[Figure, float | None]]:
    return sorted(doubt.scope.items())


def _most_telling_first(symptom: Doubt) -> tuple[bool, int, int, bool, bool, int]:
    """CO2 says least about its cause. A row explains more the further upstream it is, and the more figures it feeds."""
    names_the_output = symptom.has_cell and symptom.table == "production" and symptom.indicator is not None
    only_co2 = symptom.curve_kind == "ghg" and not names_the_output
    upstream = sum(figure.kind == "ghg" for figure in symptom.scope)
    return only_co2, -upstream, -len(symptom.scope), not symptom.has_cell, symptom.code == "year_change", symptom.number


def _slip_the_year_before(symptom: Doubt, causes: list[Cause], points: Points) -> Cause | None:
    """It shows again as a change in the next year, when the figure is back among its peers."""
    if symptom.code != "year_change" or symptom.figure is None or not points.is_among_its_peers(symptom.figure):
        return None
    earlier = symptom.figure._replace(year=symptom.figure.year - 1)
    odd = (
        cause for cause in causes if any(one.about == "symptom" and one.code != "year_change" for one in cause.doubts)
    )
    return next((cause for cause in odd if earlier in cause.figures), None)


def _is_on_boilers(cause: Cause) -> bool:
    return any(doubt.code == "heat_factor_implausible" for doubt in cause.doubts)
