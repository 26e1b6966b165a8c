"""The rows that a sector report shows. A report cannot disclose what its extract does not hold."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from reports.language.formatting import Wording
from reports.language.key_names import FLAGS
from reports.results import Results
from schemas.model import Record

LEVELS = """
    select * from (
        select *, 'ghg' as kind, 'co2' as indicator from ghg_indicators union all by name from bat_indicators
    )
    order by year desc, sector, process, list_position(['ghg', 'air', 'water', 'resource'], kind), indicator
"""
_GROUPS = """
    select process as member, 'air' as pool, air_group as process from processes
    union all select process, 'water', water_group from processes
    union all select process, 'resource', resource_group from processes
"""
_SUBPROCESSES = f"""
    select year, groups.process, pool, item, list(distinct subprocess order by subprocess) as subprocesses
    from (
        select year, process as member, 'air' as pool, marker as item, subprocess from air_terms where not engine
        union all select year, process, 'water', substance, subprocess from water_terms where origin <> 'domestic'
        union all select year, process, 'resource', resource, subprocess from resource_terms
    ) join ({_GROUPS}) groups using (member, pool)
    group by all having count(subprocess) > 0
"""
_QUERIES = {
    "levels": LEVELS,
    "curves": f"""
        select * from benchmark_curves left join (
            select plant_id, year, process, indicator, list(distinct code order by code) as flags
            from findings where code in {tuple(FLAGS)} group by all
        ) using (plant_id, year, process, indicator)
        order by rank
    """,
    "emissions": "from process_emissions order by specific_co2, plant_id",
    "components": """
        select year, process, plant_id, component, sum(terms.co2_t) / any_value(output) as value
        from emission_terms terms join process_emissions using (plant_id, year, process) group by all order by all
    """,
    "lines": """
        from line_emissions qualify count(*) over (partition by plant_id, year, process) > 1 order by plant_id, rank
    """,
    "markers": f"""
        select markers.*, subprocesses, sum(share_pct) over (
            partition by markers.year, markers.process, medium order by share_pct desc, marker
        ) as cumulative_pct
        from marker_substances markers left join ({_SUBPROCESSES}) found
            on (found.year, found.process, pool, item) = (markers.year, markers.process, medium, marker)
        order by markers.year desc, markers.process, medium, share_pct desc, marker
    """,
    "plant_markers": "from plant_markers where share_pct is not null order by all",
    "resources": f"""
        select resources.*, subprocesses from key_resources resources left join ({_SUBPROCESSES}) found
            on (found.year, found.process, pool, item) = (resources.year, resources.process, 'resource', resource)
        order by resources.year desc, resources.process, kind, rank
    """,
    "discharges": "from discharge_indicators order by year desc, plant_id, process, line, substance",
    # From the start of the chain to its end, and within a process as the plant listed them.
    "contributions": """
        select * from discharge_contributions left join (
            select plant_id, year, from_process, operation, min(row) as listed from discharge_terms group by all
        ) using (plant_id, year, from_process, operation)
        order by max(steps) over (partition by plant_id, year, from_process) desc, listed, from_process, operation
    """,
    "screening": "from discharge_screening order by plant_id, substance",
    "findings": """
        select * exclude (message_en, message_ru) from findings
        order by list_position(['error', 'warning'], severity), code, year desc, plant_id, file, sheet, cell, message
    """,
    "decisions": """
        select decision, year, process, plant_id, subject, value, reason as justification, author
        from decisions order by row
    """,
    "factors": """
        select distinct
            'term' as kind,
            if(component in ('carbonate', 'kiln_dust', 'oxide'), coalesce(detail, item), item) as indicator,
            if(component = 'heat' and verified = 'computed', year, null) as year,
            if(verified = 'plant', plant_id, null) as plant_id,
            factor as value, 't CO2/' || unit as unit, factor_source as source, verified
        from emission_terms where component <> 'upstream' and factor is not null
        union all by name select distinct
            'air' as kind, substance as indicator, limit_kind, limit_mg_m3 as value, 'mg/m3' as unit,
            if(is_listed, null, plant_id) as plant_id,
            if(is_listed, source, null) as source, if(is_listed, verified, 'plant') as verified
        from air_terms left join (
            select substance, source, verified, coalesce(mpc_daily, obuv, mpc_single, mpc_annual) > 0 as is_listed
            from air_substances
        ) using (substance)
        where limit_mg_m3 is not null
        union all by name select
            'discharge' as kind, substance as indicator, norm, limit_kg_t as value, 'kg/t' as unit, source, verified
        from discharge_limits semi join discharge_indicators using (norm, substance)
        order by kind desc, indicator, verified, year, plant_id, norm, value, unit, source
    """,
    "submissions": "select plant_id, name, year, file, status from submissions order by plant_id, year, file",
    "sectors": f"""
        select distinct groups.process, sector
        from ({_GROUPS} union all select process, '', process from processes) groups
        join processes on processes.process = member
    """,
    "run": "select run_id, run_at, version, accepted, rejected from runs order by run_id desc limit 1",
}


class Extract:
    def __init__(self, tables: dict[str, list[Record]], words: Wording, min_peer_group: int | None = None) -> None:
        self._tables, self.words, self.min_peer_group = tables, words, min_peer_group
        self._indexes: dict[tuple[str, ...], dict[tuple[Any, ...], list[Record]]] = {}

    @property
    def is_anonymous(self) -> bool:
        return self.min_peer_group is not None

    @property
    def provenance(self) -> str:
        (run,) = self["run"]
        return self.words(
            "Run {run_id} of {run_at:%Y-%m-%d %H:%M} UTC, batbench {version}",
            "Расчёт № {run_id} от {run_at:%d.%m.%Y %H:%M} UTC, batbench {version}",
        ).format_map(run)

    @property
    def title(self) -> str:
        return self.words.study_title or self.words("BAT benchmarking", "Бенчмаркинг НДТ")

    def __getitem__(self, name: str) -> list[Record]:
        return self._tables.get(name, [])

    def matching(self, name: str, like: Record, *keys: str) -> list[Record]:
        """The rows of a table that agree with `like` on the keys."""
        if (name, *keys) not in self._indexes:
            self._indexes[name, *keys] = grouped(self[name], *keys)
        return self._indexes[name, *keys].get(key_of(like, *keys), [])


def key_of(row: Record, *keys: str) -> tuple[Any, ...]:
    return tuple([row[key] for key in keys])


def grouped(rows: Iterable[Record], *keys: str) -> dict[tuple[Any, ...], list[Record]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key_of(row, *keys)].append(row)
    return dict(groups)


def levels_of(row: Record) -> dict[str, float]:
    """IP1 and IP2, or the BAT level, from a row of levels."""
    return {"ip1": row["ip1"], "ip2": row["ip2"]} if row["kind"] == "ghg" else {"bat": row["level"]}


def read_tables(results: Results) -> dict[str, list[Record]]:
    return {name: results.rows(query) for name, query in _QUERIES.items()}


def full_extract(results: Results) -> Extract:
    names = results.rows("select plant_id, year, name from plant where name is not null")
    return Extract(read_tables(results) | {"names": names}, Wording(results))
