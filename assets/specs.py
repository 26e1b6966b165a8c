"""A declared table as a Dagster asset: its description, columns and column lineage."""

from collections.abc import Iterator, Sequence
from typing import Any

import dagster as dg

from schemas.catalog import TABLES
from schemas.frames import Tables
from schemas.model import Column, Table


def table_spec(name: str, group: str, upstream: Sequence[str], made_first: Sequence[str] = ()) -> dg.AssetSpec:
    """`made_first` names the tables that the same step makes before this one."""
    table = TABLES[name]
    metadata: dict[str, Any] = {"dagster/column_schema": _column_schema(table)}
    if lineage := {
        column.name: sources
        for column in table.columns
        if (sources := _sources(column, name, [*upstream, *made_first]))
    }:
        metadata["dagster/column_lineage"] = dg.TableColumnLineage(lineage)
    if table.formulas:
        metadata["formulas"] = table.formulas
    formulas = f" Formulas: {table.formulas}." if table.formulas else ""
    return dg.AssetSpec(
        name,
        deps=upstream,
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


def _sources(column: Column, table: str, upstream: Sequence[str]) -> list[dg.TableColumnDep]:
    """The columns that it declares; else the upstream ones of its name; else, if it was read, the file."""
    tables = [name for name in upstream if name in TABLES]
    declared = [source.split(".") for source in column.sources if not source.startswith(f"{table}.")]
    pairs = declared or [[name, column.name] for name in tables if column.name in TABLES[name].by_name]
    if not pairs and "input_files" in tables:
        pairs = [["input_files", "sha256"]]
    return [dg.TableColumnDep(name, source) for name, source in pairs]


def table_ins(names: Sequence[str]) -> dict[str, dg.AssetIn]:
    return {name: dg.AssetIn(name) for name in names}


def selected(context: dg.AssetExecutionContext, tables: Tables) -> Iterator[dg.MaterializeResult[Any]]:
    """Each table that the run asked for, in a list that the IO manager empties.

    Dagster keeps every output of an in-process run until the run ends, which a large study cannot afford.
    """
    for name in list(tables):
        if dg.AssetKey(name) in context.selected_asset_keys:
            yield dg.MaterializeResult(asset_key=name, value=[tables.pop(name)])
