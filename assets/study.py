"""What the assets need of the study that they run on. `pipelines` provides it as the resource `study`."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Protocol

import dagster as dg
import pandas as pd

from factors.reference import Reference
from questionnaires.batch import Parsed
from schemas.frames import Tables
from schemas.model import Record

RESOURCE = "study"
Events = Iterator[dg.MaterializeResult[object] | dg.AssetCheckResult]


class OpenStudy(Protocol):
    def snapshot(self) -> list[Record]:
        """Archives every input file. Later steps read those copies, so a file may change mid-run."""

    def reference(self, input_files: pd.DataFrame) -> Reference: ...

    def read_records(self, input_files: pd.DataFrame) -> dict[str, list[Record]]: ...

    def read_submissions(self, input_files: pd.DataFrame) -> Parsed: ...

    def table(self, name: str, columns: Sequence[str]) -> pd.DataFrame:
        """A stored table, with at least these columns, or all if none is named."""

    def publish(self, tables: list[str]) -> int:
        """Replaces results.duckdb with these stored tables and the history, and returns the number of the run."""

    def history(self) -> Tables: ...

    def write_reports(self) -> list[Path]: ...


def study_of(context: dg.AssetExecutionContext) -> OpenStudy:
    study: OpenStudy = context.resources.study
    return study
