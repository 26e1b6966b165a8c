"""archive/: every version of every input under its hash, and a record of every run."""

import hashlib
import json
import os
from pathlib import Path, PurePosixPath

from factors.errors import StudyError
from factors.written_aside import written_aside
from pipelines.study.folder import SUBMISSIONS, Study
from reports.results import NewerFormatError
from schemas.catalog import FORMAT_VERSION
from schemas.model import Record

_BLOCK = 1024 * 1024
_MOST_FLUSHED_SINGLY = 200
_EMPTY = hashlib.sha256().hexdigest()
Manifest = dict[str, str]  # Each input's hash, by its name in the study.


def flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def hash_file(path: Path | str) -> str:
    digest = hashlib.sha256()
    with open(path, "rb", buffering=0) as file:  # noqa: PTH123
        while block := file.read(_BLOCK):
            digest.update(block)
    return digest.hexdigest()


def manifest_bytes(manifest: Manifest) -> bytes:
    return json.dumps(manifest, sort_keys=True, ensure_ascii=False, indent=0).encode()


def manifest_now(study: Study) -> str:
    """The hash that a run would record for the inputs as they are."""

    def hashed(path: str) -> str:
        try:
            return hash_file(path)
        except OSError:
            return _EMPTY

    return hashlib.sha256(manifest_bytes({name: hashed(path) for name, path in study.inputs().items()})).hexdigest()


class Archive:
    def __init__(self, study: Study) -> None:
        self.root = study.archive
        self.objects = str(self.root / "objects")
        self.pending = self.root / "runs" / "pending.json"
        self.unflushed: list[Path] = []
        stated = self.root / "FORMAT"
        if stated.exists():
            version = stated.read_text(errors="replace").strip()
            if not version.isdecimal():
                raise StudyError(f"{stated} is damaged: it should hold a format version, such as {FORMAT_VERSION}.")
            if int(version) > FORMAT_VERSION:
                raise NewerFormatError(self.root, int(version))

    def prepare(self) -> None:
        for name in ("objects", "runs"):
            (self.root / name).mkdir(parents=True, exist_ok=True)
        if not (self.root / "FORMAT").exists():
            with written_aside(self.root / "FORMAT") as aside:
                aside.write_text(f"{FORMAT_VERSION}\n")
                flush(aside)

    def _path(self, sha256: str) -> Path:
        return Path(f"{self.objects}/{sha256[:2]}/{sha256}")

    def _holds(self, sha256: str) -> bool:
        try:
            return hash_file(f"{self.objects}/{sha256[:2]}/{sha256}") == sha256
        except OSError:
            return False

    def keep(self, data: bytes) -> str:
        """A copy that has been damaged is replaced."""
        sha256 = hashlib.sha256(data).hexdigest()
        if not self._holds(sha256):
            path = self._path(sha256)
            path.parent.mkdir(exist_ok=True)
            with written_aside(path) as aside:
                aside.write_bytes(data)
            self.unflushed.append(path)
        return sha256

    def keep_file(self, path: str) -> Record:
        """Its row of input_files. A large file is copied in blocks, and named by what was copied."""
        try:
            file = open(path, "rb")  # noqa: PTH123, SIM115
        except OSError as error:
            return {"sha256": self.keep(b""), "size_bytes": 0, "unreadable": error.strerror}
        with file:
            size = os.fstat(file.fileno()).st_size
            if size < _BLOCK:
                data = file.read()
                return {"sha256": self.keep(data), "size_bytes": len(data)}
            if self._holds(sha256 := hash_file(path)):
                return {"sha256": sha256, "size_bytes": size}
            copy, digest = self.root / ".copy.new", hashlib.sha256()
            try:
                with copy.open("wb") as target:
                    while block := file.read(_BLOCK):
                        digest.update(block)
                        target.write(block)
                self._path(digest.hexdigest()).parent.mkdir(exist_ok=True)
                flush(copy)
                copy.replace(self._path(digest.hexdigest()))
            finally:
                copy.unlink(missing_ok=True)
            return {"sha256": digest.hexdigest(), "size_bytes": file.tell()}

    def read(self, sha256: str) -> bytes:
        path = self._path(sha256)
        data = path.read_bytes() if path.is_file() else None
        if data is None or hashlib.sha256(data).hexdigest() != sha256:
            raise StudyError(f"{path} is missing or damaged. Bring it back from a backup of archive/.")
        return data

    def manifest(self, run: Record) -> Manifest:
        manifest: Manifest = json.loads(self.read(run["inputs_sha256"]))
        return manifest

    def run_path(self, run_id: int) -> Path:
        return self.root / "runs" / f"{run_id:06}.json"

    def run_ids(self) -> list[int]:
        return sorted(int(path.stem) for path in (self.root / "runs").glob("*.json") if path.stem.isdecimal())

    def run(self, run_id: int) -> Record:
        try:
            run: Record = json.loads(self.run_path(run_id).read_bytes())
        except ValueError:
            raise StudyError(
                f"{self.run_path(run_id)} is damaged. Bring it back from a backup, or move it away."
            ) from None
        return run

    def last_run(self) -> Record | None:
        return next((self.run(run_id) for run_id in self.run_ids()[-1:]), None)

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
        if was_published and self.pending.exists():
            self.pending.replace(self.run_path(json.loads(self.pending.read_bytes())["run_id"]))
        self.pending.unlink(missing_ok=True)

    def restore(self, run_id: int, target: Path) -> int:
        """Lays out a run's inputs as a new study, and returns how many files there are."""
        if run_id not in (known := self.run_ids()):
            recorded = f"runs {known[0]} to {known[-1]}" if known else "no runs"
            raise StudyError(f"There is no run {run_id}: the archive records {recorded}.")
        manifest = self.manifest(self.run(run_id))
        for name, sha256 in manifest.items():
            if PurePosixPath(name).is_absolute() or ".." in PurePosixPath(name).parts or not self._holds(sha256):
                raise StudyError(f"The archive's copy of {name}, {self._path(sha256)}, is missing or damaged.")
        (target / SUBMISSIONS).mkdir(parents=True)
        for name, sha256 in manifest.items():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            (target / name).write_bytes(self.read(sha256))
        return len(manifest)
