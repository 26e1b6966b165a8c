"""The study as a Dagster resource. It is open for one run at a time, whoever starts it."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pandas as pd
from filelock import FileLock, Timeout

from factors.errors import FailureError, StudyError
from factors.reference import StudyFiles, load_reference
from factors.settings import SETTINGS_FILE
from pipelines.study import publishing
from pipelines.study.archive import Archive
from pipelines.study.draft_database import Draft
from pipelines.study.folder import DECISION_FILES, FACTORS, SUBMISSIONS, Study
from pipelines.study.parsing_workers import parsing_executor
from questionnaires.acceptance import accept
from questionnaires.batch import Parsed, parse_sources
from questionnaires.cache import ParseCache
from questionnaires.formats.sources import Part, group_sources
from questionnaires.records.decisions import read_decisions
from reports.results import NewerFormatError, open_results
from schemas.frames import Tables
from schemas.model import Record

_CHEAPER_TO_PARSE_AGAIN = 0.01  # While so small a part of the files has changed, the cache is not worth rewriting.
Progress = Callable[[str, int, int], None]  # A stage, and how much of how much is done.


def no_progress(stage: str, done: int, total: int) -> None:
    pass


@contextmanager
def open_study(study: Study, progress: Progress = no_progress) -> Iterator["LockedStudy"]:
    archive = Archive(study)
    refuse_newer_results(study)
    study.archive.mkdir(exist_ok=True)
    lock = FileLock(study.lock)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        progress("waiting", 0, 0)
        lock.acquire()
    with ExitStack() as closing:
        closing.callback(lock.release)
        archive.prepare()
        archive.settle_pending(was_published=not study.unpublished.exists())
        locked = LockedStudy(study, archive, progress)
        closing.callback(locked.draft.discard)
        yield locked


def refuse_newer_results(study: Study) -> None:
    try:
        with open_results(study.results):
            pass
    except NewerFormatError:
        raise
    except StudyError:
        pass  # Missing, damaged or held by a client: a run replaces it all the same.


class LockedStudy:
    def __init__(self, study: Study, archive: Archive, progress: Progress) -> None:
        self.study, self.archive, self.progress = study, archive, progress
        self.draft = Draft(study)

    def snapshot(self) -> list[Record]:
        self.progress("archiving", 0, 0)
        rows = [{"path": name} | self.archive.keep_file(path) for name, path in sorted(self.study.inputs().items())]
        for row in rows:
            if row.get("unreadable") and not row["path"].startswith(f"{SUBMISSIONS}/"):
                raise StudyError(f"{row['path']} cannot be opened: {row['unreadable']}")
        return rows

    def _contents(self, input_files: pd.DataFrame, *prefixes: str) -> dict[str, bytes]:
        rows = input_files[input_files["path"].str.startswith(prefixes)]
        return {path: self.archive.read(sha256) for path, sha256 in zip(rows["path"], rows["sha256"], strict=True)}

    def study_files(self, input_files: pd.DataFrame) -> StudyFiles:
        return tuple(self._contents(input_files, SETTINGS_FILE, f"{FACTORS}/").items())

    def read_decisions(self, input_files: pd.DataFrame) -> list[Record]:
        return read_decisions(
            self._contents(input_files, *DECISION_FILES), load_reference(self.study_files(input_files))
        )

    def read_submissions(self, input_files: pd.DataFrame) -> Parsed:
        study_files, prefix = self.study_files(input_files), f"{SUBMISSIONS}/"
        reference = load_reference(study_files)
        rows = input_files[input_files["path"].str.startswith(prefix)].to_numpy(dtype=object, na_value=None)
        sources = group_sources((Part(path.removeprefix(prefix), *rest) for path, *rest in rows), reference)
        self.progress("reading", 0, 0)
        cache = ParseCache(self.study.cache, study_files)
        parsed, changed = cache.load(sources)
        with parsing_executor(reference.settings.parsing, len(changed)) as (executor, workers):
            done = 0
            for files, tables in parse_sources(
                changed, lambda part: self.archive.read(part.sha256), study_files, executor, 2 * workers + 1
            ):
                parsed.append(tables)
                done += files
                self.progress("reading", done, len(changed))
        if len(changed) > _CHEAPER_TO_PARSE_AGAIN * len(sources):
            with suppress(OSError):
                cache.save(sources, parsed)
        self.progress("computing", 0, 0)
        return accept(parsed)

    def publish(self, stored: dict[str, Path]) -> Tables:
        self.progress("publishing", 0, 0)
        return publishing.publish(self.study, self.archive, self.draft, stored)

    def write_reports(self) -> list[Path]:
        self.progress("reporting", 0, 0)
        try:
            from reports.report_files import write_sector_reports

            return write_sector_reports(self.study.results, self.study.reports)
        except Exception as error:
            raise FailureError(
                f"The results are published in {self.study.results}, "
                f"but the reports could not be written: {type(error).__name__}: {error}"
            ) from error
