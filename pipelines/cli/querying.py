"""`batbench sql`: a query's rows on the screen or in a file."""

import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import duckdb

from factors.errors import StudyError
from pipelines.cli.exports import Row, as_csv, as_excel_csv, as_json
from pipelines.cli.terminal import print_json, print_table, say
from reports.language.reader_notes import RUN_AGAIN
from reports.older_results import is_older
from reports.results import Results, filled
from schemas.model import NO_TEXT, Record, Text

_FORMAT_OF_SUFFIX = {".xlsx": "xlsx", ".csv": "excel-csv", ".json": "json"}
_AS_CSV = {"csv": as_csv, "excel-csv": as_excel_csv}
_ROWS_SAMPLED = 50
_REFUSED = Text("{error}", "Запрос не выполнен. Сообщение DuckDB:\n{error}")
_EXISTS = Text(
    "{path} is already there. Name another file, or add --replace.",
    "Файл {path} уже есть. Назовите другой или добавьте --replace.",
)
_NO_FORMAT = Text(
    "{path}: end the name with .xlsx, .csv or .json, or give a --format other than table. A workbook needs none.",
    "{path}: закончите имя на .xlsx, .csv или .json либо задайте --format, кроме table. Для книги формат не задают.",
)


def answer(results: Results, query: str) -> tuple[list[str], Sequence[Row]]:
    try:
        cursor = results.connection.execute(query)
        if cursor is None or not cursor.description:
            raise StudyError(Text("The query is empty.", "Запрос пуст."))
        return [column[0] for column in cursor.description], cursor.fetchall()
    except duckdb.Error as error:
        is_missing = isinstance(error, duckdb.CatalogException | duckdb.BinderException)
        advice = RUN_AGAIN if is_missing and is_older(results) else NO_TEXT
        lines = zip(filled(_REFUSED, error=error), advice, strict=True)
        raise StudyError(Text(*("\n".join(each).strip() for each in lines))) from None


def show(names: list[str], rows: Sequence[Row], output_format: str) -> None:
    if output_format in _AS_CSV:
        # UTF-8 whatever the console's code page, which could not hold every name.
        sys.stdout.flush()
        sys.stdout.buffer.write(_AS_CSV[output_format]([names, *rows]).encode(errors="replace"))
        sys.stdout.buffer.flush()
    elif output_format == "json":
        print_json(_records(names, rows))
    else:
        sample = rows[:_ROWS_SAMPLED]
        numeric = [place for place in range(len(names)) if any(isinstance(row[place], int | float) for row in sample)]
        cells = ([f"{value:.10g}" if isinstance(value, float) else value for value in row] for row in rows)
        print_table(names, cells, numeric)


def format_of_file(path: Path, output_format: str | None, replace: bool) -> str:
    by_suffix = _FORMAT_OF_SUFFIX.get(path.suffix.lower())
    chosen = output_format or by_suffix
    if chosen is None or chosen == "table" or (by_suffix == "xlsx" and output_format):
        raise StudyError(filled(_NO_FORMAT, path=path))
    if path.exists() and not replace:
        raise StudyError(filled(_EXISTS, path=path))
    return chosen


def save(names: list[str], rows: Sequence[Row], path: Path, output_format: str) -> None:
    from reports.report_files import write_files
    from reports.workbook.query_result import write_rows

    def write_text(aside: Path) -> None:
        text = as_json(_records(names, rows)) if output_format == "json" else _AS_CSV[output_format]([names, *rows])
        aside.write_bytes(text.encode(errors="replace"))

    (written,) = write_files({path: partial(write_rows, names, rows) if output_format == "xlsx" else write_text})
    say(str(written))


def _records(names: list[str], rows: Sequence[Row]) -> list[Record]:
    unique = [name if name not in names[:number] else f"{name}_{number}" for number, name in enumerate(names)]
    return [dict(zip(unique, row, strict=True)) for row in rows]
