"""Marker substances: PM(3), PM 6.1, PM 7.1.2."""

from methods.decisions import MARKER_DECISIONS, exclusions, grouped, ruling
from methods.hazard_classes import doubts_of_class, is_too_hazardous, with_classes
from methods.plumbing.keys import PLACE, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import (
    Frame,
    above,
    among,
    at_least,
    attach,
    choose,
    findings,
    is_true,
    ranked,
    stack,
    sum_by,
    within,
)
from methods.proposals import with_questions

LEAST_SHARE_PCT = 10
COVERED_PCT = 85
_MANY_PLANTS = 5
_POOL = ["year", "process"]
_MARKER = [*_POOL, "marker"]
_AIR_KEYS = [*PROCESS_KEY, "marker", "substance", "engine", "hazard_class", "list_item", "has_listed_limit"]


def rank_markers(air: Frame) -> Frame:
    """PM(3). The marker that crosses 85 % is still in."""
    markers = sum_by(air[air["reduced_mass_t"].notna()], [*PROCESS_KEY, "marker"], "reduced_mass_t")
    markers = ranked(markers, PROCESS_KEY, "reduced_mass_t", "marker", descending=True)
    markers["share_pct"] = (
        100 * markers["reduced_mass_t"] / within(markers, PROCESS_KEY)["reduced_mass_t"].transform("sum")
    )
    markers["cumulative_pct"] = within(markers, PROCESS_KEY)["share_pct"].cumsum()
    before = markers["cumulative_pct"] - markers["share_pct"]
    return markers.assign(selected=at_least(markers["share_pct"], LEAST_SHARE_PCT) & ~above(before, COVERED_PCT))


def _pool(rows: Frame, medium: str, **summary: tuple[str, str]) -> Frame:
    pooled = within(rows, _MARKER).agg(hazard_class=("hazard_class", "min"), **summary).reset_index()
    plants = within(rows, _POOL)["plant_id"].nunique().reset_index()
    return attach(pooled, plants, _POOL, plants="plant_id").assign(medium=medium)


def propose_air_markers(air: Frame, rankings: Frame) -> Frame:
    """Every regulated marker that at least one plant selects."""
    pooled = _pool(air, "air", list_item=("list_item", "min"))
    totals = sum_by(rankings.assign(selecting=rankings["selected"].astype(int)), _MARKER, "reduced_mass_t", "selecting")
    pooled = attach(pooled, totals, _MARKER, "reduced_mass_t", "selecting")
    selected, allowed = pooled["selecting"] > 0, pooled["list_item"].notna()
    reasons = (pooled["reduced_mass_t"].isna(), "no_limit"), (~allowed, "not_regulated"), (selected, "selected")
    return pooled.assign(
        share_pct=100 * pooled["reduced_mass_t"] / within(pooled, _POOL)["reduced_mass_t"].transform("sum"),
        plants_selecting=pooled["selecting"].fillna(0),
        proposed=selected & allowed,
        allowed=allowed,
        reason=choose(pooled.index, *reasons, otherwise="not_selected"),
    )


def propose_water_markers(water: Frame, standard_lists: Frame) -> Frame:
    """PM 6.1.2: the sector's own list. For the rest, the reason guides the experts."""
    geological = water["origin"] == "geological"
    natural = geological | (water["concentration"] <= water["background"])
    pooled = _pool(
        water.assign(geological=geological, natural=natural),
        "water",
        geological=("geological", "all"),
        natural=("natural", "all"),
    )
    listed = among(
        pooled,
        standard_lists[standard_lists["kind"] == "water_default"].rename(columns={"item": "marker"}),
        ["process", "marker"],
    )
    reasons = (listed, "standard"), (pooled["geological"], "geological"), (pooled["natural"], "background")
    return pooled.assign(proposed=listed, allowed=True, reason=choose(pooled.index, *reasons, otherwise="candidate"))


def decide_markers(proposals: Frame, standard_lists: Frame, decisions: Frame, processes: Frame) -> Frame:
    curves = proposals.assign(kind=proposals["medium"], indicator=proposals["marker"])
    decision = ruling(curves, decisions, processes, *MARKER_DECISIONS)["decision"]
    decided = (decision == "not_marker") | ((decision == "marker") & proposals["allowed"])
    is_marker = proposals["proposed"].mask(decided, decision == "marker").astype(bool)
    decided_class = ruling(curves, decisions, processes, "set_class")["value"].astype("Int64")
    hazard_class = decided_class.fillna(proposals["hazard_class"])
    return curves.assign(
        is_marker=is_marker,
        hazard_class=hazard_class,
        sets_indicator=is_marker & ~is_too_hazardous(hazard_class),
        in_standard=among(curves, standard_lists.rename(columns={"item": "marker"}), ["process", "kind", "marker"]),
        reason=proposals["reason"].mask(decided, "expert_decision"),
        decided=decided,
        class_decided=decided_class.notna(),
        list_code=proposals["medium"] + "_markers",
    )


def _air_by_substance(air_terms: Frame, processes: Frame) -> Frame:
    """Sources do not matter here, so the longest table of all is summed first. The first row lends its address."""
    rows = sum_by(air_terms, _AIR_KEYS, "reduced_mass_t", first=PLACE)
    rows = grouped(rows[~rows["engine"]], processes, "air")
    return rows.assign(
        has_the_say=rows["has_listed_limit"],
        listed_class=rows["hazard_class"],
        stated_class=rows["hazard_class"].mask(rows["has_listed_limit"]),
    )


def _water_by_row(water_terms: Frame, water_substances: Frame, processes: Frame) -> Frame:
    rows = grouped(water_terms[water_terms["origin"] != "domestic"], processes, "water")
    rows = attach(rows, water_substances, "substance", "standard_class", listed_class="hazard_class")
    return rows.assign(
        marker=rows["substance"],
        has_the_say=is_true(rows["standard_class"]) | rows["listed_class"].notna(),
        stated_class=rows["hazard_class"],
    )


def _doubts_of_choice(air: Frame, rankings: Frame, counted_rankings: Frame, markers: Frame) -> dict[str, Frame]:
    files = air.drop_duplicates(PROCESS_KEY)
    covered = sum_by(rankings.assign(value=rankings["share_pct"] * rankings["selected"]), PROCESS_KEY, "value").dropna()
    selected = markers[markers["reason"] == "selected"]
    lone = selected[(selected["plants_selecting"] == 1) & (selected["plants"] >= _MANY_PLANTS)]
    selectors = counted_rankings.loc[counted_rankings["selected"], ["plant_id", *_MARKER]].merge(lone, on=_MARKER)
    flagged = {
        "markers_cover_little": covered[~above(covered["value"], COVERED_PCT)],
        "marker_from_one_plant": selectors,
    }
    return {code: attach(rows, files, PROCESS_KEY, "file", "sheet") for code, rows in flagged.items()}


@step(
    "plant_markers",
    "marker_substances",
    "marker_findings",
    group="pollutants",
    works_on=("air_terms", "water_terms"),
    air_terms=[*_AIR_KEYS, "reduced_mass_t", *PLACE],
)
def choose_markers(
    air_terms: Frame,
    water_terms: Frame,
    water_substances: Frame,
    processes: Frame,
    standard_lists: Frame,
    decisions: Frame,
) -> tuple[Frame, Frame, Frame]:
    def pooled(rows: Frame) -> Frame:
        return rows[~exclusions(rows, decisions, processes)]

    all_air = _air_by_substance(air_terms, processes)
    rankings = rank_markers(all_air)
    air = with_classes(pooled(all_air))
    water = with_classes(pooled(_water_by_row(water_terms, water_substances, processes)))
    proposals = stack([propose_air_markers(air, pooled(rankings)), propose_water_markers(water, standard_lists)])
    markers = with_questions(decide_markers(proposals, standard_lists, decisions, processes), decisions)
    found = findings(
        **_doubts_of_choice(all_air, rankings, pooled(rankings), markers), **doubts_of_class(air, water, markers)
    )
    return rankings, markers.sort_values([*_POOL, "medium", "marker"]), found
