"""What the sensor remembers of a study between looks, so that it reads the files only when it must."""

import os
import time
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, fields
from pathlib import Path

from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.hashes import hash_bytes
from pipelines.study.inputs import Inputs
from pipelines.study.installation import Installation
from pipelines.study.published import why_stale
from questionnaires.formats.workbook import ZIP_MAGIC
from schemas.model import Record

_STALLED_COPY_S = 30
_TRUST_IN_FILE_TIMES_S = 600  # Windows has no time of change that a copy cannot set back.


@dataclass
class Watch:
    signature: str = ""  # The names, sizes and times of the inputs at the last look, with the code and factors.
    changed_at: float = 0
    compared_at: float = 0
    results: str = ""  # The size and time of the results, and the last run, when contents were last compared.
    locked: list[str] = field(default_factory=list)  # The inputs that could not be opened then.
    state: str = ""
    is_published: bool = False
    asked_for: str = ""  # The state for which a run was last asked.
    attempts: int = 0

    @classmethod
    def restored(cls, cursor: Record) -> "Watch":
        return cls(**{known.name: cursor[known.name] for known in fields(cls) if known.name in cursor})

    def why_unsettled(self, study: Study) -> str | None:
        stats = _stats(study.inputs().values())
        signature = Installation.on_disk().state_of(_signature(stats))
        if signature != self.signature:
            self.signature, self.changed_at, self.compared_at, self.attempts = signature, time.time(), 0, 0
            return "The input has changed; waiting for it to settle."
        if time.time() - self.changed_at < _STALLED_COPY_S:
            for path, stat in stats.items():
                # On Windows st_ctime is the time of creation, and a copy over an old file moves only st_mtime.
                is_new = max(stat.st_ctime, stat.st_mtime) > self.changed_at - _STALLED_COPY_S
                if is_new and _is_half_copied(Path(path)):
                    return f"Waiting for the rest of {Path(path).name!a}."
        return None

    def compare_contents(self, study: Study) -> None:
        """Finds the state of the folder, and whether that is what is published."""
        results = f"{_signature(_stats([str(study.results)]))} {Archive(study).run_ids()[-1:]}"
        is_recent = time.time() - self.compared_at < _TRUST_IN_FILE_TIMES_S
        if is_recent and results == self.results and not any(map(_opens, self.locked)):
            return
        inputs, installation, paths = Inputs.of_folder(study), Installation.on_disk(), study.inputs()
        if (state := installation.state_of(inputs.sha256)) != self.state:
            self.state, self.attempts = state, 0
        self.is_published = why_stale(study, inputs, installation) is None
        self.locked = [path for name, path in paths.items() if name in inputs.files and inputs.files[name].unreadable]
        self.compared_at, self.results = time.time(), results


def _stats(paths: Iterable[str]) -> dict[str, os.stat_result]:
    stats = {}
    for path in paths:
        with suppress(OSError):
            stats[path] = os.stat(path)  # noqa: PTH116 - a Path for each of 20,000 files costs more than the call.
    return stats


def _signature(stats: dict[str, os.stat_result]) -> str:
    facts = [(path, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns) for path, stat in stats.items()]
    return hash_bytes(ascii(facts).encode())


def _opens(path: str) -> bool:
    try:
        with Path(path).open("rb") as file:
            file.read(1)
    except OSError:
        return False
    return True


def _is_half_copied(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(len(ZIP_MAGIC))
    except OSError:
        return True
    return not start or (start == ZIP_MAGIC and not zipfile.is_zipfile(path))
