"""Figures far from their peers, on a log scale, or from the plant's own year before."""

import math

import numpy as np
import pandas as pd

from methods.decisions import exclusions, grouped
from methods.figures import POINT_KEY, in_indicator_units
from methods.plumbing.keys import CURVE_KEY, LINE_KEY, PLACE, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, above, among, attach, findings, stack, sum_by, within
from methods.verification.slips import explain_slips

DEVIATIONS = 3.5  # Robust standard deviations: the usual bound for the modified z-score.
# How many times its peers' median a figure may be, either way, whatever their scatter.
LEAST_RATIO, LEAST_RATIO_AMONG_FEW, LEAST_RATIO_IN_SECTOR, MOST_RATIO = 4, 10, 30, 100
RATIO_OF_OUTPUTS = 300
_FEW_PEERS = 5
_MAD_TO_SIGMA = 1.4826
_SECTOR_POOL = ["year", "sector", "kind", "indicator", "unit"]


def against_peers(points: Frame, pool: list[str]) -> Frame:
    """Each point's `peers` in the pool, their `median` size, and its log `distance` from the nearer middle one.

    Taking the nearer of two middle peers keeps one wild peer in a small group from making the others look wild.
    """
    rows = points[[*pool, "size", "is_peer"]].assign(pool=within(points, pool).ngroup())
    peers = rows[rows["is_peer"]].sort_values(["pool", "size"])
    counts = np.bincount(peers["pool"], minlength=len(rows) and rows["pool"].max() + 1)
    starts, logs = np.cumsum(counts) - counts, np.append(np.log(peers["size"].to_numpy()), np.nan)
    own_place = peers.groupby("pool").cumcount().reindex(rows.index, fill_value=len(rows)).to_numpy()
    others = counts[rows["pool"]] - rows["is_peer"].to_numpy()
    low, high = (
        logs[np.where(others > 0, starts[rows["pool"]] + middle + (middle >= own_place), -1)]
        for middle in ((others - 1) // 2, others // 2)
    )
    own = np.log(rows["size"].where(rows["size"] > 0))
    centre = own.where(rows["is_peer"]).groupby(rows["pool"]).transform("median")
    scatter = (own - centre).abs().where(rows["is_peer"]).groupby(rows["pool"]).transform("median") * _MAD_TO_SIGMA
    return Frame(
        {
            "peers": others,
            "median": np.exp((low + high) / 2),
            "distance": own - np.clip(own, low, high),
            "scatter": scatter,
        },
        rows.index,
    )


def judge(points: Frame) -> Frame:
    """With `far` set on outliers. A group of under three plants is held against its whole sector."""
    points = points.assign(size=points["value"].abs(), is_peer=(points["value"] != 0) & ~points["excluded"])
    near, wide = against_peers(points, CURVE_KEY), against_peers(points, _SECTOR_POOL)
    least = np.log(np.where(near["peers"] >= _FEW_PEERS, LEAST_RATIO, LEAST_RATIO_AMONG_FEW))
    bound = np.clip(DEVIATIONS * near["scatter"], least, np.log(MOST_RATIO)).where(
        points["on_curve"], np.log(MOST_RATIO)
    )
    in_sector = np.log(np.where(points["on_curve"] & (near["peers"] == 1), LEAST_RATIO_IN_SECTOR, MOST_RATIO))
    apart_from_peer = (near["peers"] == 0) | (near["distance"].abs() > in_sector)
    has_group = near["peers"] >= 2
    far = (near["distance"].abs() > bound).where(has_group, apart_from_peer & (wide["distance"].abs() > in_sector))
    # No logarithm reaches zero or below: such a figure is an outlier where many peers are all positive.
    not_positive = within(points.assign(low=points["value"] <= 0), CURVE_KEY)["low"].transform("sum")
    far |= (points["value"] <= 0) & (not_positive == 1) & (near["peers"] >= _FEW_PEERS)
    # Of two plants with nobody else to go by, the one whose other figures are far out too is the outlier.
    far, in_a_pair = far.astype(bool), wide["peers"] == 1
    evidence = within(points.assign(flags=far & ~in_a_pair), PLANT_YEAR)["flags"].transform("sum")
    far &= ~in_a_pair | (
        evidence == within(points.assign(evidence=evidence), _SECTOR_POOL)["evidence"].transform("max")
    )
    return points.assign(far=far, in_a_pair=in_a_pair, median=near["median"].where(has_group, wide["median"]))


def far_lines(points: Frame, line_emissions: Frame, resource_terms: Frame, lines: Frame, processes: Frame) -> Frame:
    """A slip on one line of several may move the plant's figure too little to show."""
    several = lines[within(lines, PROCESS_KEY)["line"].transform("size") > 1]
    uses = sum_by(
        in_indicator_units(resource_terms[among(resource_terms, several, LINE_KEY)]), [*LINE_KEY, "indicator"], "amount"
    )
    uses = grouped(attach(uses, lines, LINE_KEY, "output_t"), processes, "resource")
    co2 = line_emissions[among(line_emissions, several, LINE_KEY)].assign(kind="ghg", indicator="co2")
    figures = stack(
        [co2.assign(value=co2["specific_co2"]), uses.assign(kind="resource", value=uses["amount"] / uses["output_t"])]
    )
    unflagged = points.loc[~points["far"] & ~points["in_a_pair"], [*POINT_KEY, "unit", "median"]]
    figures = figures[[*POINT_KEY, "line", "value"]].merge(unflagged, on=POINT_KEY)
    ratio = figures["value"].abs() / figures["median"]
    # CO2 net of generation may rightly be near zero.
    return figures.loc[(ratio > MOST_RATIO) | ((ratio < 1 / MOST_RATIO) & (figures["kind"] != "ghg"))]


def far_outputs(lines: Frame, processes: Frame, far: Frame) -> Frame:
    """The only plant of its process may have no figure to compare, but still has a size."""
    outputs = attach(
        sum_by(lines, PROCESS_KEY, "output_t").dropna(), lines.drop_duplicates(PROCESS_KEY), PROCESS_KEY, *PLACE
    )
    outputs = attach(outputs, processes, "process", "sector").assign(size=outputs["output_t"], is_peer=True)
    peers = against_peers(outputs, ["year", "sector"])
    alone = ~outputs.duplicated(["year", "process"], keep=False) & ~among(outputs, far, PLANT_YEAR)
    outputs = outputs.assign(indicator="output", value=outputs["size"], unit="t", median=peers["median"], hint="")
    return outputs[alone & (peers["peers"] >= 2) & (peers["distance"].abs() > math.log(RATIO_OF_OUTPUTS))]


def year_changes(curves: Frame, figures: Frame, threshold_pct: float) -> Frame:
    earlier = figures.assign(earlier=figures["year"], year=figures["year"] + 1)
    rows = attach(curves, earlier, POINT_KEY, before="value").assign(earlier=curves["year"] - 1)
    smaller = rows[["value", "before"]].abs().min(axis=1)
    return rows[above((rows["value"] - rows["before"]).abs(), smaller * threshold_pct / 100)]


def tested_figures(figures: Frame, curves: Frame, plant_markers: Frame, decisions: Frame, processes: Frame) -> Frame:
    """Those on a curve; and all resources, since a slip in a minor one can make it a key one.

    An excluded plant is tested as if what it would have put on a curve were there, so that its question stays.
    """
    excluded, is_resource = exclusions(figures, decisions, processes), figures["kind"] == "resource"
    selected = plant_markers[plant_markers["selected"]].assign(kind="air", indicator=pd.col("marker"))
    on_curve = among(figures, curves.drop_duplicates(CURVE_KEY), CURVE_KEY)
    on_curve |= excluded & (is_resource | among(figures, selected, POINT_KEY))
    with_peers = among(figures, figures[on_curve].drop_duplicates(CURVE_KEY), CURVE_KEY)
    return figures.assign(on_curve=on_curve, excluded=excluded)[with_peers | is_resource]


@step("outlier_findings", group="verification", air_terms=[*PROCESS_KEY, "marker", "mass_t", *PLACE])
def find_outliers(
    specific_figures: Frame,
    benchmark_curves: Frame,
    plant_markers: Frame,
    line_emissions: Frame,
    emission_terms: Frame,
    air_terms: Frame,
    water_terms: Frame,
    resource_terms: Frame,
    discharge_terms: Frame,
    production: Frame,
    plant: Frame,
    lines: Frame,
    processes: Frame,
    decisions: Frame,
    settings: Frame,
) -> Frame:
    points = judge(tested_figures(specific_figures, benchmark_curves, plant_markers, decisions, processes))
    far = stack([points[points["far"]], far_lines(points, line_emissions, resource_terms, lines, processes)])
    terms = {
        "ghg": emission_terms,
        "air": air_terms,
        "water": water_terms,
        "resource": resource_terms,
        "discharge": discharge_terms,
    }
    far = explain_slips(attach(far, plant, PLANT_YEAR, "file"), points, terms, production, processes)
    changes = year_changes(benchmark_curves, specific_figures, settings["year_change_pct"].iloc[0])
    return findings(
        outlier=stack([far.assign(curve_kind=far["kind"]), far_outputs(lines, processes, far)]),
        year_change=attach(changes.assign(curve_kind=changes["kind"]), plant, PLANT_YEAR, "file"),
    )
