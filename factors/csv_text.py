"""CSV as programs save it: encodings, separators and quotes."""

import csv
import io
import re

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\r?\n', re.IGNORECASE)
_COMMONEST_RUSSIAN = "оеаинтсрвлОЕАИНТСРВЛ"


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
