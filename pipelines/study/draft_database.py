"""The next results.duckdb, built aside. Tables are copied in on another core while later steps still compute."""

import glob
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import duckdb
import pyarrow as pa

from pipelines.study.client_log import log_of
from pipelines.study.folder import Study
from schemas.catalog import PUBLISHED
from schemas.model import Table

_OLDEST_READER = "v1.0.0"
_MEMORY = "600MB"
_BYTES_WORTH_A_CHECKPOINT = 300_000


class Draft:
    def __init__(self, study: Study) -> None:
        self.study, self.path = study, study.unpublished
        self.copier = ThreadPoolExecutor(1)
        self.copies: dict[str, Future[None]] = {}
        self.connection: duckdb.DuckDBPyConnection | None = None
        self.is_finished = False

    @property
    def _database(self) -> duckdb.DuckDBPyConnection:
        if self.connection is None:
            self._remove()
            spill = str(self.study.scratch("duckdb"))
            self.connection = duckdb.connect(config={"temp_directory": spill, "memory_limit": _MEMORY, "threads": 1})
            # No log: a file that is not finished is never renamed into place.
            options = f"storage_version '{_OLDEST_READER}', recovery_mode 'no_wal_writes'"
            self.connection.execute(f"attach {_quoted(str(self.path))} as results ({options}); use results")
        return self.connection

    def offer(self, name: str, stored: Path) -> None:
        if name in PUBLISHED and name not in self.copies and not self.is_finished:
            self.copies[name] = self.copier.submit(self._copy, name, stored)

    def _copy(self, name: str, stored: Path) -> None:
        # The study's path is neither a pattern nor a list of partitions, whatever it looks like.
        self._create(PUBLISHED[name], f"read_parquet({_quoted(glob.escape(str(stored)))}, hive_partitioning = false)")
        if stored.stat().st_size > _BYTES_WORTH_A_CHECKPOINT:
            self._database.execute("checkpoint results")

    def holding(self, stored: dict[str, Path]) -> duckdb.DuckDBPyConnection:
        """The database, once all these tables are in it."""
        for name, path in stored.items():
            self.offer(name, path)
        for copy in self.copies.values():
            copy.result()
        return self._database

    def finish(self, last_tables: dict[str, pa.Table]) -> None:
        """Closes the file, which `discard` then leaves alone."""
        for name, data in last_tables.items():
            self._database.register("last_table", data)
            self._create(PUBLISHED[name], "last_table")
        self._database.execute("checkpoint results")
        self._database.close()
        self.connection, self.is_finished = None, True

    def discard(self) -> None:
        self.copier.shutdown(cancel_futures=True)
        if self.connection is not None:
            self.connection.close()
            self._remove()

    def _create(self, table: Table, source: str) -> None:
        name, formulas = f'"{table.name}"', f" Formulas: {table.formulas}." if table.formulas else ""
        comments = {f"table {name}": f"{table.about}{formulas} ({table.label.ru})"} | {
            f'column {name}."{column.name}"': f"{column.description()} ({column.label.ru})" for column in table.columns
        }
        commented = "".join(f"comment on {what} is {_quoted(text)};" for what, text in comments.items())
        self._database.execute(f"create table {name} as from {source}; {commented}")

    def _remove(self) -> None:
        self.path.unlink(missing_ok=True)
        log_of(self.path).unlink(missing_ok=True)


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
