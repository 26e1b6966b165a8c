"""A result as a laboratory's report gives it."""

import re

from factors.typed_text import tidy

CONCENTRATIONS = ("concentration", "concentration_mg_m3", "background")
_BELOW = r"(?:<=?|≤|менее|меньше|ниже|less than|below)"
_BELOW_DETECTION = re.compile(rf"{_BELOW}\s*(.+)", re.IGNORECASE)
_NOT_DETECTED = re.compile(
    r"(?:н ?[/\\.] ?[оo](?:бн)?|не ?обн(?:аруж\w*)?|отс(?:ут\w*)?|n ?[./]? ?d|not detected|bdl"
    rf"|{_BELOW} ?(?:н?по|п\. ?о|пко|нпи|lo[dq]|m?dl|(?:предела|порога) \w+|detection(?: limit)?))\.?\**",
    re.IGNORECASE,
)
_WITH_ERROR = re.compile(r"\(?([^()]+?) ?(?:±|\+ ?/ ?[-−]|\+-) ?[0-9]+(?:[.,][0-9]+)? ?%?\)?")


def is_not_detected(text: str) -> bool:
    return bool(_NOT_DETECTED.fullmatch(tidy(text)))


def detection_limit(text: str) -> str | None:
    """Of `<0,05`, or of `n.d. (<0,05)`."""
    verdict, bracket, limit = text.partition("(")
    found = _BELOW_DETECTION.fullmatch(limit.rstrip(")") if bracket and is_not_detected(verdict) else text)
    return found[1] if found else None


def without_error(text: str) -> str:
    """Of `0,05±0,02`."""
    found = _WITH_ERROR.fullmatch(text)
    return found[1] if found else text
