"""Which questionnaires came, went or changed, and in which cells."""

from collections import defaultdict
from collections.abc import Iterator

from pipelines.review.cell_changes import changed_cells
from pipelines.review.outcome import Outcome
from pipelines.study.inputs import Inputs
from questionnaires.formats.grid import Grid, UnreadableError
from questionnaires.formats.sources import Source
from questionnaires.tables.sheet_finder import is_too_large, open_source
from schemas.model import Record

PlantYear = tuple[str | None, int | None]
_SUBMISSIONS = "select file, plant_id, year, status from submissions order by file, plant_id, year"
_ERRORS = """
    select file, plant_id, year, concat_ws(': ', nullif(concat_ws('!', sheet, cell), ''), message) as error
    from findings where severity = 'error'
"""


def submission_changes(before: Outcome, after: Outcome) -> tuple[list[Record], list[Record]]:
    """The submissions whose status changed, and the changed cells."""
    old, new = before.results.rows(_SUBMISSIONS), after.results.rows(_SUBMISSIONS)
    sources = [{source.file: source for source in outcome.inputs.sources} for outcome in (before, after)]
    plants = defaultdict(list)
    for row in new:
        plants[row["file"]].append({"plant_id": row["plant_id"], "year": row["year"]})
    cells = []
    for (was, now), replaced in _versions(old, new, *sources).items():
        if sources[0][was].sha256 != sources[1][now].sha256:
            grids = _grids(sources[0][was], before.inputs), _grids(sources[1][now], after.inputs)
            for cell in changed_cells(*grids, after.inputs.reference) if all(grids) else ():
                owner = _owner(cell, plants[now])
                if was == now or owner["plant_id"] in (None, *replaced):
                    cells.append({"file": now} | cell | owner)
    return list(_statuses(old, new, after)), cells


def _versions(
    old: list[Record], new: list[Record], old_sources: dict[str, Source], new_sources: dict[str, Source]
) -> dict[tuple[str, str], set[str | None]]:
    """Each file with its earlier self, and with any that it took the place of, for these plants."""
    pairs: dict[tuple[str, str], set[str | None]] = {(file, file): set() for file in new_sources if file in old_sources}
    earlier = _counting(old)
    for plant_year, file in _counting(new).items():
        if plant_year in earlier and (file not in old_sources or earlier[plant_year] != file):
            pairs.setdefault((earlier[plant_year], file), set()).add(plant_year[0])
    rewritten = {now for was, now in pairs if was == now and old_sources[was].sha256 != new_sources[now].sha256}
    return {(was, now): plants for (was, now), plants in pairs.items() if was == now or now not in rewritten}


def _counting(submissions: list[Record]) -> dict[PlantYear, str]:
    """The accepted file of each plant and year, or failing that a rejected one."""
    return {
        (row["plant_id"], row["year"]): row["file"]
        for status in ("rejected", "accepted")
        for row in submissions
        if row["status"] == status and row["plant_id"] is not None
    }


def _grids(source: Source, inputs: Inputs) -> list[Grid]:
    if is_too_large(source, inputs.reference):
        return []
    try:
        return open_source(source, [inputs.load(part.sha256) for part in source.parts], inputs.reference).grids
    except UnreadableError:
        return []


def _owner(cell: Record, plants: list[Record]) -> Record:
    """The plant and the year of a cell, as far as its row and its file tell them."""
    for name in ("plant_id", "year"):
        plants = [plant for plant in plants if str(plant[name]) == cell.get(name)] or plants
    possible = {name: {plant[name] for plant in plants} for name in ("plant_id", "year")}
    return {name: values.pop() if len(values) == 1 else None for name, values in possible.items()}


def _statuses(old: list[Record], new: list[Record], after: Outcome) -> Iterator[Record]:
    names = ("file", "plant_id", "year")
    was, now = ({tuple(map(row.get, names)): row["status"] for row in rows} for rows in (old, new))
    errors = after.results.rows(_ERRORS)
    for key in was | now:
        if was.get(key) != now.get(key):
            error = _first_error(errors, *key) if now.get(key) == "rejected" else None
            yield dict(zip(names, key, strict=True)) | {"before": was.get(key), "after": now.get(key), "error": error}


def _first_error(errors: list[Record], file: object, plant_id: object, year: object) -> str | None:
    """One whose plant or year cannot be told may be any plant's."""
    own = (row for row in errors if row["file"] == file and row["plant_id"] in (None, plant_id))
    return next((str(row["error"]) for row in own if row["year"] in (None, year)), None)
