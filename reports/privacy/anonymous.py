"""The extract that is fit to publish: listed columns only, rounded, of large enough groups, with coded plants."""

from collections.abc import Iterable

from reports.extracts.extract import Extract, Key, Tables, grouped, key_of
from reports.extracts.working_group import read_tables
from reports.language.formatting import NAMED_COLUMNS, Wording
from reports.privacy.plant_codes import MEMBER, coded, codes_of, ranked_afresh
from reports.privacy.pooled_shares import public_pools
from reports.privacy.rounding import with_rounded
from reports.privacy.screens import ListedNames, Mask
from reports.privacy.small_groups import SharedHeat, fewest_peers, large_curves, may_be_told
from reports.results import Results
from schemas.common import CURVE_KEY
from schemas.model import Record

# Nothing of level_effects is here: from one coefficient to the next, its shares and cuts differ by one plant's output.
_PUBLIC_COLUMNS = {
    "levels": "year sector process kind indicator plants minimum mean maximum nearest furthest ip1 ip2 level "
    "lower_level n n_decided above_pct unit status open_questions level_rule ghg_mean ip1_coefficient "
    "ip2_coefficient ip1_formula ip2_formula",
    "adopted": "year sector process kind indicator level value unit adopted_by adopted_on",
    "withheld": "year process kind",
    "curves": "year process kind indicator plant_id value unit rank excluded flags",
    "emissions": "year process plant_id specific_co2 output_unit",
    "components": "year process plant_id component value",
    "reported": "year process medium reported marker takes_part list_item hazard_class subprocesses",
    "markers": "year process medium marker share_pct cumulative_pct plants_selecting is_marker sets_indicator reason "
    "provisional in_standard hazard_class list_item subprocesses",
    "passed_over": "year process medium marker reason",
    "resources": "year process kind resource share_pct coverage_pct is_key reason provisional subprocesses",
    "discharges": "year process plant_id substance after_kg_t limit_kg_t complies",
    "decisions": "decision year process subject value",
    "factors": "kind indicator limit_kind norm year value unit source verified",
    "processes": "process sector air_group water_group resource_group",
    "run": "run_id run_at version is_older",
}
_FROM_PLANTS = {
    "levels": "minimum mean maximum nearest furthest ip1 ip2 level lower_level above_pct",
    "curves": "value",
    "emissions": "specific_co2",
    "components": "value",
}
_PUBLISHED_SOURCES = ("standard", "secondary", "definition")
_OF_THE_METHOD = ("exclude", "marker", "not_marker", "key_resource", "not_key_resource", "set_n", "set_class")


def anonymous_extract(results: Results, sector: str | None = None) -> Extract:
    tables, fewest, mask = read_tables(results, sector), fewest_peers(results), Mask(results)
    # First, so that no rank, code or order rests on a digit that is not published.
    for name, columns in _FROM_PLANTS.items():
        tables[name] = [with_rounded(row, columns.split()) for row in tables[name]]
    large = large_curves(tables["levels"], fewest)
    tables |= _levels(tables, large, mask)
    tables |= _points(tables, large, SharedHeat(results).resting_on_few()) | public_pools(tables, results, fewest)
    pools = grouped(tables["markers"], "year", "process", "medium")
    tables |= {
        name: [row for row in tables[name] if key_of(row, "year", "process", "medium") in pools]
        for name in ("reported", "passed_over")
    }
    tables["factors"] = _public_factors(tables["factors"], results)
    tables["decisions"] = [row for row in tables["decisions"] if row["decision"] in _OF_THE_METHOD]
    names = ListedNames(results, mask)
    words = Wording(results, names)
    words.study_title = words.study_title and mask(words.study_title)
    shown = {
        name: _without_typed_names(tables[name], columns.split(), words, names, mask)
        for name, columns in _PUBLIC_COLUMNS.items()
    }
    return Extract(shown, words, fewest)


def _levels(tables: Tables, large: set[Key], mask: Mask) -> Tables:
    withheld = [row for row in tables["levels"] if key_of(row, *CURVE_KEY) not in large]
    return {
        "levels": [row for row in tables["levels"] if key_of(row, *CURVE_KEY) in large],
        "withheld": [rows[0] for rows in grouped(withheld, "year", "process", "kind").values()],
        "adopted": [
            row | {"adopted_by": mask(row["adopted_by"] or "")} for row in tables["adopted"] if may_be_told(row, large)
        ],
    }


def _points(tables: Tables, large: set[Key], on_few_boilers: set[Key]) -> Tables:
    curves = [row for row in tables["curves"] if key_of(row, *CURVE_KEY) in large]
    codes = codes_of(curves)
    with_parts = {
        key_of(row, *MEMBER)
        for row in curves
        if row["kind"] == "ghg" and key_of(row, "year", "process") not in on_few_boilers
    }
    return {
        name: coded((row for row in tables[name] if key_of(row, *MEMBER) in with_parts), codes)
        for name in ("emissions", "components")
    } | {
        "curves": ranked_afresh(coded(curves, codes)),
        "discharges": coded(_by_process(tables["discharges"], curves), codes),
    }


def _by_process(discharges: list[Record], curves: list[Record]) -> Iterable[Record]:
    """A process's figure stands for its lines', which beside it would give the ratio of their outputs."""
    lines = grouped(discharges, *MEMBER, "substance")
    for point in curves:
        if point["kind"] == "discharge":
            own = lines[key_of(point, *MEMBER, "indicator")]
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
        *(row for row in factors if row["verified"] in _PUBLISHED_SOURCES),
        *(row | {"source": None} for row in factors if row["verified"] == "study"),
        *(
            with_rounded(row)
            for row in factors
            if row["verified"] == "computed" and key_of(row, "year", "value") in heat
        ),
    ]


def _without_typed_names(
    rows: list[Record], columns: list[str], words: Wording, names: ListedNames, mask: Mask
) -> list[Record]:
    """The page carries keys as well as names, and the key of an unlisted thing is what a plant typed."""

    def public(row: Record, column: str) -> object:
        key = row.get(column)
        if not key or not (column in NAMED_COLUMNS or column.endswith("_group")):
            return key
        name = words.name(key, "process", "group") if column.endswith("_group") else words.text(row, column)
        return name if name in names.stand_ins.values() or mask(key) != key else key

    return [{column: public(row, column) for column in columns} for row in rows]
