"""Reports read back."""

import html
import json
import re
from zipfile import ZipFile

from openpyxl import load_workbook

_CODE = re.compile(r"<(script|style)>.*?</\1>", re.DOTALL)
_FIGURE = re.compile(r'<script type="application/json">(.*?)</script>', re.DOTALL)


def source(path):
    """All that a file holds, but for the code that is the same in every report."""
    if path.suffix == ".xlsx":
        with ZipFile(path) as package:
            return html.unescape("\n".join(package.read(name).decode() for name in package.namelist()))
    return html.unescape(_CODE.sub("", path.read_text(encoding="utf-8")))


def page_rows(path):
    rows = re.findall(r"<tr.*?</tr>", _CODE.sub("", path.read_text(encoding="utf-8")), re.DOTALL)
    cells = (re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row, re.DOTALL) for row in rows)
    return [[html.unescape(re.sub(r"<[^>]*>", "", cell)) for cell in row] for row in cells]


def has_row(rows, *cells):
    """Whether the filled cells of some row begin so."""
    return any([cell for cell in row if cell not in (None, "")][: len(cells)] == list(cells) for row in rows)


def figures(path):
    return {figure["name"]: figure for figure in map(json.loads, _FIGURE.findall(path.read_text(encoding="utf-8")))}


def traces(figure, name):
    return [trace for trace in figure["data"] if trace["name"] == name]


def sheet_rows(path):
    return {sheet.title: list(sheet.values) for sheet in load_workbook(path)}
