"""How far each level moves without the figures that a question puts in doubt."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from methods.curves import Curve, CurveKey, curves_of
from methods.energy import FROM_THE_SECTORS_BOILERS
from methods.plumbing.keys import CURVE_KEY, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.tables import Frame, attach, records, sum_by
from methods.review.doubts import Figure, Question

_LEVEL_VANISHES_PCT = 100.0


class Effects:
    def __init__(self, benchmark_curves: Frame, curve_levels: Frame, boilers: Frame, emission_terms: Frame) -> None:
        self.points, self.levels = benchmark_curves[~benchmark_curves["excluded"]], curve_levels
        self.boilers, self.emission_terms = boilers, emission_terms
        self.curves = {CurveKey(**key) for key in records(curve_levels, *CURVE_KEY)}

    def of(self, question: Question, influence: dict[Figure, float]) -> dict[CurveKey, float]:
        """By each curve that it bears on. A point that is missing has no effect that could be computed."""
        effects = dict.fromkeys(question.curves & self.curves, 0.0)
        for figure in question.figures:
            if figure.curve in self.curves:
                is_own_curve = question.kind == "name" and figure.kind != "ghg"
                moved = _LEVEL_VANISHES_PCT if is_own_curve else influence.get(figure, 0.0)
                effects[figure.curve] = max(effects.get(figure.curve, 0.0), moved)
        if question.moves_heat_factor:
            for key, moved in self._without_boilers(*(question.where[name] for name in PLANT_YEAR)).items():
                effects[key] = max(effects.get(key, 0.0), moved)
        return effects

    def _without_boilers(self, plant_id: str, year: int) -> dict[CurveKey, float]:
        """A mine's boilers enter the heat factor, and with it the CO2 of every mine that consumes heat."""
        effects = {}
        of_year = self.boilers[self.boilers["year"] == year]
        for sector in of_year.loc[of_year["plant_id"] == plant_id, "sector"]:
            boilers = of_year[of_year["sector"] == sector]
            others = boilers[boilers["plant_id"] != plant_id]
            heated = self._heated
            heated = heated[(heated["year"] == year) & (heated["sector"] == sector)]
            change = _factor(others) - _factor(boilers) if len(others) else np.nan
            gcal_per_unit = (heated["amount"].fillna(0) / heated["output"]).to_numpy()
            for curve in curves_of(heated, self.levels):
                if gcal_per_unit[curve.points].any():
                    without = replace(curve, values=curve.values + change * gcal_per_unit[curve.points])
                    effects[curve.key] = _change_pct(curve, without) if len(others) else _LEVEL_VANISHES_PCT
        return effects

    @cached_property
    def _heated(self) -> Frame:
        """The points of CO2, with the `amount` of heat that is charged at their sector's factor."""
        terms = self.emission_terms[self.emission_terms["factor_source"] == FROM_THE_SECTORS_BOILERS]
        points = self.points[self.points["kind"] == "ghg"]
        return attach(points, sum_by(terms, PROCESS_KEY, "amount"), PROCESS_KEY, "amount")


def _factor(boilers: Frame) -> float:
    return float(boilers["co2_t"].sum() / boilers["generated_gcal"].sum())


def _change_pct(curve: Curve, without: Curve) -> float:
    pairs = zip(map(float, curve.levels().values()), map(float, without.levels().values()), strict=True)
    return max((100 * abs(level - other) / abs(other) for level, other in pairs if other), default=0.0)
