"""One error for one cause, however many rows it touches."""

from collections import defaultdict

from schemas.model import Record

_FEWEST, _MOST_LISTED = 3, 12
_CAUSE = ("sheet", "plant_id", "year", "code", "message_en")


def fold_repeated_errors(findings: list[Record]) -> list[Record]:
    """The first of three or more errors that say the same names the others' cells."""
    groups: dict[object, list[Record]] = defaultdict(list)
    for found in findings:
        if found["severity"] == "error" and found["cell"]:
            groups[tuple(found[name] for name in _CAUSE)].append(found)
    folded: set[int] = set()
    for first, *others in (group for group in groups.values() if len(group) >= _FEWEST):
        cells = [found["cell"] for found in others]
        listed = ", ".join(cells if len(cells) <= _MOST_LISTED else [*cells[: _MOST_LISTED - 1], "…", cells[-1]])
        first["message_en"] += f" The same goes for {len(cells)} more cells: {listed}."
        first["message_ru"] += f" То же в других ячейках ({len(cells)}): {listed}."
        folded.update(map(id, others))
    return [found for found in findings if id(found) not in folded]
