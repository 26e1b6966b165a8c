"""Text as people type it, brought to forms that can be compared."""

import re
import unicodedata
from functools import lru_cache

_SAME_SHAPE = str.maketrans("аевкмнорстухё", "aebkmhopctyxe")
_SAME_SHAPE_CAPITALS = str.maketrans("АВЕКМНОРСТХаеорсх", "ABEKMHOPCTXaeopcx")
_FOOTNOTE = re.compile(r"(?:(?<![mмMМ])[¹²³⁴⁵⁶⁷⁸⁹]+[)⁾]?|\s\d\)|\[\d\])\s*$")
_RAISED_INDEX = re.compile(
    r"\b(?:[A-ZА-Я][a-zа-я]?)?[A-ZА-Я]?[OОHНК][²³⁴⁵]\s*$"
)  # NO² is NO2, and not NO with a footnote.
_PUNCTUATION = re.compile(r"[^\w<>+№]|_")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")


def tidy(text: str) -> str:
    """Single spaces, and nothing that cannot be seen."""
    return " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", text)).split())


def normalise(name: str) -> str:
    """The key of something that no list names."""
    return tidy(name).lower().replace("ё", "е")


@lru_cache(maxsize=50_000)
def fold(label: str) -> str:
    """What is left of a label without case, spacing, punctuation, footnote marks and look-alike letters."""
    label = unicodedata.normalize("NFKC", without_footnote(label).replace("№", "nr"))
    return _PUNCTUATION.sub("", same_shape(label.casefold()))


def without_footnote(label: str) -> str:
    return label if _RAISED_INDEX.search(label) else _FOOTNOTE.sub("", label)


def same_shape(lower_case: str) -> str:
    """With Latin letters for the Cyrillic ones that look like them."""
    return lower_case.translate(_SAME_SHAPE)


def latin(formula: str) -> str:
    """A chemical formula, whichever keyboard it was typed on."""
    return "".join(unicodedata.normalize("NFKC", formula).translate(_SAME_SHAPE_CAPITALS).split())


def words(pattern: str) -> re.Pattern[str]:
    """A pattern for `plain` text."""
    return re.compile(same_shape(pattern))


@lru_cache(maxsize=20_000)
def plain(text: str) -> str:
    """In lower case, whichever keyboard it was typed on."""
    return same_shape(tidy(text).lower())
