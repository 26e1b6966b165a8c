"""Where the review workbook is written, so that nothing typed into an earlier one is lost."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from factors.errors import StudyError
from factors.written_aside import written_aside
from pipelines.study.folder import Study
from pipelines.study.hashes import hash_bytes
from pipelines.study.inputs import Inputs
from questionnaires.records.decisions import read_decisions
from questionnaires.records.paths import DECISIONS
from schemas.model import Record
from schemas.records import DECISIONS_SHEET

REVIEW = "review.xlsx"


def save_review(data: bytes, study: Study, inputs: Inputs) -> Path:
    """As review.xlsx, or under the next name while that one holds work that the study lacks, or is open."""
    study.reports.mkdir(exist_ok=True)
    written = study.scratch("review")  # An empty file named by the hash of each workbook, as batbench left it.
    (written / hash_bytes(data)).touch()
    for path in _names(study.reports / REVIEW):
        with suppress(PermissionError):
            if not path.exists() or _make_way(path, written, inputs):
                with written_aside(path) as aside:
                    aside.write_bytes(data)
                return path
        if not path.exists():
            break
    raise PermissionError(f"{study.reports} cannot be written to")


def _names(first: Path) -> Iterator[Path]:
    yield first
    yield from (first.with_stem(f"{first.stem}-{number}") for number in count(2))


def _make_way(path: Path, written: Path, inputs: Inputs) -> bool:
    """Whether the name is free. A workbook whose answers are all recorded is kept, for the notes in its margins."""
    if any(path.with_name(lock).exists() for lock in (f"~${path.name}", f".~lock.{path.name}#")):
        return False
    data = path.read_bytes()
    if (written / hash_bytes(data)).exists() or hash_bytes(data) in inputs.manifest.values():
        return True
    if not _is_recorded(data, inputs):
        return False
    path.rename(next(name for name in _names(path.with_stem("answered-review")) if not name.exists()))
    return True


def _is_recorded(workbook: bytes, inputs: Inputs) -> bool:
    def said(decisions: list[Record]) -> set[tuple[object, ...]]:
        return {tuple(map(row.get, (*DECISIONS_SHEET.by_name, "means"))) for row in decisions}

    try:
        answers = said(read_decisions({f"{DECISIONS}/{REVIEW}": workbook}, inputs.reference))
    except StudyError:
        return False
    return bool(answers) and answers <= said(inputs.records["decisions"])
