"""Which files are submissions: a workbook each, or a folder of CSV files named after the sheets."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import NamedTuple

from factors.reference import Reference

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".xltx")
_IGNORED = re.compile(r"\.|~\$|(?:thumbs\.db|desktop\.ini|__macosx)$", re.IGNORECASE)
_NUMBERING = re.compile(r"^\s*(?:лист|таблица|sheet|table)?\s*[0-9]+(?:\.[0-9]+)*[.)]?[\s_-]*", re.IGNORECASE)


class Part(NamedTuple):
    path: str
    sha256: str
    size: int
    unreadable: str | None = None  # Why the file could not be opened.


class Source(NamedTuple):
    file: str
    parts: tuple[Part, ...]
    is_folder: bool

    @property
    def sha256(self) -> str:
        if not self.is_folder:
            return self.parts[0].sha256
        listing = "".join(f"{part.sha256}  {PurePosixPath(part.path).name}\n" for part in self.parts)
        return hashlib.sha256(listing.encode()).hexdigest()

    @property
    def size(self) -> int:
        return sum(part.size for part in self.parts)


def is_ignored(name: str) -> bool:
    """Lock files, dot files and other litter of editors and file managers."""
    return bool(_IGNORED.match(name))


def sheet_named(title: str, reference: Reference) -> str | None:
    names = reference.vocabularies["sheet"]
    return names.get(title) or names.get(_NUMBERING.sub("", title))


def group_sources(parts: Iterable[Part], reference: Reference) -> list[Source]:
    sources, folders = [], defaultdict(list)
    for part in sorted(parts):
        if part.path.lower().endswith(".csv"):
            folders[part.path.rpartition("/")[0] or "."].append(part)
        else:
            sources.append(Source(part.path, (part,), is_folder=False))
    for folder, members in folders.items():
        if any(sheet_named(PurePosixPath(part.path).stem, reference) for part in members):
            sources.append(Source(folder, tuple(members), is_folder=True))
        else:
            sources.extend(Source(part.path, (part,), is_folder=False) for part in members)
    return sorted(sources)
