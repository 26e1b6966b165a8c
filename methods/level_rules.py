"""From the spread of a curve to a level. Every argument may be one number or many."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from methods.plumbing.tables import TOLERANCE

Numbers: TypeAlias = float | NDArray[np.float64]
Counts: TypeAlias = int | NDArray[np.int64]

LEAST_ABOVE_PCT = 15
LEAST_N_PCT = 15
FEWEST_PLANTS = 3
NEUTRAL_PH = 7.0


def level_in_range(minimum: Numbers, maximum: Numbers, coefficient: Numbers) -> Numbers:
    """LI(14), LI(15), PM(4), PM(12), PM(13)."""
    return np.where(coefficient == 1, minimum, maximum - (maximum - minimum) * coefficient)


def upper_level_about_mean(mean: Numbers, maximum: Numbers, coefficient: Numbers) -> Numbers:
    """PP(13)."""
    return mean + coefficient * (maximum - mean)


def lower_level_about_mean(minimum: Numbers, mean: Numbers, coefficient: Numbers) -> Numbers:
    """PP(14)."""
    return mean - coefficient * (mean - minimum)


def plants_among_the_best(plants: int, share: Numbers) -> Counts:
    """Rounded up, and at least one."""
    return np.maximum(np.ceil(share * plants - TOLERANCE), 1).astype(np.int64)


def has_spread(minimum: Numbers, maximum: Numbers) -> NDArray[np.bool_]:
    return np.asarray(maximum - minimum > TOLERANCE * np.maximum(np.abs(minimum), np.abs(maximum)))


def plants_to_lie_above(plants: int) -> int:
    return (LEAST_ABOVE_PCT * plants + 99) // 100


def restriction_coefficient(minimum: Numbers, maximum: Numbers, lowest_above: Numbers) -> Numbers:
    """The least N of 0.15, 0.16 ... that puts the level strictly under `lowest_above`. Over 1 where none does."""
    spread = np.where(has_spread(minimum, maximum), maximum - minimum, np.nan)
    hundredths = np.floor(100 * (maximum - lowest_above) / spread + 100 * TOLERANCE) + 1
    return np.asarray(np.maximum(np.nan_to_num(hundredths, nan=101), LEAST_N_PCT) / 100)


def top_of_ph_range(distance: Numbers, highest_ph: Numbers) -> Numbers:
    """PM 6.1.2. No further from neutral than the furthest plant on that side."""
    return np.clip(highest_ph, NEUTRAL_PH, NEUTRAL_PH + distance)


def bottom_of_ph_range(distance: Numbers, lowest_ph: Numbers) -> Numbers:
    return np.clip(lowest_ph, NEUTRAL_PH - distance, NEUTRAL_PH)
