"""Rows that were skipped for their label. That must neither lose an amount nor leave one counted twice."""

import math
import re
from bisect import bisect
from collections import defaultdict

from factors.reference import Reference
from factors.typed_text import normalise
from factors.units.closed_list import BASES, GJ_PER_TCE, SIZES
from questionnaires.tables.file_state import Reading
from questionnaires.values.labels import Kind
from questionnaires.values.row import Row
from schemas.model import Record, Sheet

_ROUNDING = 0.01
_OWN_HEATING_VALUES = 0.1  # A plant converts its fuels by its own figures, which it seldom states.
_FORM_LINES = ("1", "2", "4")  # The statistical form's codes for all substances, the solids, and the rest.
# By their codes: the form's lines for gases, the common inorganic gases, and the organic vapours.
_GASES = re.compile(r"00(?:0[56]|12)|03(?:0[1-4]|1[67]|3[0347]|4[29]|78)|(?:0[4-9]|1\d|2[0-7])\d\d")


def stands_alone(reference: Reference, sheet: Sheet, part: Row, whole: Row | None, rows: list[Row]) -> bool:
    """Whether an item after `including` is in no row that counts. `whole` is the row that heads it, if that counts."""
    own = [row for row in rows if all(row.get(name) == part.get(name) for name in ("plant_id", "year", "process"))]
    if any(_item(reference, sheet, row) == _item(reference, sheet, part) for row in own):
        return False
    if whole is None or whole not in own:
        return True
    unit = part.get("unit")
    return bool(unit and unit.key == whole.get("unit") and part.get("quantity", 0) > whole.get("quantity", math.inf))


def check_skipped(reading: Reading, sheet: Sheet, skipped: list[Record], rows: list[Row]) -> None:
    """`skipped` are the totals and parts, each with its `kind`; `rows` are those that count."""
    by_plant = defaultdict(list)
    for counted in rows:
        by_plant[counted.get("plant_id")].append(counted)
    last_total = -1
    for row in skipped:
        own = by_plant[row["plant_id"]] if row.get("plant_id") else rows
        if not any(other.faulty for other in own):
            check = _check_total if row["kind"] is Kind.TOTAL else _check_part
            check(reading, sheet, row, own, last_total)
        if row["kind"] is Kind.TOTAL:
            last_total = row["index"]


def _check_total(reading: Reading, sheet: Sheet, total: Record, rows: list[Row], last_total: int) -> None:
    """A total may cover the rows since the last one, all above it, all of the sheet, or those that share its labels."""
    above = [row for row in rows if row.index < total["index"]]
    spans = [[row for row in above if row.index > last_total], above, rows]
    alike = [_sharing_labels(reading.reference, sheet, total, span) for span in spans]
    for name in _amounts(sheet, total):
        if any(_accounts_for(reading.reference, span, name, total) for span in (*alike, *spans)):
            continue
        code = "total_disagrees" if alike[-1] or not total[name] else "total_without_rows"
        added_up = sum(filter(None, _figures(reading.reference, alike[0] or alike[2], name, total)))
        reading.report(code, sheet.name, total, name, total=float(added_up))


def _accounts_for(reference: Reference, rows: list[Row], name: str, total: Record) -> bool:
    figures = _figures(reference, rows, name, total)
    known = [figure for figure in figures if figure is not None]
    if name == "concentration" and known and min(known) <= total[name] <= max(known):
        return True
    if len(known) < len(figures):
        return bool(sum(known) < total[name])
    is_converted = total.get("unit") and any("fuel" in row and row["base_unit"] != BASES[total["unit"]] for row in rows)
    return math.isclose(total[name], sum(known), rel_tol=_OWN_HEATING_VALUES if is_converted else _ROUNDING)


def _check_part(reading: Reading, sheet: Sheet, part: Record, rows: list[Row], last_total: int) -> None:
    stated = [name for name in _amounts(sheet, part) if part[name]]
    if stated and not _sharing_labels(reading.reference, sheet, part, rows):
        reading.report("total_without_rows", sheet.name, part, stated[0])
        return
    if part["is_solids"] and "quantity" in stated:
        _check_solids(reading, sheet, part, rows)
    # A list of parts often says `including` only once, so the next row may be a part of the row before too.
    place = bisect(rows, part["index"], key=lambda row: row.index)
    if 0 < place < len(rows) and rows[place - 1].index > last_total:
        whole, following = rows[place - 1 : place + 1]
        if not stated or _sharing_labels(reading.reference, sheet, whole, [following]):
            reading.report("part_unclear", sheet.name, following, sheet.ways[0][0], other_row=whole.number)


def _check_solids(reading: Reading, sheet: Sheet, solids: Record, rows: list[Row]) -> None:
    """The form's first section has a line for solids and none for any dust, so that line may be all there is."""
    reference = reading.reference
    dusts = [row for row in rows if not _GASES.fullmatch(_air_code(reference, sheet, row))]
    if all("quantity" in row for row in dusts):
        added_up = sum(filter(None, _figures(reference, dusts, "quantity", solids)))
        if added_up < solids["quantity"] * (1 - _ROUNDING):
            reading.report("solids_not_itemised", sheet.name, solids, "quantity", total=float(added_up))


def _air_code(reference: Reference, sheet: Sheet, row: Row) -> str:
    item = _item(reference, sheet, row)
    return str(reference.air_substances.get(item, {}).get("code") or item).zfill(4)


def _amounts(sheet: Sheet, row: Record) -> list[str]:
    return [way[0] for way in sheet.ways if way[0] in row]


def _sharing_labels(reference: Reference, sheet: Sheet, labelled: Record, rows: list[Row]) -> list[Row]:
    labels = {name: labelled[name] for name in ("year", "process", "line") if labelled.get(name)}
    item = _item(reference, sheet, labelled)
    return [
        row
        for row in rows
        if all(row.get(name) == label for name, label in labels.items()) and item in ("", _item(reference, sheet, row))
    ]


def _item(reference: Reference, sheet: Sheet, row: Record) -> str:
    """What the row is about, however it is spelt. Names are not resolved yet."""
    if (code := row.get("code", "").lstrip("0")) and code not in _FORM_LINES:
        return reference.air_by_code.get(code.zfill(4), code)
    if not (name := row.get(sheet.item)):
        return ""
    return listed_key(reference, sheet, name) or normalise(name)


def listed_key(reference: Reference, sheet: Sheet, item: str) -> str | None:
    names = reference.vocabularies.get(sheet.by_name[sheet.item].vocabulary)
    return names.get(item) if names else None


def _figures(reference: Reference, rows: list[Row], name: str, total: Record) -> list[float | None]:
    """Each row's figure in the total's unit. None for a fuel whose heat is not known."""
    if (unit := total.get("unit")) is None or name in ("rate_g_s", "concentration"):
        return [row.get(name, 0) for row in rows]
    figures: list[float | None] = []
    for row in rows:
        if row.get("base_unit") == BASES[unit]:
            figures.append(row.get(name, 0) * SIZES[row["unit"]] / SIZES[unit])
        elif "fuel" in row and BASES[unit] == "GJ":
            heat = _heat_gj(reference, row)
            figures.append(heat and heat / SIZES[unit])
    return figures


def _heat_gj(reference: Reference, row: Row) -> float | None:
    listed = reference.fuels.get(reference.vocabularies["fuel"].get(row["fuel"]) or "", {})
    per_unit = row.get("ncv") or row.get("tce_factor", 0) * GJ_PER_TCE or listed.get("gj_per_unit")
    if not per_unit or BASES.get(listed.get("unit", "")) != row["base_unit"]:
        return None
    return float(row["amount"] / SIZES[listed["unit"]] * per_unit)
