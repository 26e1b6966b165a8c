"""Rows that sum up or break down other rows. Skipping one must neither lose an amount nor leave one counted twice."""

import math
import re
from bisect import bisect
from collections import defaultdict
from enum import IntEnum
from functools import lru_cache

from factors.text import same_shape, tidy
from factors.units import BASES, SIZES
from questionnaires.tables.file_state import Reading
from schemas.model import Record, Sheet


class Kind(IntEnum):
    """Of two labels on one row, the greater decides."""

    DATA = 0
    TOTAL = 1
    PART = 2
    SUMMATION_GROUP = 3


# These say what a row is about, so a word after the name is no label: `Phosphorus, total` is a substance.
_NAMING = frozenset(
    ["plant_id", "process", "from_process", "fuel", "component", "carrier", "material", "substance", "resource"]
)
LABEL_COLUMNS = _NAMING | {"line", "subprocess", "product", "direction", "source", "code", "outlet", "operation"}
_TOTAL = re.compile(
    same_shape(
        r"(?:и ?т ?о ?г ?о|в ?с ?е ?г ?о|(?:общий |промежуточный |под)?итог|подытог|суммарно|сумма\s*:?$)(?!\w)"
        r"|(?:grand |sub-? ?)?totals?(?:\s*[:,(*].*| (?:for|of|by|all) .*"
        r"| (?:substances|emissions|fuels?|energy|output|production))?$|sum:?$"
    )
)
_TOTAL_AFTER_NAME = re.compile(same_shape(r"[ (](?:всего|итого|итог|total)\)?:?$"))
_PART = re.compile(
    same_shape(
        r"[-–— ]*(?:в том числе|в т\. ?ч|из них|including|of which)(?!\w)"
        r"|(?:(?:тверды[хе]|жидки[хе]|газообразны[хе])[ /,и:]*)+(?:\(?\d+\)?:?)?$"
    )
)
_GROUP = re.compile(same_shape(r"\(?(?:[6-9]\d{3}|[1-9]\d{4})(?:[.,]0+)?\)?(?: |$)|групп\w+ суммации"))
_ROUNDING = 0.01


@lru_cache(maxsize=20_000)
def kind_of_label(text: str, column: str = "") -> Kind:
    text = same_shape(tidy(text).lower())
    if column in ("code", "substance") and _GROUP.match(text):
        return Kind.SUMMATION_GROUP
    if _PART.match(text):
        return Kind.PART
    is_total = _TOTAL.match(text) or (column not in _NAMING and _TOTAL_AFTER_NAME.search(text))
    return Kind.TOTAL if is_total else Kind.DATA


def check_skipped(reading: Reading, sheet: Sheet, skipped: list[Record], rows: list[Record]) -> None:
    """`skipped` are the totals and parts, each with its `kind`; `rows` are those that count."""
    by_plant = defaultdict(list)
    for row in rows:
        by_plant[row.get("plant_id")].append(row)
    last_total = -1
    for row in skipped:
        own = by_plant[row["plant_id"]] if row.get("plant_id") else rows
        if not any("faulty" in other for other in own):
            check = _check_total if row["kind"] is Kind.TOTAL else _check_part
            check(reading, sheet, row, own, last_total)
        if row["kind"] is Kind.TOTAL:
            last_total = row["index"]


def _check_total(reading: Reading, sheet: Sheet, total: Record, rows: list[Record], last_total: int) -> None:
    """A total may cover the rows since the last one, all above it, all of the sheet, or those that share its labels."""
    above = [row for row in rows if row["index"] < total["index"]]
    spans = [[row for row in above if row["index"] > last_total], above, rows]
    alike = [_sharing_labels(sheet, total, span) for span in spans]
    for name in _amounts(sheet, total):
        sums = [_sum(span, name, total) for span in (*alike, *spans)]
        if any(math.isclose(total[name], value, rel_tol=_ROUNDING) for value in sums):
            continue
        code = "total_disagrees" if alike[-1] or not total[name] else "total_without_rows"
        reading.report(code, sheet.name, total, name, total=sums[0] or sums[2])


def _check_part(reading: Reading, sheet: Sheet, part: Record, rows: list[Record], last_total: int) -> None:
    stated = [name for name in _amounts(sheet, part) if part[name]]
    if stated and not _sharing_labels(sheet, part, rows):
        reading.report("total_without_rows", sheet.name, part, stated[0])
        return
    # A list of parts often says `including` only once, so the next row may be a part of the row before too.
    place = bisect(rows, part["index"], key=lambda row: row["index"])
    if 0 < place < len(rows) and rows[place - 1]["index"] > last_total:
        whole, following = rows[place - 1 : place + 1]
        if not stated or _sharing_labels(sheet, whole, [following]):
            reading.report("part_unclear", sheet.name, following, sheet.ways[0][0], other_row=whole["row"])


def _amounts(sheet: Sheet, row: Record) -> list[str]:
    return [way[0] for way in sheet.ways if way[0] in row]


def _sharing_labels(sheet: Sheet, labelled: Record, rows: list[Record]) -> list[Record]:
    labels = {name: labelled[name] for name in ("year", "process", "line", "code", sheet.item) if labelled.get(name)}
    return [row for row in rows if all(row.get(name) == label for name, label in labels.items())]


def _sum(rows: list[Record], name: str, total: Record) -> float:
    if (unit := total.get("unit")) is None or name == "rate_g_s":
        return float(sum(row.get(name, 0) for row in rows))
    comparable = [row for row in rows if row.get("base_unit") == BASES[unit]]
    return float(sum(row.get(name, 0) * SIZES[row["unit"]] for row in comparable)) / SIZES[unit]
