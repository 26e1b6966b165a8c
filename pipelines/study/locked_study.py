"""The study as a Dagster resource. It is open for one run at a time, whoever starts it."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path

import pandas as pd
from filelock import FileLock, Timeout

from factors.errors import FailureError, StudyError
from factors.reference import Reference
from pipelines.study import publishing
from pipelines.study.archive import Archive
from pipelines.study.draft_database import Draft
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from pipelines.study.installation import running_installation
from pipelines.study.parsing import parse
from pipelines.study.progress import Progress, no_progress
from pipelines.study.published import newest_results
from pipelines.study.working_tables import WorkingTables
from questionnaires.batch import Parsed
from reports.results import NewerFormatError, open_results
from schemas.frames import Tables, to_arrow
from schemas.intake import INPUT_FILES
from schemas.model import Record, Text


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
        closing.callback(locked.tables.close)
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
        self.installation = running_installation()
        self.draft = Draft(study)
        self.tables = WorkingTables(study.scratch("tables"), lambda: self._state, self.draft.offer)
        self.archived: Inputs | None = None
        self.published_history: Tables = {}

    @cached_property
    def _state(self) -> str:
        """A run that does not archive the input is held to the folder as it is now."""
        return self.installation.state_of((self.archived or Inputs.of_folder(self.study)).sha256)

    def snapshot(self) -> list[Record]:
        self.progress("archiving", 0, 0)
        parts = (self.archive.keep_file(name, path) for name, path in self.study.inputs().items())
        self.archived = Inputs.of(parts, self.archive.read)
        return self.archived.rows

    def _inputs(self, input_files: pd.DataFrame) -> Inputs:
        if self.archived is None:
            self.archived = Inputs.of_rows(to_arrow(input_files, INPUT_FILES).to_pylist(), self.archive)
        return self.archived

    def reference(self, input_files: pd.DataFrame) -> Reference:
        return self._inputs(input_files).reference

    def read_records(self, input_files: pd.DataFrame) -> dict[str, list[Record]]:
        return self._inputs(input_files).records

    def read_submissions(self, input_files: pd.DataFrame) -> Parsed:
        self.study.scratch(self.study.cache.parent.name)
        return parse(self._inputs(input_files), self.study.cache, self.progress, remember=True)

    def table(self, name: str, columns: Sequence[str]) -> pd.DataFrame:
        return self.tables.load(name, columns)

    def publish(self, tables: list[str]) -> int:
        self.progress("publishing", 0, 0)
        self.published_history = publishing.publish(self.study, self.archive, self.draft, self.tables.files(tables))
        return int(self.published_history["runs"]["run_id"].max())

    def history(self) -> Tables:
        return self.published_history or publishing.history_tables(list(map(self.archive.run, self.archive.run_ids())))

    def write_reports(self) -> list[Path]:
        self.progress("reporting", 0, 0)
        results = newest_results(self.study)
        try:
            from reports.report_files import write_sector_reports

            return write_sector_reports(results, self.study.reports)
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise FailureError(
                Text(
                    f"The results are published in {results}, but the reports could not be written: {cause}",
                    f"Результаты записаны в {results}, но отчёты записать не удалось: {cause}",
                )
            ) from error
