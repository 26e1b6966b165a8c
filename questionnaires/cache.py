"""What parsing gave last time. It is only ever a shortcut: anything wrong with it means parsing again."""

import hashlib
import json
import zlib
from functools import cache
from importlib.metadata import version
from pathlib import Path
from zipfile import BadZipFile, ZipFile

import pyarrow as pa
import pyarrow.compute as pc

from factors.reference import StudyFiles, load_reference
from factors.settings import SETTINGS_FILE
from questionnaires.batch import SCHEMAS, Parsed
from questionnaires.formats.sources import Source

_CODE = Path(__file__).parent.parent
_INDEX = "index.json"


@cache
def code_version(*packages: str) -> str:
    """Changes with any code or table of these packages, and with the libraries that read files."""
    digest = hashlib.sha256(f"{version('python-calamine')} {version('xlrd')}".encode())
    for package in packages:
        for path in sorted((_CODE / package).rglob("*")):
            if path.suffix in (".py", ".csv", ".toml"):
                digest.update(path.read_bytes())
    return digest.hexdigest()


def reader_version() -> str:
    return code_version("schemas", "factors", "questionnaires")


class ParseCache:
    def __init__(self, path: Path, study_files: StudyFiles) -> None:
        self.path = path
        factors = [(name, data) for name, data in study_files if name != SETTINGS_FILE]
        limits = load_reference(study_files).settings.limits
        self.fingerprint = hashlib.sha256(repr((reader_version(), factors, limits)).encode()).hexdigest()

    def load(self, sources: list[Source]) -> tuple[list[Parsed], list[Source]]:
        """The tables of the sources that are unchanged, and the sources that are not."""
        try:
            with ZipFile(self.path) as stored:
                index = json.loads(stored.read(_INDEX))
                known = index["sources"] if index["fingerprint"] == self.fingerprint else {}
                unchanged = {source.file for source in sources if known.get(source.file) == source.sha256}
                if not unchanged:
                    return [], sources
                tables = {name: pa.ipc.open_stream(stored.read(name)).read_all() for name in SCHEMAS}
        except (OSError, BadZipFile, KeyError, ValueError, EOFError, RuntimeError, zlib.error, pa.ArrowException):
            return [], sources
        if len(unchanged) < len(known):
            files = pa.array(sorted(unchanged), pa.large_string())
            tables = {name: table.filter(pc.is_in(table["file"], files)) for name, table in tables.items()}
        return [tables], [source for source in sources if source.file not in unchanged]

    def save(self, sources: list[Source], parsed: list[Parsed]) -> None:
        index = {"fingerprint": self.fingerprint, "sources": {source.file: source.sha256 for source in sources}}
        aside = self.path.with_suffix(".new")
        with ZipFile(aside, "w") as stored:
            stored.writestr(_INDEX, json.dumps(index))
            for name, schema in SCHEMAS.items():
                sink = pa.BufferOutputStream()
                with pa.ipc.new_stream(sink, schema, options=pa.ipc.IpcWriteOptions(compression="lz4")) as writer:
                    writer.write_table(pa.concat_tables([chunk[name] for chunk in parsed]).combine_chunks())
                stored.writestr(name, memoryview(sink.getvalue()))
        aside.replace(self.path)
