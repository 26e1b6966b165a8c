"""The rows that one report shows. A report cannot disclose what its extract does not hold."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from reports.language.formatting import Wording
from schemas.model import Record

Key = tuple[Hashable, ...]
Tables = dict[str, list[Record]]


class Extract:
    def __init__(self, tables: Tables, words: Wording, min_peer_group: int | None = None) -> None:
        self._tables, self.words, self.min_peer_group = tables, words, min_peer_group
        self._indexes: dict[tuple[str, ...], dict[Key, list[Record]]] = {}

    @property
    def is_anonymous(self) -> bool:
        return self.min_peer_group is not None

    @property
    def is_older(self) -> bool:
        return bool(self["run"][0]["is_older"])

    @property
    def provenance(self) -> str:
        (run,) = self["run"]
        return self.words(
            "Run {run_id} of {run_at:%Y-%m-%d %H:%M} UTC, batbench {version}",
            "Расчёт № {run_id} от {run_at:%d.%m.%Y %H:%M} UTC, batbench {version}",
        ).format_map(run)

    @property
    def title(self) -> str:
        return self.words.study_title or self.words("BAT benchmarking", "Бенчмаркинг НДТ")

    def __getitem__(self, name: str) -> list[Record]:
        return self._tables.get(name, [])

    def matching(self, name: str, like: Record, *keys: str) -> list[Record]:
        """The rows of a table that agree with `like` on the keys."""
        if (name, *keys) not in self._indexes:
            self._indexes[name, *keys] = grouped(self[name], *keys)
        return self._indexes[name, *keys].get(key_of(like, *keys), [])


def key_of(row: Record, *keys: str) -> Key:
    return tuple([row[key] for key in keys])


def grouped(rows: Iterable[Record], *keys: str) -> dict[Key, list[Record]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key_of(row, *keys)].append(row)
    return dict(groups)


def levels_of(row: Record) -> dict[str, float]:
    """IP1 and IP2, or the BAT level, from a row of levels."""
    return {"ip1": row["ip1"], "ip2": row["ip2"]} if row["kind"] == "ghg" else {"bat": row["level"]}


def bounds_of(row: Record) -> dict[str, float]:
    """With the bottom of a range too."""
    return levels_of(row) | ({} if row.get("lower_level") is None else {"bat_lower": row["lower_level"]})


def in_force(adopted: Iterable[Record], year: int) -> dict[str, Record]:
    """Of one curve's adopted levels, the latest of each name that holds in a year."""
    return {row["level"]: row for row in sorted(adopted, key=lambda row: row["year"]) if row["year"] <= year}
