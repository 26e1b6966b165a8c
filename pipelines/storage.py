"""The IO manager: validates each table, then stores it as Parquet, stamped with the state of the input."""

import hashlib
import shutil
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import dagster as dg
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from assets.calculation import ONLY
from assets.publication import AS_PATH
from factors.written_aside import written_aside
from questionnaires.cache import code_version
from schemas.catalog import TABLES
from schemas.frames import conform, to_arrow, to_pandas
from schemas.validation import validate

_STATE = b"batbench.state"
_ROOT = "input_files"
_PREVIEW_ROWS = 5
_LEAST_ROWS_WRITTEN_MEANWHILE = 10_000
_MOST_ROWS_KEPT_IN_MEMORY = 500_000


class TableStore(dg.IOManager):
    """A table is only ever loaded if it comes from the same input as the stored `input_files`, so states never mix."""

    def __init__(self, folder: Path, on_stored: Callable[[str, Path], None]) -> None:
        self.folder, self.on_stored = folder, on_stored
        self.state: bytes | None = None
        self.fresh: dict[str, pd.DataFrame | None] = {}
        self.writer = ThreadPoolExecutor(1)
        self.writes: list[Future[None]] = []

    def handle_output(self, context: dg.OutputContext, obj: list[pd.DataFrame]) -> None:
        name = context.asset_key.to_user_string()
        frame = validate(obj.pop(), name)
        data = to_arrow(frame, TABLES[name])
        if name == _ROOT:
            inputs = (code_version("schemas", "factors", "questionnaires", "methods"), data.to_pydict())
            self.state = hashlib.sha256(repr(inputs).encode()).hexdigest().encode()
        stamped = data.replace_schema_metadata({_STATE: self._state()})
        self.fresh[name] = frame if len(frame) <= _MOST_ROWS_KEPT_IN_MEMORY else None
        if _LEAST_ROWS_WRITTEN_MEANWHILE <= len(frame) <= _MOST_ROWS_KEPT_IN_MEMORY:
            self.writes.append(self.writer.submit(self._write, name, stamped))
        else:
            self._write(name, stamped)
        context.add_output_metadata({"dagster/row_count": len(frame), "preview": _preview(data)})

    def _write(self, name: str, data: pa.Table) -> None:
        if self._path(name).is_dir():
            shutil.rmtree(self._path(name))
        with written_aside(self._path(name)) as aside:
            pq.write_table(data, aside, write_statistics=False, write_page_checksum=True)
        self.on_stored(name, self._path(name))

    def finish_writing(self) -> None:
        """Raises what a write on the other core raised. Such a table keeps its old stamp, so it is never used."""
        while self.writes:
            self.writes.pop().result()

    def load_input(self, context: dg.InputContext) -> pd.DataFrame | Path:
        name = context.asset_key.to_user_string()
        if name not in self.fresh and self._stamp(name) != self._state():
            raise dg.Failure(
                f"{name} was computed from an earlier state of the input. Materialise it too, or all assets."
            )
        if AS_PATH in context.op_def.tags:
            self.finish_writing()
            if name not in self.fresh:
                read_stored(self._path(name))  # DuckDB does not check the pages' checksums.
            return self._path(name)
        if (frame := self.fresh.get(name)) is not None:
            return frame.copy(deep=False)
        table = TABLES[name]
        if only := context.op_def.tags.get(f"{ONLY}{name}"):
            table = replace(table, columns=tuple(table.by_name[column] for column in only.split()))
        pa.default_memory_pool().release_unused()
        return conform(to_pandas(read_stored(self._path(name), table.names)), table)

    def _path(self, name: str) -> Path:
        return self.folder / f"{name}.parquet"

    def _state(self) -> bytes:
        self.state = self.state or self._stamp(_ROOT)
        return self.state

    def _stamp(self, name: str) -> bytes:
        try:
            return bytes(pq.read_schema(self._path(name)).metadata[_STATE])
        except (OSError, pa.ArrowException, KeyError, TypeError):
            raise dg.Failure(f"{name} is not stored, or is damaged. Materialise it too, or all assets.") from None


def read_stored(path: Path, columns: list[str] | None = None) -> pa.Table:
    with pq.ParquetFile(path, page_checksum_verification=True) as stored:
        return stored.read(columns)


def _preview(data: pa.Table) -> dg.TableMetadataValue:
    """A table, not Markdown, so that a plant's text is shown as text."""
    rows = [
        dg.TableRecord(
            {name: value if isinstance(value, int | float | None) else str(value) for name, value in row.items()}
        )
        for row in data.slice(0, _PREVIEW_ROWS).to_pylist()
    ]
    return dg.MetadataValue.table(rows, dg.TableSchema([dg.TableColumn(name) for name in data.column_names]))
