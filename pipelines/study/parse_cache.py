"""What parsing gave last time. It is only ever a shortcut: anything wrong with it means parsing again."""

import json
from pathlib import Path
from zipfile import ZIP_STORED, BadZipFile, ZipFile

import pyarrow as pa
import pyarrow.compute as pc

from factors.names.same_as import SameAs, names_affected
from factors.reference import StudyFiles, load_reference
from factors.settings import SETTINGS_FILE
from factors.written_aside import written_aside
from pipelines.study.hashes import hash_bytes
from pipelines.study.installation import reader_version
from pipelines.study.own_folder import is_sealed, seal
from questionnaires.batch import SCHEMAS, Parsed
from questionnaires.formats.sources import Source

_INDEX, _SEAL = "index.json", "seal"


class ParseCache:
    """A zip of Arrow tables. Its index holds their hashes, and is sealed together with all that parsing rests on."""

    def __init__(self, path: Path, study_files: StudyFiles, same_as: tuple[SameAs, ...]) -> None:
        self.path, self.same_as = path, same_as
        factors = [(name, data) for name, data in study_files if name != SETTINGS_FILE]
        self.reader = repr((reader_version(), factors, load_reference(study_files).settings.limits))

    def load(self, sources: list[Source]) -> tuple[list[Parsed], list[Source]]:
        """The tables of the sources that would read the same, and the other sources."""
        try:
            known, same_as, tables = self._read()
        except (OSError, BadZipFile, KeyError, ValueError, EOFError, RuntimeError):
            return [], sources
        unchanged = {source.file for source in sources if known.get(source.file) == _version(source)}
        unchanged -= _files_affected(tables["name_uses"], same_as, self.same_as)
        if len(unchanged) < len(known):
            files = pa.array(sorted(unchanged), pa.large_string())
            tables = {name: table.filter(pc.is_in(table["file"], files)) for name, table in tables.items()}
        return [tables], [source for source in sources if source.file not in unchanged]

    def _read(self) -> tuple[dict[str, str], list[SameAs], Parsed]:
        if not self.path.is_file():
            raise FileNotFoundError(self.path)
        with ZipFile(self.path) as stored:
            if any(member.compress_type != ZIP_STORED for member in stored.infolist()):
                raise ValueError("We compress no member, and one might unpack to any size.")
            listed = stored.read(_INDEX)
            if not is_sealed(stored.read(_SEAL).decode(), self.reader, hash_bytes(listed)):
                raise ValueError("It is of another reader, or of another user, or altered.")
            index, tables = json.loads(listed), {}
            for name, sha256 in index["tables"].items():
                if hash_bytes(data := stored.read(name)) != sha256:
                    raise ValueError(f"{name} is altered.")
                tables[name] = pa.ipc.open_stream(data).read_all()
        return index["sources"], [SameAs(*rule) for rule in index["same_as"]], tables

    def save(self, sources: list[Source], parsed: list[Parsed]) -> None:
        hashes = {}
        with written_aside(self.path) as aside, ZipFile(aside, "w") as stored:
            for name in SCHEMAS:
                data = _packed(pa.concat_tables([chunk[name] for chunk in parsed]))
                stored.writestr(name, data)
                hashes[name] = hash_bytes(data)
            versions = {source.file: _version(source) for source in sources}
            listed = json.dumps({"sources": versions, "same_as": self.same_as, "tables": hashes}).encode()
            stored.writestr(_INDEX, listed)
            stored.writestr(_SEAL, seal(self.reader, hash_bytes(listed)))


def _version(source: Source) -> str:
    """A file that could not be opened has the hash of an empty one, and another finding."""
    return source.sha256 + "".join(part.unreadable or "" for part in source.parts)


def _files_affected(name_uses: pa.Table, before: list[SameAs], after: tuple[SameAs, ...]) -> set[str]:
    names = names_affected(pc.unique(name_uses["typed"]).to_pylist(), before, after)
    holding = name_uses["file"].filter(pc.is_in(name_uses["typed"], pa.array(names, pa.large_string())))
    return set(holding.to_pylist())


def _packed(table: pa.Table) -> memoryview:
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema, options=pa.ipc.IpcWriteOptions(compression="lz4")) as writer:
        writer.write_table(table)
    return memoryview(sink.getvalue())
