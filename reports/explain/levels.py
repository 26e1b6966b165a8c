"""`batbench explain`: a level, the rule and plants that set it, and their terms. It computes nothing anew."""

from factors.errors import StudyError
from factors.vocabulary import Vocabulary
from reports.explain.terms import Node, Speaker, Terms
from reports.language.key_names import KINDS, LEVELS, STATUSES
from reports.results import Results
from schemas.model import Record

_MOST_PLANTS_IN_FULL = 30
_CURVE = "year = $year and process = $process and kind = $kind and indicator = $indicator"


def explain_process(
    results: Results, process: str, plant_id: str | None, year: int | None, indicator: str | None
) -> Node:
    names = Vocabulary.of(results.rows("from labels where kind in ('process', 'group')"))
    key = names.get(process)
    if key is None:
        raise StudyError(f"There is no process {process!r}. Nearest: {', '.join(names.nearest(process))}.")
    members = "select process from processes where $key in (process, air_group, water_group, resource_group)"
    reported = results.rows(
        f"select distinct plant_id, year from lines where process in ({members}) order by year", key=key
    )
    years = [row["year"] for row in reported if plant_id in (None, row["plant_id"])]
    if not years or year not in (None, *years):
        whose = "No accepted questionnaire" + (f" of {plant_id!r}" if plant_id is not None else "")
        others = f" There are figures for {', '.join(map(str, dict.fromkeys(years)))}." if years else ""
        raise StudyError(f"{whose} reports {key}{f' in {year}' if year else ''}.{others}")
    return _Explainer(results, key, plant_id, year or years[-1]).tree(indicator)


class _Explainer(Speaker):
    def __init__(self, results: Results, process: str, plant_id: str | None, year: int) -> None:
        super().__init__(results)
        self.process, self.plant_id, self.year = process, plant_id, year

    def tree(self, indicator: str | None) -> Node:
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
        if indicator is not None:
            known = dict.fromkeys(curve["indicator"] for curve in curves)
            curves = [
                curve
                for curve in curves
                if indicator.casefold() in (curve["indicator"], self._indicator(curve).casefold())
            ]
            if not curves and indicator != "co2":
                raise StudyError(
                    f"{self.process} has no curve {indicator!r} in {self.year}. It has: {', '.join(known)}."
                )
        nodes = [self._curve(curve) for curve in curves]
        if indicator in (None, "co2"):
            nodes = self._withheld() + nodes
        if indicator is None and self.plant_id is not None:
            nodes += self._untreated(self.plant_id)
        return Node(
            ", ".join(filter(None, [self.results.process_name(self.process), str(self.year), self.plant_id])), nodes
        )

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
        counted = [point for point in points if not point["excluded"]]
        rules = [] if not counted else self._co2_levels(curve) if curve["kind"] == "ghg" else self._bat_level(curve)
        plants = []
        for point in points:
            roles = {self.say("minimum", "минимум"): counted[:1], self.say("maximum", "максимум"): counted[-1:]}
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

    def _level(self, name: str, rule: str, value: str, formula: str) -> Node:
        return Node(f"{LEVELS[name](self.language)} = {rule} = {value} [{formula}]")

    def _status(self, level: Record) -> Node:
        return Node(
            self.say("Plants that set it: {}; status: {}", "Учтено предприятий: {}; статус: {}").format(
                level["plants"], STATUSES[level["status"]](self.language)
            )
        )

    def _co2_levels(self, curve: Record) -> list[Node]:
        (level,) = self.results.rows(
            "from ghg_indicators join processes using (process) where year = $year and process = $process",
            year=self.year,
            process=curve["process"],
        )
        low, mean, high, first, second = (
            self.number(level[name]) for name in ("minimum", "mean", "maximum", "ip1_coefficient", "ip2_coefficient")
        )
        rules = {
            "mean": {"ip1": f"{mean} + {first} × ({high} − {mean})", "ip2": f"{mean} − {second} × ({mean} − {low})"},
            "range": {"ip1": f"{high} − {first} × ({high} − {low})", "ip2": f"{high} − {second} × ({high} − {low})"},
        }[level["level_rule"]]
        nodes = [
            self._level(name, rule, self.number(level[name], level["unit"]), level["level_formula"])
            for name, rule in rules.items()
        ]
        return [*nodes, self._status(level), *self._heat_factor(level["sector"], curve["process"])]

    def _heat_factor(self, sector: str, process: str) -> list[Node]:
        factors = self.results.rows(
            """from heat_factors where year = $year and sector = $sector and exists (
                   from emission_terms where year = $year and process = $process
                   and component = 'heat' and verified = 'computed')""",
            year=self.year,
            sector=sector,
            process=process,
        )
        words = self.say(
            "Sector heat factor = {} / {} = {} [PM 7.2.12]; plants: {}",
            "Отраслевой коэффициент для тепла = {} / {} = {} [PM 7.2.12]; предприятий: {}",
        )
        return [
            Node(
                words.format(
                    self.number(row["co2_t"], "t CO2"),
                    self.number(row["generated_gcal"], "Gcal"),
                    self.number(row["factor"]),
                    row["plants"],
                )
            )
            for row in factors
        ]

    def _bat_level(self, curve: Record) -> list[Node]:
        (level,) = self.results.rows(f"from bat_indicators where {_CURVE}", **curve)
        low, high, n = (self.number(level[name]) for name in ("minimum", "maximum", "n"))
        rule = self._level(
            "bat", f"{high} − {n} × ({high} − {low})", self.number(level["level"], level["unit"]), "PM(4)"
        )
        choice = (
            self.say("N is fixed by experts", "N задан экспертами")
            if level["n_decided"]
            else self.say(
                "N is the least from 0.15 that leaves 15 % of plants above, or 1",
                "N — наименьшее от 0,15, при котором выше уровня 15 % предприятий, либо 1",
            )
        )
        return [
            rule,
            Node(f"{choice}; {self.say('above', 'выше')}: {self.number(level['above_pct'])} %"),
            self._status(level),
        ]
