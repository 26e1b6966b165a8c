"""The extract for one plant: its own rows, and the levels of groups that are large enough."""

from factors.errors import StudyError
from reports.extract import LEVELS, Extract, key_of
from reports.language.formatting import Wording
from reports.privacy.own_findings import own_findings
from reports.privacy.peers import fewest_peers, resting_on_few_boilers
from reports.privacy.screens import Mask
from reports.results import Results
from schemas.common import CURVE_KEY
from schemas.model import Record

_OWN_ROWS = {
    "submissions": """
        select distinct plant_id, name, year, submitted_on, status from submissions where plant_id = $plant
        order by year desc, status, submitted_on, name
    """,
    "figures": """
        select year, process, kind, indicator, figures.value, figures.unit, figures.output, rank, points, excluded
        from specific_figures figures left join (
            select *, count(*) over (partition by year, process, kind, indicator) as points from benchmark_curves
        ) using (year, process, kind, indicator, plant_id)
        where plant_id = $plant
        order by year desc, process, list_position(['ghg', 'air', 'water', 'resource'], kind), indicator
    """,
    "terms": """
        select year, process, line, component, item, amount, unit, factor, multiplier, co2_t, verified, sheet, cell
        from emission_terms where plant_id = $plant order by process, line, sheet, row, detail
    """,
    "air": """
        select year, process, substance as marker, mass_t, reduced_mass_t from pollutant_masses
        where plant_id = $plant and reduced_mass_t > 0 order by process, substance
    """,
    "discharges": "from discharge_indicators where plant_id = $plant order by process, line, substance",
    "loads": """
        select year, substance, from_process, operation, sum(load_kg) as load_kg from discharge_terms
        where plant_id = $plant and process <> 'subscriber' group by all order by all
    """,
}
_FREE_TEXT = ("line", "operation", "sheet", "name")
_LEVEL_COLUMNS = (*CURVE_KEY, "ip1", "ip2", "level", "status")


def plant_extract(results: Results, plant_id: str) -> Extract:
    tables = {name: results.rows(query, plant=plant_id) for name, query in _OWN_ROWS.items()}
    if not tables["submissions"]:
        raise StudyError(f"There is no plant {plant_id!r} in the results. The table submissions lists their codes.")
    mask, fewest = Mask(results, plant_id), fewest_peers(results)
    words = Wording(results, mask)
    words.study_title = words.study_title and mask(words.study_title)
    own_curves = {key_of(row, *CURVE_KEY) for row in tables["figures"]}
    levels = {
        key: {name: row[name] for name in _LEVEL_COLUMNS}
        for row in results.rows(LEVELS)
        if (key := key_of(row, *CURVE_KEY)) in own_curves and row["plants"] >= fewest
    }
    hidden = {key[:2] for key in resting_on_few_boilers(results, plant_id) if key[2] == plant_id}

    def figure(row: Record) -> Record:
        if row["kind"] == "ghg" and key_of(row, "year", "process") in hidden:
            return row | {"value": None, "rank": None, "points": None}
        return row if key_of(row, *CURVE_KEY) in levels else row | {"rank": None, "points": None}

    def term(row: Record) -> Record:
        is_hidden = row["verified"] == "computed" and key_of(row, "year", "process") in hidden
        return row | {"factor": None, "co2_t": None} if is_hidden else row

    tables |= {"figures": list(map(figure, tables["figures"])), "terms": list(map(term, tables["terms"]))}
    masked = {
        name: [row | {column: mask(row[column]) for column in _FREE_TEXT if row.get(column)} for row in rows]
        for name, rows in tables.items()
    }
    masked |= {
        "levels": list(levels.values()),
        "findings": own_findings(results, plant_id, words, hides_co2=bool(hidden)),
        "run": results.rows("select run_id, run_at, version from runs order by run_id desc limit 1"),
    }
    return Extract(masked, words, fewest)
