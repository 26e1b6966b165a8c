"""The rows that add up to one figure: those of one item in one process."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

from questionnaires.values.labels import calls_it_whole, cites_a_document, line_key
from questionnaires.values.row import Row, sound
from schemas.sheets import SHEETS

Member = TypeVar("Member")
Key = TypeVar("Key")
PLACE = ("line", "from_line", "subprocess", "source", "outlet", "operation", "use", "engine", "origin")


@dataclass(slots=True, eq=False)
class Entry:
    """What one row adds."""

    row: Row
    column: str
    amount: float
    base: str


class Tally(NamedTuple):
    sheet: str
    process: str | None
    item: Hashable
    entries: list[Entry]


def grouped(members: Iterable[Member], key: Callable[[Member], Key]) -> dict[Key, list[Member]]:
    groups = defaultdict(list)
    for member in members:
        groups[key(member)].append(member)
    return groups


def tallies_of(sheet: str, rows: list[Row]) -> list[Tally]:
    item = SHEETS[sheet].item
    groups: dict[tuple[str | None, Hashable], list[Entry]] = defaultdict(list)
    for row in sound(rows):
        if sheet == "energy":
            for column in ("consumed", "generated"):
                if amount := row.get(f"{column}_amount"):
                    groups[row["process"], (row[item], column)].append(Entry(row, column, amount, row["base_unit"]))
        elif (entry := _entry(sheet, row)).amount:
            key = (row[item], row["direction"]) if sheet == "carbon_flows" else row.get(item)
            groups[row.get("process"), key].append(entry)
    return [Tally(sheet, process, key, entries) for (process, key), entries in groups.items()]


def _entry(sheet: str, row: Row) -> Entry:
    if "amount" in row:
        return Entry(row, "quantity", row["amount"], row["base_unit"])
    if sheet == "water":
        return Entry(row, "volume_m3", row.get("volume_m3", 0), "m3")
    if tonnes := tonnes_by_rate(row):
        return Entry(row, "rate_g_s", tonnes, "t")
    if tonnes := tonnes_by_flow(row):
        return Entry(row, "concentration_mg_m3", tonnes, "t")
    return Entry(row, "concentration", tonnes_by_volume(row), "t")


def tonnes_by_rate(row: Row) -> float:
    """Like the next two, zero where the row lacks a figure."""
    return float(row.get("rate_g_s", 0) * row.get("hours", 0) * 3600 / 1e6)


def tonnes_by_flow(row: Row) -> float:
    return float(row.get("concentration_mg_m3", 0) * row.get("flow_m3_h", 0) * row.get("hours", 0) / 1e9)


def tonnes_by_volume(row: Row) -> float:
    return float(row.get("concentration", 0) * row.get("volume_m3", 0) / 1e6)


def total_of(entries: Iterable[Entry]) -> float:
    return sum(entry.amount for entry in entries)


def place_of(row: Row) -> tuple[object, ...]:
    """Where in its process a row belongs, with None for whatever it leaves open."""
    return _place(*map(row.get, PLACE))


@lru_cache(maxsize=5000)
def _place(*labels: object) -> tuple[object, ...]:
    return tuple(map(_narrowed, labels))


def _narrowed(label: object) -> object:
    if isinstance(label, str):
        return None if calls_it_whole(label) or cites_a_document(label) else line_key(label) or None
    return label or None


def covers(whole: Row, part: Row) -> bool:
    """Whether nothing that the two say of their places and periods sets them apart."""
    if whole.period and part.period and not part.period.months <= whole.period.months:
        return False
    return all(label in (None, other) for label, other in zip(place_of(whole), place_of(part), strict=True))
