"""Resource use and key resources: PM 6.2."""

from methods.decisions import RESOURCE_DECISIONS, exclusions, grouped, ruling
from methods.output import placed
from methods.plumbing.keys import LINE_KEY, PLACE
from methods.plumbing.steps import step
from methods.plumbing.tables import (
    Frame,
    among,
    at_least,
    attach,
    choose,
    commonest,
    findings,
    in_words,
    ranked,
    stack,
    sum_by,
    within,
)
from methods.proposals import with_questions
from schemas.model import Text

LEAST_SHARE_PCT = 10
LEAST_COVERAGE_PCT = 50
KIND_OF_UNIT = {"GJ": "energy", "t": "material", "m3": "fluid"}
_UNIT_OF_KIND = {kind: unit for unit, kind in KIND_OF_UNIT.items()}
_UNIT_NAMES = {
    "GJ": Text("units of energy", "единицах энергии"),
    "t": Text("units of mass", "единицах массы"),
    "m3": Text("units of volume", "единицах объёма"),
}
_WATER = "water"  # A tonne of it is a cubic metre.
_POOL = ["year", "process", "kind"]
_VOTE = ["year", "process", "resource"]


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


def _with_kinds(rows: Frame, resource_kinds: Frame, decisions: Frame, processes: Frame) -> Frame:
    """The kind that a list gives a resource; else that of most plants in its year and process."""
    listed = attach(rows, resource_kinds, "resource", "kind")["kind"]
    pooled = grouped(rows, processes, "resource")
    voters = pooled[listed.isna()].drop_duplicates([*_VOTE, "base_unit", "plant_id"])
    usual = commonest(voters.assign(excluded=exclusions(voters, decisions, processes)), _VOTE, "base_unit")
    kind = listed.fillna(attach(pooled, usual, _VOTE, "base_unit")["base_unit"].map(KIND_OF_UNIT).astype("str"))
    return rows.assign(kind=kind, unit=kind.map(_UNIT_OF_KIND).astype("str"))


@step("resource_terms", "resource_findings", group="resources")
def gather_resources(
    fuels: Frame,
    energy: Frame,
    carbonates: Frame,
    resources: Frame,
    lines: Frame,
    boundaries: Frame,
    resource_kinds: Frame,
    processes: Frame,
    decisions: Frame,
) -> tuple[Frame, Frame]:
    rows = placed(_uses(fuels, energy, carbonates, resources), lines, boundaries)
    rows = rows.assign(amount=rows["amount"] * rows["share"])[rows["inside"]]
    rows = _with_kinds(rows, resource_kinds, decisions, processes)
    fits = (rows["base_unit"] == rows["unit"]) | ((rows["resource"] == _WATER) & (rows["base_unit"] != "GJ"))
    misfits = rows[~fits].drop_duplicates(PLACE).rename(columns={"resource": "indicator"})
    misfits = misfits.assign(unit=in_words(misfits["unit"], _UNIT_NAMES.__getitem__))
    return rows[fits], findings(resource_wrong_kind=misfits)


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
    proposed = in_standard | (large & common)
    ranking = pooled.assign(
        share_pct=share,
        coverage_pct=coverage,
        proposed=proposed,
        decided=decision.notna(),
        is_key=proposed.mask(decision.notna(), decision == "key_resource").astype(bool),
        reason=choose(pooled.index, *reasons, otherwise="low_coverage"),
        in_standard=in_standard,
    )
    return with_questions(ranking.assign(indicator=ranking["resource"], list_code="key_resources"), decisions)
