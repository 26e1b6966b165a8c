"""An explanation as a tree of lines, in the study's language."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from factors.findings import format_number
from factors.units.in_russian import unit_name
from reports.language.citations import cited
from reports.results import Results
from schemas.model import Text


@dataclass
class Node:
    text: str
    children: list["Node"] = field(default_factory=list)

    def lines(self, first: str = "", rest: str = "") -> Iterator[str]:
        yield first + self.text
        for number, child in enumerate(self.children, start=1):
            is_last = number == len(self.children)
            yield from child.lines(rest + ("└─ " if is_last else "├─ "), rest + ("   " if is_last else "│  "))


class Speaker:
    """Words and numbers in the study's language."""

    def __init__(self, results: Results) -> None:
        self.results, self.language = results, results.language

    def say(self, english: str, russian: str) -> str:
        return Text(english, russian)(self.language)

    def cite(self, source: str) -> str:
        return cited(source, self.language)

    def number(self, value: float | None, unit: str | None = None) -> str:
        shown = "?" if value is None else format_number(value, self.language, digits=6)
        return f"{shown} {unit_name(unit, self.language).replace('1000 ', 'thousand ')}" if unit else shown
