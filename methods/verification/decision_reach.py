"""All findings in one table, with those on decisions that changed nothing."""

from methods.decisions import MARKER_DECISIONS, RESOURCE_DECISIONS, matches, of_kind
from methods.plumbing.keys import CURVE_KEY, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, findings, stack


@step("decision_findings", group="verification")
def review_decisions(
    decisions: Frame,
    benchmark_curves: Frame,
    specific_figures: Frame,
    marker_substances: Frame,
    key_resources: Frame,
    bat_indicators: Frame,
    processes: Frame,
) -> Frame:
    markers = marker_substances.rename(columns={"medium": "kind", "marker": "indicator"})
    resources = key_resources.assign(kind="resource", indicator=key_resources["resource"])
    targets = (
        (benchmark_curves, ["exclude"]),
        (specific_figures[PROCESS_KEY], ["exclude"]),
        (markers, MARKER_DECISIONS),
        (resources, RESOURCE_DECISIONS),
        (bat_indicators, ["set_n"]),
    )
    matched = stack(matches(rows, of_kind(decisions, *kinds), processes)[["row"]] for rows, kinds in targets)
    unlisted = markers[(markers["kind"] == "air") & markers["list_item"].isna() & ~markers["is_marker"]]
    refused = matches(unlisted[CURVE_KEY], of_kind(decisions, "marker"), processes).drop_duplicates("row")
    return findings(
        decision_unmatched=decisions[~decisions["row"].isin(matched["row"])], decision_not_regulated=refused
    )


@step("findings", group="verification")
def gather_findings(
    reading_findings: Frame,
    output_findings: Frame,
    heat_findings: Frame,
    carbonate_findings: Frame,
    kiln_findings: Frame,
    ledger_findings: Frame,
    pollutant_findings: Frame,
    marker_findings: Frame,
    resource_findings: Frame,
    discharge_findings: Frame,
    outlier_findings: Frame,
    level_findings: Frame,
    decision_findings: Frame,
    settings: Frame,
) -> Frame:
    on_plants = (reading_findings, output_findings, heat_findings, carbonate_findings, kiln_findings, ledger_findings)
    on_releases = (pollutant_findings, marker_findings, resource_findings, discharge_findings)
    rows = stack([*on_plants, *on_releases, outlier_findings, level_findings, decision_findings])
    return rows.assign(message=rows[f"message_{settings['language'].iloc[0]}"]).sort_values("file", kind="stable")
