"""What fonts and number formats do to a cell's meaning, the same in every file format."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

_RAISED = str.maketrans("0123456789+-−()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|(?P<code>.)'
)
WHITE = "ffffff"
_SMALLEST_POINTS = 3
_PLACEHOLDERS = "0#?"
_PERCENT_FORMATS = {9: "0%", 10: "0.00%"}


class Font(NamedTuple):
    struck: bool = False
    raised: bool = False
    lowered: bool = False


class NumberFormat(NamedTuple):
    percent: bool = False
    divisor: float = 1  # `#,##0,` shows thousands.
    masks: bool = False  # It shows no number, or other digits than those stored.
    words: str = ""  # What it writes beside the number.


PLAIN_FONT, PLAIN_FORMAT = Font(), NumberFormat()


class Style(NamedTuple):
    font: Font = PLAIN_FONT
    number_format: NumberFormat = PLAIN_FORMAT
    unseen: bool = False


class Ink(NamedTuple):
    """A colour is six hex digits in lower case, or any other text that is equal for equal colours."""

    colour: str = ""
    points: float = 11

    def is_unseen_on(self, paper: str) -> bool:
        return self.colour == paper or self.points < _SMALLEST_POINTS


class Run(NamedTuple):
    text: str
    font: Font | None = None  # None is the cell's.


PLAIN = Style()


def telling_styles(
    styles: Iterable[tuple[int, int, str]], fonts: Sequence[Font], inks: Sequence[Ink], codes: dict[int, str]
) -> dict[int, Style]:
    """The styles that change what a cell says, by their numbers. Each comes as its font, its format and its fill."""
    codes = _PERCENT_FORMATS | codes
    every = (
        Style(
            font_at(fonts, font), read_format(codes.get(code, "")), font < len(inks) and inks[font].is_unseen_on(fill)
        )
        for font, code, fill in styles
    )
    return {number: style for number, style in enumerate(every) if style != PLAIN}


def font_at(fonts: Sequence[Font], number: int) -> Font:
    return fonts[number] if number < len(fonts) else PLAIN_FONT


def split_runs(text: str, changes: Iterable[tuple[int, int]], fonts: Sequence[Font]) -> list[Run]:
    """The binary formats list where each font starts."""
    starts = [(0, None), *((start, font_at(fonts, font)) for start, font in changes), (len(text), None)]
    return [Run(text[start:end], font) for (start, font), (end, _) in pairwise(starts) if start < end]


def as_seen(runs: Iterable[Run], cell_font: Font) -> tuple[str, str]:
    """The text that stands, with raised and lowered digits as such, and the text that is struck out."""
    parts = [(run.text, run.font or cell_font) for run in runs]
    standing = [(text, font) for text, font in parts if not font.struck]
    # With nothing on the line beside it, shifted text is only small. A lone digit is still a footnote's mark.
    is_small = len({font for text, font in standing if text.strip()}) == 1 and sum(len(t) for t, _ in standing) > 1
    seen = ""
    for text, font in standing:
        if font.raised and not is_small:
            seen += text.translate(_RAISED)
        else:
            seen += text.translate(_LOWERED) if font.lowered and not is_small and seen[-1:].isdigit() else text
    return seen, "".join(text for text, font in parts if font.struck).strip()


@lru_cache(maxsize=2000)
def read_format(code: str) -> NumberFormat:
    """As it applies to a number above zero."""
    sections = _sections(code)
    # With conditions, any section may be the one that applies.
    formats = [_read_section(*section) for section in (sections if re.search(r"\[[<>]", code) else sections[:1])]
    if not code or ("[=" in code and len(sections) > 1):
        return _read_section(*sections[-1]) if code else PLAIN_FORMAT
    return formats[0] if len(set(formats)) == 1 else NumberFormat(masks=any(one.divisor != 1 for one in formats))


def _sections(code: str) -> list[tuple[str, str]]:
    """Each as its pattern and its words. In the pattern, a quote stands for a literal digit or decimal mark."""
    sections = [("", "")]
    for piece in _PIECE.finditer(re.sub("general", "0", code, flags=re.IGNORECASE)):
        (pattern, words), sign = sections[-1], piece["code"] or ""
        literal = piece["quoted"] or piece["escaped"] or piece["currency"] or ""
        if sign == ";":
            sections.append(("", ""))
        elif sign and sign.isascii() and sign != " ":
            sections[-1] = (pattern + sign, words)
        else:
            is_numeric = re.fullmatch(r" ?[0-9][0-9 ]*|[.,]", literal)
            sections[-1] = (pattern + ('"' if is_numeric else ""), words + literal + sign)
    return sections


def _read_section(pattern: str, words: str) -> NumberFormat:
    if re.search("[@dmyhs]", pattern, re.IGNORECASE):
        return PLAIN_FORMAT
    commas = sum(map(len, re.findall(r"(?<=[0#?.]),+(?![,0#?])", pattern)))
    has_words = any(sign.isalpha() or sign in "₽$€<>≤≥" for sign in words)
    has_false_digits = re.search(r'[0#?],*"+[0#?]', pattern) or ('"' in pattern and not has_words)
    masks = bool(has_false_digits) or not any(sign in pattern for sign in _PLACEHOLDERS)
    return NumberFormat("%" in pattern, 1000.0**commas, masks, words.strip() if has_words else "")
