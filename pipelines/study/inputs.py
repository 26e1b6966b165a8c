"""One state of a study's input: as the folder has it, as a run had it, or with files added for a trial."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from factors.errors import StudyError
from factors.reference import Reference, StudyFiles, load_reference
from factors.settings import SETTINGS_FILE
from pipelines.study.archive import Archive
from pipelines.study.folder import FACTORS, SUBMISSIONS, Study
from pipelines.study.hashes import Manifest, hash_bytes, hash_file, hash_manifest
from questionnaires.formats.sources import Part, Source, group_sources
from questionnaires.records import read_records
from questionnaires.records.paths import RECORD_PATHS, REGISTER_FILE
from questionnaires.records.record_files import tables_in
from schemas.model import Record, Text
from schemas.records import REGISTER_SHEET

_SUBMITTED = f"{SUBMISSIONS}/"


@dataclass(frozen=True)
class Inputs:
    files: dict[str, Part]  # By their path in the study.
    load: Callable[[str], bytes]  # A file's contents, by their hash.

    @classmethod
    def of(cls, parts: Iterable[Part], load: Callable[[str], bytes]) -> "Inputs":
        return cls({part.path: part for part in sorted(parts)}, load)

    @classmethod
    def of_folder(cls, study: Study) -> "Inputs":
        """Nothing is archived, so a file that changes before it is read is an error."""
        found = [(_part(name, path), path) for name, path in study.inputs().items()]
        paths = {part.sha256: path for part, path in found if part.size}

        def load(sha256: str) -> bytes:
            data = Path(paths[sha256]).read_bytes() if sha256 in paths else b""
            if hash_bytes(data) != sha256:
                file = paths.get(sha256)
                raise StudyError(Text(f"{file} changed while it was read.", f"Файл {file} изменился во время чтения."))
            return data

        return cls.of((part for part, _ in found), load)

    @classmethod
    def of_run(cls, archive: Archive, run_id: int) -> "Inputs":
        manifest = archive.manifest(archive.run(run_id))
        return cls.of((Part(name, sha256, archive.size(sha256)) for name, sha256 in manifest.items()), archive.read)

    @classmethod
    def of_rows(cls, rows: Iterable[Record], archive: Archive) -> "Inputs":
        parts = (Part(row["path"], row["sha256"], row["size_bytes"], row["unreadable"]) for row in rows)
        return cls.of(parts, archive.read)

    def adding(self, files: dict[str, bytes]) -> "Inputs":
        """With these files too, in place of any at the same path."""
        parts = {path: Part(path, hash_bytes(data), len(data)) for path, data in files.items()}
        added = {parts[path].sha256: data for path, data in files.items()}
        return self.of(
            (self.files | parts).values(), lambda sha256: added[sha256] if sha256 in added else self.load(sha256)
        )

    @property
    def manifest(self) -> Manifest:
        return {path: part.sha256 for path, part in self.files.items()}

    @property
    def sha256(self) -> str:
        return hash_manifest(self.manifest)

    @property
    def rows(self) -> list[Record]:
        """Those of the table input_files."""
        return [
            {"path": part.path, "sha256": part.sha256, "size_bytes": part.size, "unreadable": part.unreadable}
            for part in self.files.values()
        ]

    def read(self, path: str) -> bytes:
        part = self.files[path]
        if part.unreadable:
            raise StudyError(
                Text(f"{path} cannot be opened: {part.unreadable}", f"Файл {path} не открывается: {part.unreadable}")
            )
        return self.load(part.sha256)

    def _contents(self, *prefixes: str) -> dict[str, bytes]:
        return {path: self.read(path) for path in self.files if path.startswith(prefixes)}

    @cached_property
    def study_files(self) -> StudyFiles:
        return tuple(self._contents(SETTINGS_FILE, f"{FACTORS}/").items())

    @property
    def reference(self) -> Reference:
        return load_reference(self.study_files)

    @cached_property
    def records(self) -> dict[str, list[Record]]:
        files = self._contents(*RECORD_PATHS)
        if REGISTER_FILE in files and not is_register(files[REGISTER_FILE], self.reference):
            del files[REGISTER_FILE]
        return read_records(files, self.reference)

    @property
    def sources(self) -> list[Source]:
        submitted = (
            part._replace(path=path.removeprefix(_SUBMITTED))
            for path, part in self.files.items()
            if path.startswith(_SUBMITTED)
        )
        return group_sources(submitted, self.reference)


def is_register(data: bytes, reference: Reference) -> bool:
    """A plants.csv with no column of codes is some list of the analyst's own."""
    return any(layout.is_complete for layout in tables_in(REGISTER_FILE, data, REGISTER_SHEET, reference))


def _part(name: str, path: str) -> Part:
    try:
        return Part(name, hash_file(path), os.path.getsize(path))  # noqa: PTH202
    except OSError as error:
        return Part(name, hash_bytes(b""), 0, error.strerror)
