"""Benchmark curves and their levels: PP(13), PP(14), LI(14), LI(15), PM(4), PM(12), PM(13)."""

import numpy as np
import pandas as pd

from methods import level_rules as rules
from methods.curves import RULE, Curve, curves_of, least_n
from methods.decisions import exclusions, ruling
from methods.influence import decisive_plants, with_influence
from methods.plumbing.keys import CURVE_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, above, among, attach, findings, ranked, stack
from schemas.frames import frame_of
from schemas.levels import CURVE_LEVELS
from schemas.model import Record


def draw_curves(figures: Frame, markers: Frame, key_resources: Frame) -> Frame:
    """CO2 and discharges always have a curve; a substance only as a marker, and a resource only as a key one."""
    of_markers = markers[markers["sets_indicator"]].rename(columns={"medium": "kind", "marker": "indicator"})
    of_resources = key_resources[key_resources["is_key"]].assign(kind="resource", indicator=pd.col("resource"))
    chosen = stack([of_markers[CURVE_KEY], of_resources[CURVE_KEY]])
    points = figures[figures["kind"].isin(["ghg", "discharge"]) | among(figures, chosen, CURVE_KEY)]
    is_ph = (points["kind"] == "water") & (points["indicator"] == "ph")
    ranked_value = points["value"].mask(is_ph, (points["value"] - rules.NEUTRAL_PH).abs())
    return ranked(points.assign(ranked_value=ranked_value), CURVE_KEY, "ranked_value", "plant_id")


def level_rules_of(points: Frame, processes: Frame, decisions: Frame, settings: Frame) -> Frame:
    """For each curve: its sector's rule for CO2, the study's kind of mean, and any N that experts fixed."""
    curves = points.drop_duplicates(CURVE_KEY)[[*CURVE_KEY, "unit", "sector"]]
    return attach(curves, processes, "process", "level_rule", "ip1_coefficient", "ip2_coefficient").assign(
        weighted=settings["ghg_mean"].iloc[0] == "weighted",
        decided_n=ruling(curves, decisions, processes, "set_n")["value"],
    )


def status_of(curve: Curve) -> str:
    sample = curve.sample()
    if sample.plants < rules.FEWEST_PLANTS:
        return "few_plants"
    n_is_sought = curve.key.kind != "ghg" and curve.decided_n is None
    if not rules.has_spread(sample.minimum, sample.maximum) or (n_is_sought and least_n(sample) > 1):
        return "no_spread"
    return "ok"


def describe(curve: Curve) -> Record:
    """Its row of `curve_levels`."""
    sample = curve.sample()
    row = curve.key._asdict() | {name: float(level) for name, level in curve.levels().items()}
    row |= {"plants": sample.plants, "minimum": curve.values.min(), "maximum": curve.values.max()}
    row |= {"status": status_of(curve)}
    if curve.key.kind == "ghg":
        return row | {"mean": sample.mean(curve.weighted)}
    n = float(curve.coefficient("bat", sample))
    plants_above = np.count_nonzero(above(curve.ranked_values, rules.level_in_range(sample.minimum, sample.maximum, n)))
    return row | {"n": n, "above_pct": 100 * plants_above / sample.plants}


def too_few_above(levels: Frame) -> Frame:
    """PM asks that at least 15 % of the values lie above a level. An N that experts fixed may leave fewer."""
    decided = levels[levels["decided_n"].notna() & (levels["kind"] != "ghg") & (levels["maximum"] > levels["minimum"])]
    return decided.loc[above(rules.LEAST_ABOVE_PCT, decided["above_pct"])].assign(curve_kind=pd.col("kind"))


@step("benchmark_curves", "curve_levels", "level_findings", group="levels")
def benchmark(
    specific_figures: Frame,
    marker_substances: Frame,
    key_resources: Frame,
    processes: Frame,
    decisions: Frame,
    settings: Frame,
    plant: Frame,
) -> tuple[Frame, Frame, Frame]:
    points = draw_curves(specific_figures, marker_substances, key_resources)
    points["excluded"] = exclusions(points, decisions, processes)
    counted = points[~points["excluded"]]
    level_rules = level_rules_of(counted, processes, decisions, settings)
    curves = list(curves_of(counted, level_rules))
    levels = frame_of([describe(curve) for curve in curves], CURVE_LEVELS.all_optional)
    levels = attach(levels, level_rules, CURVE_KEY, *RULE, "unit", "sector")
    points = with_influence(points, curves, levels)
    decisive = decisive_plants(points, plant, settings["influence_pct"].iloc[0])
    return points, levels, findings(level_influence=decisive, n_leaves_too_few=too_few_above(levels))
