"""Codes in place of plants. All order follows the published figures, so it tells nothing that those do not."""

from collections.abc import Iterable

from reports.extracts.extract import Key, grouped, key_of
from reports.language.level_wording import NEUTRAL_PH
from schemas.common import CURVE_KEY
from schemas.model import Record

MEMBER = ("year", "process", "plant_id")


def codes_of(curves: list[Record]) -> dict[Key, str]:
    """A code holds for one process in one year: the set of a plant's processes or years would identify it."""
    members = grouped(sorted(curves, key=lambda row: (row["kind"] != "ghg", row["kind"], row["indicator"])), *MEMBER)

    def published(points: list[Record]) -> tuple[int, str, list[Key]]:
        figures: list[Key] = [
            (row["kind"] != "ghg", *key_of(row, "kind", "indicator", "value", "excluded"), *(row["flags"] or ()))
            for row in points
        ]
        return -points[0]["year"], points[0]["process"], figures

    width, ordered = len(str(len(members))), sorted(members.values(), key=published)
    return {key_of(points[0], *MEMBER): f"#{number:0{width}}" for number, points in enumerate(ordered, 1)}


def coded(rows: Iterable[Record], codes: dict[Key, str]) -> list[Record]:
    """In the order of the codes, since that of the rows follows the plants' own."""
    return sorted((row | {"plant_id": codes[key_of(row, *MEMBER)]} for row in rows), key=lambda row: row["plant_id"])


def ranked_afresh(curves: list[Record]) -> list[Record]:
    """The results rank by the unrounded figure, and then by the plant's id."""

    def place(row: Record) -> float:
        return float(round(abs(row["value"] - NEUTRAL_PH), 9) if row["indicator"] == "ph" else row["value"])

    points = grouped(curves, *CURVE_KEY).values()
    return [row | {"rank": rank} for rows in points for rank, row in enumerate(sorted(rows, key=place), 1)]
