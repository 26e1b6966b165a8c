"""What calamine hides in an xlsx file. A quick search tells which sheets need a close look."""

import re
from functools import lru_cache

from questionnaires.formats.grid import CellBudget, Fault, Marks, Position, Span, UnreadableError
from questionnaires.formats.marks import LOWEST_ROW_POINTS, NARROWEST_COLUMN_CHARACTERS
from questionnaires.formats.office_parts import OfficeParts
from questionnaires.formats.package import Attributes, elements, is_on, local, scan_xml, texts
from questionnaires.formats.styles import PLAIN_FONT, Run, Style
from questionnaires.formats.xlsx_styles import RichText, cell_styles, rich_strings

_SMALL_SHEET_BYTES = 500_000
# A search is quickest for a pattern that starts with a rare character, so some look behind instead.
_TELLTALES = (
    re.compile(rb't="e"'),
    re.compile(rb"f(?<=<f)[> /]"),
    re.compile(rb"""h(?:idden=.[1t]|t=(?<=\sht=).[0-2][."']|=(?<=width=).0)"""),
    re.compile(rb"mergeCell\s"),
    re.compile(rb"P(?<=rP)r"),  # Rich text.
    re.compile(rb' r="(?:[A-Za-z]{2}|[A-Za-z]?[0-9]{5})'),  # A cell far from A1.
    re.compile(rb":c[ >]"),  # Cells with a prefix, or with single quotes, would slip past the patterns above.
    re.compile(rb"'(?<=[rst]=')"),
)
# A program that cannot calculate stores 0 for every formula and asks Excel to do so on opening.
_UNCALCULATED = re.compile(rb"fullCalcOnLoad=.(?:1|true)")
_REFERENCE = re.compile(r"\$?([A-Za-z]+)\$?([0-9]+)")
_STYLE_NUMBER, _STRING_NUMBER = re.compile(rb's="([0-9]+)"'), re.compile(rb"<v>\s*([0-9]+)\s*<")
_THREAD_PREFACE = re.compile(r"^\[[^\]]+\].*?linkid=\d+\s*\S+:", re.DOTALL)


def scan(parts: OfficeParts, budget: CellBudget) -> dict[str, Marks]:
    package = parts.package
    workbook, styles = package.part(parts.workbook), cell_styles(package.part(parts.shared("styles")))
    has_telling_fonts = any(style.font != PLAIN_FONT for style in styles.values())
    strings = rich_strings(package.part(parts.shared("sharedStrings")), has_telling_fonts)
    names = {sheet["name"]: parts.sheet(sheet.get("id", "")) for sheet in elements(workbook, "sheet")}
    sheets = {title: package.part(name) for title, name in names.items()}
    # Counting the values' tags refuses a huge file far sooner than parsing it would.
    large = (xml for xml in sheets.values() if len(xml) > _SMALL_SHEET_BYTES)
    if sum(xml.count(b"v>") + xml.count(b"is>") for xml in large) // 2 > budget.limit:
        raise UnreadableError("too_many_cells", limit=float(budget.limit))
    found = {}
    for title, xml in sheets.items():
        marks = found[title] = Marks()
        if needs_a_look(xml, styles, strings):
            _CloseLook(title, marks, styles, strings, budget).at(xml, bool(_UNCALCULATED.search(workbook)))
        if package.links(names[title]):
            parts.mark_drawings(names[title], marks)
            _add_comments(marks, parts.comments(names[title]))
    return found


def needs_a_look(xml: bytes, styles: dict[int, Style], strings: dict[int, list[Run]]) -> bool:
    if len(xml) > _SMALL_SHEET_BYTES or 0 in styles or any(sign.search(xml) for sign in _TELLTALES):
        return True
    uses = ((styles, _STYLE_NUMBER), (strings, _STRING_NUMBER))
    return any(int(number) in telling for telling, use in uses if telling for number in set(use.findall(xml)))


def _add_comments(marks: Marks, xml: bytes) -> None:
    for comment, text in texts(xml, "comment") if xml else ():
        marks.comment(*_position(comment["ref"].partition(":")[0]), _THREAD_PREFACE.sub("", text))


@lru_cache(maxsize=20_000)
def _position(reference: str) -> Position:
    found = _REFERENCE.fullmatch(reference)
    if not found:
        raise ValueError(f"no such cell: {reference}")
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1


def _is_hidden(line: Attributes, size: str, least: float) -> bool:
    return is_on(line.get("hidden")) or float(line.get(size) or least) < least


class _CloseLook:
    def __init__(
        self, title: str, marks: Marks, styles: dict[int, Style], strings: dict[int, list[Run]], budget: CellBudget
    ) -> None:
        self.title, self.marks, self.budget = title, marks, budget
        self.styles = {str(number): style for number, style in styles.items()}
        self.strings = {str(number): runs for number, runs in strings.items()}
        self.inline = RichText()
        self.zero_results: list[Position] = []
        self.row = self.column = -1
        self.cell: Attributes = {}
        self.has_formula = self.in_value = self.in_string = self.is_calculated = False
        self.value: str | None = None

    def at(self, xml: bytes, asks_to_be_calculated: bool) -> None:
        if xml:
            scan_xml(xml, self.start, self.end, self.text)
        if asks_to_be_calculated and not self.is_calculated:
            self.marks.faults |= dict.fromkeys(self.zero_results, Fault())

    def start(self, name: str, attributes: Attributes) -> None:
        name = local(name)
        if name == "c":
            self.cell, self.has_formula, self.value = attributes, False, None
            self.row, self.column = _position(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        elif name in ("v", "is"):
            self.in_value, self.in_string, self.value = True, name == "is", ""
        elif self.in_string:
            self.inline.start(name, attributes)
        elif name == "f":
            self.has_formula = True
        elif name == "row":
            self.row, self.column = int(attributes["r"]) - 1 if "r" in attributes else self.row + 1, -1
            if _is_hidden(attributes, "ht", LOWEST_ROW_POINTS):
                self.marks.hidden_rows.add(self.row)
        elif name == "col" and _is_hidden(attributes, "width", NARROWEST_COLUMN_CHARACTERS):
            self.marks.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.marks.merged.append(Span(*_position(first), *_position(last or first)))

    def text(self, text: str) -> None:
        if self.in_value:
            self.value = text
        if self.in_string:
            self.inline.add(text)

    def end(self, name: str) -> None:
        self.in_value, name = False, local(name)
        if self.in_string:
            self.inline.end(name)
            self.in_string = name != "is"
        elif name == "c" and (self.value is not None or self.has_formula):
            self._mark((self.row, self.column), self.cell.get("t", "n"))

    def _mark(self, position: Position, kind: str) -> None:
        self.budget.reach(self.marks, self.title, *position)
        if style := self.styles.get(self.cell.get("s", "0")):
            self.marks.styles[position] = style
        if runs := self.strings.get((self.value or "").strip()) if kind == "s" else self.inline.take():
            self.marks.runs[position] = runs
        if kind == "e":
            self.marks.faults[position] = Fault(self.value or "#N/A")
        elif self.has_formula:
            self._mark_formula(position, kind)

    def _mark_formula(self, position: Position, kind: str) -> None:
        self.marks.formulas.append(position)
        if not self.value and (self.value is None or kind not in ("str", "inlineStr")):
            self.marks.faults[position] = Fault()
        elif self.value and not self.value.strip("0."):
            self.zero_results.append(position)
        elif self.value:
            self.is_calculated = True
