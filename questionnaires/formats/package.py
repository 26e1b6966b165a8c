"""The zip package that xlsx, xlsb and ods share."""

import posixpath
import re
from collections.abc import Callable
from datetime import UTC, datetime
from functools import lru_cache
from typing import IO
from xml.parsers import expat
from zipfile import ZipFile

Attributes = dict[str, str]
_SAVE_TIME = re.compile(rb"<(?:\w+:modified|dc:date)\b[^>]*>([^<]+)<")


def local(name: str) -> str:
    return name.rpartition(":")[2]


def scan_xml(
    xml: bytes | IO[bytes],
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse_entities(*_: object) -> None:
        raise ValueError("a spreadsheet declares no XML entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.EntityDeclHandler = refuse_entities
    if isinstance(xml, bytes):
        parser.Parse(xml, True)
    else:
        parser.ParseFile(xml)


@lru_cache(maxsize=32)  # Files made from one template have the same list of sheets.
def elements(xml: bytes, wanted: str) -> list[Attributes]:
    found: list[Attributes] = []

    def start(name: str, attributes: Attributes) -> None:
        if name.endswith(wanted) and local(name) == wanted:
            found.append({local(key): value for key, value in attributes.items()})

    scan_xml(xml, start)
    return found


def part(package: ZipFile, name: str) -> bytes:
    """Empty if there is none. Writers differ in the case and the slashes of part names."""
    try:
        return package.read(name)
    except KeyError:
        spelt = {other.replace("\\", "/").lower(): other for other in package.namelist()}.get(name.lower())
        return package.read(spelt) if spelt else b""


def related_parts(package: ZipFile, workbook: str) -> dict[str, str]:
    links = elements(part(package, f"xl/_rels/{workbook}.rels"), "Relationship")
    return {link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/") for link in links}


def saved_at(package: ZipFile) -> datetime | None:
    stated = _SAVE_TIME.search(part(package, "docProps/core.xml") or part(package, "meta.xml"))
    try:
        moment = datetime.fromisoformat(stated[1].decode()) if stated else None
        return moment.astimezone(UTC).replace(tzinfo=None) if moment and moment.tzinfo else moment
    except (ValueError, OverflowError):
        return None


def is_percent_format(code: str) -> bool:
    """A quoted or escaped percent sign is only a suffix: it does not scale the number."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", code)


def percent_styles(style_formats: list[int], custom_formats: dict[int, str]) -> set[int]:
    formats = {9: "0%", 10: "0.00%"} | custom_formats
    return {style for style, number in enumerate(style_formats) if is_percent_format(formats.get(number, ""))}
