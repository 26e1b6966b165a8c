"""Where each column comes from, as its table declares with `derived` or `read`.

    .derived("transfers", tonnes="transfers: amount share_pct; lines: weight", fraction="tonnes; lines: output_t")

`fraction` comes from its own table's `tonnes` and from `lines.output_t`; a column that is not named is carried from
`transfers`. A source is whatever enters the value or chooses between values. The plant, year, process and line on which
rows are joined go without saying.
"""

from collections.abc import Collection, Iterator
from functools import cache
from graphlib import TopologicalSorter
from typing import NamedTuple

from schemas.catalog import TABLES
from schemas.model import IN_A_FILE


class Source(NamedTuple):
    table: str
    column: str

    def __str__(self) -> str:
        return f"{self.table}.{self.column}"


def declared_sources(table: str, column: str) -> list[Source]:
    declared = TABLES[table]
    if column not in declared.computed:
        return [Source(name, column) for name in declared.carries if column in TABLES[name].by_name]
    groups = (group.rpartition(":") for group in declared.computed[column].split(";"))
    return [Source(name.strip() or table, source) for name, _, sources in groups for source in sources.split()]


def is_typed(table: str, column: str) -> bool:
    return IN_A_FILE in TABLES[table].computed.get(column, "")


@cache
def sources_of(table: str, column: str) -> tuple[Source, ...]:
    """Columns of other tables, and typed ones of its own. A computed one of its own stands for its sources."""

    def resolved() -> Iterator[Source]:
        for source in declared_sources(table, column):
            yield from sources_of(*source) if source.table == table and not is_typed(*source) else [source]

    return tuple(dict.fromkeys(resolved()))


def tables_behind(table: str) -> set[str]:
    """The other tables that its columns come from."""
    return {source.table for column in TABLES[table].names for source in sources_of(table, column)} - {table}


def sources_first(tables: Collection[str]) -> list[str]:
    """Each after those among them that it comes from."""
    needs = {table: sorted(tables_behind(table).intersection(tables)) for table in tables}
    return list(TopologicalSorter(needs).static_order())
