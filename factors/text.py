"""Names as people type them, and CSV as programs save it."""

import csv
import io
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
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\r?\n', re.IGNORECASE)
_COMMONEST_RUSSIAN = "оеаинтсрвлОЕАИНТСРВЛ"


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


def decode(data: bytes) -> str:
    """UTF-8, UTF-16, cp1251 or cp866. Raises UnicodeError for anything else."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16")
    if b"\0" in data:
        if max(data.count(b"\n\0"), data.count(b"\0\n")) < data.count(b"\n"):
            raise UnicodeError("a zero byte in text that is not UTF-16")
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        if data.startswith(b"\xef\xbb\xbf"):
            raise
    # General detectors guess other alphabets from one short Russian word; between two code pages, letters tell.
    readings = [data.decode(encoding, errors="replace") for encoding in ("cp1251", "cp866")]
    return max(readings, key=lambda text: sum(map(text.count, _COMMONEST_RUSSIAN)))


def csv_readings(text: str) -> list[tuple[str, str]]:
    """The text with each separator that it may have, the likeliest first."""
    if declared := _SEPARATOR_LINE.match(text):
        return [(text[declared.end() :], declared[1])]
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).splitlines()[:50]
    # On a tie the comma comes last, since it is also a decimal mark.
    separators = sorted("\t;,", key=lambda mark: -sum(mark in line for line in lines))
    return [(text, mark) for mark in separators if mark == separators[0] or any(mark in line for line in lines)]


def split_csv(text: str, separator: str) -> list[list[str]]:
    """Raises csv.Error where an unclosed quote would swallow the rows after it."""
    lines = io.StringIO(text, newline="")
    try:
        return list(csv.reader(lines, delimiter=separator, strict=True))
    except csv.Error:
        # A name such as "Vostok" Ltd, left unescaped, is harmless while it stays on its own line.
        lines.seek(0)
        if any(line.count('"') % 2 for line in lines):
            raise
        lines.seek(0)
        return list(csv.reader(lines, delimiter=separator))


def words(pattern: str) -> re.Pattern[str]:
    """A pattern for `plain` text."""
    return re.compile(same_shape(pattern))


@lru_cache(maxsize=20_000)
def plain(text: str) -> str:
    """In lower case, whichever keyboard it was typed on."""
    return same_shape(tidy(text).lower())
