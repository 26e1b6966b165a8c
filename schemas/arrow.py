"""Declared columns as Arrow types."""

from collections.abc import Iterable, Sequence

import pyarrow as pa

from schemas.model import Column, Record

TYPES = {
    "text": pa.large_string(),
    "number": pa.float64(),
    "integer": pa.int64(),
    "boolean": pa.bool_(),
    "date": pa.date32(),
    "timestamp": pa.timestamp("us"),
}


def arrow_schema(columns: Iterable[Column]) -> pa.Schema:
    return pa.schema([(column.name, TYPES[column.type]) for column in columns])


def from_records(records: Sequence[Record], schema: pa.Schema) -> pa.Table:
    """A key that a record lacks is null; one that the schema lacks is left out."""
    return pa.Table.from_batches([pa.RecordBatch.from_struct_array(pa.array(records, pa.struct(schema)))])
