"""What each level costs: who is above it and what they would have to cut, at its own coefficient and at others."""

import numpy as np
from numpy.typing import NDArray

from methods.curves import Curve, curves_of
from methods.plumbing.keys import CURVE_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, above, attach
from schemas.frames import frame_of
from schemas.model import Record
from schemas.review import LEVEL_EFFECTS

_STEPS = np.arange(21) / 20
_IN_TONNES = ("g/t", "mg/dm3")  # A gram a tonne of output, or a cubic metre of water: a millionth of a tonne each.


def excess_over(name: str, values: NDArray[np.float64], levels: NDArray[np.float64]) -> NDArray[np.float64]:
    """How far each figure is beyond each level: above it, or for the bottom of a range, below."""
    sign = -1 if name == "bat_lower" else 1
    return np.where(above(sign * values, sign * levels), sign * (values - levels), 0.0)


def effects_of(curve: Curve, name: str) -> list[Record]:
    sample = curve.sample()
    own = float(curve.coefficient(name, sample))
    coefficients = np.sort(np.append(_STEPS[~np.isclose(_STEPS, own)], own))
    levels = np.asarray(curve.level(name, sample, coefficients))
    excess = excess_over(name, curve.values, levels[:, None])
    columns = {
        "coefficient": coefficients,
        "is_own": coefficients == own,
        "value": levels,
        "plants_above": np.count_nonzero(excess, axis=1),
        "output_above_pct": 100 * (excess > 0) @ curve.outputs / (curve.outputs.sum() or np.nan),
        "reduction": np.where(excess > 0, excess * curve.outputs, 0.0).sum(axis=1),
    }
    about = curve.key._asdict() | {"level": name}
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [about | dict(zip(columns, row, strict=True)) for row in rows]


@step("level_effects", group="review")
def weigh_levels(benchmark_curves: Frame, curve_levels: Frame) -> Frame:
    curves = curves_of(benchmark_curves[~benchmark_curves["excluded"]], curve_levels)
    rows = [row for curve in curves for name in curve.level_names for row in effects_of(curve, name)]
    effects = attach(frame_of(rows, LEVEL_EFFECTS.all_optional), curve_levels, CURVE_KEY, "unit")
    in_tonnes, is_ph = effects["unit"].isin(_IN_TONNES), effects["unit"] == "pH"
    return effects.assign(
        reduction=effects["reduction"].mask(in_tonnes, effects["reduction"] / 1e6).mask(is_ph),
        reduction_unit=effects["unit"].str.replace("/.*", "", regex=True).mask(in_tonnes, "t").mask(is_ph),
    )
