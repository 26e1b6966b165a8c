"""A declared table as a Dagster asset: its description, columns and column lineage."""

from collections.abc import Iterator, Sequence
from typing import Any

import dagster as dg

from schemas.catalog import TABLES
from schemas.frames import Tables
from schemas.lineage import Source, sources_of, tables_behind
from schemas.model import Table


def table_spec(name: str, group: str, upstream: Sequence[str]) -> dg.AssetSpec:
    """It depends on the `upstream` assets that its step takes, and on every table that its columns come from."""
    table = TABLES[name]
    metadata: dict[str, Any] = {"dagster/column_schema": _column_schema(table)}
    if lineage := {column: sources for column in table.names if (sources := sources_of(name, column))}:
        metadata["dagster/column_lineage"] = _column_lineage(lineage)
    if table.formulas:
        metadata["formulas"] = table.formulas
    formulas = f" Formulas: {table.formulas}." if table.formulas else ""
    return dg.AssetSpec(
        name,
        deps=sorted(tables_behind(name).union(upstream)),
        description=f"{table.label.en}. {table.about}{formulas}",
        group_name=group,
        metadata=metadata,
        kinds={"pandas"},
    ).with_io_manager_key("io_manager")


def _column_schema(table: Table) -> dg.TableSchema:
    return dg.TableSchema(
        [
            dg.TableColumn(
                column.name, column.type, column.description(), dg.TableColumnConstraints(nullable=not column.required)
            )
            for column in table.columns
        ]
    )


def _column_lineage(lineage: dict[str, tuple[Source, ...]]) -> dg.TableColumnLineage:
    return dg.TableColumnLineage(
        {column: [dg.TableColumnDep(*source) for source in sources] for column, sources in lineage.items()}
    )


def table_ins(names: Sequence[str]) -> dict[str, dg.AssetIn]:
    return {name: dg.AssetIn(name) for name in names}


def selected(context: dg.AssetExecutionContext, tables: Tables) -> Iterator[dg.MaterializeResult[Any]]:
    """Each table that the run asked for, in a list that the IO manager empties.

    Dagster keeps every output of an in-process run until the run ends, which a large study cannot afford.
    """
    for name in list(tables):
        if dg.AssetKey(name) in context.selected_asset_keys:
            yield dg.MaterializeResult(asset_key=name, value=[tables.pop(name)])
