"""What the level rules ask of a curve's figures: of them all, or of them all but one, for each in turn."""

import numpy as np
from numpy.typing import NDArray

from methods.level_rules import Counts, Numbers
from methods.plumbing.tables import TOLERANCE


class Sample:
    def __init__(self, values: NDArray[np.float64], outputs: NDArray[np.float64]) -> None:
        rising = np.argsort(values, kind="stable")
        self.values, self.outputs = values, outputs
        self.places = np.argsort(rising)
        self.rising = values[rising]
        self.sums_of_lowest = np.append(0, self.rising.cumsum())
        self.outputs_so_far = outputs[rising].cumsum()

    @property
    def plants(self) -> int:
        return len(self.values)

    @property
    def minimum(self) -> Numbers:
        return self.nth_lowest(1)

    @property
    def maximum(self) -> Numbers:
        return self.nth_lowest(self.plants)

    def mean(self, weighted: bool) -> Numbers:
        if weighted:
            return self._total(self.values * self.outputs) / self._total(self.outputs)
        return self._total(self.values) / self.plants

    def nth_lowest(self, n: Counts) -> Numbers:
        return self.rising[n - 1]

    def mean_of_lowest(self, n: Counts) -> Numbers:
        return np.asarray(self.sums_of_lowest[n] / n)

    def at_share_of_output(self, share: Numbers) -> Numbers:
        """The figure of the first plant, going up the curve, at which the output so far reaches that share."""
        return self.nth_lowest(self._first_reaching(share * self._total(self.outputs)))

    def _total(self, amounts: NDArray[np.float64]) -> Numbers:
        return float(amounts.sum())

    def _first_reaching(self, output: Numbers) -> Counts:
        return np.searchsorted(self.outputs_so_far, output * (1 - TOLERANCE)) + 1


class SampleWithoutEach(Sample):
    """Each answer is an array: what the sample would give without its first plant, without its second, and so on."""

    @property
    def plants(self) -> int:
        return len(self.values) - 1

    def nth_lowest(self, n: Counts) -> Numbers:
        is_among_lowest = self.places < n
        return np.where(is_among_lowest, self.rising[n], self.rising[n - 1])

    def mean_of_lowest(self, n: Counts) -> Numbers:
        is_among_lowest = self.places < n
        return np.where(is_among_lowest, self.sums_of_lowest[n + 1] - self.values, self.sums_of_lowest[n]) / n

    def _total(self, amounts: NDArray[np.float64]) -> Numbers:
        return float(amounts.sum()) - amounts

    def _first_reaching(self, output: Numbers) -> Counts:
        before_it = super()._first_reaching(output)
        after_it = np.clip(super()._first_reaching(output + self.outputs) - 1, self.places + 1, self.plants)
        return np.where(before_it <= self.places, before_it, after_it)
