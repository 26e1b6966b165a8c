"""One benchmark curve, and the rule by which each of its levels is set."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from methods import level_rules as rules
from methods.level_rules import Numbers
from methods.plumbing.keys import CURVE_KEY, group_numbers
from methods.plumbing.tables import Frame, attach, records
from methods.samples import Sample

RULE = ("level_rule", "ip1_coefficient", "ip2_coefficient", "weighted", "decided_n")


class CurveKey(NamedTuple):
    year: int
    process: str
    kind: str
    indicator: str


@dataclass(frozen=True)
class Curve:
    """The points that count: those of the plants that are not excluded."""

    key: CurveKey
    points: slice  # Where they stand in the table of all curves' points.
    values: NDArray[np.float64]
    outputs: NDArray[np.float64]
    level_rule: str
    ip1_coefficient: float
    ip2_coefficient: float
    weighted: bool
    decided_n: float | None

    @property
    def is_ph(self) -> bool:
        return (self.key.kind, self.key.indicator) == ("water", "ph")

    @property
    def level_names(self) -> tuple[str, ...]:
        if self.key.kind == "ghg":
            return ("ip1", "ip2")
        return ("bat", "bat_lower") if self.is_ph else ("bat",)

    @property
    def ranked_values(self) -> NDArray[np.float64]:
        """The higher, the worse. For pH that is the distance from neutral."""
        return np.abs(self.values - rules.NEUTRAL_PH) if self.is_ph else self.values

    def sample(self, of: type[Sample] = Sample) -> Sample:
        return of(self.ranked_values, self.outputs)

    def coefficient(self, name: str, sample: Sample) -> Numbers:
        if name in ("ip1", "ip2"):
            return self.ip1_coefficient if name == "ip1" else self.ip2_coefficient
        return np.minimum(least_n(sample), 1) if self.decided_n is None else self.decided_n

    def levels(self, of: type[Sample] = Sample) -> dict[str, Numbers]:
        sample = self.sample(of)
        return {name: self.level(name, sample, self.coefficient(name, sample)) for name in self.level_names}

    def level(self, name: str, sample: Sample, coefficient: Numbers) -> Numbers:
        if name in ("ip1", "ip2"):
            return self._co2_level(name, sample, coefficient)
        level = rules.level_in_range(sample.minimum, sample.maximum, coefficient)
        if not self.is_ph:
            return level
        ph = type(sample)(self.values, self.outputs)
        return (
            rules.top_of_ph_range(level, ph.maximum) if name == "bat" else rules.bottom_of_ph_range(level, ph.minimum)
        )

    def _co2_level(self, name: str, sample: Sample, coefficient: Numbers) -> Numbers:
        match self.level_rule, name:
            case "mean", "ip1":
                return rules.upper_level_about_mean(sample.mean(self.weighted), sample.maximum, coefficient)
            case "mean", "ip2":
                return rules.lower_level_about_mean(sample.minimum, sample.mean(self.weighted), coefficient)
            case "best", _:
                return sample.mean_of_lowest(rules.plants_among_the_best(sample.plants, coefficient))
            case "percentile", _:
                return sample.at_share_of_output(coefficient)
        return rules.level_in_range(sample.minimum, sample.maximum, coefficient)


def least_n(sample: Sample) -> Numbers:
    """The N of PM(4) that leaves enough plants above the level. Over 1 where none does."""
    lowest_above = sample.nth_lowest(sample.plants - rules.plants_to_lie_above(sample.plants) + 1)
    return rules.restriction_coefficient(sample.minimum, sample.maximum, lowest_above)


def curves_of(points: Frame, level_rules: Frame) -> Iterator[Curve]:
    """`points` come curve by curve. `level_rules` has one row for each curve."""
    _, starts = group_numbers(points, CURVE_KEY)
    values, outputs = points["value"].to_numpy(float), points["output"].to_numpy(float)
    ruled = records(attach(points.iloc[starts], level_rules, CURVE_KEY, *RULE), *CURVE_KEY, *RULE)
    for start, end, row in zip(starts, [*starts[1:], len(points)], ruled, strict=False):
        own = slice(start, end)
        key = CurveKey(*(row.pop(name) for name in CURVE_KEY))
        yield Curve(key, own, values[own], outputs[own], **row)
