"""What calamine hides in an ods file: errors, formulas with no value, percentages, merges and hidden rows."""

from zipfile import ZipFile

from questionnaires.formats.grid import CellBudget, Fault, Marks, Span, UnreadableError
from questionnaires.formats.package import Attributes, local, part, scan_xml

_CELLS = ("table:table-cell", "table:covered-table-cell")


def scan(package: ZipFile, budget: CellBudget) -> dict[str, Marks]:
    if b"encryption-data" in part(package, "META-INF/manifest.xml"):
        raise UnreadableError("file_protected")
    look = _Look(budget)
    with package.open("content.xml") as content:
        scan_xml(content, look.start, look.end, look.text)
    return look.sheets


class _Look:
    def __init__(self, budget: CellBudget) -> None:
        self.budget = budget
        self.sheets: dict[str, Marks] = {}
        self.title, self.marks = "", Marks()
        self.rows, self.column = range(0), 0
        self.hidden = False
        self.cell: Attributes = {}
        self.shown = ""

    def start(self, name: str, attributes: Attributes) -> None:
        if name in _CELLS:
            self.cell, self.shown = attributes, ""
        elif name == "table:table-row":
            repeats = int(attributes.get("table:number-rows-repeated", 1))
            self.rows, self.column = range(self.rows.stop, self.rows.stop + repeats), 0
            self.hidden = attributes.get("table:visibility", "visible") != "visible"
        elif name == "table:table":
            self.title, self.marks, self.rows = attributes.get("table:name", ""), Marks(), range(0)
            self.sheets[self.title] = self.marks

    def text(self, text: str) -> None:
        self.shown = text

    def end(self, name: str) -> None:
        if name not in _CELLS:
            return
        cell, top = self.cell, self.rows.start
        columns = range(self.column, self.column + int(cell.get("table:number-columns-repeated", 1)))
        self.column = columns.stop
        down, across = (int(cell.get(f"table:number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
        if down or across:
            self.marks.merged.append(Span(top, columns.start, top + down, columns.start + across))
        kinds = {value for key, value in cell.items() if local(key) == "value-type"}
        if not kinds and "table:formula" not in cell:
            return
        self.budget.reach(self.marks, self.title, self.rows[-1], columns[-1])
        if self.hidden:
            self.marks.hidden_rows.update(self.rows)
        positions = ((row, column) for row in self.rows for column in columns)
        if "error" in kinds:
            self.marks.faults.update(dict.fromkeys(positions, Fault(self.shown or "#N/A")))
        elif not kinds and not self.shown and "office:string-value" not in cell and not self.says_empty(cell):
            self.marks.faults.update(dict.fromkeys(positions, Fault()))
        elif "percentage" in kinds:
            self.marks.percents.extend(positions)

    @staticmethod
    def says_empty(cell: Attributes) -> bool:
        """LibreOffice stores no value for a formula whose result is the empty text."""
        return '""' in cell["table:formula"]
