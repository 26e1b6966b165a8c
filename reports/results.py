"""results.duckdb, opened to read."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import duckdb

from factors.errors import StudyError
from schemas.catalog import FORMAT_VERSION
from schemas.model import Record, Text

_CLOSED_OFF: dict[str, str | bool | int | float | list[str]] = {
    "enable_external_access": False,
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
}
_MISSING = Text(
    "There are no results yet: {path} is missing. Run `batbench run` on the study first.",
    "Результатов ещё нет: файл {path} не найден. Сначала выполните `batbench run`.",
)
_UNOPENED = Text(
    "{path} cannot be opened: {error}\nClose any program that has it open to write, or run the study again.",
    "Не удалось открыть {path}: {error}\nЗакройте программу, которая открыла его для записи, или повторите расчёт.",
)
_FOREIGN = Text(
    "{path} is not a batbench results file. Run the study again.",
    "{path} не является файлом результатов batbench. Повторите расчёт.",
)
_NEWER = Text(
    "{path} has format version {version}, from a newer batbench; this one reads up to {known}. "
    "Upgrade batbench. Nothing was changed.",
    "{path} записан в формате версии {version} более новым batbench; этот читает версии до {known}. "
    "Обновите batbench. Ничего не изменено.",
)


def filled(words: Text, **values: object) -> Text:
    return Text(*(each.format_map(values) for each in words))


class NewerFormatError(StudyError):
    def __init__(self, path: Path, version: int) -> None:
        super().__init__(filled(_NEWER, path=path, version=version, known=FORMAT_VERSION))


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
        raise StudyError(filled(_MISSING, path=path))
    try:
        connection = duckdb.connect(path, read_only=True, config=_CLOSED_OFF)
    except duckdb.Error as error:
        raise StudyError(filled(_UNOPENED, path=path, error=error)) from None
    with connection:
        try:
            ((version,),) = connection.execute("select format_version from format").fetchall()
        except (duckdb.Error, ValueError):
            raise StudyError(filled(_FOREIGN, path=path)) from None
        if version > FORMAT_VERSION:
            raise NewerFormatError(path, version)
        yield Results(connection)
