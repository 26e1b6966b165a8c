"""Marker substances: PM(3), PM 6.1, PM 7.1.2."""

from methods.decisions import MARKER_DECISIONS, exclusions, grouped, ruling
from methods.plumbing.keys import PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import (
    Frame,
    above,
    among,
    at_least,
    attach,
    choose,
    findings,
    ranked,
    stack,
    sum_by,
    within,
)

LEAST_SHARE_PCT = 10
COVERED_PCT = 85
_LEAST_HAZARDOUS_WITHOUT_INDICATOR = 2
_MANY_PLANTS = 5
_POOL = ["year", "process"]
_MARKER = [*_POOL, "marker"]
_AIR_KEYS = [*PROCESS_KEY, "marker", "substance", "engine", "hazard_class", "list_item", "file", "sheet"]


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
    too_hazardous = (proposals["hazard_class"] <= _LEAST_HAZARDOUS_WITHOUT_INDICATOR).fillna(False).astype(bool)
    return curves.assign(
        is_marker=is_marker,
        sets_indicator=is_marker & ~too_hazardous,
        in_standard=among(curves, standard_lists.rename(columns={"item": "marker"}), ["process", "kind", "marker"]),
        reason=proposals["reason"].mask(decided, "expert_decision"),
        provisional=~decided,
    )


@step(
    "plant_markers",
    "marker_substances",
    "marker_findings",
    group="pollutants",
    air_terms=[*_AIR_KEYS, "reduced_mass_t"],
)
def choose_markers(
    air_terms: Frame, water_terms: Frame, processes: Frame, standard_lists: Frame, decisions: Frame
) -> tuple[Frame, Frame, Frame]:
    def pooled(rows: Frame) -> Frame:
        return rows[~exclusions(rows, decisions, processes)]

    # Sources do not matter here, so the longest table of all is summed first.
    air = sum_by(air_terms, _AIR_KEYS, "reduced_mass_t")
    air = grouped(air[~air["engine"]], processes, "air")
    water = grouped(water_terms[water_terms["origin"] != "domestic"], processes, "water").rename(
        columns={"substance": "marker"}
    )
    rankings = rank_markers(air)
    proposals = stack(
        [propose_air_markers(pooled(air), pooled(rankings)), propose_water_markers(pooled(water), standard_lists)]
    )
    markers = decide_markers(proposals, standard_lists, decisions, processes)
    covered = sum_by(rankings.assign(value=rankings["share_pct"] * rankings["selected"]), PROCESS_KEY, "value").dropna()
    lone = markers[
        (markers["reason"] == "selected") & (markers["plants_selecting"] == 1) & (markers["plants"] >= _MANY_PLANTS)
    ]
    selectors = pooled(rankings[rankings["selected"]])[["plant_id", *_MARKER]].merge(lone, on=_MARKER)
    files = air.drop_duplicates(PROCESS_KEY)
    return (
        rankings,
        markers.sort_values([*_POOL, "medium", "marker"]),
        findings(
            markers_cover_little=attach(
                covered[~above(covered["value"], COVERED_PCT)], files, PROCESS_KEY, "file", "sheet"
            ),
            marker_from_one_plant=attach(selectors, files, PROCESS_KEY, "file", "sheet"),
        ),
    )
