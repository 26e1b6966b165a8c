"""Decisions that change nothing, or more than they say."""

from factors.typed_text import normalise
from methods.decisions import MARKER_DECISIONS, RESOURCE_DECISIONS, matches, of_kind
from methods.plumbing.keys import CURVE_KEY, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, findings, stack, within

_POOLS = ("air", "water", "resource")


def _without_figures(lines: Frame, submissions: Frame) -> Frame:
    """What an exclusion may name though it is on no curve: a withheld figure, or a rejected submission."""
    rejected = submissions[submissions["status"] == "rejected"]
    of_rejected = rejected.assign(process=rejected["processes"].fillna("").str.split(" ")).explode("process")
    processes = stack([lines[PROCESS_KEY], of_rejected[PROCESS_KEY].astype({"process": "str"})])
    return processes.assign(kind="ghg", indicator="co2")


def _unmatched(decisions: Frame, matched: Frame, name_uses: Frame) -> Frame:
    """Whether `confirm` answers anything is known only with the questions."""
    renamed = set(map(normalise, name_uses.loc[name_uses["matched"] == "decision", "typed"].unique()))
    has_renamed = (decisions["decision"] == "same_as") & decisions["subject"].fillna("").map(normalise).isin(renamed)
    has_effect = decisions["number"].isin(matched["number"]) | has_renamed
    return decisions[~has_effect & (decisions["decision"] != "confirm")]


def _wider_marker(matched: Frame, air_substances: Frame) -> Frame:
    """It names one substance of a marker that has several."""
    of_air = matched[(matched["kind"] == "air") & matched["subject"].notna()]
    names_a_member = among(of_air, air_substances.rename(columns={"substance": "named_subject"}), ["named_subject"])
    return of_air[names_a_member & (of_air["named_subject"] != of_air["air_subject"])]


def _wider_group(matched: Frame, lines: Frame, processes: Frame) -> Frame:
    """It names one process of a group. An exclusion reaches further only if its plant has another of them."""
    pairs = matched[matched["named"].notna() & (matched["named"] != matched["process"])]
    groups = stack(Frame({"member": processes["process"], "process": processes[f"{pool}_group"]}) for pool in _POOLS)
    members = lines[PROCESS_KEY].rename(columns={"process": "member"}).merge(groups, on="member")
    others = pairs[pairs["decision"] == "exclude"].merge(members, on=PROCESS_KEY)
    reaching = [pairs[pairs["decision"] != "exclude"], others[others["member"] != others["named"]]]
    return stack(reaching).rename(columns={"named": "other_process"})


def _both_media(matched: Frame) -> Frame:
    named = matched[matched["subject"].notna() & matched["kind"].isin(["air", "water"])]
    return named[within(named, ["number"])["kind"].transform("nunique") > 1]


@step("decision_findings", group="verification", works_on=("decisions",))
def review_decisions(
    decisions: Frame,
    benchmark_curves: Frame,
    specific_figures: Frame,
    marker_substances: Frame,
    key_resources: Frame,
    curve_levels: Frame,
    submissions: Frame,
    name_uses: Frame,
    lines: Frame,
    processes: Frame,
    air_substances: Frame,
) -> Frame:
    markers = marker_substances.rename(columns={"medium": "kind", "marker": "indicator"})
    resources = key_resources.assign(kind="resource", indicator=key_resources["resource"])
    targets = (
        (benchmark_curves, ["exclude"]),
        (specific_figures[PROCESS_KEY], ["exclude"]),
        (_without_figures(lines, submissions), ["exclude"]),
        (markers, [*MARKER_DECISIONS, "set_class"]),
        (resources, RESOURCE_DECISIONS),
        (curve_levels[curve_levels["kind"] != "ghg"], ["set_n"]),
    )
    matched = stack(matches(rows, of_kind(decisions, *kinds), processes) for rows, kinds in targets)
    unlisted = markers[(markers["kind"] == "air") & markers["list_item"].isna() & ~markers["is_marker"]]
    flagged = {
        "decision_not_regulated": matches(unlisted[CURVE_KEY], of_kind(decisions, "marker"), processes),
        "decision_reaches_marker": _wider_marker(matched, air_substances),
        "decision_reaches_group": _wider_group(matched, lines, processes),
        "decision_reaches_both_media": _both_media(matched),
    }
    return findings(
        decision_unmatched=_unmatched(decisions, matched, name_uses),
        **{code: rows.drop_duplicates("number") for code, rows in flagged.items()},
    )
