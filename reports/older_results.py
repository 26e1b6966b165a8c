"""Results of an earlier release, read as if they were today's: what they lack is there, and empty."""

from collections import defaultdict
from collections.abc import Iterable

from reports.results import Results
from schemas.catalog import PUBLISHED
from schemas.model import Column

_SQL_TYPES = {"number": "double", "integer": "bigint"}


def is_older(results: Results) -> bool:
    return not results.rows(
        "from duckdb_tables() where database_name = current_database() and table_name = 'questions'"
    )


def fill_gaps(results: Results) -> Results:
    """By temporary views, which hide the tables of the same name. The file is not touched."""
    stored, (file,) = _stored_columns(results), results.rows("select replace(current_database(), '\"', '\"\"') as name")
    for name, table in PUBLISHED.items():
        if lacking := [column for column in table.columns if column.name not in stored.get(name, ())]:
            source = f', * from "{file["name"]}".main.{name}' if name in stored else "where false"
            results.connection.execute(f"create or replace temp view {name} as select {_nulls(lacking)} {source}")
    return results


def _stored_columns(results: Results) -> dict[str, set[str]]:
    stored = defaultdict(set)
    for row in results.rows(
        "select table_name, column_name from duckdb_columns() where database_name = current_database()"
    ):
        stored[row["table_name"]].add(row["column_name"])
    return dict(stored)


def _nulls(columns: Iterable[Column]) -> str:
    return ", ".join(f'null::{_SQL_TYPES.get(column.type, column.type)} as "{column.name}"' for column in columns)
