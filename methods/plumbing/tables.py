"""Joins and sums that neither lose a row nor turn an unknown into zero."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from factors.findings import ADDRESS, catalogue, finding
from methods.plumbing.keys import arrow_column, group_numbers, shared_codes
from schemas.frames import frame_of
from schemas.intake import READING_FINDINGS

Frame: TypeAlias = pd.DataFrame
_TEXT = pa.large_string()
TOLERANCE = 1e-9  # Relative. A figure that equals a threshold on paper may miss it by this much in floating point.


def attach(rows: Frame, table: Frame, on: str | Sequence[str], *columns: str, **renamed: str) -> Frame:
    """`rows`, all of them and no more, with columns of the one row of `table` that each matches."""
    wanted, known = shared_codes(rows, table, [on] if isinstance(on, str) else on)
    found = pd.Index(known).get_indexer(wanted)  # Raises if `on` is not a key of the table.
    sources = {name: name for name in columns} | renamed
    return rows.assign(**{name: table[source].array.take(found, allow_fill=True) for name, source in sources.items()})


def among(rows: Frame, table: Frame, on: Sequence[str]) -> pd.Series:
    wanted, known = shared_codes(rows, table, on)
    return pd.Series(wanted, rows.index).isin(known)


def sum_by(rows: Frame, keys: Sequence[str], *columns: str) -> Frame:
    """In the order in which the groups first appear. A sum with an unknown term is unknown."""
    groups, first_rows = group_numbers(rows, keys)
    sums = {name: np.bincount(groups, rows[name].to_numpy(float, na_value=np.nan), len(first_rows)) for name in columns}
    return Frame({key: rows[key].array.take(first_rows) for key in keys} | sums, copy=False)


def within(rows: Frame, keys: Sequence[str]) -> Any:
    return rows.groupby(list(keys), dropna=False, sort=False)


def stack(frames: Iterable[Frame]) -> Frame:
    return pd.concat(list(frames), ignore_index=True)


def is_true(flags: pd.Series) -> pd.Series:
    return flags.astype("boolean").fillna(False).astype(bool)


def choose(index: pd.Index, *cases: tuple[Any, Any], otherwise: Any = None) -> pd.Series:
    """For each row, the text of the first case that holds. A case gives one text, or a column of them."""

    def arrow(text: Any) -> Any:
        return arrow_column(text).cast(_TEXT) if isinstance(text, pd.Series) else pa.scalar(text, _TEXT)

    holding = pc.make_struct(*(pa.array(np.asarray(holds, bool)) for holds, _ in cases))
    chosen = pc.case_when(holding, *(arrow(text) for _, text in cases), arrow(otherwise))
    return pd.Series(pd.array(chosen, dtype="str"), index)


def for_ranking(values: pd.Series) -> Any:
    """Without the last digits, so that figures equal on paper tie."""
    mantissa, exponent = np.frexp(values.to_numpy(dtype=float))
    return np.ldexp(mantissa.round(10), exponent)


def ranked(rows: Frame, keys: Sequence[str], value: str, name: str, descending: bool = False) -> Frame:
    """In order within each group, with `rank` from 1. Ties rank by `name`."""
    order = for_ranking(rows[value]) * (-1 if descending else 1)
    rows = rows.assign(order=order).sort_values([*keys, "order", name], ignore_index=True).drop(columns="order")
    return rows.assign(rank=within(rows, keys).cumcount() + 1)


def above(value: Any, threshold: Any) -> Any:
    return value > threshold + TOLERANCE * abs(threshold)


def at_least(value: Any, threshold: Any) -> Any:
    return value >= threshold - TOLERANCE * abs(threshold)


def constants_of(constants: Frame, kind: str) -> Frame:
    return constants[constants["kind"] == kind].rename(columns={"value": "factor", "source": "factor_source"})


def constant(constants: Frame, kind: str, item: str = "co2") -> pd.Series:
    return constants_of(constants, kind).set_index("item").loc[item]


def findings(**flagged: Frame) -> Frame:
    """For each code, one finding for each of its rows."""
    records = []
    for code, rows in flagged.items():
        if rows.empty:
            continue
        columns = [name for name in {*ADDRESS, *catalogue()[code].placeholders} if name in rows]
        values = [rows[name].to_numpy(dtype=object, na_value=None) for name in columns]
        records += [finding(code, dict(zip(columns, row, strict=True))) for row in zip(*values, strict=True)]
    return frame_of(records, READING_FINDINGS)
