"""The fonts, number formats and rich text of an xlsx file, where they change what a cell says."""

import re
from functools import lru_cache

from questionnaires.formats.package import Attributes, is_on, local, scan_xml
from questionnaires.formats.styles import PLAIN_FONT, Font, Run, Style, telling_styles

_TELLING_STYLE = re.compile(rb"strike|vertAlign|formatCode|numFmtId=.(?:9|10)\b")


@lru_cache(maxsize=16)  # Files made from one template have the same styles.
def cell_styles(xml: bytes) -> dict[int, Style]:
    fonts: list[Font] = []
    codes: dict[int, str] = {}
    styles: list[tuple[int, int]] = []
    # Conditional formats have fonts and number formats too, so each element counts only in its own list.
    inside: set[str] = set()

    def start(name: str, attributes: Attributes) -> None:
        inside.add(name := local(name))
        if "fonts" in inside and name == "font":
            fonts.append(PLAIN_FONT)
        elif "fonts" in inside and "font" in inside:
            fonts[-1] = _with(fonts[-1], name, attributes)
        elif "numFmts" in inside and name == "numFmt":
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif "cellXfs" in inside and name == "xf":
            styles.append((int(attributes.get("fontId", 0)), int(attributes.get("numFmtId", 0))))

    if _TELLING_STYLE.search(xml):
        scan_xml(xml, start, lambda name: inside.discard(local(name)))
    return telling_styles(styles, fonts, codes)


def rich_strings(xml: bytes, has_telling_fonts: bool) -> dict[int, list[Run]]:
    """By their numbers. Plain runs matter too in a cell whose own font is struck or raised."""
    if not (b"strike" in xml or b"vertAlign" in xml or (has_telling_fonts and b"rPr" in xml)):
        return {}
    text, strings = RichText(), []

    def end(name: str) -> None:
        text.end(name := local(name))
        if name == "si":
            strings.append(text.take())

    scan_xml(xml, lambda name, attributes: text.start(local(name), attributes), end, text.add)
    return {number: runs for number, runs in enumerate(strings) if runs}


class RichText:
    """Gathers the runs of one string after another."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.font: Font | None = None
        self.in_text = self.in_phonetics = False

    def start(self, name: str, attributes: Attributes) -> None:
        self.in_text = name == "t" and not self.in_phonetics
        if name == "rPh":
            self.in_phonetics = True
        elif name == "rPr":
            self.font = PLAIN_FONT
        elif self.font:
            self.font = _with(self.font, name, attributes)

    def add(self, text: str) -> None:
        if self.in_text:
            self.runs.append(Run(text.replace("_x000D_", ""), self.font))

    def end(self, name: str) -> None:
        self.in_text = False
        if name in ("r", "rPh"):
            self.font, self.in_phonetics = None, False

    def take(self) -> list[Run]:
        """Empty for a string with no font of its own."""
        runs, self.runs = self.runs, []
        return runs if any(run.font for run in runs) else []


def _with(font: Font, name: str, attributes: Attributes) -> Font:
    value = attributes.get("val", "1")
    if name == "vertAlign":
        return font._replace(raised=value == "superscript", lowered=value == "subscript")
    return font._replace(struck=is_on(value)) if name == "strike" else font
