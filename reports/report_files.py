"""The reports' files. Each is written aside and renamed, so that a failure leaves the old one."""

import hashlib
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from uuid import uuid4

from factors.errors import FailureError
from factors.written_aside import put_in_place
from reports.extracts.extract import Extract
from reports.extracts.working_group import full_extract, sector_named
from reports.older_results import fill_gaps
from reports.pages.plant import write_plant_page
from reports.pages.report import write_report_page
from reports.privacy.anonymous import anonymous_extract
from reports.privacy.one_plant import PrivateExtracts
from reports.results import Results, open_results
from reports.workbook.book import write_workbook
from schemas.model import Text

PLANTS = "plants"
_LONGEST_STEM = 40
_UNWRITTEN = Text(
    "{} cannot be written ({}). Close it if it is open, and check the folder and the disk.",
    "Не удалось записать {} ({}). Закройте файл, если он открыт, и проверьте папку и место на диске.",
)


def write_sector_reports(results: Path, folder: Path, sector: str | None = None) -> list[Path]:
    return _write_pair(results, folder, sector, full_extract)


def write_anonymous_reports(results: Path, folder: Path, sector: str | None = None) -> list[Path]:
    return _write_pair(results, folder / "anonymous", sector, anonymous_extract)


def write_plant_report(results: Path, folder: Path, plant_id: str) -> Path:
    with open_results(results) as opened:
        extract = PrivateExtracts(fill_gaps(opened), plant_id).of(plant_id)
        return write_private_page(extract, folder / PLANTS / f"{safe_stem(plant_id)}.html")


def write_private_page(extract: Extract, path: Path) -> Path:
    return write_files({path: partial(write_plant_page, extract)})[0]


def safe_stem(name: str) -> str:
    """The hash keeps apart names that differ only in case or in what a file name cannot hold.

    With it, no name is one that Windows reserves, such as CON or NUL.
    """
    readable = "-".join(re.findall(r"\w+", name))[:_LONGEST_STEM] or "plant"
    return f"{readable}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:12]}"


def _write_pair(
    results: Path, folder: Path, sector: str | None, extracted: Callable[[Results, str | None], Extract]
) -> list[Path]:
    with open_results(results) as opened:
        key = sector and sector_named(opened, sector)
        extract = extracted(fill_gaps(opened), key or None)
        stem = f"report-{key}" if key else "report"
        return write_files(
            {
                folder / f"{stem}.html": partial(write_report_page, extract),
                folder / f"{stem}.xlsx": partial(write_workbook, extract),
            }
        )


def write_files(writers: Mapping[Path, Callable[[Path], None]]) -> list[Path]:
    """Nothing is renamed until all are written. A file whose place a program holds waits beside it."""
    asides = {path: path.with_name(f".{uuid4().hex}.partial") for path in writers}
    try:
        for path, write in writers.items():
            with worded_failure(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                write(asides[path])
        written = []
        for path, aside in asides.items():
            with worded_failure(path):
                written.append(put_in_place(aside, path))
        return written
    finally:
        for aside in asides.values():
            with suppress(OSError):
                aside.unlink()


@contextmanager
def worded_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FailureError(Text(*(words.format(path, error.strerror) for words in _UNWRITTEN))) from error
