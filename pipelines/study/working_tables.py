""".batbench/tables/: each table as Parquet, so that a later run may materialise only some assets.

A table of an earlier run is used only under a seal of the present state, so states never mix and none is stale.
"""

import json
import shutil
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from factors.errors import FailureError
from factors.written_aside import written_aside
from pipelines.study.hashes import hash_file
from pipelines.study.own_folder import is_sealed, seal
from schemas.catalog import TABLES
from schemas.frames import conform, to_arrow, to_pandas
from schemas.model import Text

_MOST_ROWS_KEPT_IN_MEMORY = 500_000


class WorkingTables:
    def __init__(self, folder: Path, state: Callable[[], str], on_stored: Callable[[str, Path], None]) -> None:
        self.folder, self.state, self.on_stored = folder, state, on_stored
        self.fresh: dict[str, pd.DataFrame | None] = {}
        self.writer = ThreadPoolExecutor(1)
        self.writes: list[Future[None]] = []
        self.index = folder / "seals.json"
        self.seals: dict[str, str] = {}
        with suppress(OSError, ValueError, TypeError):
            self.seals = dict(json.loads(self.index.read_bytes())) if self.index.is_file() else {}

    def store(self, name: str, frame: pd.DataFrame) -> pa.Table:
        """It is written on another core, unless it is too long to keep until then."""
        data = to_arrow(frame, TABLES[name])
        if len(frame) <= _MOST_ROWS_KEPT_IN_MEMORY:
            self.fresh[name] = frame
            self.writes.append(self.writer.submit(self._write, name, data, self.state()))
        else:
            self.fresh[name] = None
            self._write(name, data, self.state())
        return data

    def _write(self, name: str, data: pa.Table, state: str) -> None:
        path = self._path(name)
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        with written_aside(path) as aside:
            pq.write_table(data, aside, write_statistics=False)
        self.seals[name] = seal(state, name, hash_file(path))
        self.on_stored(name, path)

    def load(self, name: str, columns: Sequence[str] = ()) -> pd.DataFrame:
        if (frame := self.fresh.get(name)) is not None:
            return frame.copy(deep=False)
        table = TABLES[name]
        table = replace(table, columns=tuple(table.by_name[column] for column in columns or table.names))
        pa.default_memory_pool().release_unused()
        with pq.ParquetFile(self._current(name)) as stored:
            return conform(to_pandas(stored.read(table.names)), table)

    def files(self, names: list[str]) -> dict[str, Path]:
        self._finish_writing()
        return {name: self._current(name) for name in names}

    def close(self) -> None:
        with self.writer:
            self._finish_writing()
        with suppress(OSError), written_aside(self.index) as aside:
            aside.write_text(json.dumps(self.seals))

    def _finish_writing(self) -> None:
        """Raises what a write on the other core raised."""
        writes, self.writes = self.writes, []
        for write in writes:
            write.result()

    def _current(self, name: str) -> Path:
        path = self._path(name)
        if name in self.fresh or (
            path.is_file() and is_sealed(self.seals.get(name), self.state(), name, hash_file(path))
        ):
            return path
        raise FailureError(
            Text(
                f"{name} is not stored, or was computed from an earlier state of the input, the factors or the code. "
                "Materialise it too, or all assets.",
                f"Таблица {name} не сохранена или рассчитана по прежним исходным файлам, коэффициентам или коду. "
                "Пересчитайте и её, либо всё.",
            )
        )

    def _path(self, name: str) -> Path:
        return self.folder / f"{name}.parquet"
