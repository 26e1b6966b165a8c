"""Small submissions, and what reading makes of them. A sheet is a list of rows, or CSV text."""

import hashlib
import io
from inspect import cleandoc
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook, load_workbook

from factors.reference import load_reference
from questionnaires.formats.sources import Part, group_sources
from questionnaires.submission import read_submission
from tests.kit import own_files

PLANT = [["plant_id", "year"], ["P1", 2024]]
PRODUCTION = [["process", "quantity", "unit"], ["lime_shaft", 1000, "t"]]
FUELS = ["process", "fuel", "quantity", "unit"]
DIESEL = ["lime_shaft", "diesel", 12.5, "t"]


def rows_of(sheet):
    return [line.split(",") for line in cleandoc(sheet).splitlines()] if isinstance(sheet, str) else sheet


def whole(**sheets):
    """With a lime works' plant and production sheets, unless they are given, or given as None."""
    sheets = {"plant": PLANT, "production": PRODUCTION} | sheets
    return {title: rows_of(sheet) for title, sheet in sheets.items() if sheet is not None}


def xlsx(edit=None, **sheets):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for title, rows in whole(**sheets).items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    if edit:
        edit(workbook)
    return saved(workbook)


def saved(workbook):
    workbook.save(data := io.BytesIO())
    return data.getvalue()


def opened(data):
    return load_workbook(io.BytesIO(data))


def merging(title, *spans):
    return lambda workbook: [workbook[title].merge_cells(span) for span in spans]


def csv_folder(separator=";", encoding="utf-8", before="", **sheets):
    return {
        f"p/{title}.csv": (before + "".join(separator.join(map(str, row)) + "\r\n" for row in rows)).encode(encoding)
        for title, rows in whole(**sheets).items()
    }


def zipped(parts):
    with ZipFile(data := io.BytesIO(), "w", ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return data.getvalue()


def parts_of(data):
    package = ZipFile(io.BytesIO(data))
    return {name: package.read(name) for name in package.namelist()}


def rewritten(data, replacements):
    parts = parts_of(data)
    for old, new in replacements.items():
        assert any(old.encode() in content for content in parts.values()), old
        parts = {name: content.replace(old.encode(), new.encode()) for name, content in parts.items()}
    return zipped(parts)


class Outcome:
    """Of one submission, given as a workbook's bytes or as {path: bytes}. A crash of the reader is raised."""

    def __init__(self, submission, files=None):
        submission = submission if isinstance(submission, dict) else {"p.xlsx": submission}
        self.reference = load_reference(own_files(files))
        parts = [Part(path, hashlib.sha256(data).hexdigest(), len(data)) for path, data in submission.items()]
        (self.source,) = group_sources(parts, self.reference)
        self.contents = [submission[part.path] for part in self.source.parts]
        self.tables = read_submission(self.source, self.contents, self.reference)
        self.findings = self.tables["reading_findings"]

    @property
    def found(self):
        """Each finding as `code` or `code cell`."""
        return [" ".join(filter(None, [finding["code"], finding["cell"]])) for finding in self.findings]

    @property
    def message(self):
        (finding,) = self.findings
        return finding["message_en"]

    @property
    def statuses(self):
        return {(row["plant_id"], row["year"]): row["status"] for row in self.tables["submissions"]}

    @property
    def accepted(self):
        return set(self.statuses.values()) == {"accepted"}

    def values(self, sheet, names):
        """A column, or tuples of the several named."""
        rows = [tuple(row.get(name) for name in names.split()) for row in self.tables.get(sheet, [])]
        return rows if " " in names else [value for (value,) in rows]


def read_xlsx(edit=None, **sheets):
    return Outcome(xlsx(edit, **sheets))


def read_csv(**sheets):
    """Far quicker than a workbook, for tests in which every cell may be text."""
    return Outcome(csv_folder(**sheets))
