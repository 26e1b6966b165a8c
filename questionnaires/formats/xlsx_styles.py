"""The fonts, number formats and rich text of an xlsx file, where they change what a cell says."""

from functools import lru_cache

from questionnaires.formats.package import Attributes, is_on, local, scan_xml
from questionnaires.formats.styles import PLAIN_FONT, WHITE, Font, Ink, Run, Style, telling_styles

_WHITES = ("theme 0", "indexed 1", "indexed 9", "indexed 65")


@lru_cache(maxsize=16)  # Files made from one template have the same styles.
def cell_styles(xml: bytes) -> dict[int, Style]:
    fonts: list[Font] = []
    codes: dict[int, str] = {}
    inks: list[Ink] = []
    fills: list[str] = []
    styles: list[tuple[int, int, str]] = []
    # Conditional formats have fonts and number formats too, so each element counts only in its own list.
    inside: set[str] = set()

    def start(name: str, attributes: Attributes) -> None:
        inside.add(name := local(name))
        if "fonts" in inside and name == "font":
            fonts.append(PLAIN_FONT)
            inks.append(Ink())
        elif "fonts" in inside and "font" in inside:
            fonts[-1], inks[-1] = _with(fonts[-1], name, attributes), _inked(inks[-1], name, attributes)
        elif "fills" in inside and name in ("patternFill", "gradientFill"):
            fills.append(WHITE if name == "patternFill" and attributes.get("patternType", "none") == "none" else name)
        elif "fills" in inside and name == "fgColor" and fills[-1:] == ["patternFill"]:
            fills[-1] = _colour(attributes)
        elif "numFmts" in inside and name == "numFmt":
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif "cellXfs" in inside and name == "xf":
            font, code, fill = (int(attributes.get(key, 0)) for key in ("fontId", "numFmtId", "fillId"))
            styles.append((font, code, fills[fill] if fill < len(fills) else WHITE))

    if xml:
        scan_xml(xml, start, lambda name: inside.discard(local(name)))
    return telling_styles(styles, fonts, inks, codes)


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


def _inked(ink: Ink, name: str, attributes: Attributes) -> Ink:
    if name == "sz":
        return ink._replace(points=float(attributes.get("val", ink.points)))
    return ink._replace(colour=_colour(attributes)) if name == "color" else ink


def _colour(attributes: Attributes) -> str:
    if "rgb" in attributes:
        return attributes["rgb"][-6:].lower()
    named = " ".join(f"{key} {value}" for key, value in sorted(attributes.items()) if value not in ("0.0", ""))
    return WHITE if named in _WHITES else named
