"""A study folder: where things are in it, and which files are its input."""

import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from factors.csv_text import decode
from factors.errors import StudyError
from factors.reference import StudyFiles
from factors.settings import SETTINGS_FILE
from questionnaires.formats.sources import is_ignored
from questionnaires.records.paths import RECORD_FILES, RECORD_FOLDERS
from schemas.model import Text

SUBMISSIONS, FACTORS = "submissions", "factors"
INPUT_FILES = (SETTINGS_FILE, *RECORD_FILES)
INPUT_FOLDERS = (FACTORS, *RECORD_FOLDERS, SUBMISSIONS)
_TABLE = r"(\.(csv|txt|xls.?|ods))+"
_MOVES_LEVELS = re.compile(rf"(decisions?|решения){_TABLE}|study\.toml(\.txt)?|factors", re.IGNORECASE)
_LIKE_DECISIONS_FOLDER = re.compile("decisions?|решения", re.IGNORECASE)
_LIKE_A_RECORD = re.compile(rf"(adopted|plants|реестр){_TABLE}|decisions?|решения|adopted", re.IGNORECASE)
_SPREADSHEET = re.compile(r"\.(csv|xls.?|ods)$", re.IGNORECASE)


@dataclass(frozen=True)
class Study:
    root: Path

    @classmethod
    def at(cls, folder: Path) -> "Study":
        if not (folder / SUBMISSIONS).is_dir():
            raise StudyError(
                Text(
                    f"{folder} is not a study: it has no {SUBMISSIONS}/ folder. `batbench init` makes one.",
                    f"{folder} — не исследование: в нём нет папки {SUBMISSIONS}/. Её создаёт `batbench init`.",
                )
            )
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

    def scratch_path(self, name: str) -> Path:
        return self.root / ".batbench" / name

    def scratch(self, name: str) -> Path:
        """A folder in .batbench/, made afresh if it is gone, or if a file or a link stands in its place."""
        for folder in (self.scratch_path(name).parent, self.scratch_path(name)):
            if folder.is_symlink() or not folder.is_dir():
                folder.unlink(missing_ok=True)
                folder.mkdir(exist_ok=True)
        return folder

    @property
    def cache(self) -> Path:
        return self.scratch_path("cache") / "parsed.zip"

    def inputs(self) -> dict[str, str]:
        """Each input's name in the study, and its path on disk."""
        if not (self.root / SUBMISSIONS).is_dir():
            gone = self.root / SUBMISSIONS
            raise StudyError(
                Text(f"{gone} is gone. Nothing was published.", f"Папки {gone} больше нет. Результаты не записаны.")
            )
        return self._files(INPUT_FILES, INPUT_FOLDERS)

    def study_files(self) -> StudyFiles:
        files = self._files((SETTINGS_FILE,), (FACTORS,))
        return tuple((name, Path(path).read_bytes()) for name, path in sorted(files.items()))

    def misnamed(self) -> list[str]:
        """What is named much like an input, and is not read. The run goes on, since it would move no level."""
        entries = sorted(long_path(self.root).iterdir())
        return [entry.name for entry in entries if _LIKE_A_RECORD.fullmatch(entry.name) and not _is_input(entry)]

    def _files(self, names: tuple[str, ...], folders: tuple[str, ...]) -> dict[str, str]:
        root = long_path(self.root)
        for entry in sorted(root.iterdir()):
            _require_right_name(entry)
        files = {name: str(root / name) for name in names if (root / name).is_file()}
        for folder in folders:
            if (root / folder).is_dir():
                files.update(files_under(root / folder, f"{folder}/"))
        return files


def _is_input(entry: Path) -> bool:
    return (entry.name in INPUT_FILES and entry.is_file()) or (entry.name in INPUT_FOLDERS and entry.is_dir())


def _may_hold_decisions(entry: Path) -> bool:
    is_named_so = _LIKE_DECISIONS_FOLDER.fullmatch(entry.name) is not None
    return is_named_so and entry.is_dir() and any(_SPREADSHEET.search(name) for name, _ in files_under(entry))


def _require_right_name(entry: Path) -> None:
    """Passing over what was meant as an input would change a level in silence."""
    name = entry.name
    if not _is_input(entry) and (_MOVES_LEVELS.fullmatch(name) or _may_hold_decisions(entry)):
        files, folders = ", ".join(INPUT_FILES), ", ".join(f"{folder}/" for folder in INPUT_FOLDERS)
        raise StudyError(
            Text(
                f"{name} would not be read. A study reads the files {files} and the folders {folders}, "
                "spelt just so: rename it, or move it away.",
                f"{name} не будет прочитан. Исследование читает файлы {files} и папки {folders}, "
                "названные именно так: переименуйте или уберите его.",
            )
        )


def long_path(path: Path) -> Path:
    """On Windows, in the form that may pass 260 characters."""
    if sys.platform != "win32":
        return path
    whole = str(path.resolve())
    if whole.startswith("\\\\?\\"):
        return Path(whole)
    return Path(f"\\\\?\\UNC{whole[1:]}" if whole.startswith("\\\\") else f"\\\\?\\{whole}")


def files_under(folder: Path | str, prefix: str = "", above: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """Links are followed, except round a loop. A folder that cannot be listed is an error: it may hold plants."""
    if (real := _real_path(folder)) in above:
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


def _real_path(folder: Path | str) -> str:
    try:
        return os.path.realpath(folder)
    except OSError:  # Some file systems under Windows cannot tell it for a long path.
        return str(folder)


def readable_name(name: str) -> str:
    """An archive made on Windows can leave names in a Russian code page."""
    return name if name.isascii() else decode(os.fsencode(name))
