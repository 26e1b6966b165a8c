"""Seeded studies of about 200 rows a workbook, over all three sectors."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from pipelines.demo import questionnaire, write_workbook

# Stacks per process that bring each kind of plant to about 200 rows.
_SOURCES = {"MINE": 10, "LIME": 31, "MILL": 25}
_YEARS = (2024, 2025)
_DISTINCT = 2000


def workbook_path(study: Path, number: int) -> Path:
    return study / "submissions" / f"{number // 500:03}" / f"{number:06}.xlsx"


def _plant(number: int) -> tuple[str, int, int]:
    return list(_SOURCES)[number // 2 % 3], number // 6 + 1, _YEARS[number % 2]


def write_one(study: Path, number: int) -> None:
    """Beyond the first 2,000, a copy under another plant code: it costs the same to read, and far less to write."""
    path = workbook_path(study, number)
    path.parent.mkdir(parents=True, exist_ok=True)
    kind, plant, year = _plant(number % _DISTINCT)
    if number < _DISTINCT:
        write_workbook(path, questionnaire(kind, plant, year, _SOURCES[kind]), "ru" if plant % 2 else None)
        return
    code = f">{kind}-{plant:02}"
    with ZipFile(workbook_path(study, number % _DISTINCT)) as original, ZipFile(path, "w", ZIP_DEFLATED) as copy:
        for name in original.namelist():
            copy.writestr(
                name, original.read(name).replace(f"{code}<".encode(), f"{code}-{number // _DISTINCT}<".encode())
            )


def write_study(study: Path, workbooks: int) -> None:
    with ProcessPoolExecutor() as pool:
        for numbers in (range(min(workbooks, _DISTINCT)), range(_DISTINCT, workbooks)):
            missing = [number for number in numbers if not workbook_path(study, number).exists()]
            list(pool.map(write_one, [study] * len(missing), missing, chunksize=50))
