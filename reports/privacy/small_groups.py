"""Figures that would give away those of a few peers."""

from collections import defaultdict
from collections.abc import Iterable

from reports.extracts.extract import Key, key_of
from reports.results import Results
from schemas.common import CURVE_KEY
from schemas.model import Record

_ON_THE_HEAT_FACTOR = """
    select distinct plant_id, year, process, plants
    from emission_terms join processes using (process) join heat_factors using (year, sector)
    where component in ('heat', 'upstream') and verified = 'computed' and amount <> 0
"""
_BOILER_OWNERS = """
    select year, list(distinct plant_id) as owners from (from emission_terms union all by name from uncounted_terms)
    where detail = 'heat_generation' group by year
"""


def fewest_peers(results: Results) -> int:
    return int(results.settings["min_peer_group"])


def large_curves(levels: Iterable[Record], fewest: int) -> set[Key]:
    return {key_of(row, *CURVE_KEY) for row in levels if row["plants"] >= fewest}


def may_be_told(adopted: Record, large: set[Key]) -> bool:
    """A level typed from a reference book is public. One adopted from a run says what the computed one does."""
    return adopted["run_id"] is None or key_of(adopted, *CURVE_KEY) in large


class SharedHeat:
    """The CO2 figures from which the sector's heat factor, and so other plants' boilers, can be worked back."""

    def __init__(self, results: Results) -> None:
        self._fewest = fewest_peers(results)
        self._owners = {row["year"]: row["owners"] for row in results.rows(_BOILER_OWNERS)}
        self._figures: dict[str, list[Record]] = defaultdict(list)
        for row in results.rows(_ON_THE_HEAT_FACTOR):
            self._figures[row["plant_id"]].append(row)

    def resting_on_others(self, plant_id: str) -> dict[Key, bool]:
        """By year and process, whether those others are too few."""
        return {
            key_of(row, "year", "process"): row["plants"] < self._fewest
            for row in self._figures.get(plant_id, ())
            if self._owners.get(row["year"]) != [plant_id]
        }

    def resting_on_few(self) -> set[Key]:
        """The years and processes in which anyone's figure does."""
        rows = (row for figures in self._figures.values() for row in figures)
        return {key_of(row, "year", "process") for row in rows if row["plants"] < self._fewest}
