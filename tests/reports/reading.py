"""Reports read back."""

import html
import json
import re
from zipfile import ZipFile

from openpyxl import load_workbook

_CODE = re.compile(r'<(script|style)(?: type="text/plain"[^>]*)?>.*?</\1>', re.DOTALL)
_REPORT = re.compile(r'<script type="application/json" id="report">(.*?)</script>', re.DOTALL)


def source(path):
    """All that a file holds, but for the code that is the same in every report."""
    if path.suffix == ".xlsx":
        with ZipFile(path) as package:
            parts = [name for name in package.namelist() if "theme" not in name]
            return html.unescape("\n".join(package.read(name).decode() for name in parts))
    return html.unescape(_CODE.sub("", path.read_text(encoding="utf-8")))


def page_rows(path):
    rows = re.findall(r"<tr.*?</tr>", _CODE.sub("", path.read_text(encoding="utf-8")), re.DOTALL)
    cells = (re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row, re.DOTALL) for row in rows)
    return [[html.unescape(re.sub(r"<[^>]*>", "", cell)) for cell in row] for row in cells]


def has_row(rows, *cells):
    """Whether the filled cells of some row begin so."""
    return any([cell for cell in row if cell not in (None, "")][: len(cells)] == list(cells) for row in rows)


def page_data(path):
    return json.loads(_REPORT.search(path.read_text(encoding="utf-8"))[1])


def page_table(path, name, **wanted):
    """The rows of one of report.html's tables as a reader sees them, where they have the wanted cells."""
    columns = {
        column: cells if isinstance(cells, list) else [cells.get("names", cells["keys"])[at] for at in cells["at"]]
        for column, cells in page_data(path)["tables"][name]["cells"].items()
    }
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    return [row for row in rows if wanted.items() <= row.items()]


def sheet_rows(path):
    return {sheet.title: list(sheet.values) for sheet in load_workbook(path)}
