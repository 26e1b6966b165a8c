"""What calamine hides in an ods file."""

import io
from bisect import bisect
from zipfile import ZipFile

from questionnaires.formats.grid import CellBudget, Fault, Marks, Span, UnreadableError
from questionnaires.formats.ods_styles import Styles
from questionnaires.formats.package import Attributes, Package, local, scan_xml
from questionnaires.formats.styles import PLAIN, Font, NumberFormat, Run, Style

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_COMMENT = "office:annotation"


def is_spreadsheet(package: Package) -> bool:
    return "content.xml" in package and b"spreadsheet" in package.part("mimetype")[:100]


def scan(package: Package, budget: CellBudget) -> dict[str, Marks]:
    if b"encryption-data" in package.part("META-INF/manifest.xml"):
        raise UnreadableError("file_protected")
    styles = Styles()
    if xml := package.part("styles.xml"):
        scan_xml(xml, styles.start, styles.end, styles.text)
    look = _Look(styles, budget)
    scan_xml(package.part("content.xml"), look.start, look.end, look.text)
    return look.sheets


def repacked(package: Package) -> bytes:
    """The parts that hold values, in UTF-8 and in a faultless zip."""
    with ZipFile(data := io.BytesIO(), "w") as copy:
        for name in ("mimetype", "META-INF/manifest.xml", "content.xml"):
            copy.writestr(name, package.part(name))
    return data.getvalue()


class _Look:
    def __init__(self, styles: Styles, budget: CellBudget) -> None:
        self.styles, self.budget = styles, budget
        self.sheets: dict[str, Marks] = {}
        self.title, self.marks = "", Marks()
        self.rows, self.column = range(0), 0
        self.row: Attributes = {}
        self.column_ends: list[int] = []
        self.column_styles: list[str] = []
        self.cell: Attributes = {}
        self.style = PLAIN
        self.runs: list[Run] = []
        self.fonts: list[Font | None] = []  # Of the paragraph and the spans that are open.
        self.aside, self.aside_depth, self.aside_runs, self.has_aside = "", 0, list[Run](), False

    def start(self, name: str, attributes: Attributes) -> None:
        if not self.sheets and name != "table:table":
            self.styles.start(name, attributes)
        elif name.startswith("text:"):
            self._start_text(name, attributes)
        elif self.aside:
            self.aside_depth += name == self.aside
            self.marks.has_picture |= name == "draw:image"
        elif name == _COMMENT or name.startswith("draw:"):
            self.aside, self.aside_depth, self.aside_runs, self.has_aside = name, 1, [], True
        elif name in _CELLS:
            self.cell, self.runs, self.has_aside = attributes, [], False
            self.style = self.styles.of_cell(self._style_name())
        elif name == "table:table-row":
            repeats = int(attributes.get("table:number-rows-repeated", 1))
            self.row, self.rows, self.column = attributes, range(self.rows.stop, self.rows.stop + repeats), 0
        elif name == "table:table-column":
            self._add_columns(attributes)
        elif name == "table:table":
            self.title, self.marks, self.rows = attributes.get("table:name", ""), Marks(), range(0)
            self.sheets[self.title], self.column_ends, self.column_styles = self.marks, [], []

    def _start_text(self, name: str, attributes: Attributes) -> None:
        if name == "text:p":
            self.fonts.append(None)
            if self.aside_runs if self.aside else self.runs:
                self.text("\n")
        elif name == "text:span":
            around = (self.fonts[-1] if self.fonts else None) or self.style.font
            self.fonts.append(self.styles.font(attributes.get("text:style-name", ""), around))
        elif name in _SPACES:
            self.text(_SPACES[name] * min(int(attributes.get("text:c", 1)), 2))

    def _add_columns(self, attributes: Attributes) -> None:
        first = self.column_ends[-1] if self.column_ends else 0
        self.column_ends.append(first + int(attributes.get("table:number-columns-repeated", 1)))
        self.column_styles.append(attributes.get("table:default-cell-style-name", ""))
        if self.styles.hides(attributes):
            self.marks.hidden_columns.append(range(first, self.column_ends[-1]))

    def _style_name(self) -> str:
        own = self.cell.get("table:style-name") or self.row.get("table:default-cell-style-name")
        place = bisect(self.column_ends, self.column)
        return own or (self.column_styles[place] if place < len(self.column_styles) else "")

    def text(self, text: str) -> None:
        if not self.sheets:
            self.styles.text(text)
        elif self.fonts:
            (self.aside_runs if self.aside else self.runs).append(Run(text, self.fonts[-1]))

    def end(self, name: str) -> None:
        if not self.sheets:
            self.styles.end(name)
        elif name in ("text:p", "text:span"):
            self.fonts.pop()
        elif name == self.aside:
            self._end_aside()
        elif name in _CELLS and not self.aside:
            self._end_cell()

    def _end_aside(self) -> None:
        self.aside_depth -= 1
        if self.aside_depth:
            return
        text = "".join(run.text for run in self.aside_runs)
        if self.aside == _COMMENT:
            self.marks.comment(self.rows.start, self.column, text)
        elif text.strip():
            self.marks.boxes.append(text)
        self.aside = ""

    def _end_cell(self) -> None:
        cell, top = self.cell, self.rows.start
        columns = range(self.column, self.column + int(cell.get("table:number-columns-repeated", 1)))
        self.column = columns.stop
        down, across = (int(cell.get(f"table:number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
        if down or across:
            self.marks.merged.append(Span(top, columns.start, top + down, columns.start + across))
        kinds = {value for key, value in cell.items() if local(key) == "value-type"}
        if kinds or "table:formula" in cell:
            self.budget.reach(self.marks, self.title, self.rows[-1], columns[-1])
            self._mark([(row, column) for row in self.rows for column in columns], kinds)

    def _mark(self, positions: list[tuple[int, int]], kinds: set[str]) -> None:
        marks, formula = self.marks, self.cell.get("table:formula")
        style = Style(self.style.font, NumberFormat(percent=True)) if "percentage" in kinds else self.style
        if self.styles.hides(self.row):
            marks.hidden_rows.update(self.rows)
        if style != PLAIN:
            marks.styles.update(dict.fromkeys(positions, style))
        if formula is not None:
            marks.formulas += positions
        if "error" in kinds:
            marks.faults.update(dict.fromkeys(positions, Fault("".join(run.text for run in self.runs) or "#N/A")))
        # LibreOffice stores no value for a formula whose result is the empty text.
        elif not kinds and not self.runs and "office:string-value" not in self.cell and '""' not in (formula or ""):
            marks.faults.update(dict.fromkeys(positions, Fault()))
        # calamine takes the words of a shape that is anchored to a cell for the cell's own.
        elif "string" in kinds and (self.has_aside or any(run.font for run in self.runs)):
            marks.runs.update(dict.fromkeys(positions, self.runs))
