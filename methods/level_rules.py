"""From the spread of a curve to a level. Every argument may be a column."""

from typing import Any

import numpy as np

from methods.plumbing.tables import TOLERANCE

LEAST_ABOVE_PCT = 15
LEAST_N_PCT = 15
FEWEST_PLANTS = 3


def level_in_range(minimum: Any, maximum: Any, coefficient: Any) -> Any:
    """LI(14), LI(15), PM(4), PM(12), PM(13)."""
    return np.where(coefficient == 1, minimum, maximum - (maximum - minimum) * coefficient)


def upper_level_about_mean(mean: Any, maximum: Any, coefficient: Any) -> Any:
    """PP(13)."""
    return mean + coefficient * (maximum - mean)


def lower_level_about_mean(minimum: Any, mean: Any, coefficient: Any) -> Any:
    """PP(14)."""
    return mean - coefficient * (mean - minimum)


def has_spread(minimum: Any, maximum: Any) -> Any:
    return maximum - minimum > TOLERANCE * np.maximum(abs(minimum), abs(maximum))


def plants_to_lie_above(plants: Any) -> Any:
    return (LEAST_ABOVE_PCT * plants + 99) // 100


def restriction_coefficient(minimum: Any, maximum: Any, lowest_above: Any) -> Any:
    """The least N of 0.15, 0.16 ... that puts the level strictly under `lowest_above`. Over 1 where none does."""
    spread = np.where(has_spread(minimum, maximum), maximum - minimum, np.nan)
    hundredths = np.floor(100 * (maximum - lowest_above) / spread + 100 * TOLERANCE) + 1
    return np.maximum(np.nan_to_num(hundredths, nan=101), LEAST_N_PCT) / 100
