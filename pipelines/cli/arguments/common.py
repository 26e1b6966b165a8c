"""What several commands take, and their exit statuses."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

FOUND_ERRORS, BAD_INPUT, FAILED = 1, 2, 3


class Language(StrEnum):
    ru = "ru"
    en = "en"


StudyFolder = Annotated[Path, typer.Argument(metavar="STUDY", help="The study's folder.")]
LendingStudy = Annotated[
    Path | None, typer.Option("--study", metavar="DIR", help="A study that lends its factors and settings.")
]
Lang = Annotated[Language | None, typer.Option("--lang", help="Language; by default the study's, or English.")]
