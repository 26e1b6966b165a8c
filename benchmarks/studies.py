"""Seeded studies of about 200 rows a workbook, over all three sectors."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook, load_workbook

from factors.reference import load_reference
from pipelines.demo import questionnaire, write_workbook
from pipelines.demo.plants import Sheets
from questionnaires.writing.form import Form
from questionnaires.writing.template import write_template
from schemas.model import Column

# Each kind of plant's sector, and the stacks per process that bring it to about 200 rows.
_KINDS = {"MINE": ("precious_metals", 10), "LIME": ("lime", 31), "MILL": ("pulp_paper", 25)}
_YEARS = (2024, 2025)


class Style(NamedTuple):
    write: Callable[[Path, Sheets, str, int], None]
    distinct: int  # The rest are copies under other plant codes: they cost the same to read, and far less to write.


def _write_bare(path: Path, sheets: Sheets, sector: str, plant: int) -> None:
    write_workbook(path, sheets, "ru" if plant % 2 else None)


def _fill_template(path: Path, sheets: Sheets, sector: str, plant: int) -> None:
    """With its instructions, example, styles and drop-down lists, as a plant sends it back."""
    reference, workbook = load_reference(), _template(sector)
    form = Form(reference.sectors[sector], reference, "ru")

    def shown(column: Column, value: object) -> object:
        is_key = column.vocabulary and isinstance(value, str)
        return reference.vocabularies[column.vocabulary].name(str(value)).ru if is_key else value

    for sheet in form.sheets:
        worksheet = workbook[sheet.label.ru]
        worksheet.delete_rows(2, worksheet.max_row)
        for row, values in enumerate(sheets.get(sheet.name, ()), start=2):
            for place, column in enumerate(form.columns(sheet), start=1):
                if column.name in values:
                    cell = worksheet.cell(row, place, shown(column, values[column.name]))  # type: ignore[call-overload]
                    cell.number_format = worksheet.column_dimensions[cell.column_letter].number_format
    workbook.save(path)


@cache
def _template(sector: str) -> Workbook:
    with TemporaryDirectory() as folder:
        write_template(Path(folder) / "blank.xlsx", sector, "ru", load_reference())
        return load_workbook(Path(folder) / "blank.xlsx")


BARE, TEMPLATE = Style(_write_bare, 2000), Style(_fill_template, 300)


def workbook_path(study: Path, number: int) -> Path:
    return study / "submissions" / f"{number // 500:03}" / f"{number:06}.xlsx"


def write_one(study: Path, number: int, style: Style) -> None:
    path, (copy_number, original) = workbook_path(study, number), divmod(number, style.distinct)
    path.parent.mkdir(parents=True, exist_ok=True)
    kind, plant, year = list(_KINDS)[original // 2 % 3], original // 6 + 1, _YEARS[original % 2]
    sector, sources = _KINDS[kind]
    if not copy_number:
        style.write(path, questionnaire(kind, plant, year, sources), sector, plant)
        return
    code = f">{kind}-{plant:02}"
    with ZipFile(workbook_path(study, original)) as source, ZipFile(path, "w", ZIP_DEFLATED) as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(f"{code}<".encode(), f"{code}-{copy_number}<".encode()))


def write_study(study: Path, workbooks: int, style: Style) -> None:
    with ProcessPoolExecutor() as pool:
        for numbers in (range(min(workbooks, style.distinct)), range(style.distinct, workbooks)):
            missing = [number for number in numbers if not workbook_path(study, number).exists()]
            list(pool.map(write_one, [study] * len(missing), missing, [style] * len(missing), chunksize=20))
