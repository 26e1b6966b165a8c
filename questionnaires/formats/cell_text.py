"""A cell as the text that a message quotes."""

from factors.typed_text import tidy
from questionnaires.formats.grid import Cell, Fault, Percent
from schemas.model import Text


def shown(cell: Cell) -> str:
    if isinstance(cell, Percent):
        return f"{cell.stored * 100:.10g} %"
    if isinstance(cell, Fault):
        return cell.text
    text = f"{cell:.15g}" if isinstance(cell, float) else tidy(str(cell))
    return text if len(text) <= 80 else text[:80] + "…"


def quoted(cell: Cell) -> Text:
    """For a message: a number gets each language's decimal mark."""
    text = shown(cell)
    return Text(text, text.replace(".", ",") if isinstance(cell, float | Percent) else text)
