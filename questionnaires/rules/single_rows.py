"""What each row must satisfy on its own, and the keys of the names that it gives."""

import calendar
import math
import re
from collections.abc import Callable
from functools import lru_cache

from factors.chemistry import USUAL_CARBONATE, carbonate_formula, gas_formula
from factors.reference import Reference
from factors.text import latin, normalise
from questionnaires.tables.file_state import Reading
from questionnaires.values.cells import nearest
from schemas.model import Record
from schemas.process_sheets import CARBONATE_CONTENTS
from schemas.release_sheets import AIR_LIMITS

_MISSPELT = 85  # Percent of likeness.
_ROUNDING = 1e-9
_ROCK_DENSITIES = (0.2, 8.0)
# Permits follow a name with synonyms in brackets. A bracket with digits or a valence is part of the name.
_GLOSS = re.compile(r"\s*/в пересч[^/]*/|\s*\(в пересч[^)]*\)|\s*\((?![IVX]+\))[^()0-9]+\)\s*$", re.IGNORECASE)
_LEADING_CODE = re.compile(r"\(?([0-9]{3,4})\)?[ .:–—-]+(?=\D)(.+)")


def _refuse_fraction(reading: Reading, sheet: str, row: Record, *names: str) -> None:
    for name in names:
        if 0 < row.get(name, 0) <= 1:
            reading.report("looks_like_fraction", sheet, row, name)


def _check_contents(reading: Reading, sheet: str, row: Record, *names: str) -> None:
    total = sum(row.get(name, 0) for name in names)
    if total > 100 + _ROUNDING:
        reading.report(
            "contents_over_100", sheet, row, max(names, key=lambda name: row.get(name, 0)), total=float(total)
        )


def _check_oxides(reading: Reading, sheet: str, row: Record) -> None:
    _refuse_fraction(reading, sheet, row, "cao_pct", "calcination_pct")
    _check_contents(reading, sheet, row, "cao_pct", "mgo_pct")


def _production(reading: Reading, row: Record) -> None:
    _check_oxides(reading, "production", row)
    low, high = _ROCK_DENSITIES
    if not low <= row.get("density", low) <= high:
        reading.report("implausible_value", "production", row, "density", low=low, high=high)


def _kiln_dust(reading: Reading, row: Record) -> None:
    _check_oxides(reading, "kiln_dust", row)


def _carbonates(reading: Reading, row: Record) -> None:
    typed, materials = row["material"], reading.reference.vocabularies["material"]
    key = row["material"] = materials.get(typed) or normalise(carbonate_formula(typed) or typed)
    contents = [name for name in CARBONATE_CONTENTS if name in row]
    _refuse_fraction(reading, "carbonates", row, "calcination_pct", *sorted(contents, key=row.__getitem__)[-1:])
    _check_contents(reading, "carbonates", row, *CARBONATE_CONTENTS)
    if any(
        constant["kind"] == "carbonate" and constant["item"] == key
        for constant in reading.reference.tables["constants"]
    ):
        row["carbonate"] = key
    elif contents:
        return
    elif key in USUAL_CARBONATE:
        row["carbonate"] = USUAL_CARBONATE[key]
        reading.report("carbonate_assumed_pure", "carbonates", row, "material", carbonate=row["carbonate"])
    elif formula := carbonate_formula(typed):
        row["carbonate"] = formula
    else:
        reading.report("material_unknown", "carbonates", row, "material", nearest=nearest(materials, typed))


def _carbon_flows(reading: Reading, row: Record) -> None:
    row["material"] = reading.reference.vocabularies["material"].get(row["material"]) or normalise(row["material"])


def _gas_composition(reading: Reading, row: Record) -> None:
    components = reading.reference.vocabularies["component"]
    if formula := components.get(row["component"]) or gas_formula(row["component"]):
        row["component"] = formula
    else:
        reading.report(
            "value_unknown", "gas_composition", row, "component", nearest=nearest(components, row["component"])
        )
    if not 0.05 <= row.get("density", 1) <= 5:
        reading.report("implausible_value", "gas_composition", row, "density", low=0.05, high=5.0)


@lru_cache(maxsize=5000)
def _air_substance(
    code: str | None, name: str | None, reference: Reference
) -> tuple[str | None, str | None, str | None]:
    """The code in four digits, the listed substance that it means, and the one that the name means."""
    names = reference.vocabularies["air"]
    if name and latin(name) == "Co":  # Names match in any case, but this one is not CO.
        name = "cobalt"
    if name and not names.get(name) and (coded := _LEADING_CODE.fullmatch(name)):
        code, name = code or coded[1], coded[2]
    if name and name.isdecimal() and len(name) <= 4:
        code, name = code or name, None
    if code and (number := re.fullmatch(r"([0-9]{1,4})(?:[.,]0+)?", code)):
        code = number[1].zfill(4)
    by_code = (reference.air_by_code.get(code) or names.get(code)) if code else None
    return code, by_code, (names.get(name) or names.get(_GLOSS.sub("", name))) if name else None


def _air(reading: Reading, row: Record) -> None:
    name = row.get("substance")
    code, by_code, by_name = _air_substance(row.get("code"), name, reading.reference)
    listed = reading.reference.air_substances.get(by_code or by_name or "")
    if not code and not name:
        reading.report(
            "value_missing", "air", row, "substance" if "substance" in reading.layouts["air"].columns else "code"
        )
    elif code and by_name and by_code != by_name and (by_code or (listed and listed.get("code"))):
        expected = reading.reference.air_substances[by_name].get("code") or by_name
        reading.report("code_conflicts_with_name", "air", row, "code", name=name, expected=expected)
    elif listed:
        row["substance"], row["code"] = listed["substance"], listed.get("code")
        for column in (*AIR_LIMITS, "hazard_class"):
            if column in row and not math.isclose(row[column], listed.get(column) or 0, rel_tol=1e-6):
                reading.report("limit_differs", "air", row, column, listed=listed.get(column) or "—")
    else:
        row["substance"], row["code"] = normalise(name) if name and not name.isdecimal() else code, code
        _warn_if_misspelt(reading, "air", row, "substance", "air")
    if "hours" in row and row["hours"] > (hours := 8784 if calendar.isleap(row.get("year") or 0) else 8760):
        reading.report("hours_beyond_year", "air", row, "hours", hours=hours)


@lru_cache(maxsize=5000)
def _misspelling_of(name: str, kind: str, reference: Reference) -> str | None:
    names = reference.vocabularies[kind]
    return None if name in names.names else next(iter(names.nearest(name, _MISSPELT, 1)), None)


def _warn_if_misspelt(reading: Reading, sheet: str, row: Record, column: str, kind: str) -> None:
    if like := _misspelling_of(row[column], kind, reading.reference):
        reading.report("name_not_listed", sheet, row, column, nearest=like)


def _water(reading: Reading, row: Record) -> None:
    _warn_if_misspelt(reading, "water", row, "substance", "water")
    if row["substance"] == "ph" and row["concentration"] > 14:
        reading.report("ph_out_of_range", "water", row, "concentration")


def _resources(reading: Reading, row: Record) -> None:
    _warn_if_misspelt(reading, "resources", row, "resource", "resource")


def _load(sheet: str, removal: str) -> Callable[[Reading, Record], None]:
    def check(reading: Reading, row: Record) -> None:
        _warn_if_misspelt(reading, sheet, row, "substance", "water")
        if 0 < row.get(removal, 0) <= 1:
            reading.report("share_like_fraction", sheet, row, removal)

    return check


ROW_RULES: dict[str, Callable[[Reading, Record], None]] = {
    "production": _production,
    "gas_composition": _gas_composition,
    "carbonates": _carbonates,
    "kiln_dust": _kiln_dust,
    "carbon_flows": _carbon_flows,
    "air": _air,
    "water": _water,
    "resources": _resources,
    "effluent": _load("effluent", "local_removal_pct"),
    "treatment": _load("treatment", "removal_pct"),
}
