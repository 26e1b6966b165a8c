"""archive/: every version of every input under its hash, and a record of every run."""

import hashlib
import json
import os
import re
from pathlib import Path

from factors.errors import StudyError
from factors.written_aside import written_aside
from pipelines.study.folder import Study, long_path
from pipelines.study.hashes import BLOCK, Manifest, hash_bytes, hash_file, manifest_bytes
from questionnaires.formats.sources import Part
from reports.results import NewerFormatError
from schemas.catalog import FORMAT_VERSION
from schemas.model import Record, Text

_MOST_FLUSHED_SINGLY = 200
_SHA256 = re.compile("[0-9a-f]{64}")
_IN_EVERY_RECORD = {"run_id": int, "run_at": str, "version": str, "inputs_sha256": str, "changes": list, "levels": list}


class DamagedError(StudyError):
    def __init__(self, what: object) -> None:
        super().__init__(
            Text(
                f"{what} is missing or damaged. Bring it back from a backup of archive/.",
                f"{what}: файл утрачен или повреждён. Верните его из резервной копии папки archive/.",
            )
        )


def flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


class Archive:
    def __init__(self, study: Study) -> None:
        self.root = study.archive
        self.objects = str(long_path(self.root) / "objects")
        self.pending = self.root / "runs" / "pending.json"
        self.unflushed: list[Path] = []
        stated = self.root / "FORMAT"
        if stated.exists():
            version = stated.read_text(errors="replace").strip() if stated.is_file() else ""
            if not version.isdecimal():
                raise DamagedError(stated)
            if int(version) > FORMAT_VERSION:
                raise NewerFormatError(self.root, int(version))

    def prepare(self) -> None:
        for name in ("objects", "runs"):
            (self.root / name).mkdir(parents=True, exist_ok=True)
        if not (self.root / "FORMAT").exists():
            with written_aside(self.root / "FORMAT") as aside:
                aside.write_text(f"{FORMAT_VERSION}\n")
                flush(aside)

    def _path(self, sha256: str) -> str:
        return os.path.join(self.objects, sha256[:2], sha256)  # noqa: PTH118

    def _is_kept(self, sha256: str) -> bool:
        """A hash comes from a record that anyone may have written, and a copy may be a link to a device."""
        return bool(_SHA256.fullmatch(sha256)) and os.path.isfile(self._path(sha256))  # noqa: PTH113

    def holds(self, sha256: str) -> bool:
        try:
            return self._is_kept(sha256) and hash_file(self._path(sha256)) == sha256
        except OSError:
            return False

    def keep(self, data: bytes) -> str:
        """A copy that has been damaged is replaced."""
        sha256 = hash_bytes(data)
        if not self.holds(sha256):
            path = Path(self._path(sha256))
            path.parent.mkdir(exist_ok=True)
            with written_aside(path) as aside:
                aside.write_bytes(data)
            self.unflushed.append(path)
        return sha256

    def keep_all(self, files: dict[str, bytes]) -> str:
        """The hash of the list of them."""
        return self.keep(manifest_bytes({name: self.keep(data) for name, data in files.items()}))

    def keep_file(self, name: str, path: str) -> Part:
        """One that another program has locked is kept as empty, with the reason."""
        try:
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                data = file.readall() if os.fstat(file.fileno()).st_size < BLOCK else None
            sha256 = hash_file(path) if data is None else ""
        except OSError as error:
            return Part(name, self.keep(b""), 0, error.strerror)
        if data is not None:
            return Part(name, self.keep(data), len(data))
        sha256 = sha256 if self.holds(sha256) else self._copy_in_blocks(Path(path))
        return Part(name, sha256, self.size(sha256))

    def _copy_in_blocks(self, path: Path) -> str:
        """The copy is named by what was copied, since the file may be changing."""
        copy, digest = self.root / ".copy.new", hashlib.sha256()
        copy.unlink(missing_ok=True)
        try:
            with path.open("rb") as file, copy.open("wb") as target:
                while block := file.read(BLOCK):
                    digest.update(block)
                    target.write(block)
            flush(copy)
            kept = Path(self._path(digest.hexdigest()))
            kept.parent.mkdir(exist_ok=True)
            copy.replace(kept)
        finally:
            copy.unlink(missing_ok=True)
        return digest.hexdigest()

    def size(self, sha256: str) -> int:
        if not self._is_kept(sha256):
            raise DamagedError(self._path(sha256))
        return Path(self._path(sha256)).stat().st_size

    def read(self, sha256: str) -> bytes:
        if self._is_kept(sha256) and hash_bytes(data := Path(self._path(sha256)).read_bytes()) == sha256:
            return data
        raise DamagedError(self._path(sha256))

    def manifest(self, run: Record) -> Manifest:
        manifest = _json_object(self.read(run["inputs_sha256"]))
        if manifest is None or not all(isinstance(sha256, str) for sha256 in manifest.values()):
            raise DamagedError(self._path(run["inputs_sha256"]))
        return manifest

    def run_path(self, run_id: int) -> Path:
        return self.root / "runs" / f"{run_id:06}.json"

    def run_ids(self) -> list[int]:
        return sorted(int(path.stem) for path in (self.root / "runs").glob("*.json") if path.stem.isdecimal())

    def run(self, run_id: int) -> Record:
        if not self.run_path(run_id).exists():
            known = self.run_ids()
            recorded = Text("no runs", "нет расчётов")
            if known:
                recorded = Text(f"runs {known[0]} to {known[-1]}", f"расчёты с {known[0]} по {known[-1]}")
            raise StudyError(
                Text(
                    f"There is no run {run_id}: the archive records {recorded.en}.",
                    f"Расчёта {run_id} нет: в архиве {recorded.ru}.",
                )
            )
        run = _record_at(self.run_path(run_id))
        if run is None or run["run_id"] != run_id:
            raise DamagedError(self.run_path(run_id))
        return run

    def last_run(self) -> Record | None:
        return next((self.run(run_id) for run_id in self.run_ids()[-1:]), None)

    def pending_run(self) -> Record | None:
        return _record_at(self.pending)

    def record(self, run: Record) -> None:
        """As pending, until its results are in place. Its inputs reach the disk first."""
        if len(self.unflushed) > _MOST_FLUSHED_SINGLY and hasattr(os, "sync"):
            os.sync()
        else:
            for path in self.unflushed:
                flush(path)
        with written_aside(self.pending) as aside:
            aside.write_text(json.dumps(run, ensure_ascii=False), encoding="utf-8")
            flush(aside)

    def settle_pending(self, was_published: bool) -> None:
        if was_published and (run := self.pending_run()) and not self.run_path(run["run_id"]).exists():
            self.pending.replace(self.run_path(run["run_id"]))
        self.pending.unlink(missing_ok=True)


def _record_at(path: Path) -> Record | None:
    run = _json_object(path.read_bytes()) if path.is_file() else None
    return run if run and all(isinstance(run.get(key), kind) for key, kind in _IN_EVERY_RECORD.items()) else None


def _json_object(data: bytes) -> Record | None:
    try:
        content = json.loads(data)
    except ValueError:
        return None
    return content if isinstance(content, dict) else None
