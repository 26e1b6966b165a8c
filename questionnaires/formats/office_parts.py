"""The parts of an xlsx or xlsb package, wherever its relationships put them."""

import io
from typing import NamedTuple
from xml.sax.saxutils import quoteattr
from zipfile import ZipFile

from questionnaires.formats.grid import Marks
from questionnaires.formats.package import Link, Package, texts

_USUAL_WORKBOOKS = ("xl/workbook.xml", "xl/workbook.bin")
_OFFICE_DOCUMENT = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"
_SHARED = ("styles", "sharedStrings")


class OfficeParts(NamedTuple):
    package: Package
    workbook: str
    links: list[Link]

    @classmethod
    def of(cls, package: Package) -> "OfficeParts | None":
        names = (package.linked("", "officeDocument"), *_USUAL_WORKBOOKS)
        workbook = next((name for name in names if name and name in package), None)
        if workbook is None:
            return None
        links = package.links(workbook)
        is_spreadsheet = workbook in _USUAL_WORKBOOKS or any(link.kind == "worksheet" for link in links)
        return cls(package, workbook, links) if is_spreadsheet else None

    @property
    def suffix(self) -> str:
        return "bin" if self.workbook.lower().endswith(".bin") else "xml"

    def shared(self, kind: str) -> str:
        return next((link.target for link in self.links if link.kind == kind), self._usual(kind))

    def sheet(self, link_id: str) -> str:
        return next((link.target for link in self.links if link.id == link_id), "")

    @property
    def is_usual(self) -> bool:
        """calamine looks for parts by Excel's names for them, and passes over shared ones that it does not find."""
        return (
            self.workbook in _USUAL_WORKBOOKS
            and all(self.shared(kind) == self._usual(kind) for kind in _SHARED)
            and all(link.target.startswith("xl/worksheets/") for link in self.links if link.kind == "worksheet")
        )

    def repacked(self) -> bytes:
        """The parts that hold values, under Excel's names, in UTF-8 and in a faultless zip."""
        sheets = {
            f"{link.kind or 'worksheet'}s/sheet{number}.{self.suffix}": link
            for number, link in enumerate(self.links)
            if link.kind.lower().endswith("sheet") or not link.kind
        }
        links = "".join(_relationship(link._replace(target=name)) for name, link in sheets.items())
        root = Link("rId1", _OFFICE_DOCUMENT, self._usual("workbook"))
        sources = {self._usual(kind): self.shared(kind) for kind in _SHARED} | {root.target: self.workbook}
        with ZipFile(data := io.BytesIO(), "w") as copy:
            copy.writestr("_rels/.rels", f"<Relationships>{_relationship(root)}</Relationships>")
            copy.writestr(f"xl/_rels/workbook.{self.suffix}.rels", f"<Relationships>{links}</Relationships>")
            for name, source in (sources | {f"xl/{name}": link.target for name, link in sheets.items()}).items():
                if source in self.package:
                    copy.writestr(name, self.package.part(source))
        return data.getvalue()

    def mark_drawings(self, sheet: str, marks: Marks) -> None:
        drawing = self.package.part(self.package.linked(sheet, "drawing"))
        marks.has_picture = b"pic>" in drawing
        if b"txBody" in drawing:
            marks.boxes = [text for _, text in texts(drawing, "txBody") if text.strip()]

    def comments(self, sheet: str) -> bytes:
        return self.package.part(self.package.linked(sheet, "comments"))

    def _usual(self, kind: str) -> str:
        return f"xl/{kind}.{self.suffix}"


def _relationship(link: Link) -> str:
    return f"<Relationship Id={quoteattr(link.id)} Type={quoteattr(link.type)} Target={quoteattr(link.target)}/>"
