"""The styles of an ods file, where they change what a cell says or hide it."""

import math
import re

from questionnaires.formats.marks import LOWEST_ROW_POINTS
from questionnaires.formats.package import Attributes
from questionnaires.formats.styles import PLAIN_FONT, WHITE, Font, Ink, Style, read_format

_POINTS = {"pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_LENGTH = re.compile(r"([0-9.]+)([a-z]+)")
_NUMBER_STYLES = ("number:number-style", "number:currency-style", "number:text-style")
_NUMBERS = ("number:number", "number:scientific-number", "number:fraction")


class Styles:
    """Takes the elements of styles.xml and then of content.xml, and answers by a style's name."""

    def __init__(self) -> None:
        self.properties: dict[str, Attributes] = {}
        self.codes: dict[str, str] = {}  # Each number style, written as Excel's format code.
        self.style: Attributes = {}
        self.number_style = ""
        self.in_words = self.is_mapped = False
        self.known: dict[str, Style] = {}

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "style:style":
            self.style = self.properties[attributes.get("style:name", "")] = dict(attributes)
        elif name.endswith("-properties"):
            self.style |= attributes
        elif name in _NUMBER_STYLES:
            self.number_style, self.is_mapped = attributes.get("style:name", ""), False
            self.codes[self.number_style] = '""'
        elif self.number_style:
            self._add_to_code(name, attributes)

    def text(self, text: str) -> None:
        if self.in_words:
            self.codes[self.number_style] += '"' + text.replace('"', "") + '"'

    def end(self, name: str) -> None:
        self.in_words = False
        if name == "style:style":
            self.style = {}
        elif name in _NUMBER_STYLES:
            self.number_style = ""

    def _add_to_code(self, name: str, attributes: Attributes) -> None:
        self.in_words = name in ("number:text", "number:currency-symbol", "number:embedded-text")
        if name in _NUMBERS:
            thousands = round(math.log(float(attributes.get("number:display-factor", 1)), 1000))
            self.codes[self.number_style] += "0" + "," * thousands
        elif name == "number:text-content":
            self.codes[self.number_style] += "@"
        elif name == "style:map" and ">" in attributes.get("style:condition", "") and not self.is_mapped:
            self.codes[self.number_style] = self.codes.get(attributes.get("style:apply-style-name", ""), "")
            self.is_mapped = True

    def of_cell(self, name: str) -> Style:
        if name not in self.known:
            code = self.codes.get(self._inherited(name, "style:data-style-name") or "", "")
            self.known[name] = Style(self.font(name, PLAIN_FONT), read_format(code), self._is_unseen(name))
        return self.known[name]

    def _is_unseen(self, name: str) -> bool:
        colour, fill, size = (
            self._inherited(name, f"fo:{key}") or "" for key in ("color", "background-color", "font-size")
        )
        ink = Ink(colour[1:].lower(), _points(size) or Ink().points)
        return ink.is_unseen_on(fill[1:].lower() if fill.startswith("#") else WHITE)

    def font(self, name: str, around: Font) -> Font:
        # LibreOffice writes either of the two alone.
        if lines := {self._inherited(name, f"style:text-line-through-{trait}") for trait in ("style", "type")} - {None}:
            around = around._replace(struck="none" not in lines)
        if position := self._inherited(name, "style:text-position"):
            shift = position.split()[0].replace("super", "1").replace("sub", "-1").rstrip("%")
            around = around._replace(raised=float(shift) > 0, lowered=float(shift) < 0)
        return around

    def hides(self, line: Attributes) -> bool:
        """Of a row or a column."""
        style = self.properties.get(line.get("table:style-name", ""), {})
        size = _points(style.get("style:row-height") or style.get("style:column-width", ""))
        is_thin = size is not None and size < LOWEST_ROW_POINTS
        return is_thin or line.get("table:visibility", "visible") != "visible"

    def _inherited(self, name: str, wanted: str) -> str | None:
        seen = set()
        while name in self.properties and name not in seen:
            if wanted in (style := self.properties[name]):
                return style[wanted]
            seen.add(name)
            name = style.get("style:parent-style-name", "")
        return None


def _points(length: str) -> float | None:
    size = _LENGTH.fullmatch(length)
    return float(size[1]) * _POINTS.get(size[2], 72) if size else None
