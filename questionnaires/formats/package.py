"""The zip package that xlsx, xlsb and ods share."""

import io
import posixpath
import re
from collections.abc import Callable
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote
from xml.parsers import expat
from zipfile import ZipFile

Attributes = dict[str, str]
_SAVE_TIME = re.compile(rb"<(?:\w+:modified|dc:date)\b[^>]*>([^<]+)<")
_DECLARATION = re.compile(r"^\ufeff?(?:<\?xml[^>]*>)?")
_UTF16 = {b"\xff\xfe": "utf-16-le", b"<\0": "utf-16-le", b"\xfe\xff": "utf-16-be", b"\0<": "utf-16-be"}


class Link(NamedTuple):
    id: str
    type: str
    target: str  # The part's name from the package's root.

    @property
    def kind(self) -> str:
        return self.type.rpartition("/")[2]


class Package:
    """Writers differ in the case and the slashes of part names, and in the encoding of parts."""

    def __init__(self, data: bytes) -> None:
        self.zip = ZipFile(io.BytesIO(data))
        self.members = {_plain_name(member.filename): member for member in self.zip.infolist()}
        self.has_utf16 = False

    def __contains__(self, name: str) -> bool:
        return _plain_name(name) in self.members

    def part(self, name: str) -> bytes:
        """Empty if there is none. XML comes in UTF-8."""
        member = self.members.get(_plain_name(name))
        data = self.zip.read(member) if member else b""
        if data[:2] in _UTF16 and not name.lower().endswith(".bin"):
            self.has_utf16 = True
            return _DECLARATION.sub("", data.decode(_UTF16[data[:2]])).encode()
        return data

    def links(self, name: str) -> list[Link]:
        """The relationships of a part, or with no name, of the package."""
        folder, _, file = name.rpartition("/")
        xml = self.part(f"{folder}/_rels/{file}.rels")
        return _links(xml, folder) if xml else []

    def linked(self, name: str, kind: str, usually: str = "") -> str:
        return next((link.target for link in self.links(name) if link.kind == kind), usually)

    def saved_at(self) -> datetime | None:
        usual = next((name for name in ("docProps/core.xml", "meta.xml") if name in self), None)
        stated = _SAVE_TIME.search(self.part(usual or self.linked("", "core-properties")))
        try:
            moment = datetime.fromisoformat(stated[1].decode()) if stated else None
            return moment.astimezone(UTC).replace(tzinfo=None) if moment and moment.tzinfo else moment
        except (ValueError, OverflowError):
            return None


@lru_cache(maxsize=500)
def _plain_name(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").lower()


@lru_cache(maxsize=32)
def _links(xml: bytes, folder: str) -> list[Link]:
    def resolved(target: str) -> str:
        return posixpath.normpath(posixpath.join("/", folder, target.replace("\\", "/"))).lstrip("/")

    return [Link(link["Id"], link.get("Type", ""), resolved(link["Target"])) for link in elements(xml, "Relationship")]


def local(name: str) -> str:
    return name.rpartition(":")[2]


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def scan_xml(
    xml: bytes,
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
    parser.Parse(xml, True)


@lru_cache(maxsize=32)  # Files made from one template have the same list of sheets.
def elements(xml: bytes, wanted: str) -> list[Attributes]:
    found: list[Attributes] = []

    def start(name: str, attributes: Attributes) -> None:
        if name.endswith(wanted) and local(name) == wanted:
            found.append({local(key): value for key, value in attributes.items()})

    scan_xml(xml, start)
    return found


def texts(xml: bytes, wanted: str) -> list[tuple[Attributes, str]]:
    """Each such element, with the text of the `t` elements in it."""
    found: list[tuple[Attributes, list[str]]] = []
    inside: set[str] = set()

    def start(name: str, attributes: Attributes) -> None:
        inside.add(name := local(name))
        if name == wanted:
            found.append((attributes, []))
        elif name in ("p", "br") and wanted in inside:
            found[-1][1].append(" ")

    def text(words: str) -> None:
        if wanted in inside and "t" in inside:
            found[-1][1].append(words)

    scan_xml(xml, start, lambda name: inside.discard(local(name)), text)
    return [(attributes, "".join(words)) for attributes, words in found]
