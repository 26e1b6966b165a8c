"""Telling the files that batbench wrote into a set of folders from those that a person has changed or added."""

from contextlib import suppress
from pathlib import Path
from typing import Self

from pipelines.study.hashes import hash_file

_RECORD = ".written"


class GeneratedFiles:
    """It keeps the hash of each file that is added, in the folder above them all."""

    def __init__(self, root: Path) -> None:
        self._root, self._record = root, root / _RECORD
        self._hashes = set(self._record.read_text(errors="replace").split()) if self._record.is_file() else set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._root.mkdir(parents=True, exist_ok=True)
        self._record.unlink(missing_ok=True)
        self._record.write_text("\n".join(sorted(self._hashes)))

    def add(self, path: Path) -> None:
        self._hashes.add(hash_file(path))

    def clear(self) -> list[Path]:
        """Removes those that are as they were written, and returns the rest."""
        kept, held = [], set()
        for path in sorted(filter(Path.is_file, self._root.glob("*/*"))):
            if (sha256 := hash_file(path)) not in self._hashes:
                kept.append(path)
                continue
            try:
                path.unlink()
            except PermissionError:
                kept.append(path)
                held.add(sha256)
            with suppress(OSError):
                path.parent.rmdir()
        self._hashes = held
        return kept
