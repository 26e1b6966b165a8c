"""results.duckdb, opened to read."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import duckdb

from factors.errors import StudyError
from schemas.catalog import FORMAT_VERSION
from schemas.model import Record


class NewerFormatError(StudyError):
    def __init__(self, path: Path, version: int) -> None:
        super().__init__(
            f"{path} has format version {version}, from a newer batbench; this one reads up to {FORMAT_VERSION}. "
            "Upgrade batbench. Nothing was changed."
        )


class Results:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self.connection = connection

    def rows(self, query: str, **parameters: object) -> list[Record]:
        """Parameters are named `$like_this` in the query."""
        cursor = self.connection.execute(query, parameters)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    @cached_property
    def settings(self) -> Record:
        return self.rows("from settings")[0]

    @property
    def language(self) -> str:
        return str(self.settings["language"])

    @cached_property
    def _labels(self) -> dict[tuple[str, str], Record]:
        return {(row["kind"], row["key"]): row for row in self.rows("from labels")}

    def name(self, key: str, *kinds: str) -> str:
        """A key's name in the study's language, from the first kind of label that has it; else the key."""
        label = next((self._labels[kind, key] for kind in kinds if (kind, key) in self._labels), {})
        return str(label.get(self.language) or label.get("en") or key)

    def process_name(self, key: str) -> str:
        return self.name(key, "process", "group")

    def indicator_name(self, kind: str, key: str) -> str:
        kinds = {
            "ghg": ("indicator",),
            "air": ("marker", "air"),
            "resource": ("resource", "material", "carrier", "fuel"),
        }
        return self.name(key, *kinds.get(kind, ("water",)))


@contextmanager
def open_results(path: Path) -> Iterator[Results]:
    """Read-only, and with no way to reach other files."""
    if not path.is_file():
        raise StudyError(f"There are no results yet: {path} is missing. Run `batbench run` on the study first.")
    try:
        connection = duckdb.connect(path, read_only=True, config={"enable_external_access": False})
    except duckdb.Error as error:
        raise StudyError(
            f"{path} cannot be opened: {error}\nClose any program that has it open to write, or run the study again."
        ) from None
    with connection:
        try:
            ((version,),) = connection.execute("select format_version from format").fetchall()
        except (duckdb.Error, ValueError):
            raise StudyError(f"{path} is not a batbench results file. Run the study again.") from None
        if version > FORMAT_VERSION:
            raise NewerFormatError(path, version)
        yield Results(connection)
