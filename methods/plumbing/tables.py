"""Joins and sums that neither lose a row nor turn an unknown into zero."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, overload

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike, NDArray

from factors.findings import ADDRESS, catalogue, finding
from methods.plumbing.keys import arrow_column, group_numbers, shared_codes
from schemas.frames import frame_of
from schemas.intake import READING_FINDINGS
from schemas.model import Record, Text

if TYPE_CHECKING:
    from pandas.api.typing import DataFrameGroupBy

Frame: TypeAlias = pd.DataFrame
_TEXT = pa.large_string()
TOLERANCE = 1e-9  # Relative. A figure that equals a threshold on paper may miss it by this much in floating point.


def attach(rows: Frame, table: Frame, on: str | Sequence[str], *columns: str, **renamed: str) -> Frame:
    """`rows`, all of them and no more, with columns of the one row of `table` that each matches."""
    wanted, known = shared_codes(rows, table, [on] if isinstance(on, str) else on)
    found = pd.Index(known).get_indexer(pd.Index(wanted))  # Raises if `on` is not a key of the table.
    sources = {name: name for name in columns} | renamed
    return rows.assign(**{name: table[source].array.take(found, allow_fill=True) for name, source in sources.items()})


def among(rows: Frame, table: Frame, on: Sequence[str]) -> pd.Series:
    wanted, known = shared_codes(rows, table, on)
    return pd.Series(wanted, rows.index).isin(known)


def sum_by(rows: Frame, keys: Sequence[str], *columns: str, first: Sequence[str] = ()) -> Frame:
    """In the order in which the groups appear, with the `first` row's columns. An unknown term gives no sum."""
    groups, first_rows = group_numbers(rows, keys)
    sums = {name: np.bincount(groups, rows[name].to_numpy(float, na_value=np.nan), len(first_rows)) for name in columns}
    return Frame({key: rows[key].array.take(first_rows) for key in (*keys, *first)} | sums, copy=False)


def within(rows: Frame, keys: Sequence[str]) -> "DataFrameGroupBy[Any, Any]":
    return rows.groupby(list(keys), dropna=False, sort=False)


def commonest(rows: Frame, keys: Sequence[str], value: str) -> Frame:
    """For each group, the value that most plants have; on a tie, the lowest.

    Plants that are marked `excluded` have a say only where no other has one.
    """
    votes = rows.drop_duplicates([*keys, value, "plant_id"])
    votes = votes.assign(counted=~votes["excluded"] if "excluded" in votes else True, all=1)
    tally = sum_by(votes, [*keys, value], "counted", "all")
    order = tally.assign(votes=tally["counted"].where(tally["counted"] > 0, -1 / tally["all"]))
    return order.sort_values(["votes", value], ascending=[False, True]).drop_duplicates(list(keys))[[*keys, value]]


def records(rows: Frame, *columns: str) -> list[Record]:
    """In plain Python values, with None for a blank."""
    values = [pa.array(rows[name], from_pandas=True).to_pylist() for name in columns]
    return [dict(zip(columns, row, strict=True)) for row in zip(*values, strict=True)]


def in_words(keys: pd.Series, words: Callable[[str], Text]) -> pd.Series:
    """A column of phrases in both languages, for a message."""
    return pd.Series([words(key) for key in keys], keys.index, dtype=object)


def stack(frames: Iterable[Frame]) -> Frame:
    return pd.concat(list(frames), ignore_index=True)


def is_true(flags: pd.Series) -> pd.Series:
    return flags.astype("boolean").fillna(False).astype(bool)


def choose(
    index: pd.Index, *cases: tuple[ArrayLike, str | pd.Series], otherwise: str | pd.Series | None = None
) -> pd.Series:
    """For each row, the text of the first case that holds. A case gives one text, or a column of them."""

    def arrow(text: str | pd.Series | None) -> pa.Array | pa.Scalar:
        return arrow_column(text).cast(_TEXT) if isinstance(text, pd.Series) else pa.scalar(text, _TEXT)

    holding = pc.make_struct(*(pa.array(np.asarray(holds, bool)) for holds, _ in cases))
    chosen = pc.case_when(holding, *(arrow(text) for _, text in cases), arrow(otherwise))
    return pd.Series(pd.array(chosen, dtype="str"), index)


def for_ranking(values: pd.Series) -> NDArray[np.float64]:
    """Without the last digits, so that figures equal on paper tie."""
    mantissa, exponent = np.frexp(values.to_numpy(dtype=float))
    return np.asarray(np.ldexp(mantissa.round(10), exponent))


def ranked(rows: Frame, keys: Sequence[str], value: str, name: str, descending: bool = False) -> Frame:
    """In order within each group, with `rank` from 1. Ties rank by `name`."""
    order = for_ranking(rows[value]) * (-1 if descending else 1)
    rows = rows.assign(order=order).sort_values([*keys, "order", name], ignore_index=True).drop(columns="order")
    return rows.assign(rank=within(rows, keys).cumcount() + 1)


@overload
def above(value: pd.Series, threshold: pd.Series | float) -> pd.Series: ...
@overload
def above(value: float, threshold: pd.Series) -> pd.Series: ...
@overload
def above(value: NDArray[np.float64], threshold: NDArray[np.float64] | float) -> NDArray[np.bool_]: ...
def above(value: Any, threshold: Any) -> Any:
    return value > threshold + TOLERANCE * abs(threshold)


def at_least(value: pd.Series, threshold: float) -> pd.Series:
    return value >= threshold - TOLERANCE * abs(threshold)


def constants_of(constants: Frame, kind: str) -> Frame:
    return constants[constants["kind"] == kind].rename(columns={"value": "factor", "source": "factor_source"})


def constant(constants: Frame, kind: str, item: str = "co2") -> Record:
    """Its `factor`, `factor_source` and how far it is `verified`."""
    (row,) = np.flatnonzero((constants["kind"] == kind) & (constants["item"] == item))
    columns = {"factor": "value", "factor_source": "source", "verified": "verified"}
    return {name: constants[column].iloc[row] for name, column in columns.items()}


def findings(**flagged: Frame) -> Frame:
    """For each code, one finding for each of its rows."""
    found = []
    for code, rows in flagged.items():
        if rows.empty:
            continue
        columns = [name for name in {*ADDRESS, *catalogue()[code].placeholders} if name in rows]
        values = [rows[name].astype(object).where(rows[name].notna(), None) for name in columns]
        found += [finding(code, dict(zip(columns, row, strict=True))) for row in zip(*values, strict=True)]
    return frame_of(found, READING_FINDINGS)
