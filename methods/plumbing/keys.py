"""The key columns, and keys as one integer a row, on which joins and sums are far quicker than on text."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from schemas import common

PLANT_YEAR, PROCESS_KEY = list(common.PLANT_YEAR), list(common.PROCESS_KEY)
LINE_KEY, CURVE_KEY = list(common.LINE_KEY), list(common.CURVE_KEY)
PLACE = [column.name for column in common.ADDRESS]
Codes: TypeAlias = NDArray[np.int64]
_MOST_CODES = 2**62


def arrow_column(values: pd.Series) -> pa.Array:
    column = pa.array(values.array, from_pandas=True)
    return column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column


def _codes(columns: list[pa.Array]) -> Codes:
    """Equal where all columns are equal. A blank equals a blank."""
    codes, span = np.zeros(len(columns[0]), np.int64), 1
    for column in columns:
        encoded = pc.dictionary_encode(column, null_encoding="encode")
        distinct = max(len(encoded.dictionary), 1)
        if span * distinct > _MOST_CODES:
            codes, span = pd.factorize(codes)[0], len(codes)
        codes, span = codes * distinct + encoded.indices.to_numpy(), span * distinct
    return codes


def shared_codes(left: pd.DataFrame, right: pd.DataFrame, keys: Sequence[str]) -> tuple[Codes, Codes]:
    if left.empty or right.empty:
        return np.full(len(left), -1), np.arange(len(right))
    pairs = [(arrow_column(left[key]), arrow_column(right[key])) for key in keys]
    codes = _codes([pa.concat_arrays([ours, theirs.cast(ours.type)]) for ours, theirs in pairs])
    return codes[: len(left)], codes[len(left) :]


def group_numbers(rows: pd.DataFrame, keys: Sequence[str]) -> tuple[Codes, Codes]:
    """Each row's group, numbered in order of appearance, and the position of each group's first row."""
    if rows.empty:
        return np.arange(0), np.arange(0)
    groups = pd.factorize(_codes([arrow_column(rows[key]) for key in keys]))[0]
    return groups, np.flatnonzero(np.diff(np.maximum.accumulate(groups), prepend=-1))
