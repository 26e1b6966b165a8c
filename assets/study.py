"""What the assets need of the study that they run on. `pipelines` provides it as the resource `study`."""

from pathlib import Path
from typing import Protocol

import dagster as dg
import pandas as pd

from factors.reference import StudyFiles
from questionnaires.batch import Parsed
from schemas.frames import Tables
from schemas.model import Record

RESOURCE = "study"


class OpenStudy(Protocol):
    def snapshot(self) -> list[Record]:
        """Archives every input file. Later steps read those copies, so a file may change mid-run."""

    def study_files(self, input_files: pd.DataFrame) -> StudyFiles: ...

    def read_decisions(self, input_files: pd.DataFrame) -> list[Record]: ...

    def read_submissions(self, input_files: pd.DataFrame) -> Parsed: ...

    def publish(self, stored: dict[str, Path]) -> Tables:
        """Replaces results.duckdb with these tables, and returns the history that it added."""

    def write_reports(self) -> list[Path]: ...


def study_of(context: dg.AssetExecutionContext) -> OpenStudy:
    study: OpenStudy = context.resources.study
    return study
