"""The reports' files. Each is written aside and renamed, so that a failure leaves the old one."""

import hashlib
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from uuid import uuid4

from factors.errors import FailureError
from reports.extract import Extract, full_extract
from reports.pages.plant import write_plant_page
from reports.pages.sector import write_sector_page
from reports.privacy.anonymous import anonymous_extract
from reports.privacy.one_plant import plant_extract
from reports.results import open_results
from reports.workbook.book import write_workbook

_LONGEST_STEM = 40


def write_sector_reports(results: Path, folder: Path) -> list[Path]:
    with open_results(results) as opened:
        return _write_pair(full_extract(opened), folder)


def write_anonymous_reports(results: Path, folder: Path) -> list[Path]:
    with open_results(results) as opened:
        return _write_pair(anonymous_extract(opened), folder / "anonymous")


def write_plant_report(results: Path, folder: Path, plant_id: str) -> Path:
    path = folder / "plants" / plant_file_name(plant_id)
    with open_results(results) as opened:
        _replace({path: partial(write_plant_page, plant_extract(opened, plant_id))})
    return path


def plant_file_name(plant_id: str) -> str:
    """The hash keeps apart ids that differ only in case or in characters that a file name cannot hold."""
    readable = "-".join(re.findall(r"\w+", plant_id))[:_LONGEST_STEM] or "plant"
    return f"{readable}-{hashlib.sha256(plant_id.encode(errors='replace')).hexdigest()[:12]}.html"


def _write_pair(extract: Extract, folder: Path) -> list[Path]:
    writers = {
        folder / "report.html": partial(write_sector_page, extract),
        folder / "report.xlsx": partial(write_workbook, extract),
    }
    _replace(writers)
    return list(writers)


def _replace(writers: Mapping[Path, Callable[[Path], None]]) -> None:
    """Nothing is renamed until all are written."""
    asides = {path: path.with_name(f".{uuid4().hex}.partial") for path in writers}
    try:
        for path, write in writers.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            write(asides[path])
        # The workbook goes first: if Excel holds it open, the page stays of the same run as it.
        for path in reversed(asides):
            asides[path].replace(path)
    except OSError as error:
        raise FailureError(
            f"{path} cannot be written ({error.strerror}). Close it if it is open, and check the folder and the disk."
        ) from error
    finally:
        for aside in asides.values():
            with suppress(OSError):
                aside.unlink()
