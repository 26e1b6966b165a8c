"""Whether the production rows are the process's product, and all of it once."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from factors.reference import Reference
from factors.typed_text import plain, words
from questionnaires.formats.period_text import period_of
from questionnaires.rules.doubts import doubt
from questionnaires.rules.tallies import grouped
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Note
from questionnaires.values.labels import line_key
from questionnaires.values.row import Row, Sheets, sound

_ORE = words(r"\bруд(?:а|ы|е|у|ой)?\b|\bпеск(?:и|ов)\b|\bores?\b|\bsands\b|\bgravel")
_WASTE = words(r"вскрыш|\bпород[аы]?\b|\bторф|overburden|\bwaste|stripping")
_ROCK_MASS = words(r"горн\w*\.? ?масс|\bг(?:/|\. ?)м\b|rock mass|(?:material|rock) (?:moved|mined)")
# What a plant also makes or handles, by sector, and the product's own name, which outweighs it if it comes first.
_NOT_THE_PRODUCT = {
    "precious_metals": (
        words(
            r"концентрат|\bзолот[оа]\b|\bсеребр[оа]\b|\bплатин[аы]\b|паллади|\bметалл(?:а|ы|ов)?\b|\bдоре\b"
            r"|сплав|слит[ко]|катодн|шлих|хвост|\bкек\b"
            r"|\b(?:au|ag|dor[eé]|bullion|concentrate|tailings|(?:gold|silver)(?![- ](?:ore|bear)))\b"
        ),
        re.compile(f"{_ORE.pattern}|{_ROCK_MASS.pattern}"),
    ),
    "lime": (
        words(r"известняк|\bмел\b|щебень|\bкамень|\bпыль|\bмука\b|углекисл|\b(?:limestone|chalk|dust|co2)\b"),
        words(r"извест[ьи]\b|\b(?:quick)?lime\b"),
    ),
    "pulp_paper": (
        words(r"таллов|скипидар|лигносульф|щ[её]лок|\bщепа|\bкора\b|tall oil|turpentine|liquor|\bbroke\b"),
        words(r"целлюлоз|бумаг|картон|\bмасса|pulp|paper|board"),
    ),
}
_REJECTS = words(r"\bбрак\b|недожог|пережог|\bотсев|некондиц|\b(?:rejects?|off-spec|underburnt)\b")
_NET_OF = words(r"\b(?:без|кроме|за вычетом|net of|without|excluding)\b")
_SLAKED = words(r"(?<!не)(?<!не )гаш[её]н|гидратн|пушонк|молоко|hydrated|(?<!un)slaked")
_SHIPPED = words(r"отгру[жз]|реализ|прода[нж]|\b(?:sold|sales|shipped)\b")
_SALEABLE = words(r"товарн|\bнетто\b|\b(?:saleable|market|net)\b")
_KEPT = words(r"собствен|внутр|технологическ|переда|передел|полуфабрикат|own use|internal|captive")
_GROSS = words(r"валов|по варке|брутто|выработ|произв|выпуск|\b(?:gross|produced)\b")
_MINED = words(r"добы[тч]|вскрыш|на склад|overburden|\b(?:mined|stockpil\w+)\b")
_ROCK_DENSITIES = (1.1, 5.0)  # t/m3, from loose overburden to massive sulfide.
_BULK_DENSITIES = (0.005, 5.0)  # From the fibre in liquid pulp.
_DENSITY_TOLERANCE = 1.15
_LONGEST_NAME = 3  # Words.


def check_products(reading: Reading, sheets: Sheets) -> None:
    made = [row for row in sound(sheets["production"]) if row["process"] in reading.reference.processes]
    for rows in grouped(made, lambda row: row["process"]).values():
        for rule in _ON_NAMED_ROWS if any(map(_name, rows)) else ():
            rule(reading, rows)
        if len(rows) > 1 and not any(row.doubted for row in rows):
            for of_line in grouped(rows, lambda row: line_key(row.get("line", ""))).values():
                _check_two_bases(reading, of_line)


def _another_product(reading: Reading, rows: list[Row]) -> None:
    if names := _NOT_THE_PRODUCT.get(_sector_of(rows[0]["process"], reading.reference)):
        foreign, own = names
        for row in rows:
            if _start(foreign, _name(row)) < _start(own, _name(row)):
                doubt(reading, "not_the_product", "production", row, "quantity")


def _rejects(reading: Reading, rows: list[Row]) -> None:
    for row in rows:
        if _says(_REJECTS, row) and not _says(_NET_OF, row):
            doubt(reading, "not_the_product", "production", row, "quantity")


def _another_stage(reading: Reading, rows: list[Row]) -> None:
    """Slaked lime beside the quicklime that it is made of, or rock mined beside ore milled."""
    key = rows[0]["process"]
    process = reading.reference.processes[key]
    is_mill = process.co2_basis != "m3" and _sector_of(key, reading.reference) == "precious_metals"
    if stage := _SLAKED if process.kiln else _MINED if is_mill else None:
        others = [row for row in rows if _says(stage, row)]
        for row in others if len(others) < len(rows) else ():
            doubt(reading, "not_the_product", "production", row, "quantity")


def _sold_beside_gross(reading: Reading, rows: list[Row]) -> None:
    """What is sold and what is kept add up; what is sold and what is made do not."""
    for row in (row for row in rows if _says(_SHIPPED, row) or _says(_SALEABLE, row)):
        others = [other for other in rows if other is not row and _on_one_line(row, other)]
        wholes = [other for other in others if _may_hold(other, row)]
        if wholes:
            doubt(reading, "output_within_other", "production", row, "quantity", other_row=wholes[0].number)
        elif _says(_SHIPPED, row) and not _says(_GROSS, row) and not any(_says(_KEPT, other) for other in others):
            doubt(reading, "output_is_sales", "production", row, "quantity")


def _may_hold(whole: Row, sold: Row) -> bool:
    if _says(_KEPT, whole) or _says(_SHIPPED, whole):
        return False
    if _says(_SHIPPED, sold) or _says(_GROSS, whole):
        return True
    return not _says(_SALEABLE, whole) and set(_name(whole).split()) <= set(_name(sold).split())


def _rock_mass_and_its_parts(reading: Reading, rows: list[Row]) -> None:
    """An unnamed row is the process's product, which in a mine is the rock mass."""
    if reading.reference.processes[rows[0]["process"]].co2_basis != "m3":
        return
    parts = [row for row in rows if len(_kinds(row)) == 1 and not row.doubted]
    wholes = [row for row in rows if len(_kinds(row)) > 1 or not _name(row)]
    pairs = [(part, whole) for part in parts for whole in wholes if _on_one_line(part, whole)]
    # Tonnes and m3 are summed apart, so a part in each is a fault of its own.
    for (part, whole), *_ in grouped(pairs, lambda pair: pair[0]["base_unit"]).values():
        doubt(reading, "output_within_other", "production", part, "quantity", other_row=whole.number)
    if len(parts) == len(rows):
        for alike in grouped(parts, lambda row: row["base_unit"]).values():
            if len({kind for row in alike for kind in _kinds(row)}) == 1:
                doubt(reading, "rock_mass_incomplete", "production", alike[0], "quantity")
                return


def _kinds_beside_their_product(reading: Reading, rows: list[Row]) -> None:
    """`Lime` beside `Lime, first grade`, and large enough to hold it."""
    named = [(row, set(re.findall(r"\w+", plain(row["product"])))) for row in rows if "product" in row]
    for whole, general in named if not any(row.doubted for row in rows) else ():
        kinds = [row for row, name in named if general < name and row["base_unit"] == whole["base_unit"]]
        kinds = [row for row in kinds if _on_one_line(row, whole) and row.period == whole.period]
        if kinds and sum(row["amount"] for row in kinds) <= whole["amount"]:
            doubt(reading, "output_within_other", "production", kinds[0], "quantity", other_row=whole.number)


def _check_two_bases(reading: Reading, rows: list[Row]) -> None:
    """Tonnes and m3 are two measures of the same output, and are never added."""
    by_base = grouped(rows, lambda row: row["base_unit"])
    weighed, measured = by_base.get("t", []), by_base.get("m3", [])
    tonnes, volume = (sum(row["amount"] for row in side) for side in (weighed, measured))
    if not tonnes or not volume:
        return
    is_rock = _sector_of(rows[0]["process"], reading.reference) == "precious_metals"
    low, high = _ROCK_DENSITIES if is_rock else _BULK_DENSITIES
    if stated := [row["density"] for row in rows if "density" in row and low <= row["density"] <= high]:
        low, high = min(stated) / _DENSITY_TOLERANCE, max(stated) * _DENSITY_TOLERANCE
    if not low <= tonnes / volume <= high:
        values = {"density": tonnes / volume, "low": low, "high": high, "other_row": measured[0].number}
        doubt(reading, "density_impossible", "production", weighed[0], "quantity", **values)


def _name(row: Row) -> str:
    """The product, with any note that is short enough to be its name."""
    notes = (note.text for note in row.remarks if note.text != row.get("product") and _is_name(note))
    return plain(" ".join([row.get("product", ""), *notes]))


def _is_name(note: Note) -> bool:
    return len(note.text.split()) <= _LONGEST_NAME and any(map(str.isalpha, note.text)) and not period_of(note.text)


def _says(pattern: re.Pattern[str], row: Row) -> bool:
    return bool(pattern.search(_name(row)))


def _start(pattern: re.Pattern[str], name: str) -> float:
    found = pattern.search(name)
    return found.start() if found else math.inf


def _kinds(row: Row) -> set[str]:
    """Which of the two parts of rock mass a row names."""
    return {kind for kind, names in (("ore", _ORE), ("waste", _WASTE)) if _says(names, row) or _says(_ROCK_MASS, row)}


def _on_one_line(one: Row, other: Row) -> bool:
    lines = {line_key(row.get("line", "")) for row in (one, other)}
    return len(lines) == 1 or "" in lines


@lru_cache(maxsize=500)
def _sector_of(process: str, reference: Reference) -> str:
    return next(key for key, sector in reference.sectors.items() if process in sector.processes)


_ON_NAMED_ROWS: tuple[Callable[[Reading, list[Row]], None], ...] = (
    _another_product,
    _rejects,
    _another_stage,
    _sold_beside_gross,
    _rock_mass_and_its_parts,
    _kinds_beside_their_product,
)
