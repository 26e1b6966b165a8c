"""A name as the words that it is made of, without their order, endings or punctuation."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from factors.typed_text import same_shape, tidy, without_footnote

Words = tuple[str, ...]  # Stems, sorted.

LONGEST_NAME = 500  # Characters. The longest official one has about 300.
_WORD = re.compile(r"\d+(?:[.,]\d+)+[^\W_]*|\d\+|[^\W_]+(?:(?<=[^\W\d]{3})\.)?")
_ONLY_RUSSIAN = re.compile("[бгджзийлпфцчшщъыьэюя]")
_AS_RUSSIAN = str.maketrans("aekmopctyxbh", "аекморстухвн")
# Only the endings of nouns and adjectives. A general stemmer also strips what looks like a verb's, and in chemistry
# that is the part that tells one substance from the next.
_ENDING = re.compile(
    r"(?<=[а-я]{3})(?:[ыи]ми|[ое]го|[ое]му|ая|яя|[оеыи][ей]|[ыи][хм]|[ую]ю|[ое]в|[ая]х|[иь][яюие]|[аяоеыиуюьй])$"
)
_FLEETING_VOWEL = re.compile(r"(?<=[а-я]{2})[ое](?=[кц]$)")
_PLURAL = re.compile(r"(?<=[a-z]{3})(?<![su])s$")
_CHEMICAL_SUFFIX = re.compile(same_shape(r"(?:[аеио]н|[аои]л|и[дт]|ат)$") + r"|(?:[aeioy]ne|[aoy]l|i[dt]e|ate)$")
_SHORTEST_MISSPELT = 5


@cache
def rules() -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parents[1] / "tables/wording.toml").read_text(encoding="utf-8"))


def words_of(name: str) -> Words:
    return tuple(sorted(word.rstrip(".") for word in words_as_written(name)))


@lru_cache(maxsize=20_000)
def words_as_written(name: str) -> Words:
    """In their order. A word that may have been cut short keeps its full stop."""
    if len(name) > LONGEST_NAME:
        return (name,)
    text = unicodedata.normalize("NFKC", without_footnote(tidy(name))).lower().replace("ё", "е")
    for pattern, replacement in _rewrites():
        text = pattern.sub(replacement, text)
    stems = ((_meaning(word.rstrip(".")), word.endswith(".")) for word in _WORD.findall(text))
    return tuple(stem + "." * is_cut for stem, is_cut in stems if stem)


def without_grades(name: str) -> tuple[str, list[str]]:
    """The name without a maker's grades and sizes, and those."""
    grade = re.compile("|".join(rules()["grades"]))
    return grade.sub(" ", name), grade.findall(name)


def completions(cut: str, stems: Iterable[str]) -> set[str]:
    """What a word that was cut short may stand for."""
    spelt_otherwise = {meaning for stem, meaning in _same_words().items() if meaning and stem.startswith(cut)}
    return {stem for stem in stems if stem.startswith(cut)} | spelt_otherwise


def is_slip_for(typed: str, listed: str) -> bool:
    """Whether one stem may be the other mistyped. Heptane is no slip for heptene, nor ethanol for methanol."""
    from rapidfuzz.distance import OSA

    if len(typed) < _SHORTEST_MISSPELT or typed[0] != listed[0] or OSA.distance(typed, listed, score_cutoff=1) != 1:
        return False
    ours, theirs = _CHEMICAL_SUFFIX.search(typed), _CHEMICAL_SUFFIX.search(listed)
    return typed.isalpha() and listed.isalpha() and not (ours and theirs and ours[0] != theirs[0])


def look_alike(one: str, other: str) -> bool:
    """Whether two names have the same words, but for slips, or one has all the words of the other."""
    fewer, more = sorted((words_of(one), words_of(other)), key=len)
    return bool(fewer) and all(any(word == twin or is_slip_for(word, twin) for twin in more) for word in fewer)


@cache
def _rewrites() -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in rules()["rewrites"]]


@cache
def _same_words() -> dict[str, str]:
    same = {_stem(word): _stem(words.split()[0]) for words in rules()["same_words"] for word in words.split()}
    return same | dict.fromkeys(map(_stem, rules()["empty_words"].split()), "")


@lru_cache(maxsize=20_000)
def _meaning(word: str) -> str:
    return _same_words().get(stem := _stem(word), stem)


def _stem(word: str) -> str:
    if _ONLY_RUSSIAN.search(word) or (len(word) > 3 and word.isalpha() and not word.isascii()):
        word = _FLEETING_VOWEL.sub("", _ENDING.sub("", word.translate(_AS_RUSSIAN)))
    return same_shape(_PLURAL.sub("", word)).replace(",", ".")
