"""The findings of all stages in one table."""

from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, stack


@step("gathered_findings", group="verification")
def gather_findings(
    reading_findings: Frame,
    register_findings: Frame,
    output_findings: Frame,
    heat_findings: Frame,
    carbonate_findings: Frame,
    gas_findings: Frame,
    bound_findings: Frame,
    kiln_findings: Frame,
    ledger_findings: Frame,
    pollutant_findings: Frame,
    marker_findings: Frame,
    resource_findings: Frame,
    discharge_findings: Frame,
    outlier_findings: Frame,
    level_findings: Frame,
    decision_findings: Frame,
) -> Frame:
    on_files = (reading_findings, register_findings, output_findings)
    on_co2 = (heat_findings, carbonate_findings, gas_findings, bound_findings, kiln_findings, ledger_findings)
    on_releases = (pollutant_findings, marker_findings, resource_findings, discharge_findings)
    on_curves = (outlier_findings, level_findings, decision_findings)
    return stack([*on_files, *on_co2, *on_releases, *on_curves]).sort_values("file", kind="stable")
