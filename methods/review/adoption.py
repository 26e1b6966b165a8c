"""Adopted levels, and each plant against them. No submission moves an adopted level."""

from methods.plumbing.keys import CURVE_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, above, attach, findings, stack
from schemas.common import LEVEL_NAME

_OVER_THE_YEARS = ["process", "kind", "indicator"]
_GROUPS = ("process", "air_group", "water_group", "resource_group")


def beside_todays(adoptions: Frame, curve_levels: Frame, processes: Frame) -> Frame:
    today = curve_levels.melt([*CURVE_KEY, "unit"], list(LEVEL_NAME.choices), "level", "computed_value")
    adopted = attach(adoptions, today.astype({"level": "str"}), [*CURVE_KEY, "level", "unit"], "computed_value")
    sectors = stack(processes[["sector"]].assign(process=processes[name]) for name in _GROUPS)
    return attach(adopted, sectors.drop_duplicates("process"), "process", "sector")


def against_the_latest(figures: Frame, adopted: Frame) -> Frame:
    """Each figure with each level last adopted for its year or before, whether or not it has a curve this year."""
    names = {"year": "adopted_year", "value": "adopted_value", "unit": "adopted_unit"}
    levels = adopted[[*_OVER_THE_YEARS, "level", *names, "file", "sheet", "cell"]].rename(columns=names)
    pairs = figures.merge(levels, on=_OVER_THE_YEARS)
    pairs = pairs[pairs["adopted_year"] <= pairs["year"]].sort_values("adopted_year", kind="stable")
    return pairs.drop_duplicates(["plant_id", *CURVE_KEY, "level"], keep="last")


@step("adopted_levels", "compliance", "adoption_findings", group="review", works_on=("adoptions",))
def hold_to_adopted_levels(
    adoptions: Frame, curve_levels: Frame, specific_figures: Frame, processes: Frame
) -> tuple[Frame, Frame, Frame]:
    adopted = beside_todays(adoptions, curve_levels, processes)
    pairs = against_the_latest(specific_figures, adopted)
    comparable = pairs["unit"] == pairs["adopted_unit"]
    sign = 1 - 2 * (pairs["level"] == "bat_lower")
    exceeds = above(sign * pairs["value"], sign * pairs["adopted_value"])
    compliance = pairs.assign(
        exceeds=exceeds, excess=(pairs["value"] - pairs["adopted_value"]).abs().where(exceeds, 0.0)
    )
    other_unit = pairs[~comparable].drop_duplicates(["file", "cell", "year"]).drop(columns="plant_id")
    return (
        adopted,
        compliance[comparable].sort_values(["plant_id", *CURVE_KEY, "level"]),
        findings(adopted_in_other_unit=other_unit),
    )
