"""A copy of a submission to send back, with its faulty cells coloured and commented."""

import re
from collections import defaultdict
from itertools import count
from pathlib import Path, PurePosixPath

from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from factors.findings import SEVERITIES, by_severity
from factors.reference import Reference
from questionnaires.formats.grid import Book, UnreadableError
from questionnaires.formats.sources import Source
from questionnaires.tables.sheet_finder import open_source
from questionnaires.writing import styles
from questionnaires.writing.editable_copy import Copy
from questionnaires.writing.findings_sheet import COLOURS, add_summary, write_summary
from schemas.model import Record

_SIGNATURE = "batbench:\n"
_NOT_IN_NAME = re.compile(r"[^\w .()+-]")
_LONGEST_STEM = 100
_COMMENT_WIDTH, _LINE_HEIGHT, _LINE_LENGTH = 380, 20, 45


def write_annotated_copy(
    source: Source, contents: list[bytes], findings: list[Record], folder: Path, language: str, reference: Reference
) -> Path:
    try:
        copy = Copy(open_source(source, contents, reference), None if source.is_folder else contents[0])
    except UnreadableError:
        copy = Copy(Book([]), None)
    for title, sheet in copy.sheets.items():
        _clear_marks(sheet)
        _mark(sheet, [finding for finding in findings if finding["sheet"] == title], language)
    summary = add_summary(copy.workbook, reference.vocabularies["other_sheet"].name("summary")(language))
    path = PurePosixPath(source.file)
    write_summary(summary, path.name, findings, {title: sheet.title for title, sheet in copy.sheets.items()}, language)
    return _write_new_file(folder, path.name if source.is_folder else path.stem, copy.to_bytes())


def _clear_marks(sheet: Worksheet) -> None:
    """Those of an earlier check. The plant's own comments stay."""
    # Every public way to visit a sheet's cells makes all the empty ones too.
    for cell in sheet._cells.values():
        if cell.comment and _SIGNATURE in cell.comment.text:
            own = cell.comment.text.partition(_SIGNATURE)[0].strip()
            cell.comment, cell.fill = Comment(own, cell.comment.author) if own else None, PatternFill()


def _mark(sheet: Worksheet, findings: list[Record], language: str) -> None:
    by_cell = defaultdict(list)
    for finding in by_severity(findings):
        if finding["cell"] and finding["severity"] != "notice":
            by_cell[styles.visible_cell(sheet, finding["cell"])].append(finding)
    for cell, own in by_cell.items():
        lines = dict.fromkeys(
            f"{SEVERITIES[finding['severity']](language).capitalize()}. {finding[f'message_{language}']}"
            for finding in own
        )
        text = (f"{cell.comment.text}\n\n" if cell.comment else "") + _SIGNATURE + "\n".join(lines)
        height = _LINE_HEIGHT * sum(len(line) // _LINE_LENGTH + 1 for line in text.splitlines()) + _LINE_HEIGHT
        cell.comment = Comment(styles.printable(text), "batbench", height, _COMMENT_WIDTH)
        cell.fill = styles.solid(COLOURS[own[0]["severity"]])
        sheet.sheet_state, sheet.row_dimensions[cell.row].hidden = "visible", False


def _write_new_file(folder: Path, stem: str, data: bytes) -> Path:
    """Under the first free name: a file that is there may be an original, another's copy, or a mended one."""
    stem = _NOT_IN_NAME.sub("_", stem).strip(". ")[:_LONGEST_STEM] or "questionnaire"
    folder.mkdir(parents=True, exist_ok=True)
    for number in count(1):
        path = folder / f"{stem}.checked{'' if number == 1 else f'-{number}'}.xlsx"
        try:
            with path.open("xb") as file:
                file.write(data)
        except FileExistsError:
            continue
        break
    return path
