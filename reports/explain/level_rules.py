"""The rule behind a level with its numbers put in, and how far the level can be relied on."""

from reports.explain.tree import Node, Speaker
from reports.extracts import queries
from reports.extracts.extract import grouped, in_force, key_of, levels_of
from reports.language import level_wording as wording
from reports.language.key_names import LEVELS
from reports.results import Results
from schemas.common import CURVE_KEY
from schemas.model import Record

_MOST_QUESTIONS = 5
_OPEN_QUESTIONS = """
    select questions.* from questions join question_curves curves using (question)
    where state = 'open'
    and (curves.year, curves.process, curves.kind, indicator) = ($year, $process, $kind, $indicator)
    order by curves.effect_pct desc, rank
"""
_HEAT_FACTOR = """
    from heat_factors where year = $year and sector = $sector and exists (
        from emission_terms where year = $year and process = $process and component = 'heat' and verified = 'computed'
    )
"""


class LevelRules(Speaker):
    def __init__(self, results: Results, year: int) -> None:
        super().__init__(results)
        self._levels = grouped(results.rows(f"from ({queries.LEVELS}) where year = $year", year=year), *CURVE_KEY)
        self._adopted = grouped(results.rows(queries.ADOPTED), "process", "kind", "indicator")

    def behind(self, curve: Record) -> list[Node]:
        """Nothing for a curve whose plants are all excluded."""
        return [
            node
            for level in self._levels.get(key_of(curve, *CURVE_KEY), ())
            for node in (
                *(self._worked(level, name, value) for name, value in levels_of(level).items()),
                self._rule(level),
                self._standing(level, curve),
                *self._adoption(level),
                *self._heat_factor(level),
            )
        ]

    def _worked(self, level: Record, name: str, value: float) -> Node:
        lower = "" if level.get("lower_level") is None else f"{self.number(level['lower_level'])} – "
        formula = wording.formula_of(level, name)
        worked = wording.rule_in_numbers(level, name, self.language, digits=6)
        source = f" [{self.cite(formula)}]" if formula else ""
        return Node(f"{LEVELS[name](self.language)} = {worked} = {lower}{self.number(value, level['unit'])}{source}")

    def _rule(self, level: Record) -> Node:
        if level["kind"] == "ghg":
            return Node(f"{self.say('Rule', 'Правило')}: {wording.rule_in_brief(level, self.language)}")
        if level["n_decided"]:
            choice = self.say("N is fixed by experts", "N задан экспертами")
        else:
            choice = self.say(
                "N is the least from 0.15 that leaves 15 % of plants above, or 1",
                "N — наименьшее от 0,15, при котором выше уровня 15 % предприятий, либо 1",
            )
        return Node(f"{choice}; {self.say('above', 'выше')}: {self.number(level['above_pct'])} %")

    def _standing(self, level: Record, curve: Record) -> Node:
        words = self.say("Plants that set it: {}; status: {}", "Учтено предприятий: {}; статус: {}")
        questions = self.results.rows(_OPEN_QUESTIONS, **curve)
        listed = [
            Node(
                " ".join(filter(None, [self.say("Question", "Вопрос"), row["question"], row["plant_id"]]))
                + f": {row['message']}"
            )
            for row in questions[:_MOST_QUESTIONS]
        ]
        if rest := len(questions) - len(listed):
            listed.append(Node(self.say(f"and {rest} more", f"и ещё {rest}")))
        return Node(words.format(level["plants"], wording.standing(level, self.language)), listed)

    def _adoption(self, level: Record) -> list[Node]:
        adopted = in_force(self._adopted.get(key_of(level, "process", "kind", "indicator"), ()), level["year"])
        return [
            Node(
                self.say("Adopted for {}: {} = {}", "Утверждено за {} год: {} = {}").format(
                    row["year"], LEVELS[name](self.language), self.number(row["value"], row["unit"])
                )
                + (f" ({row['adopted_by']})" if row["adopted_by"] else "")
            )
            for name, row in adopted.items()
        ]

    def _heat_factor(self, level: Record) -> list[Node]:
        if level["kind"] != "ghg":
            return []
        words = self.say(
            "Sector heat factor = {} / {} = {} [{}]; plants: {}",
            "Отраслевой коэффициент для тепла = {} / {} = {} [{}]; предприятий: {}",
        )
        return [
            Node(
                words.format(
                    self.number(row["co2_t"], "t CO2"),
                    self.number(row["generated_gcal"], "Gcal"),
                    self.number(row["factor"]),
                    self.cite("PM 7.2.12"),
                    row["plants"],
                )
            )
            for row in self.results.rows(
                _HEAT_FACTOR, year=level["year"], sector=level["sector"], process=level["process"]
            )
        ]
