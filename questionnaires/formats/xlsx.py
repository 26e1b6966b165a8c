"""What calamine hides in an xlsx file: errors, formulas with no value, percent formats and hidden rows."""

import re
from functools import lru_cache
from zipfile import ZipFile

from questionnaires.formats.grid import CellBudget, Fault, Marks, Span, UnreadableError
from questionnaires.formats.package import Attributes, elements, local, part, percent_styles, related_parts, scan_xml

_SMALL_SHEET_BYTES = 500_000
# A search is quickest for a pattern that starts with a rare character, so some look behind instead.
_TELLTALES = (
    re.compile(rb't="e"'),
    re.compile(rb"f(?<=<f)[> /]"),
    re.compile(rb"hidden=.[1t]"),
    re.compile(rb"mergeCell\s"),
    re.compile(rb' r="(?:[A-Za-z]{2}|[A-Za-z]?[0-9]{5})'),  # A cell far from A1.
    re.compile(rb":c[ >]"),  # Cells with a prefix, or with single quotes, would slip past the patterns above.
    re.compile(rb"'(?<=r=')"),
)
# A program that cannot calculate stores 0 for every formula and asks Excel to do so on opening.
_UNCALCULATED = re.compile(rb"fullCalcOnLoad=.(?:1|true)")
_REFERENCE = re.compile(r"\$?([A-Za-z]+)\$?([0-9]+)")


def scan(package: ZipFile, budget: CellBudget) -> dict[str, Marks]:
    parts = related_parts(package, "workbook.xml")
    percents = _percent_styles(part(package, "xl/styles.xml"))
    workbook = part(package, "xl/workbook.xml")
    uncalculated = bool(_UNCALCULATED.search(workbook))
    sheets = {sheet["name"]: part(package, parts.get(sheet.get("id", ""), "")) for sheet in elements(workbook, "sheet")}
    # Counting the values' tags refuses a huge file far sooner than parsing it would.
    large = (xml for xml in sheets.values() if len(xml) > _SMALL_SHEET_BYTES)
    if sum(xml.count(b"v>") + xml.count(b"is>") for xml in large) // 2 > budget.limit:
        raise UnreadableError("too_many_cells", limit=float(budget.limit))
    return {
        title: _CloseLook(title, percents, uncalculated, budget).at(xml) if percents or _needs_a_look(xml) else Marks()
        for title, xml in sheets.items()
    }


def _needs_a_look(xml: bytes) -> bool:
    return len(xml) > _SMALL_SHEET_BYTES or any(sign.search(xml) for sign in _TELLTALES)


def _percent_styles(xml: bytes) -> set[int]:
    cell_styles = re.search(rb"<(?:\w+:)?cellXfs\b.*</(?:\w+:)?cellXfs>", xml, re.DOTALL)
    if not cell_styles or not re.search(rb"%|numFmtId=.(?:9|10)\b", xml):
        return set()
    # Conditional formats reuse the ids of number formats, so only those before the cell styles count.
    before = xml[: cell_styles.start()]
    custom = re.search(rb"<(?:\w+:)?numFmts\b.*</(?:\w+:)?numFmts>", before, re.DOTALL)
    formats = {int(code["numFmtId"]): code["formatCode"] for code in elements(custom[0], "numFmt")} if custom else {}
    return percent_styles([int(style.get("numFmtId", 0)) for style in elements(cell_styles[0], "xf")], formats)


@lru_cache(maxsize=20_000)
def _position(reference: str) -> tuple[int, int]:
    found = _REFERENCE.fullmatch(reference)
    if not found:
        raise ValueError(f"no such cell: {reference}")
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1


class _CloseLook:
    def __init__(self, title: str, percents: set[int], uncalculated: bool, budget: CellBudget) -> None:
        self.title, self.percents, self.budget = title, {str(style) for style in percents}, budget
        self.uncalculated = uncalculated
        self.zero_results: list[tuple[int, int]] = []
        self.marks = Marks()
        self.row = self.column = -1
        self.cell: Attributes = {}
        self.has_formula = self.in_value = False
        self.value: str | None = None

    def at(self, xml: bytes) -> Marks:
        if xml:
            scan_xml(xml, self.start, self.end, self.text)
        if self.uncalculated:
            self.marks.faults |= dict.fromkeys(self.zero_results, Fault())
        return self.marks

    def start(self, name: str, attributes: Attributes) -> None:
        name = local(name)
        if name == "c":
            self.cell, self.has_formula, self.value = attributes, False, None
            self.row, self.column = _position(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        elif name in ("v", "is"):
            self.in_value, self.value = True, ""
        elif name == "f":
            self.has_formula = True
        elif name == "row":
            self.row, self.column = int(attributes["r"]) - 1 if "r" in attributes else self.row + 1, -1
            if attributes.get("hidden") in ("1", "true"):
                self.marks.hidden_rows.add(self.row)
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.marks.merged.append(Span(*_position(first), *_position(last or first)))

    def text(self, text: str) -> None:
        if self.in_value:
            self.value = text

    def end(self, name: str) -> None:
        self.in_value = False
        if local(name) != "c" or (self.value is None and not self.has_formula):
            return
        position, kind = (self.row, self.column), self.cell.get("t", "n")
        self.budget.reach(self.marks, self.title, *position)
        if self.has_formula and self.value == "0":
            self.zero_results.append(position)
        elif self.has_formula and self.value:
            self.uncalculated = False
        if kind == "e":
            self.marks.faults[position] = Fault(self.value or "#N/A")
        elif self.has_formula and not self.value and (self.value is None or kind not in ("str", "inlineStr")):
            self.marks.faults[position] = Fault()
        elif self.cell.get("s", "0") in self.percents:
            self.marks.percents.append(position)
