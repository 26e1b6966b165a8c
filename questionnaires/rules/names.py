"""From the names of a plant's fuels, substances and resources, as typed, to their keys."""

from questionnaires.tables.file_state import Reading
from schemas.model import Record

KEPT_AS_TYPED = frozenset(["air", "component", "material"])


def resolve_names(reading: Reading, sheets: dict[str, list[Record]]) -> None:
    """Runs before any other rule on rows."""
