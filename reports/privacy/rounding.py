"""A figure is an amount over an output. Given in full, a continued fraction takes it apart into both."""

from collections.abc import Iterable

from schemas.model import Record

DIGITS = 3


def rounded(value: float) -> float:
    return float(f"{value:.{DIGITS}g}")


def with_rounded(row: Record, columns: Iterable[str] | None = None) -> Record:
    """Without `columns`, every figure of the row."""
    return row | {name: rounded(row[name]) for name in columns or row if isinstance(row.get(name), float)}
