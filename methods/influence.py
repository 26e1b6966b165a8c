"""What each level would be without each plant."""

import numpy as np
import pandas as pd

from methods.curves import Curve
from methods.level_rules import FEWEST_PLANTS
from methods.plumbing.keys import CURVE_KEY, PLANT_YEAR
from methods.plumbing.tables import Frame, above, attach, choose, in_words
from methods.samples import SampleWithoutEach
from schemas.model import Text

_LEVEL_NAMES = {
    "ip1": Text("IP1", "ИП 1"),
    "ip2": Text("IP2", "ИП 2"),
    "bat": Text("the BAT level", "уровень НДТ"),
    "bat_lower": Text("the bottom of the range", "нижнюю границу диапазона"),
}


def change_pct(level: pd.Series, without: pd.Series) -> pd.Series:
    return 100 * (level - without).abs() / without.abs().where(without != 0)


def levels_without_each(curves: list[Curve], points: int) -> Frame:
    """For each point that counts, its curve's `upper` level and any `lower` one. Null for a curve's only plant."""
    without = np.full((points, 2), np.nan)
    for curve in curves:
        if len(curve.values) > 1:
            for side, level in enumerate(curve.levels(SampleWithoutEach).values()):
                without[curve.points, side] = level
    return Frame(without, columns=["upper", "lower"])


def with_influence(points: Frame, curves: list[Curve], levels: Frame) -> Frame:
    """An excluded plant moves nothing: without it, the levels are what they are."""
    levels = levels.assign(upper=levels["ip1"].fillna(levels["bat"]), lower=levels["ip2"].fillna(levels["bat_lower"]))
    points = attach(points, levels, CURVE_KEY, "plants", "upper", "lower")
    counted = points.index[~points["excluded"]]
    without = points[["upper", "lower"]].copy()
    without.loc[counted] = levels_without_each(curves, len(counted)).set_index(counted)
    upper_pct, lower_pct = change_pct(points["upper"], without["upper"]), change_pct(points["lower"], without["lower"])
    return points.assign(
        level_without=without["upper"],
        lower_without=without["lower"],
        ip2_without=without["lower"].where(points["kind"] == "ghg"),
        upper_pct=upper_pct,
        influence_pct=pd.Series(np.fmax(upper_pct, lower_pct), points.index).mask(points["excluded"], 0.0),
    )


def decisive_plants(points: Frame, plant: Frame, threshold_pct: float) -> Frame:
    """Each with the level that it moves: the upper one, unless only the lower moves that far."""
    rows = points[above(points["influence_pct"], threshold_pct) & (points["plants"].fillna(0) >= FEWEST_PLANTS)]
    is_upper, is_co2 = above(rows["upper_pct"], threshold_pct), rows["kind"] == "ghg"
    names = choose(rows.index, (is_co2 & is_upper, "ip1"), (is_co2, "ip2"), (is_upper, "bat"), otherwise="bat_lower")
    return attach(rows, plant, PLANT_YEAR, "file").assign(
        value=rows["upper"].where(is_upper, rows["lower"]),
        without=rows["level_without"].where(is_upper, rows["lower_without"]),
        level=in_words(names, _LEVEL_NAMES.__getitem__),
        curve_kind=rows["kind"],
    )
