"""An air substance is given by its code, its name or both, and the two must agree."""

import re
from functools import lru_cache

from factors.names.name_words import LONGEST_NAME, words_of
from factors.reference import Reference
from factors.typed_text import fold, latin, normalise
from questionnaires.rules.doubts import doubt
from questionnaires.rules.names.matches import Doubt, Match, match_name
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, sound
from schemas.model import Text
from schemas.release_sheets import AIR_LIMITS

_NO2, _NO, _NOX = "nitrogen_dioxide", "nitric_oxide", "nox"
_NOX_CODE = "0012"  # The statistical form's line for nitrogen oxides as NO2.
_NOX_ADVICE = Text(
    " If they are weighed as NO2, give the code 0012.", " Если они даны в пересчёте на NO2, укажите код 0012."
)
_LIMIT_ADVICE = Text(
    " To be ranked, it needs an MPC or OBUV.", " Чтобы вещество участвовало в ранжировании, нужна его ПДК или ОБУВ."
)
_BRACKETED = re.compile(r"([^(]+)\(([^)]*)")
_VALENCES = frozenset(["i", "ii", "iii", "iv", "v", "vi"])
_CODE = re.compile(r"([0-9]{1,4})(?:[.,]0+)?")
_CODE_IN_NAME = (
    re.compile(r"\(?(?P<code>[0-9]{3,4})\)?[ .:–—-]+(?P<name>\D.*)"),
    re.compile(r"(?P<name>.+?)[ ,(]+(?:код |code )?(?P<code>[0-9]{4}|(?<=[(])[0-9]{3})\)?", re.IGNORECASE),
    re.compile(r"(?P<code>[0-9]{1,4})(?P<name>)"),
)


@lru_cache(maxsize=20_000)
def identify_in_air(code: str | None, name: str | None, reference: Reference) -> Match:
    code, name = _apart(code and _four_digits(code), name or "", reference)
    by_code = _substance_of(code, reference) if code else None
    # Names match in any case, but this one is not CO.
    by_name = match_name("cobalt" if latin(name) == "Co" else name, "air", reference) if name else None
    is_nox = code == _NOX_CODE or _NOX in words_of(name)
    if by_name and by_name.how != "unlisted":
        doubted = _disagreement(code, by_code, name, by_name, reference) if code else _bracket(name, by_name, reference)
        match = by_name._replace(doubt=doubted)
    elif by_code:
        is_told = not name or reference.vocabularies["air"].matcher.may_shorten(name, by_code)
        coded = reference.vocabularies["air"].name(by_code)
        match = Match(
            by_code, "code", doubt=None if is_told else Doubt("name_beside_code", "substance", (("coded", coded),))
        )
    else:
        return Match(normalise(name) or code or "", "unlisted", (("code", code),))
    listed_code = ("code", reference.air_substances[match.key].get("code"))
    return match._replace(values=(listed_code, ("nox_whole", True)) if is_nox and match.key == _NO2 else (listed_code,))


def check_nitrogen_oxides(reading: Reading, air: list[Row]) -> None:
    """Inventories give NO2 and NO apart, so the two together beside them may be their total."""
    for whole in (row for row in air if "nox_whole" in row and not row.faulty):
        parts = (row for row in sound(air) if row.get("substance") in (_NO2, _NO) and "nox_whole" not in row)
        if part := next((row for row in parts if _place(row) == _place(whole)), None):
            doubt(reading, "nitrogen_oxides_twice", "air", whole, "substance", other_row=part.number)


def advice_in_air(row: Row, reference: Reference) -> Text:
    """Nitrogen oxides are listed only as NO2, and the list's nitric oxide must not be taken for them."""
    name = row["typed"]
    advice = _NOX_ADVICE if _NOX in words_of(name) else reference.vocabularies["air"].advice(name)
    return advice if advice.en or row.get("engine") or any(limit in row for limit in AIR_LIMITS) else _LIMIT_ADVICE


def _place(row: Row) -> tuple[str | None, bool]:
    return row.get("process"), bool(row.get("engine"))


def _four_digits(code: str) -> str:
    return number[1].zfill(4) if (number := _CODE.fullmatch(code)) else code


def _apart(code: str | None, name: str, reference: Reference) -> tuple[str | None, str]:
    """The cell for the name may hold the code too. If that is another code, the name is left as it is."""
    if len(name) > LONGEST_NAME:
        return code, name
    found = next(filter(None, (pattern.fullmatch(name) for pattern in _CODE_IN_NAME)), None)
    if found and code in (None, _four_digits(found["code"])) and not reference.vocabularies["air"].get(name):
        return _four_digits(found["code"]), found["name"]
    return code, name


def _substance_of(code: str, reference: Reference) -> str | None:
    """The column for the code may hold a CAS number, a formula or a name."""
    by_number = reference.air_by_code.get(code) or (_NO2 if code == _NOX_CODE else None)
    return by_number or reference.vocabularies["air"].get(code)


def _disagreement(code: str, by_code: str | None, name: str, by_name: Match, reference: Reference) -> Doubt | None:
    expected = reference.air_substances[by_name.key].get("code")
    if by_code == by_name.key or not (by_code or expected or _is_regulated(code, reference)):
        return None
    values = (("name", name), ("expected", expected or by_name.key))
    if fold(name) in reference.plain_air_names and (by_code or code.isdecimal()):
        return Doubt("code_conflicts_with_name", "code", values)
    return Doubt("code_of_another_substance" if by_code else "code_not_listed", "code", values)


def _bracket(name: str, by_name: Match, reference: Reference) -> Doubt | None:
    """Permits put in brackets what a name covers, so one that turns it into another substance may not be meant to."""
    names, found = reference.vocabularies["air"], _BRACKETED.match(name)
    if not found or (outside := names.get(found[1])) in (None, by_name.key) or names.get(found[2]) == by_name.key:
        return None
    if _NOX in words_of(name) or _VALENCES.issuperset(words_of(found[2])):
        return None
    return Doubt(
        "bracket_changes_name", "substance", (("whole", names.name(by_name.key)), ("outside", names.name(outside)))
    )


def _is_regulated(code: str, reference: Reference) -> bool:
    return any(code in item["codes"].split() for item in reference.tables["regulated_air"])
