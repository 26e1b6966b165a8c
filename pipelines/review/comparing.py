"""The two comparisons: a study with and without some files, and two of its runs."""

from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

from factors.errors import StudyError
from factors.reference import Reference, load_reference
from pipelines.review.changes import Changes, changed_files, changes_between, installation_changes, moved_levels
from pipelines.review.outcome import computed, outcome_of
from pipelines.review.placing import place, read_given
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from schemas.model import Record, Text

_PARTS = ("files", "decisions", "submissions", "cells", "figures", "exclusions", "levels", "sides", "questions")
_RECOMPUTED = Text(
    "The levels are as the runs recorded them. Today's batbench gives others from the same inputs, "
    "and the plants' figures are today's.",
    "Уровни приведены так, как их записали расчёты. Нынешняя версия batbench даёт по тем же файлам другие, "
    "а показатели предприятий рассчитаны ею.",
)
_NOT_RUN = Text(
    "The last run is not of the folder as it is now, so both sides were computed afresh.",
    "Последний расчёт не соответствует папке, поэтому обе стороны сравнения рассчитаны заново.",
)


@dataclass
class Comparison:
    changes: Changes
    reference: Reference  # For the language and the names of things.
    notes: list[Text] = field(default_factory=list)


def trial(study: Study, paths: list[Path]) -> Comparison:
    """A file that is in the study already is compared with what the last run had in its place."""
    inside, outside = read_given(paths, study)
    baseline = _as_last_run_had(set(inside), Inputs.of_folder(study), Archive(study))
    with outcome_of(baseline, study) as before:
        tried = baseline.adding(inside | place(outside, study, before))
        with computed(tried, study.cache) as after:
            return Comparison(changes_between(before, after), tried.reference, [] if before.is_stored else [_NOT_RUN])


def _as_last_run_had(paths: set[str], inputs: Inputs, archive: Archive) -> Inputs:
    if not paths:
        return inputs
    run = archive.last_run()
    earlier = (
        {path: archive.read(sha256) for path, sha256 in archive.manifest(run).items() if path in paths} if run else {}
    )
    return Inputs.of((part for path, part in inputs.files.items() if path not in paths), inputs.load).adding(earlier)


def chosen_runs(study: Study, run_ids: list[int]) -> tuple[Record, Record]:
    """With none given, the last two; with one, that and the last, or the last and the one before it."""
    archive = Archive(study)
    known = archive.run_ids()
    if len(run_ids) > 2:
        raise StudyError(Text("Give two runs at most.", "Укажите не больше двух расчётов."))
    if len(run_ids) < 2 and len(known) < 2:
        raise StudyError(
            Text(
                f"There is nothing to compare yet. Runs recorded: {len(known)}.",
                f"Сравнивать пока нечего. Расчётов в архиве: {len(known)}.",
            )
        )
    first, second = (
        run_ids if len(run_ids) == 2 else known[-2:] if run_ids in ([], known[-1:]) else run_ids + known[-1:]
    )
    return archive.run(first), archive.run(second)


def between_runs(study: Study, first: Record, second: Record) -> Comparison:
    """The levels are those recorded. The figures behind them are computed again from the archived inputs."""
    archive, runs = Archive(study), (first, second)
    notes = installation_changes(first, second)
    with ExitStack() as closing:
        try:
            before, after = (
                closing.enter_context(outcome_of(Inputs.of_run(archive, run["run_id"]), study)) for run in runs
            )
        except StudyError as error:
            files = changed_files(archive.manifest(first), archive.manifest(second))
            recorded = {"files": files, "levels": moved_levels(first["levels"], second["levels"])}
            changes = {part: recorded.get(part, []) for part in _PARTS}
            return Comparison(changes, load_reference(study.study_files()), [*notes, _levels_only(error)])
        if moved_levels(first["levels"], before.levels) or moved_levels(second["levels"], after.levels):
            notes.append(_RECOMPUTED)
        before.levels, after.levels = first["levels"], second["levels"]
        return Comparison(changes_between(before, after), after.inputs.reference, notes)


def _levels_only(error: StudyError) -> Text:
    return Text(
        f"Only files and levels are compared, since the inputs cannot be computed again: {error.words.en}",
        f"Сравниваются только файлы и уровни: повторить расчёт не удалось. {error.words.ru}",
    )
