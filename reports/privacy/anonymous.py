"""The extract that is fit to publish: listed columns only, of groups that are large enough, with coded plants."""

from collections.abc import Iterable
from typing import Any

from reports.extract import Extract, grouped, key_of, read_tables
from reports.language.formatting import Wording
from reports.privacy.peers import fewest_peers, resting_on_few_boilers
from reports.privacy.screens import ListedNames, Mask
from reports.results import Results
from schemas.common import CURVE_KEY
from schemas.model import Record

_PUBLIC_COLUMNS = {
    "levels": "year sector process kind indicator plants minimum mean maximum ip1 ip2 level n n_decided above_pct "
    "unit status",
    "withheld": "year process kind",
    "curves": "year process kind indicator plant_id value unit rank excluded flags",
    "emissions": "year process plant_id specific_co2 output_unit",
    "components": "year process plant_id component value",
    "markers": "year process medium marker share_pct cumulative_pct plants_selecting is_marker sets_indicator reason "
    "provisional hazard_class list_item subprocesses",
    "resources": "year process kind resource share_pct coverage_pct is_key reason provisional subprocesses",
    "discharges": "year process plant_id substance after_kg_t limit_kg_t complies",
    "findings": "severity",
    "decisions": "decision year process subject value",
    "factors": "kind indicator limit_kind norm year value unit source verified",
    "sectors": "process sector",
    "run": "run_id run_at version accepted rejected",
}
_PUBLISHED_SOURCES = ("standard", "secondary", "definition")
_POOLED_FIGURES = ("share_pct", "cumulative_pct", "coverage_pct", "plants_selecting")
_MEMBER = ("year", "process", "plant_id")
# A plant that experts took out of any pool counts towards none: that can only withhold more.
_REPORTERS = """
    select year, process, kind, indicator, count(*) from specific_figures figures
    where not exists (
        from decisions where decision = 'exclude' and subject is null
        and plant_id = figures.plant_id and coalesce(year, figures.year) = figures.year
    )
    group by all
"""
Key = tuple[Any, ...]


def anonymous_extract(results: Results) -> Extract:
    tables, fewest = read_tables(results), fewest_peers(results)
    public = {key_of(row, *CURVE_KEY) for row in tables["levels"] if row["plants"] >= fewest}
    curves = [row for row in tables["curves"] if key_of(row, *CURVE_KEY) in public]
    withheld = [row for row in tables["levels"] if key_of(row, *CURVE_KEY) not in public]
    codes = _codes(curves)
    hidden_heat = {key[:2] for key in resting_on_few_boilers(results)}
    with_parts = {
        key_of(row, *_MEMBER)
        for row in curves
        if row["kind"] == "ghg" and key_of(row, "year", "process") not in hidden_heat
    }
    reporters = {tuple(key): count for *key, count in results.connection.execute(_REPORTERS).fetchall()}
    common = {key for key, count in reporters.items() if count >= fewest}
    tables |= {
        "levels": [row for row in tables["levels"] if key_of(row, *CURVE_KEY) in public],
        "withheld": [rows[0] for rows in grouped(withheld, "year", "process", "kind").values()],
        "curves": _ranked(_coded(curves, codes)),
        "emissions": _ranked_by(_coded(_among(tables["emissions"], with_parts), codes), "specific_co2"),
        "components": _coded(_among(tables["components"], with_parts), codes),
        "markers": _pooled(tables["markers"], common, "medium", "marker"),
        "resources": _pooled(tables["resources"], common, "kind", "resource"),
        "discharges": _coded(_by_process(tables["discharges"], curves), codes),
        "factors": _public_factors(tables["factors"], results),
    }
    shown = {
        name: [{column: row.get(column) for column in columns.split()} for row in tables[name]]
        for name, columns in _PUBLIC_COLUMNS.items()
    }
    words = Wording(results, ListedNames(results))
    words.study_title = words.study_title and Mask(results)(words.study_title)
    return Extract(shown, words, fewest)


def _codes(curves: list[Record]) -> dict[Key, str]:
    """Plants are numbered in the order of their published figures, so a code tells nothing that those do not.

    A code holds for one process in one year: the set of a plant's processes or years would identify it.
    """
    members = grouped(sorted(curves, key=lambda row: (row["kind"] != "ghg", *key_of(row, *CURVE_KEY))), *_MEMBER)

    def published(member: Key) -> Key:
        figures = [
            (row["kind"] != "ghg", row["kind"], row["indicator"], row["value"], row["excluded"], row["flags"] or [])
            for row in members[member]
        ]
        return -member[0], member[1], figures

    width = len(str(len(members)))
    return {member: f"#{number:0{width}}" for number, member in enumerate(sorted(members, key=published), 1)}


def _among(rows: list[Record], members: set[Key]) -> list[Record]:
    return [row for row in rows if key_of(row, *_MEMBER) in members]


def _coded(rows: Iterable[Record], codes: dict[Key, str]) -> list[Record]:
    """In the order of the codes, since that of the rows follows the plants' own."""
    coded = (row | {"plant_id": codes[key_of(row, *_MEMBER)]} for row in rows)
    return sorted(coded, key=lambda row: row["plant_id"])


def _ranked_by(rows: list[Record], column: str) -> list[Record]:
    return sorted(rows, key=lambda row: row[column])


def _ranked(curves: list[Record]) -> list[Record]:
    """Ties ranked afresh, since the result table ranks them by the plant's id."""
    points = grouped(_ranked_by(curves, "value"), *CURVE_KEY).values()
    return [row | {"rank": rank} for rows in points for rank, row in enumerate(rows, 1)]


def _pooled(rows: list[Record], common: set[Key], kind: str, item: str) -> list[Record]:
    """Pools with something that enough plants report, and figures only for such items.

    Shares are whole percents: exact ones, beside the curves, could be solved for the plants' relative outputs.
    """

    def is_common(row: Record) -> bool:
        return (row["year"], row["process"], row.get("medium", "resource"), row[item]) in common

    def figures(row: Record) -> Record:
        exact = {name: row.get(name) if is_common(row) else None for name in _POOLED_FIGURES}
        return {name: None if value is None else round(value) for name, value in exact.items()}

    return [
        row | figures(row)
        for pool in grouped(rows, "year", "process", kind).values()
        if any(map(is_common, pool))
        for row in [*filter(is_common, pool), *_ranked_by([row for row in pool if not is_common(row)], item)]
    ]


def _by_process(discharges: list[Record], curves: list[Record]) -> Iterable[Record]:
    """A process's figure stands for its lines', which beside it would give the ratio of their outputs."""
    lines = grouped(discharges, *_MEMBER, "substance")
    for point in curves:
        if point["kind"] == "discharge":
            own = lines[key_of(point, *_MEMBER, "indicator")]
            limits = {line["limit_kg_t"] for line in own}
            verdicts = {line["complies"] for line in own}
            yield point | {
                "substance": point["indicator"],
                "after_kg_t": point["value"],
                "limit_kg_t": limits.pop() if len(limits) == 1 else None,
                "complies": verdicts.pop() if len(verdicts) == 1 else None,
            }


def _public_factors(factors: list[Record], results: Results) -> list[Record]:
    pooled = results.rows("select year, factor from heat_factors where plants >= $n", n=fewest_peers(results))
    heat = {key_of(row, "year", "factor") for row in pooled}
    return [
        row | {"source": None} if row["verified"] == "study" else row
        for row in factors
        if row["verified"] in (*_PUBLISHED_SOURCES, "study") or key_of(row, "year", "value") in heat
    ]
