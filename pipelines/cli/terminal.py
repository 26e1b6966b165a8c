"""What the commands print. Users' text is never read as markup or as terminal codes."""

import codecs
import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.table import Table

from factors.findings import SEVERITIES
from pipelines.cli.exports import as_json
from schemas.model import Record, Text

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_PIPED_WIDTH = 10_000
_STAGES = {
    "waiting": Text("Waiting for another run of this study", "Ожидание другого расчёта"),
    "archiving": Text("Archiving the input", "Архивирование исходных файлов"),
    "reading": Text("Reading questionnaires", "Чтение анкет"),
    "computing": Text("Computing", "Расчёт"),
    "publishing": Text("Publishing", "Запись результатов"),
    "reporting": Text("Writing reports", "Подготовка отчётов"),
}
_STYLES = {"error": "red", "warning": "yellow", "notice": "dim"}


def plain(value: object) -> str:
    return _CONTROL.sub("\ufffd", "" if value is None else str(value))


def console(errors: bool = False) -> Console:
    width = None if (sys.stderr if errors else sys.stdout).isatty() else _PIPED_WIDTH
    return Console(stderr=errors, markup=False, emoji=False, highlight=False, width=width)


def say(text: str = "", style: str | None = None, errors: bool = False) -> None:
    console(errors).print(plain(text), style=style, soft_wrap=True)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]], numeric: Iterable[int] = ()) -> None:
    table, right = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False), set(numeric)
    for number, heading in enumerate(headings):
        table.add_column(plain(heading), justify="right" if number in right else "left", overflow="fold")
    for row in rows:
        table.add_row(*map(plain, row))
    console().print(table)


def print_finding(finding: Record, language: str) -> None:
    severity, style = SEVERITIES[finding["severity"]], _STYLES[finding["severity"]]
    place = "!".join(filter(None, [finding["sheet"], finding["cell"]]))
    say(f"  {' '.join(filter(None, [severity(language), place]))}: {finding['message']} [{finding['code']}]", style)


def print_json(records: Iterable[Record]) -> None:
    print(as_json(records, is_ascii=codecs.lookup(sys.stdout.encoding).name != "utf-8"))


@contextmanager
def progress_display(language: str) -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal. In a log, a line for each thousand files, and one if the run has to wait."""
    errors = console(errors=True)
    columns = (SpinnerColumn(), TextColumn("{task.description}"), BarColumn(), TimeElapsedColumn())
    began = {"starting": time.perf_counter()}
    with Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal) as bar:
        task, logged = bar.add_task("", total=None), 0

        def show(stage: str, done: int, total: int) -> None:
            nonlocal logged
            began.setdefault(stage, time.perf_counter())
            words = _STAGES[stage](language) + (f": {done}/{total}" if total else "")
            bar.update(task, description=words, completed=done, total=total + 1 if total else None)
            if not errors.is_terminal and (stage == "waiting" or done >= logged + 1000):
                logged = done
                errors.print(words)

        yield show
    if os.environ.get("BATBENCH_TIMINGS"):
        spans = zip(began, pairwise([*began.values(), time.perf_counter()]), strict=True)
        errors.print("timings: " + ", ".join(f"{stage} {end - start:.2f}" for stage, (start, end) in spans))
