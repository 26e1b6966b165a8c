"""A mill's flow scheme: pulp passes down the left from line to line, and loads run right, into one treatment plant."""

from collections.abc import Iterable, Iterator
from graphlib import TopologicalSorter
from textwrap import shorten, wrap

from markupsafe import Markup, escape

from reports.extracts.extract import Extract, Key, grouped, key_of
from schemas.model import Record

_WIDTH, _BOX_LEFT, _BOX_WIDTH, _SEWER = 960, 170, 380, 950
_LANES_WIDTH, _LOADS_LEFT = 80, 560
_TOP, _BOX_HEIGHT, _GAP, _SLOT = 66, 48, 14, 20
_BOX_LETTERS, _LETTER = 54, 7
_MOST_SUBSTANCES = 5
_MILL, _LINE, _SOURCE = ("plant_id", "year"), ("process", "line"), ("from_process", "from_line")
_PAPER_ORDER = {"cod": 0, "bod_full": 1, "suspended_solids": 2}


def in_paper_order(substances: Iterable[str]) -> list[str]:
    return sorted(set(substances), key=lambda key: (_PAPER_ORDER.get(key, len(_PAPER_ORDER)), key))


def flow_scheme(extract: Extract, mill: Record) -> Markup:
    return _Scheme(extract, mill).svg()


class _Scheme:
    def __init__(self, extract: Extract, mill: Record) -> None:
        self.words = extract.words
        self.lines = {key_of(row, *_LINE): row for row in extract.matching("mill_lines", mill, *_MILL)}
        flows = extract.matching("flows", mill, *_MILL)
        self.flows = [row for row in flows if {key_of(row, *_LINE), key_of(row, *_SOURCE)} <= self.lines.keys()]
        self.loads = grouped(extract.matching("line_loads", mill, *_MILL), *_LINE)
        self.treatment = extract.matching("treatment", mill, *_MILL)
        substances = in_paper_order(row["substance"] for rows in self.loads.values() for row in rows)
        self.substances = substances[:_MOST_SUBSTANCES]
        self.column = (_SEWER - _LOADS_LEFT - 10) // max(len(self.substances), 1)
        self.bottom = _TOP

    def svg(self) -> Markup:
        shapes = [*self._headings(), *self._production(), *(self._treatment() if self.substances else ())]
        label = escape(self.words("Flow scheme", "Схема потоков"))
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="scheme" role="img" aria-label="{label}" '
            f'viewBox="0 0 {_WIDTH} {self.bottom}">{"".join(shapes)}</svg>'
        )

    def _headings(self) -> Iterator[str]:
        if self.flows:
            yield _text(0, 14, self.words("Transfers, t a year", "Передача, т в год"), "heading")
        if self.substances:
            loads = self.words("Loads after local treatment, t a year", "Нагрузка после локальной очистки, т в год")
            yield _text(_SEWER - 10, 14, loads, "heading end")
        for place, substance in enumerate(self.substances):
            name = wrap(
                self.words.indicator("discharge", substance), self.column // _LETTER, max_lines=2, placeholder="…"
            )
            for number, part in enumerate(reversed(name)):
                yield _text(self._right_of(place), _TOP - 12 - 15 * number, part, "end")

    def _production(self) -> Iterator[str]:
        incoming = grouped(self.flows, *_LINE)
        sources = {line: [key_of(flow, *_SOURCE) for flow in incoming.get(line, ())] for line in self.lines}
        exits: dict[Key, int] = {}
        order = list(TopologicalSorter(sources).static_order())
        senders = sorted(grouped(self.flows, *_SOURCE), key=order.index)
        for line in order:
            top, row = self.bottom, self.lines[line]
            height = max(_BOX_HEIGHT, _SLOT * (len(sources[line]) + (line in senders)) + 8)
            output = "?" if row["output_t"] is None else self._tonnes(row["output_t"])
            figures = " · ".join(
                filter(None, [shorten(row["line"], 34, placeholder="…"), f"{output} {self.words.unit('t')}"])
            )
            yield from self._box(self.words.text(row, "process"), figures, height)
            if line in self.loads:
                yield from self._outflow(top + height // 2, self.loads[line])
            exits[line] = top + height - 8
            for slot, flow in enumerate(incoming.get(line, ()), 1):
                source, level = key_of(flow, *_SOURCE), top + _SLOT * slot
                lane = 4 + _LANES_WIDTH * senders.index(source) // len(senders)
                yield f'<path class="pulp" d="M{_BOX_LEFT} {exits[source]}H{lane}V{level}H{_BOX_LEFT}m-7-4l7 4-7 4"/>'
                yield f'<circle cx="{lane}" cy="{level}" r="3"/>'
                yield _text(_BOX_LEFT - 12, level - 5, self._tonnes(flow["tonnes"]), "end")

    def _treatment(self) -> Iterator[str]:
        words = self.words
        if outsiders := [row for line, rows in self.loads.items() if line not in self.lines for row in rows]:
            yield from self._outflow(self.bottom + _BOX_HEIGHT // 2, outsiders)
            yield from self._box(
                words("Subscribers", "Абоненты"), words("outside the mill", "вне комбината"), style="outside"
            )
        inlet, outlet = self.bottom + 24, self.bottom + 62
        right = _BOX_LEFT + _BOX_WIDTH
        yield from self._box(
            words("Mill-wide treatment", "Общезаводская очистка"),
            words("inflow above, discharge below", "вверху — поступление, внизу — сброс"),
            76,
            "treatment",
        )
        yield f'<path d="M{_SEWER} {_TOP}V{inlet}H{right}m7-4l-7 4 7 4M{right} {outlet}H{_SEWER}m-7-4l7 4-7 4"/>'
        for row in self.treatment:
            passed = None if None in (row["inflow_kg"], row["pass_through"]) else row["inflow_kg"] * row["pass_through"]
            yield from self._load(inlet, row["substance"], row["inflow_kg"])
            yield from self._load(outlet, row["substance"], passed)

    def _box(self, title: str, figures: str, height: int = _BOX_HEIGHT, style: str = "") -> Iterator[str]:
        top, self.bottom = self.bottom, self.bottom + height + _GAP
        yield f"<rect{_class(style)} x='{_BOX_LEFT}' y='{top}' width='{_BOX_WIDTH}' height='{height}'/>"
        yield _text(_BOX_LEFT + 10, top + 20, shorten(title, _BOX_LETTERS, placeholder="…"), "name")
        yield _text(_BOX_LEFT + 10, top + 38, figures)

    def _outflow(self, level: int, loads: list[Record]) -> Iterator[str]:
        yield f'<path d="M{_BOX_LEFT + _BOX_WIDTH} {level}H{_SEWER}m-7-4l7 4-7 4"/>'
        for (substance,), rows in grouped(loads, "substance").items():
            yield from self._load(level, str(substance), sum(row["load_kg"] for row in rows))

    def _load(self, level: int, substance: str, kg: float | None) -> Iterator[str]:
        if substance in self.substances:
            tonnes = self._tonnes(None if kg is None else kg / 1000)
            yield _text(self._right_of(self.substances.index(substance)), level - 6, tonnes, "end")

    def _right_of(self, place: int) -> int:
        return _LOADS_LEFT + self.column * (place + 1)

    def _tonnes(self, tonnes: float | None) -> str:
        return "?" if tonnes is None else self.words.number(tonnes)


def _text(x: int, y: int, text: str, style: str = "") -> str:
    return f"<text{_class(style)} x='{x}' y='{y}'>{escape(text)}</text>"


def _class(style: str) -> str:
    return style and f" class='{style}'"
