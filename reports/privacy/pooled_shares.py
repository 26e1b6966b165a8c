"""Which pooled shares may be published. Beside the plants' figures, each is an equation in their outputs."""

from collections import Counter

from reports.extracts.extract import Key, Tables, grouped, key_of
from reports.results import Results
from schemas.common import CURVE_KEY
from schemas.model import Record

# A plant that experts took out of any pool counts towards none: that can only withhold more.
_REPORTERS = """
    select year, process, kind, indicator, count(*) as plants from specific_figures figures
    where not exists (
        from decisions where decision = 'exclude' and subject is null
        and plant_id = figures.plant_id and coalesce(year, figures.year) = figures.year
    )
    group by all
"""
_SHARES, _COUNTS = ("share_pct", "cumulative_pct"), ("coverage_pct", "plants_selecting")
_PLACE = ("year", "process")


def public_pools(tables: Tables, results: Results, fewest: int) -> Tables:
    """Pools with something that enough plants report, and whole percents only for such items."""
    reporters = {key_of(row, *CURVE_KEY): row["plants"] for row in results.rows(_REPORTERS)}
    common = {curve: plants for curve, plants in reporters.items() if plants >= fewest}
    pools = {
        "markers": list(grouped(tables["markers"], *_PLACE, "medium").values()),
        "resources": list(grouped(tables["resources"], *_PLACE, "kind").values()),
    }
    equations = _equations([*pools["markers"], *pools["resources"]], tables["levels"], common)

    def public(row: Record) -> Record:
        plants = common.get(_curve(row), 0)
        shown = (*_COUNTS, *(_SHARES if plants - equations[key_of(row, *_PLACE)] >= fewest else ())) if plants else ()
        return row | {
            name: round(row[name]) if name in shown and row.get(name) is not None else None
            for name in (*_SHARES, *_COUNTS)
        }

    def in_public_order(pool: list[Record]) -> list[Record]:
        """Rows with no share go by name, since their order would tell of it."""
        return sorted(map(public, pool), key=lambda row: (row["share_pct"] is None and str(_curve(row))) or "")

    return {
        name: [row for pool in each if any(_curve(row) in common for row in pool) for row in in_public_order(pool)]
        for name, each in pools.items()
    }


def _curve(row: Record) -> Key:
    return row["year"], row["process"], row.get("medium", "resource"), row.get("marker") or row["resource"]


def _equations(pools: list[list[Record]], levels: list[Record], common: dict[Key, int]) -> Counter[Key]:
    """For each year and process: one for a weighted mean, and one for each ratio of two shares whose plants'
    figures are published, on a curve or as a part of CO2."""
    curves = {key_of(row, *CURVE_KEY) for row in levels}
    equations = Counter(
        key_of(row, *_PLACE) for row in levels if row["ghg_mean"] == "weighted" and row["level_rule"] == "mean"
    )
    for pool in pools:
        shares = [row for row in pool if row["share_pct"] is not None and _curve(row) in common]
        known = sum(_curve(row) in curves or row.get("kind") == "energy" for row in shares)
        equations[key_of(pool[0], *_PLACE)] += max(0, known - 1)
    return equations
