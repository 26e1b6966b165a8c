"""Months or quarters as columns. They are checked against the year's amount, or added up where there is none."""

import math
from itertools import pairwise

from factors.units.closed_list import Unit
from questionnaires.formats.grid import Cell
from questionnaires.tables.heading_text import IN_ROW_UNIT
from questionnaires.tables.layout import Layout, Periods
from questionnaires.tables.period_headings import SUMMABLE
from questionnaires.values.cells import UNKNOWN, Problem
from questionnaires.values.row_findings import RowFindings

_ROUNDING = 0.01
_MONTHS = 12


def add_up_periods(layout: Layout, findings: RowFindings) -> None:
    for periods in layout.periods:
        names = [name for name in (*SUMMABLE, "concentration") if name in layout.columns]
        if names := [name for name in names if periods.field in (None, name)]:
            for index in layout.rows:
                _Parts(layout, findings, periods, index, names).settle()


class _Parts:
    """The periods of one row. `names` are the columns that they may be of."""

    def __init__(self, layout: Layout, findings: RowFindings, periods: Periods, index: int, names: list[str]) -> None:
        self.layout, self.findings, self.periods, self.index, self.names = layout, findings, periods, index, names
        self.cells: list[Cell] = layout.grid.rows[index]
        self.read = {column: findings.value(index, names[-1], column) for column in periods.months}
        figures = (value.value if isinstance(value, Problem) else value for value in self.read.values())
        self.scale = self._scale()
        self.figures = [figure * (self.scale or 1) for figure in figures if isinstance(figure, float)]
        self.span = {"first": layout.titles[min(periods.months)], "last": layout.titles[max(periods.months)]}

    def _scale(self) -> float | None:
        """From the unit in the periods' headings to that of the year's amount. None if they measure other things."""
        own, stated = self.periods.unit, self.findings.value(self.index, "unit")
        if own is None or self.periods.is_summed:
            return 1
        unit = stated if isinstance(stated, Unit) else self.layout.headings[self.names[0]].unit
        base, size = unit.size if unit else ("m3", self.layout.headings[self.names[0]].scale)
        return own.size[1] / size if own.size[0] == base else None

    def settle(self) -> None:
        stated = {name: self.findings.value(self.index, name) for name in self.names}
        if self.periods.is_summed:
            self._add_up(min(self.periods.months))
        elif any(value is not None for value in stated.values()):
            self._compare({name: value for name, value in stated.items() if isinstance(value, float)})
        elif self.scale and self.names[0] in IN_ROW_UNIT:
            self._add_up(self.layout.columns[self.names[0]])
        elif self.figures:
            self._report("periods_disagree", self.layout.columns[self.names[-1]], total=math.fsum(self.figures))

    def _add_up(self, column: int) -> None:
        for at, problem in self.read.items():
            if isinstance(problem, Problem):
                self.findings.report(problem.code, self.index, at, **problem.values)
        if not self.figures:
            self.cells[column] = ""
            return
        self.cells[column] = math.fsum(self.figures)
        if self.periods.covered < _MONTHS:
            self._report("periods_incomplete", column, months=self.periods.covered)
        else:
            self._report("periods_cumulative" if self._is_running_total() else "periods_summed", column)

    def _is_running_total(self) -> bool:
        """Each period is then about as much above the last as the first is above zero."""
        steps = [later - earlier for earlier, later in pairwise(self.figures)]
        return len(steps) >= 3 and all(step > self.figures[0] / 2 > 0 for step in steps)

    def _compare(self, stated: dict[str, float]) -> None:
        if stated and self.figures and not any(self._agrees(name, value) for name, value in stated.items()):
            name = "concentration" if "concentration" in stated and self.names[0] == "volume_m3" else next(iter(stated))
            total = math.fsum(self.figures) / (len(self.figures) if name == "concentration" else 1)
            self._report("periods_disagree", self.layout.columns[name], total=total)

    def _agrees(self, name: str, year: float) -> bool:
        if name == "concentration":
            return min(self.figures) * (1 - _ROUNDING) <= year <= max(self.figures) * (1 + _ROUNDING)
        total = math.fsum(self.figures)
        is_partial = self.periods.covered < _MONTHS or any(value is UNKNOWN for value in self.read.values())
        return math.isclose(total, year, rel_tol=_ROUNDING) or (is_partial and total < year)

    def _report(self, code: str, column: int, **values: object) -> None:
        self.findings.report(code, self.index, column, **self.span, **values)
