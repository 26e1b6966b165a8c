"""Benchmark curves, their levels, and what each level would be without each plant."""

from typing import Any

import numpy as np
import pandas as pd

from methods import level_rules as rules
from methods.decisions import exclusions, ruling
from methods.plumbing.keys import CURVE_KEY, PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, above, among, attach, choose, findings, ranked, stack, within
from schemas.model import Text

_RULE = ("level_rule", "ip1_coefficient", "ip2_coefficient")
_LEVEL_NAMES = {"ip1": Text("IP1", "ИП 1"), "ip2": Text("IP2", "ИП 2"), "bat": Text("the BAT level", "уровень НДТ")}


def draw_curves(figures: Frame, markers: Frame, key_resources: Frame) -> Frame:
    chosen = stack(
        [
            markers[markers["sets_indicator"]].rename(columns={"medium": "kind", "marker": "indicator"})[CURVE_KEY],
            key_resources.assign(kind="resource", indicator=key_resources["resource"])[key_resources["is_key"]][
                CURVE_KEY
            ],
        ]
    )
    on_a_curve = figures["kind"].isin(["ghg", "discharge"]) | among(figures, chosen, CURVE_KEY)
    return ranked(figures[on_a_curve], CURVE_KEY, "value", "plant_id")


def describe(points: Frame, weighted: bool, leave_out: bool) -> Frame:
    """Beside each point, the statistics of its curve, with that point or without. Points come in rising order."""
    curve = within(points, CURVE_KEY)
    place, size = curve.cumcount().to_numpy(), curve["value"].transform("size").to_numpy()
    values, start, plants = points["value"].to_numpy(), np.arange(len(points)) - place, size - leave_out

    def nth(n: Any) -> Any:
        skipped = n + (leave_out & (n >= place))
        return np.where(plants > 0, values[start + np.clip(skipped, 0, size - 1)], np.nan)

    weight = points["output"].fillna(1.0) if weighted else pd.Series(1.0, points.index)
    sums = within(points.assign(weight=weight, load=weight * values), CURVE_KEY)[["weight", "load"]].transform("sum")
    return points.assign(
        plants=plants,
        minimum=nth(0 * place),
        maximum=nth(plants - 1),
        lowest_above=nth(plants - rules.plants_to_lie_above(plants)),
        mean=((sums["load"] - leave_out * weight * values) / (sums["weight"] - leave_out * weight)).where(plants > 0),
    )


def set_levels(curves: Frame) -> Frame:
    """IP1 and IP2 for CO2, and the BAT level for the rest. `level` holds IP1 for CO2."""
    low, mean, high = curves["minimum"], curves["mean"], curves["maximum"]
    about_mean, is_co2 = curves["level_rule"] == "mean", curves["kind"] == "ghg"
    first, second = curves["ip1_coefficient"], curves["ip2_coefficient"]
    ip1 = np.where(about_mean, rules.upper_level_about_mean(mean, high, first), rules.level_in_range(low, high, first))
    ip2 = np.where(about_mean, rules.lower_level_about_mean(low, mean, second), rules.level_in_range(low, high, second))
    n = curves["decided_n"].fillna(
        pd.Series(rules.restriction_coefficient(low, high, curves["lowest_above"]), curves.index)
    )
    flat = ~rules.has_spread(low, high) | (~is_co2 & (n > 1))
    return curves.assign(
        ip1=ip1,
        ip2=np.where(is_co2, ip2, np.nan),
        n=n.clip(upper=1),
        n_decided=curves["decided_n"].notna(),
        level=np.where(is_co2, ip1, rules.level_in_range(low, high, n.clip(upper=1))),
        status=choose(
            curves.index, (curves["plants"] < rules.FEWEST_PLANTS, "few_plants"), (flat, "no_spread"), otherwise="ok"
        ),
    )


def _influence_pct(level: pd.Series, without: pd.Series) -> pd.Series:
    return 100 * (level - without).abs() / without.abs().where(without != 0)


@step("benchmark_curves", "ghg_indicators", "bat_indicators", "level_findings", group="levels")
def benchmark(
    specific_figures: Frame,
    marker_substances: Frame,
    key_resources: Frame,
    processes: Frame,
    decisions: Frame,
    settings: Frame,
    plant: Frame,
) -> tuple[Frame, Frame, Frame, Frame]:
    chosen = settings.iloc[0]
    curves = draw_curves(specific_figures, marker_substances, key_resources)
    curves["excluded"] = exclusions(curves, decisions, processes)
    keys = curves[CURVE_KEY].drop_duplicates()
    keys["decided_n"] = ruling(keys, decisions, processes, "set_n")["value"]
    points = attach(attach(curves[~curves["excluded"]], keys, CURVE_KEY, "decided_n"), processes, "process", *_RULE)
    whole, without = (
        set_levels(describe(points, chosen["ghg_mean"] == "weighted", leave_out)) for leave_out in (False, True)
    )
    whole["above_pct"] = 100 * within(whole.assign(over=above(whole["value"], whole["level"])), CURVE_KEY)[
        "over"
    ].transform("mean")
    levels = whole.drop_duplicates(CURVE_KEY)
    upper, lower = _influence_pct(whole["level"], without["level"]), _influence_pct(whole["ip2"], without["ip2"])
    curves = attach(curves, levels, CURVE_KEY, level_without="level", ip2_without="ip2").assign(influence_pct=0.0)
    curves.loc[points.index, "level_without"] = without["level"]
    curves.loc[points.index, "ip2_without"] = without["ip2"]
    curves.loc[points.index, "influence_pct"] = np.fmax(upper, lower)
    is_lower = (lower > upper) & ~above(upper, chosen["influence_pct"])
    decisive = whole.assign(
        value=whole["ip2"].where(is_lower, whole["level"]),
        without=without["ip2"].where(is_lower, without["level"]),
        level=choose(whole.index, (is_lower, "ip2"), (whole["kind"] == "ghg", "ip1"), otherwise="bat"),
    )[above(np.fmax(upper, lower), chosen["influence_pct"]) & (whole["plants"] >= rules.FEWEST_PLANTS)]
    decisive = attach(decisive, plant, PLANT_YEAR, "file").assign(
        level=[_LEVEL_NAMES[name] for name in decisive["level"]]
    )
    return curves, levels[levels["kind"] == "ghg"], levels[levels["kind"] != "ghg"], findings(level_influence=decisive)
