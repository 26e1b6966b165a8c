"""One question for each rejected submission: the curves that it would have joined lack a point."""

from collections import defaultdict
from collections.abc import Iterator

from methods.curves import CurveKey
from methods.plumbing.keys import PLANT_YEAR
from methods.plumbing.question_ids import question_id
from methods.plumbing.tables import Frame, attach, records
from methods.review.doubts import Doubt, Question, question_on


def rejection_questions(
    doubts: list[Doubt], submissions: Frame, processes: Frame, curves: list[CurveKey]
) -> Iterator[Question]:
    by_file = defaultdict(list)
    for doubt in sorted(doubts, key=lambda doubt: doubt.severity != "error"):
        by_file[doubt.file].append(doubt)
    compared_in = {
        row["process"]: set(row.values())
        for row in records(processes, "process", "air_group", "water_group", "resource_group")
    }
    for rejected in records(_not_corrected(submissions), "file", *PLANT_YEAR, "sha256", "processes"):
        plant_id, year = rejected["plant_id"], rejected["year"]
        of_file = by_file[rejected["file"]]
        own = [doubt for doubt in of_file if doubt.plant_id in (None, plant_id) and doubt.year in (None, year)]
        errors = sorted((doubt.code, doubt.facts) for doubt in own if doubt.severity == "error")
        if not (own or of_file):
            continue
        question = question_on(own or of_file, question_id(plant_id or rejected["sha256"], year, errors))
        question.where |= {"plant_id": plant_id, "year": year}
        # A file that does not tell all its processes, or its year, may be of any.
        named = {group for name in (rejected["processes"] or "").split() for group in compared_in.get(name, ())}
        if any(doubt.code == "process_unknown" for doubt in own):
            named = set()
        question.curves = {key for key in curves if year in (None, key.year) and (not named or key.process in named)}
        yield question


def _not_corrected(submissions: Frame) -> Frame:
    """One is corrected where an accepted submission of its plant and year bears a later date."""
    rejected, accepted = (submissions[submissions["status"] == status] for status in ("rejected", "accepted"))
    later = attach(rejected, accepted, PLANT_YEAR, "submitted_on")["submitted_on"] > rejected["submitted_on"]
    return rejected[~later.fillna(False).astype(bool)]
