"""Sheets into an xlsx file."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from reports.workbook.sheet import NUMBER_FORMATS, Sheet

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
Part = tuple[str, str, dict[str, object]]  # Its path, its template and what that shows.


def save(sheets: Sequence[Sheet], path: Path) -> None:
    loader = FileSystemLoader(Path(__file__).with_name("templates"))
    templates = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    with ZipFile(path, "w", ZIP_DEFLATED) as package:
        for name, template, content in _parts(sheets):
            xml = templates.get_template(f"{template}.xml").render(content, schemas=_SCHEMAS)
            package.writestr(name, _DECLARATION + xml)


def _parts(sheets: Sequence[Sheet]) -> Iterator[Part]:
    worksheets = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(sheets) + 1)]
    yield "[Content_Types].xml", "content_types", {"sheets": sheets}
    yield "_rels/.rels", "links", {"links": [("officeDocument", "xl/workbook.xml")]}
    yield "xl/workbook.xml", "workbook", {"sheets": sheets}
    yield "xl/_rels/workbook.xml.rels", "links", {"links": [*worksheets, ("styles", "styles.xml")]}
    yield "xl/styles.xml", "styles", {"formats": NUMBER_FORMATS}
    for number, sheet in enumerate(sheets, 1):
        yield f"xl/worksheets/sheet{number}.xml", "worksheet", {"sheet": sheet}
        if sheet.charts:
            yield from _chart_parts(sheet, number)


def _chart_parts(sheet: Sheet, number: int) -> Iterator[Part]:
    drawing = f"drawing{number}.xml"
    charts = {f"charts/chart{number}_{place}.xml": chart for place, chart in enumerate(sheet.charts, 1)}
    yield f"xl/worksheets/_rels/sheet{number}.xml.rels", "links", {"links": [("drawing", f"../drawings/{drawing}")]}
    yield f"xl/drawings/{drawing}", "drawing", {"sheet": sheet}
    yield f"xl/drawings/_rels/{drawing}.rels", "links", {"links": [("chart", f"../{name}") for name in charts]}
    for name, chart in charts.items():
        yield f"xl/{name}", "chart", {"sheet": sheet, "chart": chart}
