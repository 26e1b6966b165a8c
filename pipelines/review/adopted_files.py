"""Adding levels to the files of adopted/, with all else in them left as it was typed."""

import csv
import io
import re
from decimal import Decimal

from factors.csv_text import csv_readings, decode, split_csv
from factors.errors import FailureError, StudyError
from factors.reference import Reference
from factors.written_aside import written_aside
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from questionnaires.records.adoptions import LEVEL_KEY
from questionnaires.records.paths import ADOPTED
from questionnaires.records.record_files import tables_in
from schemas.model import Record, Text
from schemas.records import ADOPTIONS_SHEET

_FORMULA_START = re.compile(r"[=+\-@]")


def year_file(year: int) -> str:
    return f"{ADOPTED}/{year}.csv"


class _Csv:
    """The cells of one file, and the way in which it writes them."""

    def __init__(self, path: str, data: bytes, reference: Reference) -> None:
        layouts = tables_in(path, data, ADOPTIONS_SHEET, reference)
        if layouts:
            self.header_row, self.columns = layouts[0].header_row, dict(layouts[0].columns)
            self.rows = [list(row) for row in layouts[0].grid.rows]
            self.separator = _separator_of(data, self.rows[self.header_row])
        else:
            # A Russian Excel splits only at semicolons, and takes 1.23 for a date.
            self.header_row, self.columns, self.rows = 0, {}, [[]]
            self.separator = ";" if reference.settings.language == "ru" else ","
        values = "".join(row[self.columns["value"]] for row in self.rows[self.header_row + 1 :])
        self.decimal_mark = "." if "." in values or self.separator == "," else ","

    def remove(self, row_numbers: set[int]) -> None:
        self.rows = [row for number, row in enumerate(self.rows, 1) if number not in row_numbers]

    def append(self, levels: list[Record]) -> None:
        for name in ADOPTIONS_SHEET.by_name:
            if name not in self.columns:
                self.columns[name] = len(self.rows[self.header_row])
                for number, row in enumerate(self.rows):
                    row.append(name if number == self.header_row else "")
        for level in levels:
            cells = {self.columns[name]: self._cell(value) for name, value in level.items()}
            self.rows.append([cells.get(column, "") for column in range(len(self.rows[self.header_row]))])

    def _cell(self, value: object) -> str:
        if isinstance(value, Decimal):
            return f"{value:f}".replace(".", self.decimal_mark)
        text = "" if value is None else str(value)
        return f"'{text}" if _FORMULA_START.match(text) else text

    def encoded(self) -> bytes:
        """Excel needs the mark to read UTF-8."""
        lines = io.StringIO()
        csv.writer(lines, delimiter=self.separator).writerows(self.rows)
        return lines.getvalue().encode("utf-8" if lines.getvalue().isascii() else "utf-8-sig")


def _separator_of(data: bytes, header: list[str]) -> str:
    for text, separator in csv_readings(decode(data)):
        if any(row and row == header[: len(row)] and len(row) > 1 for row in split_csv(text, separator)):
            return separator
    return ","


def with_levels(inputs: Inputs, levels: list[Record], replaced: list[Record]) -> dict[str, bytes]:
    """The new contents of each file that changes. `levels` are all of one year."""
    target, files = year_file(levels[0]["year"]), {}
    for path in dict.fromkeys([target, *(row["file"] for row in replaced)]):
        if not path.lower().endswith(".csv"):
            raise StudyError(
                Text(
                    f"{path} holds some of these levels, and batbench rewrites no workbook. Delete their rows first.",
                    f"Часть этих уровней записана в {path}, а книги batbench не меняет. Сначала удалите эти строки.",
                )
            )
        table = _Csv(path, inputs.read(path) if path in inputs.files else b"", inputs.reference)
        table.remove({row["row"] for row in replaced if row["file"] == path})
        if path == target:
            table.append(levels)
        files[path] = table.encoded()
    _require_true_reading(inputs, files, levels)
    return files


def _require_true_reading(inputs: Inputs, files: dict[str, bytes], levels: list[Record]) -> None:
    """New numbers could change what a typed `1,234` is taken to mean."""

    def values(rows: list[Record]) -> dict[tuple[object, ...], float]:
        return {tuple(row[name] for name in LEVEL_KEY): float(row["value"]) for row in rows}

    meant, read = values(inputs.records["adoptions"] + levels), values(inputs.adding(files).records["adoptions"])
    if wrong := [key for key in meant | read if meant.get(key) != read.get(key)]:
        level, path = ", ".join(map(str, wrong[0])), next(iter(files))
        raise FailureError(
            Text(
                f"{path} would not read back as it is meant, at {level}. Nothing was written.",
                f"Файл {path} читался бы неверно в строке {level}. Ничего не записано.",
            )
        )


def save(files: dict[str, bytes], study: Study, inputs: Inputs) -> None:
    """Reading every questionnaire takes time, in which someone may have typed into one of these files."""
    for name in files:
        path = study.root / name
        if (path.read_bytes() if path.exists() else None) != (inputs.read(name) if name in inputs.files else None):
            raise StudyError(
                Text(f"{path} has just changed. Try again.", f"Файл {path} только что изменён. Повторите.")
            )
    (study.root / ADOPTED).mkdir(exist_ok=True)
    for name, data in files.items():
        try:
            with written_aside(study.root / name) as aside:
                aside.write_bytes(data)
        except PermissionError:
            raise FailureError(
                Text(
                    f"{study.root / name} cannot be written. Close the program that has it open, and try again.",
                    f"Не удаётся записать {study.root / name}. Закройте программу, в которой он открыт, и повторите.",
                )
            ) from None
