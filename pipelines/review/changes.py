"""What differs between two outcomes: files, decisions, cells, figures, levels, and who is beyond a level."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import isclose

from pipelines.review.outcome import Outcome
from pipelines.review.submission_changes import submission_changes
from pipelines.study.hashes import Manifest
from questionnaires.records.adoptions import LEVEL_KEY
from schemas.common import CURVE_KEY
from schemas.model import Record, Text

Changes = dict[str, list[Record]]
Key = tuple[object, ...]
_POINT_KEY = (*CURVE_KEY, "plant_id")
_DECISION = ("decision", "year", "process", "plant_id", "subject", "value", "means", "question", "reason")
_SAME = 1e-9  # Relative.
_INSTALLED = {
    "code_sha256": Text("batbench changed between the runs.", "Между расчётами изменилась программа batbench."),
    "factors_sha256": Text(
        "The built-in factors changed between the runs.", "Между расчётами изменились встроенные коэффициенты."
    ),
}
_POINTS = """
    select year, process, kind, indicator, plant_id, figures.value, figures.unit, excluded
    from specific_figures as figures left join benchmark_curves using (year, process, kind, indicator, plant_id)
"""
_OPEN_QUESTIONS = """
    select question, kind, year, plant_id, process, code, file, sheet, cell, message, effect_pct
    from questions where state = 'open' order by rank
"""


def changes_between(before: Outcome, after: Outcome) -> Changes:
    submissions, cells = submission_changes(before, after)
    points = [_by(outcome.results.rows(_POINTS), _POINT_KEY) for outcome in (before, after)]
    return {
        "files": changed_files(before.inputs.manifest, after.inputs.manifest),
        "decisions": list(_decisions(before.inputs.records["decisions"], after.inputs.records["decisions"])),
        "submissions": submissions,
        "cells": cells,
        "figures": _moved(points[0], points[1], (*_POINT_KEY, "excluded")),
        "exclusions": list(_exclusions(*points)),
        "levels": moved_levels(before.levels, after.levels),
        "sides": list(_sides(_by(before.levels, LEVEL_KEY), _by(after.levels, LEVEL_KEY), *points)),
        "questions": list(_questions(before.results.rows(_OPEN_QUESTIONS), after.results.rows(_OPEN_QUESTIONS))),
    }


def changed_files(before: Manifest, after: Manifest) -> list[Record]:
    return [
        {"path": path, "change": "removed" if path not in after else "changed" if path in before else "added"}
        for path in sorted(before | after)
        if before.get(path) != after.get(path)
    ]


def installation_changes(first: Record, second: Record) -> list[Text]:
    return [words for name, words in _INSTALLED.items() if first.get(name) != second.get(name)]


def moved_levels(before: list[Record], after: list[Record]) -> list[Record]:
    return _moved(_by(before, LEVEL_KEY), _by(after, LEVEL_KEY), LEVEL_KEY)


def _by(rows: Iterable[Record], key: tuple[str, ...]) -> dict[Key, Record]:
    return {tuple(map(row.get, key)): row for row in rows}


def _moved(before: dict[Key, Record], after: dict[Key, Record], names: tuple[str, ...]) -> list[Record]:
    """One that came has nothing before, and one that went nothing after."""
    moved = {}
    for key, row in (before | after).items():
        old, new = before.get(key, {}), after.get(key, {})
        if old and new and old["unit"] == new["unit"] and isclose(old["value"], new["value"], rel_tol=_SAME):
            continue
        values = {"before": old.get("value"), "after": new.get("value"), "unit": row["unit"]}
        units = {"unit_before": old["unit"]} if old and old["unit"] != row["unit"] else {}
        moved[key] = {name: row[name] for name in names} | values | units
    return [moved[key] for key in sorted(moved)]


def _decisions(before: list[Record], after: list[Record]) -> Iterator[Record]:
    old, new = _by(before, _DECISION), _by(after, _DECISION)
    for change, these, others in (("removed", old, new), ("added", new, old)):
        for key, row in these.items():
            if key not in others:
                yield {"change": change} | {name: row.get(name) for name in ("file", "sheet", "cell", *_DECISION)}


def _exclusions(before: dict[Key, Record], after: dict[Key, Record]) -> Iterator[Record]:
    """A curve that only excluded plants are left on is gone, and with it their mark."""
    for key in sorted(before.keys() & after.keys()):
        old, new = before[key]["excluded"], after[key]["excluded"]
        if None not in (old, new) and old != new:
            yield dict(zip(_POINT_KEY, key, strict=True)) | {"excluded": new}


def _sides(
    old_levels: dict[Key, Record], new_levels: dict[Key, Record], before: dict[Key, Record], after: dict[Key, Record]
) -> Iterator[Record]:
    """The plants that were within a level and are now beyond it, or the reverse."""
    of_curve = defaultdict(list)
    for key in sorted(old_levels.keys() & new_levels.keys()):
        of_curve[key[:-1]].append(key)
    for point in sorted(before.keys() & after.keys()):
        for key in of_curve.get(point[:-1], ()):
            exceeds = _is_beyond(after[point], new_levels[key])
            if exceeds != _is_beyond(before[point], old_levels[key]):
                yield dict(zip(LEVEL_KEY, key, strict=True)) | {"plant_id": point[-1], "exceeds": exceeds}


def _is_beyond(point: Record, level: Record) -> bool:
    outward = -1 if level["level"] == "bat_lower" else 1
    return bool(outward * (point["value"] - level["value"]) > _SAME * abs(level["value"]))


def _questions(before: list[Record], after: list[Record]) -> Iterator[Record]:
    for change, these, others in (("closed", before, after), ("opened", after, before)):
        elsewhere = {row["question"] for row in others}
        yield from ({"change": change} | row for row in these if row["question"] not in elsewhere)
