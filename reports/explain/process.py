"""`batbench explain`: a process's levels, the plants that set them, and their terms. It computes nothing anew."""

from typing import NamedTuple

from factors.errors import StudyError
from factors.names.subjects import subject_key
from factors.names.vocabulary import Vocabulary
from factors.reference import Reference
from reports.explain.level_rules import LevelRules
from reports.explain.terms import Terms
from reports.explain.tree import Node, Speaker
from reports.language.key_names import KINDS
from reports.language.reader_notes import RUN_AGAIN
from reports.older_results import fill_gaps, is_older
from reports.results import Results, filled
from schemas.model import NO_TEXT, Record, Text

_MOST_PLANTS_IN_FULL = 30
_CURVE = "year = $year and process = $process and kind = $kind and indicator = $indicator"
_NO_PROCESS = Text(
    "There is no process {process!r}. Nearest: {nearest}.", "Процесса «{process}» нет. Ближайшие: {nearest}."
)
_NO_CURVE = Text(
    "{process} has no curve {typed!r} in {year}. It has: {known}.",
    "У процесса {process} за {year} год нет кривой «{typed}». Есть: {known}.",
)


class Indicator(NamedTuple):
    """A key, a code or a name, read as the subject of a decision is."""

    typed: str
    reference: Reference

    def key(self, kind: str) -> str:
        return subject_key(self.typed, kind, self.reference)


def explain_process(
    results: Results, process: str, plant_id: str | None, year: int | None, indicator: Indicator | None
) -> Node:
    names = Vocabulary.of(fill_gaps(results).rows("from labels where kind in ('process', 'group')"))
    key = names.get(process)
    if key is None:
        raise StudyError(filled(_NO_PROCESS, process=process, nearest=", ".join(names.nearest(process))))
    members = "select process from processes where $key in (process, air_group, water_group, resource_group)"
    reported = results.rows(
        f"select distinct plant_id, year from lines where process in ({members}) order by year", key=key
    )
    years = sorted({row["year"] for row in reported if plant_id in (None, row["plant_id"])})
    if not years or year not in (None, *years):
        raise StudyError(_nobody_reports(key, plant_id, year, years))
    return _Explainer(results, key, plant_id, year or years[-1]).tree(indicator)


def _nobody_reports(process: str, plant_id: str | None, year: int | None, years: list[int]) -> Text:
    whose = NO_TEXT if plant_id is None else Text(f" of {plant_id!r}", f" предприятия «{plant_id}»")
    when = Text(f" in {year}", f" за {year} год") if year else NO_TEXT
    listed = ", ".join(map(str, years))
    others = Text(f" There are figures for {listed}.", f" Данные есть за: {listed}.") if years else NO_TEXT
    return Text(
        f"No accepted questionnaire{whose.en} reports {process}{when.en}.{others.en}",
        f"В принятых анкетах{whose.ru}{when.ru} нет процесса {process}.{others.ru}",
    )


class _Explainer(Speaker):
    def __init__(self, results: Results, process: str, plant_id: str | None, year: int) -> None:
        super().__init__(results)
        self.process, self.plant_id, self.year = process, plant_id, year
        self.rules = LevelRules(results, year)

    def tree(self, indicator: Indicator | None) -> Node:
        curves = self.results.rows(
            """select distinct year, process, kind, indicator from benchmark_curves
               where year = $year and ($plant::text is null or plant_id = $plant)
                 and (process = $process or exists (
                   from processes p where p.process = $process and benchmark_curves.process = case kind
                       when 'air' then air_group when 'water' then water_group when 'resource' then resource_group end))
               order by list_position($kinds, kind), indicator""",
            year=self.year,
            process=self.process,
            plant=self.plant_id,
            kinds=list(KINDS),
        )
        nodes = [self._curve(curve) for curve in (curves if indicator is None else self._named(curves, indicator))]
        if indicator is None or indicator.key("ghg") == "co2":
            nodes = self._withheld() + nodes
        if indicator is None and self.plant_id is not None:
            nodes += self._untreated(self.plant_id)
        if is_older(self.results):
            nodes.insert(0, Node(RUN_AGAIN(self.language)))
        return Node(
            ", ".join(filter(None, [self.results.process_name(self.process), str(self.year), self.plant_id])), nodes
        )

    def _named(self, curves: list[Record], indicator: Indicator) -> list[Record]:
        typed = indicator.typed
        named = [
            curve
            for curve in curves
            if curve["indicator"] == indicator.key(curve["kind"])
            or typed.casefold() in (curve["indicator"], self._indicator(curve).casefold())
        ]
        if not named and indicator.key("ghg") != "co2":
            known = ", ".join(dict.fromkeys(f"{curve['indicator']} ({self._indicator(curve)})" for curve in curves))
            raise StudyError(filled(_NO_CURVE, process=self.process, typed=typed, year=self.year, known=known))
        return named

    def _indicator(self, curve: Record) -> str:
        return self.results.indicator_name(curve["kind"], curve["indicator"])

    def _withheld(self) -> list[Node]:
        reasons = self.results.rows(
            """select plant_id, list(message) as messages from findings
               where year = $year and process = $process and ($plant::text is null or plant_id = $plant)
                 and (starts_with(code, 'co2_') or code = 'output_basis_missing')
               group by plant_id order by plant_id""",
            year=self.year,
            process=self.process,
            plant=self.plant_id,
        )
        return [
            Node(
                f"{row['plant_id']}: {self.say('a figure is withheld', 'показатель не рассчитан')}",
                [
                    *map(Node, row["messages"]),
                    *(Terms(self.results, row["plant_id"], self.year).co2(self.process) if self.plant_id else []),
                ],
            )
            for row in reasons
        ]

    def _untreated(self, plant_id: str) -> list[Node]:
        """Discharges that have a figure before treatment only, and so no curve."""
        points = self.results.rows(
            """select distinct process, 'discharge' as kind, substance as indicator from discharge_indicators
               where plant_id = $plant and year = $year and process = $process and after_kg_t is null order by all""",
            plant=plant_id,
            year=self.year,
            process=self.process,
        )
        terms = Terms(self.results, plant_id, self.year)
        return [
            Node(f"{KINDS['discharge'](self.language)}: {self._indicator(point)}", terms.behind(point))
            for point in points
        ]

    def _curve(self, curve: Record) -> Node:
        points = self.results.rows(f"from benchmark_curves where {_CURVE} order by rank", **curve)
        by_value = sorted((point for point in points if not point["excluded"]), key=lambda point: point["value"])
        rules = self.rules.behind(curve)
        plants = []
        for point in points:
            roles = {self.say("minimum", "минимум"): by_value[:1], self.say("maximum", "максимум"): by_value[-1:]}
            marks = [role for role, holder in roles.items() if [point] == holder]
            if self.plant_id in (None, point["plant_id"]):
                in_full = bool(self.plant_id or marks) or len(points) <= _MOST_PLANTS_IN_FULL
                plants.append(self._plant(point, len(points), marks, in_full))
        group = "" if curve["process"] == self.process else f" ({self.results.process_name(curve['process'])})"
        return Node(f"{KINDS[curve['kind']](self.language)}: {self._indicator(curve)}{group}", [*rules, *plants])

    def _plant(self, point: Record, plants: int, marks: list[str], in_full: bool) -> Node:
        if point["excluded"]:
            marks = [
                self.say("excluded by experts: see the table decisions", "исключено экспертами: см. таблицу decisions")
            ]
        place = ", ".join([f"{point['rank']}/{plants}", *marks])
        terms = Terms(self.results, point["plant_id"], self.year).behind(point) if in_full else []
        return Node(f"{point['plant_id']}: {self.number(point['value'], point['unit'])} ({place})", terms)
