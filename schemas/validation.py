"""The pandera schema of each declared table."""

import warnings
from functools import cache
from math import inf

import pandas as pd
import pandera.pandas as pandera
from pandera.config import ValidationDepth, config_context, get_config_context

from schemas.catalog import TABLES
from schemas.frames import conform
from schemas.model import Column

# The nullable types, since coercing to NumPy's would make 2.7 into 2 and a null into True.
_COERCED_TO = {
    "text": "string",
    "number": "float64",
    "integer": "Int64",
    "boolean": "boolean",
    "date": "datetime64[us]",
    "timestamp": "datetime64[us]",
}


def pandera_schema(name: str) -> pandera.DataFrameSchema:
    """For the table as any client reads it: it coerces the types, then checks nulls, ranges, choices and the key."""
    if name not in TABLES:
        raise KeyError(f"There is no table {name!r}. The tables are {', '.join(sorted(TABLES))}.")
    config = get_config_context()
    if not config.validation_enabled or config.validation_depth not in (None, ValidationDepth.SCHEMA_AND_DATA):
        warnings.warn("pandera's checks are switched off: see its PANDERA_VALIDATION_* variables.", stacklevel=2)
    table = TABLES[name]
    columns = {
        column.name: pandera.Column(
            _COERCED_TO[column.type],
            _checks(column),
            nullable=not column.required,
            coerce=True,
            description=column.description(),
        )
        for column in table.columns
    }
    return pandera.DataFrameSchema(columns, unique=list(table.key) or None, name=name, description=table.about)


def validate(frame: pd.DataFrame, name: str) -> pd.DataFrame:
    """The frame in its declared shape, or pandera's SchemaError, whatever the environment tells pandera."""
    table = TABLES[name]
    frame = conform(frame, table)
    if frame.empty:
        return frame
    # The types are now right. pandera takes a millisecond for each column, so it gets those that could fail.
    schema = _schema_of_values(name, tuple(column for column in table.columns if _could_fail(column, frame)))
    with config_context(validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA):
        return schema.validate(frame, inplace=True)


@cache
def _schema_of_values(name: str, columns: tuple[Column, ...]) -> pandera.DataFrameSchema:
    checked = {column.name: pandera.Column(checks=_checks(column), nullable=not column.required) for column in columns}
    return pandera.DataFrameSchema(checked, unique=list(TABLES[name].key) or None, name=name)


def _could_fail(column: Column, frame: pd.DataFrame) -> bool:
    """It lacks a value that it needs, or has values and a rule for them."""
    missing = frame[column.name].array.isna()
    return bool((column.required and missing.any()) or (_checks(column) and not missing.all()))


@cache
def _checks(column: Column) -> list[pandera.Check]:
    if column.choices:
        return [pandera.Check.isin(list(column.choices))]
    if column.type != "number" and column.low is None and column.high is None:
        return []
    # An open end shuts out infinity.
    return [
        pandera.Check.in_range(
            -inf if column.low is None else column.low,
            inf if column.high is None else column.high,
            include_min=column.low is not None and not column.positive,
            include_max=column.high is not None,
        )
    ]
