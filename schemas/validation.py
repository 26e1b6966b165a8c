"""The pandera schema of each declared table."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pandera

from schemas.catalog import TABLES
from schemas.frames import conform, dtype_of
from schemas.model import Column


def validate(frame: pd.DataFrame, name: str) -> pd.DataFrame:
    """The frame in its declared shape, or pandera's SchemaError."""
    frame = conform(frame, TABLES[name])
    return frame if frame.empty else pandera_schema(name).validate(frame, inplace=True)


@cache
def pandera_schema(name: str) -> pandera.DataFrameSchema:
    table = TABLES[name]
    columns = {
        column.name: pandera.Column(
            dtype_of(column),
            _checks(column),
            nullable=not column.required,
            description=column.description(),
        )
        for column in table.columns
    }
    return pandera.DataFrameSchema(columns, unique=list(table.key) or None, name=name, description=table.about)


def _checks(column: Column) -> list[Any]:
    if column.choices:
        allowed = set(column.choices)
        return [
            pandera.Check(lambda values: set(values.dropna().unique()) <= allowed, error=f"one of {column.choices}")
        ]
    if column.type not in ("number", "integer"):
        return []
    low = -np.inf if column.low is None else column.low
    high = np.inf if column.high is None else column.high

    def within(values: pd.Series) -> bool:
        numbers = values.to_numpy(dtype=float, na_value=np.nan)
        too_low = numbers <= low if column.positive else numbers < low
        return not (np.isinf(numbers) | too_low | (numbers > high)).any()

    return [pandera.Check(within, error=f"finite, {'above' if column.positive else 'from'} {low} to {high}")]
