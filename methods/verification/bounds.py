"""Figures beyond the wide physical bounds of their process. These need no peers, so `check` finds them too."""

from factors.units.closed_list import SIZES
from methods.output import placed
from methods.plumbing.keys import LINE_KEY, PLACE, PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, above, among, attach, findings, in_words, stack, sum_by, within
from schemas.model import Text
from schemas.process_sheets import CARBONATE_CONTENTS

# For each carrier: the unit of its bounds, and how many GJ that is.
_ENERGY_UNITS = {"fuel": ("GJ/t", 1.0), "electricity": ("kWh/t", SIZES["kWh"]), "heat": ("Gcal/t", SIZES["Gcal"])}
_NAMES = {
    "co2": Text("CO2", "выбросы CO2"),
    "fuel": Text("fuel", "расход топлива"),
    "electricity": Text("electricity", "расход электроэнергии"),
    "heat": Text("heat", "расход тепла"),
}
_FIGURE = [*LINE_KEY, "item"]


def _summed(terms: Frame, amount: str) -> Frame:
    """By line and item, at the cell of the largest term."""
    largest_first = terms.iloc[(-terms[amount].abs()).argsort(kind="stable")]
    return sum_by(largest_first, _FIGURE, amount, first=PLACE)


def energy_per_tonne(fuel_terms: Frame, energy_terms: Frame, lines: Frame) -> Frame:
    """Fuel for generation is left out: what it makes may go to other processes, or be sold."""
    burnt = fuel_terms[fuel_terms["inside"] & fuel_terms["detail"].isin(["stationary", "transport"])]
    bought = energy_terms[energy_terms["inside"] & energy_terms["item"].isin(_ENERGY_UNITS)]
    uses = (burnt.assign(item="fuel"), bought.assign(energy_gj=bought["consumed_amount"] * bought["share"]))
    terms = stack(rows.loc[rows["energy_gj"] > 0, [*_FIGURE, "energy_gj", *PLACE]] for rows in uses)
    figures = attach(_summed(terms, "energy_gj"), lines, LINE_KEY, "output_t")
    size = figures["item"].map({item: size for item, (_, size) in _ENERGY_UNITS.items()}).astype(float)
    return figures.assign(
        value=figures["energy_gj"] / size / figures["output_t"],
        unit=figures["item"].map({item: unit for item, (unit, _) in _ENERGY_UNITS.items()}),
    )


def co2_per_unit(emission_terms: Frame, lines: Frame) -> Frame:
    figures = _summed(emission_terms[[*LINE_KEY, "co2_t", *PLACE]].assign(item="co2"), "co2_t")
    figures = attach(figures[figures["co2_t"] != 0], lines, LINE_KEY, "output", "output_unit")
    return figures.assign(value=figures["co2_t"] / figures["output"], unit="t CO2/" + figures["output_unit"])


def carbonate_in_stone(stone: Frame) -> Frame:
    """The mean content of a line's analysed stone."""
    content = stone[list(CARBONATE_CONTENTS)].sum(axis=1, min_count=1)
    analysed = stone.assign(item="stone_carbonate", tonnes=stone["amount"] * stone["share"])
    analysed = analysed.assign(load=analysed["tonnes"] * content)[content.notna() & stone["inside"]]
    figures = attach(_summed(analysed, "tonnes"), sum_by(analysed, _FIGURE, "load"), _FIGURE, "load")
    return figures.assign(value=figures["load"] / figures["tonnes"])


def beyond(figures: Frame, bounds: Frame) -> Frame:
    figures = attach(figures, bounds, ["process", "item"], "low", "high")
    return figures[above(figures["value"], figures["high"]) | above(figures["low"], figures["value"])]


def _one_for_each_cause(inputs: Frame, co2: Frame, lines: Frame) -> Frame:
    """CO2 follows from its inputs; and where several inputs are off alike, the output is the likelier fault."""
    inputs = inputs.assign(too_high=inputs["value"] > inputs["high"])
    together = within(inputs, [*LINE_KEY, "too_high"])["item"].transform("size") > 1
    at_output = attach(inputs[together].drop_duplicates(LINE_KEY), lines, LINE_KEY, *PLACE)
    unexplained = co2[~among(co2, inputs, LINE_KEY)].assign(curve_kind="ghg", indicator="co2")
    return stack([inputs[~together], at_output, unexplained]).drop_duplicates([*PLANT_YEAR, *PLACE])


@step("bound_findings", group="verification")
def check_bounds(
    emission_terms: Frame,
    fuel_terms: Frame,
    energy_terms: Frame,
    carbonates: Frame,
    lines: Frame,
    boundaries: Frame,
    bounds: Frame,
) -> Frame:
    inputs = beyond(energy_per_tonne(fuel_terms, energy_terms, lines), bounds)
    impossible = _one_for_each_cause(inputs, beyond(co2_per_unit(emission_terms, lines), bounds), lines)
    poor_stone = beyond(carbonate_in_stone(placed(carbonates, lines, boundaries)), bounds)
    return findings(
        impossible_figure=impossible.assign(what=in_words(impossible["item"], _NAMES.__getitem__)),
        stone_too_poor=poor_stone.drop_duplicates(PLACE),
    )
