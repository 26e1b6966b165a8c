"""Replacing a file so that nobody ever reads half of it, even where Windows refuses because the old one is open."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_WAITING = re.compile(r"(?P<stem>.+)\.waiting-(?P<number>[0-9]+)(?P<suffix>\.\w+)")


@contextmanager
def written_aside(path: Path) -> Iterator[Path]:
    """Readers see the old file or the whole new one. One run at a time writes, so the name aside is fixed."""
    aside = path.with_name(f".{path.name}.new")
    aside.unlink(missing_ok=True)  # A link left under that name would lead the writing elsewhere.
    try:
        yield aside
        aside.replace(path)
    except BaseException:
        aside.unlink(missing_ok=True)
        raise


def put_in_place(aside: Path, path: Path) -> Path:
    """Where the new file is now: at `path`, or waiting beside it while a program holds the old one."""
    queue = waiting_for(path)
    if not queue and _renamed(aside, path):
        return path
    number = _number(queue[-1]) + 1 if queue else 1
    aside.replace(path.with_name(f"{path.stem}.waiting-{number}{path.suffix}"))
    return move_up(path)


def move_up(path: Path) -> Path:
    """Gives `path` its newest waiting version if it can, and returns where that version is."""
    *older, newest = waiting_for(path) or [path]
    try:
        # One that stayed behind would later be taken for the newest.
        for version in older:
            version.unlink(missing_ok=True)
    except PermissionError:
        return newest
    try:
        return path if newest == path or _renamed(newest, path) else newest
    except FileNotFoundError:  # Another process has just moved it up.
        return path


def waiting_for(path: Path) -> list[Path]:
    """Oldest first."""
    return sorted((version for version in path.parent.glob("*.waiting-*") if place_of(version) == path), key=_number)


def place_of(version: Path) -> Path | None:
    """The file whose place this one is waiting for."""
    name = _WAITING.fullmatch(version.name)
    return version.with_name(name["stem"] + name["suffix"]) if name else None


def _number(version: Path) -> int:
    return int(version.stem.rpartition("-")[2])


def _renamed(source: Path, target: Path) -> bool:
    try:
        source.replace(target)
    except PermissionError:
        return False
    return True
