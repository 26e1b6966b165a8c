"""A study folder: where things are in it, and which files are its input."""

import hashlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from factors.errors import StudyError
from factors.reference import StudyFiles
from factors.settings import SETTINGS_FILE
from factors.text import decode
from questionnaires.formats.sources import is_ignored

SUBMISSIONS, FACTORS = "submissions", "factors"
DECISION_FILES = ("decisions.csv", "decisions.xlsx")
_LOOKS_LIKE_OWN = re.compile(r"(decisions?|решения)(\.(csv|txt|xls.?|ods))+|study\.toml(\.txt)?|factors", re.IGNORECASE)


@dataclass(frozen=True)
class Study:
    root: Path

    @classmethod
    def at(cls, folder: Path) -> "Study":
        if not (folder / SUBMISSIONS).is_dir():
            raise StudyError(f"{folder} is not a study: it has no {SUBMISSIONS}/ folder. `batbench init` makes one.")
        return cls(folder.resolve())

    @classmethod
    def existing(cls, folder: Path) -> "Study":
        """For commands that need only a part of a study, such as its results or its factors."""
        parts = (SETTINGS_FILE, "results.duckdb", "archive", FACTORS)
        return cls(folder) if any((folder / part).exists() for part in parts) else cls.at(folder)

    @property
    def results(self) -> Path:
        return self.root / "results.duckdb"

    @property
    def unpublished(self) -> Path:
        return self.root / "results.new.duckdb"

    @property
    def reports(self) -> Path:
        return self.root / "reports"

    @property
    def lock(self) -> Path:
        """The system frees it when its holder dies. It is outside .batbench/, which may be deleted at any time."""
        return self.archive / ".lock"

    @property
    def archive(self) -> Path:
        return self.root / "archive"

    def scratch(self, name: str) -> Path:
        """A folder in .batbench/, made afresh if it is gone or something else stands in its place."""
        for folder in (self.root / ".batbench", self.root / ".batbench" / name):
            if not folder.is_dir():
                folder.unlink(missing_ok=True)
                folder.mkdir(exist_ok=True)
        return folder

    @property
    def cache(self) -> Path:
        return self.scratch("cache") / "parsed.zip"

    def inputs(self) -> dict[str, str]:
        """Each input's name in the study, and its path on disk."""
        if not (self.root / SUBMISSIONS).is_dir():
            raise StudyError(f"{self.root / SUBMISSIONS} is gone. Nothing was published.")
        return self._own_files(*DECISION_FILES) | dict(files_under(self.root / SUBMISSIONS, f"{SUBMISSIONS}/"))

    def study_files(self) -> StudyFiles:
        return tuple((name, Path(path).read_bytes()) for name, path in sorted(self._own_files().items()))

    def _own_files(self, *more: str) -> dict[str, str]:
        for name in sorted(entry.name for entry in self.root.iterdir()):
            if _LOOKS_LIKE_OWN.fullmatch(name) and name not in (SETTINGS_FILE, FACTORS, *DECISION_FILES):
                raise StudyError(
                    f"{name} would not be read. A study reads {SETTINGS_FILE}, {FACTORS}/ and "
                    f"{' or '.join(DECISION_FILES)}, spelt just so: rename it, or move it away."
                )
        files = {name: str(self.root / name) for name in (SETTINGS_FILE, *more) if os.path.lexists(self.root / name)}
        return files | dict(files_under(self.root / FACTORS, f"{FACTORS}/") if (self.root / FACTORS).is_dir() else ())

    def signature(self) -> tuple[str, list[tuple[str, float]]]:
        """Changes with any input's name, size or time, without reading one. Also each path's time of last change."""
        digest, changed = hashlib.sha256(), []
        for name, path in sorted(self.inputs().items()):
            try:
                stat = os.stat(path)  # noqa: PTH116 - a Path for each of 20,000 files costs more than the call.
            except OSError:
                continue
            digest.update(repr((name, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns)).encode())
            changed.append((path, stat.st_ctime))
        return digest.hexdigest(), changed


def files_under(folder: Path | str, prefix: str = "", above: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """Links are followed, except round a loop. A folder that cannot be listed is an error: it may hold plants."""
    if (real := os.path.realpath(folder)) in above:
        return
    with os.scandir(folder) as entries:
        listed = sorted(entries, key=lambda entry: entry.name)
    taken = {entry.name for entry in listed}
    for entry in listed:
        name = readable_name(entry.name)
        while name != entry.name and name in taken:
            name = f"_{name}"
        taken.add(name)
        if is_ignored(entry.name):
            continue
        if entry.is_dir():
            yield from files_under(entry.path, f"{prefix}{name}/", (*above, real))
        elif entry.is_file() or not os.path.exists(entry.path):  # noqa: PTH110
            yield prefix + name, entry.path


def readable_name(name: str) -> str:
    """An archive made on Windows can leave names in a Russian code page."""
    return name if name.isascii() else decode(os.fsencode(name))
