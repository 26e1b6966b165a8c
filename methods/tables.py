"""Joins and sums that neither lose a row nor turn an unknown into zero."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from factors.findings import ADDRESS, catalogue, finding
from schemas import common
from schemas.frames import frame_of
from schemas.intake import READING_FINDINGS

Frame: TypeAlias = pd.DataFrame
PLANT_YEAR, PROCESS_KEY = list(common.PLANT_YEAR), list(common.PROCESS_KEY)
LINE_KEY, CURVE_KEY = list(common.LINE_KEY), list(common.CURVE_KEY)
PLACE = [column.name for column in common.ADDRESS]
TOLERANCE = 1e-9  # Relative. A figure that equals a threshold on paper may miss it by this much in floating point.


def attach(rows: Frame, table: Frame, on: str | Sequence[str], *columns: str, **renamed: str) -> Frame:
    """`rows`, all of them and no more, with columns of the one row of `table` that each matches."""
    keys = [on] if isinstance(on, str) else list(on)
    wanted = {name: name for name in columns} | renamed
    right = pd.DataFrame({name: table[source] for name, source in ({key: key for key in keys} | wanted).items()})
    found = rows[keys].merge(right, on=keys, how="left")
    if len(found) != len(rows):
        raise ValueError(f"{keys} is not a key of the table that gives {list(wanted)}")
    return rows.assign(**{name: found[name].array for name in wanted})


def among(rows: Frame, table: Frame, on: Sequence[str]) -> pd.Series:
    marked = table[list(on)].drop_duplicates().assign(found=1.0)
    return attach(rows[list(on)], marked, on, "found")["found"].notna()


def sum_by(rows: Frame, keys: Sequence[str], *columns: str) -> Frame:
    """A sum with an unknown term is unknown."""
    return rows.groupby(list(keys), dropna=False, sort=False)[list(columns)].sum(skipna=False).reset_index()


def within(rows: Frame, keys: Sequence[str]) -> Any:
    return rows.groupby(list(keys), dropna=False, sort=False)


def stack(frames: Iterable[Frame]) -> Frame:
    return pd.concat(list(frames), ignore_index=True)


def is_true(flags: pd.Series) -> pd.Series:
    return flags.astype("boolean").fillna(False).astype(bool)


def choose(index: pd.Index, *cases: tuple[Any, Any], otherwise: Any = None) -> pd.Series:
    """For each row, the text of the first case that holds. A case gives one text, or a column of them."""
    chosen = pd.Series(otherwise, index=index, dtype="str")
    for holds, text in reversed(cases):
        chosen = chosen.mask(holds, text)
    return chosen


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
        columns = [name for name in {*ADDRESS, *catalogue()[code].placeholders} if name in rows]
        values = [rows[name].to_numpy(dtype=object, na_value=None) for name in columns]
        records += [finding(code, dict(zip(columns, row, strict=True))) for row in zip(*values, strict=True)]
    return frame_of(records, READING_FINDINGS)
