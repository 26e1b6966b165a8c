"""The doubted plants' figures, beside the other plants' on the same curves."""

import math
from collections import defaultdict

from methods.curves import CurveKey
from methods.plumbing.keys import CURVE_KEY, PLANT_YEAR
from methods.plumbing.tables import Frame, among, records
from methods.review.doubts import Doubt, Figure, Question
from methods.review.row_figures import FIGURE_KEY
from schemas.model import Record

_NEAR_THE_PEERS = 1.25  # Times their lowest or highest figure.


class Points:
    def __init__(self, specific_figures: Frame, benchmark_curves: Frame, doubt_scopes: Frame) -> None:
        figures, points = (rows[among(rows, doubt_scopes, PLANT_YEAR)] for rows in (specific_figures, benchmark_curves))
        self.figures = {_figure(row): row for row in records(figures, *FIGURE_KEY, "value", "unit")}
        moved = records(points, *FIGURE_KEY, "influence_pct")
        self.influence = {_figure(row): row["influence_pct"] or 0.0 for row in moved}
        # Of two plants at each end of a curve, one is a peer of any plant.
        of_curve = benchmark_curves[~benchmark_curves["excluded"]].sort_values("value").groupby(CURVE_KEY)
        self.ends: dict[CurveKey, list[Record]] = defaultdict(list)
        for row in (
            row for ends in (of_curve.head(2), of_curve.tail(2)) for row in records(ends, *FIGURE_KEY, "value")
        ):
            self.ends[_figure(row).curve].append(row)

    def range_of_peers(self, figure: Figure) -> tuple[float | None, float | None]:
        peers = [row["value"] for row in self.ends[figure.curve] if row["plant_id"] != figure.plant_id]
        return min(peers, default=None), max(peers, default=None)

    def is_among_its_peers(self, figure: Figure) -> bool:
        low, high = self.range_of_peers(figure)
        if low is None or high is None:
            return False
        return bool(low / _NEAR_THE_PEERS <= self.figures[figure]["value"] <= high * _NEAR_THE_PEERS)

    def rests_on_other_plants(self, symptom: Doubt) -> bool:
        """Whether the odd figure is CO2 with heat at the sector's factor in it."""
        if symptom.figure not in self.figures or symptom.figure is None or symptom.figure.kind != "ghg":
            return False
        return not math.isclose(self.figures[symptom.figure]["value"], symptom.scope[symptom.figure] or 0)

    def shown_with(self, question: Question) -> Record:
        """The figure that it shows on, or else the one that moves a level most."""
        known = sorted(question.figures & self.figures.keys(), key=lambda one: (-self.influence.get(one, -1), one))
        figure = question.shown_on if question.shown_on in self.figures else next(iter(known), None)
        if figure is None:
            return {}
        low, high = self.range_of_peers(figure)
        own = {name: self.figures[figure][name] for name in ("value", "unit")}
        of_data = {"subject": figure.indicator, "process": figure.process} if question.kind == "data" else {}
        return own | of_data | {"curve_kind": figure.kind, "peers_low": low, "peers_high": high}


def _figure(row: Record) -> Figure:
    return Figure(*(row[name] for name in FIGURE_KEY))
