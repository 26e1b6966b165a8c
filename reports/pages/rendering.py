"""From a template to a page. Everything is escaped by the template."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from reports.extracts.extract import Extract
from schemas.model import Column

_LEVEL_COLUMNS = ("ip1", "ip2", "level")
_SHORT_COLUMNS = ("unit", "gap_unit", "output_unit", "reduction_unit", "level", "place", "cell", "against", "severity")


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "allow_nan": False, "separators": (",", ":")}
    environment.filters["kind"] = lambda block: type(block).__name__
    return environment


def write_page(path: Path, template: str, extract: Extract, **content: object) -> None:
    page = _templates().get_template(template).render(words=extract.words, provenance=extract.provenance, **content)
    path.write_text(page, encoding="utf-8", errors="replace", newline="\n")


def style_of(column: Column) -> str:
    """The classes of a column's cells."""
    if column.type in ("number", "integer"):
        return "number level" if column.name in _LEVEL_COLUMNS else "number"
    return "short" if column.name in _SHORT_COLUMNS else column.name
