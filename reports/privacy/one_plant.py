"""The extract for one plant: its own rows, and the rounded levels of groups that are large enough."""

from factors.errors import StudyError
from reports.extracts import queries
from reports.extracts.extract import Extract, Key, Tables, grouped, key_of
from reports.extracts.working_group import last_run
from reports.language.formatting import Wording
from reports.privacy.own_findings import OwnFindings
from reports.privacy.rounding import rounded, with_rounded
from reports.privacy.screens import Mask
from reports.privacy.small_groups import SharedHeat, fewest_peers, large_curves, may_be_told
from reports.results import Results
from schemas.common import CURVE_KEY
from schemas.model import Record, Text
from schemas.process_sheets import TRAITS

_OWN_ROWS = queries.MILLS | {
    "submissions": """
        select distinct plant_id, name, year, submitted_on, status from submissions where plant_id is not null
        order by plant_id, year desc, status, submitted_on, name
    """,
    "plants": "select * exclude (file) from plant",
    "figures": f"""
        select plant_id, year, process, kind, indicator, figures.value, figures.unit, figures.output, rank, points,
            excluded
        from specific_figures figures left join (
            select *, count(*) over (partition by year, process, kind, indicator) as points from benchmark_curves
        ) using (year, process, kind, indicator, plant_id)
        order by year desc, process, {queries.KIND_ORDER}, indicator
    """,
    "compliance": f"from compliance order by exceeds desc, process, {queries.KIND_ORDER}, indicator, level",
    "terms": """
        select plant_id, year, process, line, component, item, amount, unit, factor, multiplier, co2_t, verified,
            sheet, cell
        from emission_terms order by process, line, sheet, row, detail
    """,
    "air": """
        select plant_id, year, process, substance as marker, mass_t, reduced_mass_t from pollutant_masses
        where reduced_mass_t > 0 order by process, substance
    """,
    "loads": """
        select plant_id, year, substance, from_process, operation, sum(load_kg) as load_kg from discharge_terms
        where process <> 'subscriber' group by all order by all
    """,
}
_FREE_TEXT = ("line", "from_line", "operation", "sheet", "name", *(trait.name for trait in TRAITS))
_LEVELS = ("ip1", "ip2", "level", "lower_level")
_ABOUT_A_LEVEL = (
    *CURVE_KEY, *_LEVELS, "unit", "status", "open_questions", "n", "level_rule", "ghg_mean",
    "ip1_coefficient", "ip2_coefficient", "ip1_formula", "ip2_formula",
)  # fmt: skip


class PrivateExtracts:
    """Reads the results once, for one plant or for all."""

    def __init__(self, results: Results, only: str | None = None) -> None:
        self._results, self._fewest, self._run = results, fewest_peers(results), last_run(results)
        self._mask, self._heat, self._findings = Mask(results), SharedHeat(results), OwnFindings(results, only)
        self._own = {
            name: grouped(
                results.rows(f"from ({query}) where $plant::text is null or plant_id = $plant", plant=only), "plant_id"
            )
            for name, query in _OWN_ROWS.items()
        }
        levels = results.rows(queries.LEVELS)
        large = large_curves(levels, self._fewest)
        self._levels = {
            key: with_rounded({name: row.get(name) for name in _ABOUT_A_LEVEL}, _LEVELS)
            for row in levels
            if (key := key_of(row, *CURVE_KEY)) in large
        }
        self._adopted = {key_of(row, *CURVE_KEY) for row in results.rows(queries.ADOPTED) if may_be_told(row, large)}

    @property
    def plant_ids(self) -> list[str]:
        return [rows[0]["plant_id"] for rows in self._own["submissions"].values()]

    def of(self, plant_id: str) -> Extract:
        tables = {name: rows.get((plant_id,), []) for name, rows in self._own.items()}
        if not tables["submissions"]:
            raise StudyError(
                Text(
                    f"There is no plant {plant_id!r} in the results. The table submissions lists their codes.",
                    f"Предприятия «{plant_id}» в результатах нет. Коды предприятий есть в таблице submissions.",
                )
            )
        mask, shared_heat = self._mask.sparing(plant_id), self._heat.resting_on_others(plant_id)
        words = Wording(self._results, mask)
        words.study_title = words.study_title and mask(words.study_title)
        tables |= _without_others_boilers(tables, shared_heat)
        tables |= self._against_levels(tables)
        masked = {
            name: [row | {column: mask(row[column]) for column in _FREE_TEXT if row.get(column)} for row in rows]
            for name, rows in tables.items()
        }
        findings = self._findings.of(plant_id, words, hides_co2=bool(shared_heat))
        return Extract(masked | {"findings": findings, "run": [self._run]}, words, self._fewest)

    def _against_levels(self, tables: Tables) -> Tables:
        curves = [key_of(row, *CURVE_KEY) for row in tables["figures"]]
        return {
            "levels": [self._levels[curve] for curve in curves if curve in self._levels],
            "figures": [
                row if curve in self._levels else row | {"rank": None, "points": None}
                for row, curve in zip(tables["figures"], curves, strict=True)
            ],
            "compliance": [
                row
                for row in tables["compliance"]
                if key_of(row, "adopted_year", "process", "kind", "indicator") in self._adopted
            ],
        }


def _without_others_boilers(tables: Tables, shared_heat: dict[Key, bool]) -> Tables:
    """A plant knows every other term of its CO2, so its exact figure would give the exact heat factor."""

    def is_hidden(row: Record) -> bool | None:
        """None for a figure that owes nothing to others."""
        return shared_heat.get(key_of(row, "year", "process")) if row.get("kind", "ghg") == "ghg" else None

    def figure(row: Record) -> Record:
        if is_hidden(row):
            return row | {"value": None, "rank": None, "points": None}
        return row if is_hidden(row) is None else with_rounded(row, ["value"])

    def term(row: Record) -> Record:
        if row["verified"] != "computed" or is_hidden(row) is None:
            return row
        if is_hidden(row):
            return row | {"factor": None, "co2_t": None}
        return row | {"factor": rounded(row["factor"]), "co2_t": rounded(row["amount"] * rounded(row["factor"]))}

    def verdict(row: Record) -> Record:
        return row if is_hidden(row) is None else with_rounded(row, ["value"]) | {"excess": None}

    return {
        "figures": list(map(figure, tables["figures"])),
        "terms": list(map(term, tables["terms"])),
        "compliance": [verdict(row) for row in tables["compliance"] if not is_hidden(row)],
    }
