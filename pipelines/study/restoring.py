"""An earlier run's inputs, laid out as a new study."""

import re
import sys
from pathlib import Path, PureWindowsPath

from factors.errors import StudyError
from pipelines.study.archive import Archive, DamagedError
from pipelines.study.folder import INPUT_FILES, INPUT_FOLDERS, SUBMISSIONS, long_path
from pipelines.study.hashes import Manifest
from schemas.model import Text

_FORBIDDEN_ON_WINDOWS = re.compile(
    r'[<>:"|?*\\\x00-\x1f]|[ .]$|^(con|prn|aux|nul|conin\$|conout\$|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)', re.IGNORECASE
)
ON_WINDOWS = sys.platform == "win32"


def restore(archive: Archive, run_id: int, target: Path) -> int:
    """How many files there are. Nothing is written unless all can be."""
    manifest = archive.manifest(archive.run(run_id))
    for name, sha256 in manifest.items():
        if not _is_input(name):
            raise StudyError(
                Text(
                    f"Run {run_id} lists {name}, which is no place for an input of a study. Nothing was restored.",
                    f"В расчёте {run_id} значится {name}: исходный файл там лежать не может. Ничего не восстановлено.",
                )
            )
        if not archive.holds(sha256):
            raise DamagedError(f"{name} ({sha256})")
    if ON_WINDOWS:
        _require_windows_names(manifest)
    target = long_path(target)
    (target / SUBMISSIONS).mkdir(parents=True)
    for name, sha256 in manifest.items():
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        with (target / name).open("xb") as file:
            file.write(archive.read(sha256))
    return len(manifest)


def _is_input(name: str) -> bool:
    """On any system, since the archive may have been written by anyone, for another."""
    folder, *below = re.split(r"[/\\]", name)
    if not below:
        return name in INPUT_FILES
    leads_away = any(part.strip(". ") == "" or PureWindowsPath(part).drive == part for part in below)
    return name.startswith(f"{folder}/") and folder in INPUT_FOLDERS and not leads_away and "\0" not in name


def _require_windows_names(manifest: Manifest) -> None:
    """Another name would change the results, which name the files, so none is made up."""
    seen: set[str] = set()
    for name in manifest:
        if name.lower() in seen or any(map(_FORBIDDEN_ON_WINDOWS.search, name.split("/"))):
            raise StudyError(
                Text(
                    f"Windows forbids the name {name}, or cannot tell it from another. Restore on Linux or macOS.",
                    f"Windows не допускает имя {name} или не отличает его от другого. Восстановите на Linux или macOS.",
                )
            )
        seen.add(name.lower())
