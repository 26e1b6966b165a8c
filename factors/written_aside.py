"""Replacing a file so that nobody ever reads half of it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def written_aside(path: Path) -> Iterator[Path]:
    """Readers see the old file or the whole new one. One run at a time writes, so the name aside is fixed."""
    aside = path.with_name(f".{path.name}.new")
    try:
        yield aside
        aside.replace(path)
    finally:
        aside.unlink(missing_ok=True)
