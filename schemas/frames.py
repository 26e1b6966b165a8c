"""Declared tables as typed pandas frames."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa

from schemas.arrow import arrow_schema, from_records
from schemas.model import Column, Record, Table

Tables = dict[str, pd.DataFrame]
Dtype = np.dtype[np.generic] | pd.api.extensions.ExtensionDtype
_NULLABLE = {pa.int64(): pd.Int64Dtype(), pa.bool_(): pd.BooleanDtype(), pa.date32(): pd.ArrowDtype(pa.date32())}
_OPTIONAL: dict[str, Dtype] = {
    "text": pd.StringDtype(na_value=float("nan")),
    "number": np.dtype("float64"),
    "integer": pd.Int64Dtype(),
    "boolean": pd.BooleanDtype(),
    "date": _NULLABLE[pa.date32()],
    "timestamp": np.dtype("datetime64[us]"),
}
_REQUIRED = _OPTIONAL | {"integer": np.dtype("int64"), "boolean": np.dtype("bool")}


def dtype_of(column: Column) -> Dtype:
    return (_REQUIRED if column.required else _OPTIONAL)[column.type]


def conform(frame: pd.DataFrame, table: Table) -> pd.DataFrame:
    """The declared columns, in order and typed. A cast that would change a value fails instead."""
    if list(frame.columns) == table.names and list(frame.dtypes) == list(map(dtype_of, table.columns)):
        return frame.reset_index(drop=True)
    columns = {column.name: _cast(frame[column.name], column).array for column in table.columns}
    return pd.DataFrame(columns, copy=False)


def _cast(values: pd.Series, column: Column) -> pd.Series:
    dtype = dtype_of(column)
    if values.dtype == dtype:
        return values
    if column.type in ("integer", "boolean"):
        # NumPy would make 2.7 into 2 and a null into True; the nullable types refuse both.
        values = values.astype(_OPTIONAL[column.type])
    return values.astype(dtype)


def to_pandas(data: pa.Table) -> pd.DataFrame:
    frame: pd.DataFrame = data.replace_schema_metadata().to_pandas(types_mapper=_NULLABLE.get)
    return frame


def frame_of(records: Sequence[Record], table: Table) -> pd.DataFrame:
    return conform(to_pandas(from_records(records, arrow_schema(table.columns))), table)


def to_arrow(frame: pd.DataFrame, table: Table) -> pa.Table:
    schema = arrow_schema(table.columns)
    return pa.table([pa.array(frame[field.name], field.type, from_pandas=True) for field in schema], schema=schema)
