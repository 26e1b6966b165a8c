"""Rows that sum up other rows."""

import math
import re
from functools import lru_cache

from factors.text import tidy
from factors.units import SIZES
from questionnaires.reading import Reading
from schemas.model import Record, Sheet

# Where a totals row may carry its label. `Total nitrogen` is a substance, so English has a closed list.
LABEL_COLUMNS = frozenset(
    [
        "plant_id",
        "process",
        "line",
        "subprocess",
        "product",
        "from_process",
        "fuel",
        "component",
        "carrier",
        "material",
        "direction",
        "source",
        "code",
        "substance",
        "outlet",
        "resource",
        "operation",
    ]
)
_TOTAL = re.compile(
    r"(?:итого|итог|всего|общий итог|сумма\s*:?$)(?!\w)"
    r"|(?:grand |sub-? ?)?totals?(?:\s*[:,(].*| (?:for|of|by|all) .*"
    r"| (?:substances|emissions|fuels?|energy|output|production))?$",
    re.IGNORECASE,
)
_PART = re.compile(
    r"(?:в том числе|в т\. ?ч|из них|including|of which)(?!\w)"
    r"|(?:тв[её]рды[хе]|жидки[хе]|газообразны[хе]|[ /,и:])+(?:\(\d+\):?)?$",
    re.IGNORECASE,
)
FIRST_SUMMATION_GROUP = 6000
_ROUNDING = 0.01


@lru_cache(maxsize=20_000)
def kind_of_total(text: str) -> str | None:
    """`total` for a sum of the rows, `part` for a share of them, None for an ordinary label."""
    text = tidy(text)
    return "total" if _TOTAL.match(text) else "part" if len(text) > 4 and _PART.match(text) else None


def check_totals(reading: Reading, sheet: Sheet, totals: list[Record], rows: list[Record]) -> None:
    """A total may cover the rows since the last one, all above it, all of the sheet, or those that share its labels."""
    if any(row.get("faulty") for row in rows):
        return
    previous = -1
    for total in totals:
        alike = [name for name in ("plant_id", "year", "process", "line", sheet.item) if total.get(name)]
        above = [row for row in rows if row["index"] < total["index"]]
        covered = [[row for row in above if row["index"] > previous], above, rows]
        covered += [[row for row in some if all(row.get(name) == total[name] for name in alike)] for some in covered]
        for name in (way[0] for way in sheet.ways):
            if total.get(name) is None:
                continue
            sums = [_sum(some, name, total.get("unit")) for some in covered]
            if not any(math.isclose(total[name], value, rel_tol=_ROUNDING) for value in sums):
                reading.report("total_disagrees", sheet.name, total, name, total=sums[0] or sums[2])
        previous = total["index"]


def _sum(rows: list[Record], name: str, unit: str | None) -> float:
    def in_unit(row: Record) -> float:
        return SIZES[row["unit"]] / SIZES[unit] if unit and row.get("unit") and name != "rate_g_s" else 1

    return float(sum((row.get(name) or 0) * in_unit(row) for row in rows))
