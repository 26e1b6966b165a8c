"""Resource use and key resources: PM 6.2."""

from methods.decisions import RESOURCE_DECISIONS, exclusions, grouped, ruling
from methods.output import placed
from methods.plumbing.keys import LINE_KEY, PLACE
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, at_least, attach, choose, findings, ranked, stack, sum_by, within
from schemas.model import Text

LEAST_SHARE_PCT = 10
LEAST_COVERAGE_PCT = 50
KIND_OF_UNIT = {"GJ": "energy", "t": "material", "m3": "fluid"}
_UNIT_NAMES = {
    "GJ": Text("units of energy", "единицах энергии"),
    "t": Text("units of mass", "единицах массы"),
    "m3": Text("units of volume", "единицах объёма"),
}
_WATER = "water"  # A tonne of it is a cubic metre.
_POOL = ["year", "process", "kind"]


def _uses(fuels: Frame, energy: Frame, carbonates: Frame, resources: Frame) -> Frame:
    final_fuels = fuels[~fuels["use"].isin(["power_generation", "heat_generation"])]
    sheets = (
        final_fuels.assign(resource=final_fuels["fuel"], amount=final_fuels["energy_gj"], base_unit="GJ"),
        energy.assign(resource=energy["carrier"], amount=energy["consumed_amount"]),
        carbonates.assign(resource=carbonates["material"]),
        resources,
    )
    uses = stack(sheet[[*LINE_KEY, "subprocess", "resource", "amount", "base_unit", *PLACE]] for sheet in sheets)
    return uses[uses["amount"] > 0]


@step("resource_terms", "resource_findings", group="resources")
def gather_resources(
    fuels: Frame, energy: Frame, carbonates: Frame, resources: Frame, lines: Frame, boundaries: Frame
) -> tuple[Frame, Frame]:
    rows = placed(_uses(fuels, energy, carbonates, resources), lines, boundaries)
    rows = rows.assign(amount=rows["amount"] * rows["share"])[rows["inside"]]
    votes = ranked(
        sum_by(rows, ["resource", "base_unit"], "share"), ["resource"], "share", "base_unit", descending=True
    )
    usual = votes.assign(kind=votes["base_unit"].map(KIND_OF_UNIT))[votes["rank"] == 1]
    rows = attach(rows, usual, "resource", "kind", unit="base_unit")
    fits = (rows["base_unit"] == rows["unit"]) | ((rows["resource"] == _WATER) & (rows["base_unit"] != "GJ"))
    misfits = rows[~fits].drop_duplicates(PLACE).rename(columns={"resource": "indicator"})
    return rows[fits], findings(
        resource_wrong_kind=misfits.assign(unit=[_UNIT_NAMES[unit] for unit in misfits["unit"]])
    )


@step("key_resources", group="resources")
def rank_resources(resource_terms: Frame, processes: Frame, standard_lists: Frame, decisions: Frame) -> Frame:
    uses = sum_by(grouped(resource_terms, processes, "resource"), [*_POOL, "resource", "unit", "plant_id"], "amount")
    uses = uses[~exclusions(uses.drop(columns="kind"), decisions, processes)]
    pooled = sum_by(uses.assign(users=1), [*_POOL, "resource", "unit"], "amount", "users")
    pooled = attach(pooled, within(uses, _POOL)["plant_id"].nunique().reset_index(), _POOL, plants="plant_id")
    pooled = ranked(pooled, _POOL, "amount", "resource", descending=True)
    share = 100 * pooled["amount"] / within(pooled, _POOL)["amount"].transform("sum")
    coverage = 100 * pooled["users"] / pooled["plants"]
    curves = pooled.assign(kind="resource", indicator=pooled["resource"])
    in_standard = among(curves, standard_lists.rename(columns={"item": "indicator"}), ["process", "kind", "indicator"])
    decision = ruling(curves, decisions, processes, *RESOURCE_DECISIONS)["decision"]
    large, common = at_least(share, LEAST_SHARE_PCT), at_least(coverage, LEAST_COVERAGE_PCT)
    reasons = (
        (decision.notna(), "expert_decision"),
        (large & common, "share_and_coverage"),
        (in_standard, "standard"),
        (~large, "small_share"),
    )
    return pooled.assign(
        share_pct=share,
        coverage_pct=coverage,
        is_key=(decision == "key_resource") | (decision.isna() & (in_standard | (large & common))),
        reason=choose(pooled.index, *reasons, otherwise="low_coverage"),
        provisional=decision.isna(),
        in_standard=in_standard,
    )
