"""The things that are timed, each as a whole process."""

import shutil
import sys
import sysconfig
from pathlib import Path

from benchmarks.measuring import Measure, measure
from benchmarks.studies import Style, workbook_path, write_one

BATBENCH = str(Path(sysconfig.get_path("scripts")) / "batbench")
_BASELINE = """
import pathlib, sys, time, pandas, openpyxl
paths = sorted(pathlib.Path(sys.argv[1]).rglob("*.xlsx"))
sample, started = paths[:: int(sys.argv[2])], time.perf_counter()
for path in sample:
    pandas.read_excel(path, sheet_name=None, engine="openpyxl")
print((time.perf_counter() - started) * (len(paths) / len(sample) - 1), file=sys.stderr)
"""
_DECISION = "decision,plant_id,reason\nexclude,MINE-01,To time a trial\n"


def imports() -> Measure:
    return measure([sys.executable, "-c", "import dagster, pandas, pandera.pandas, duckdb"])


def baseline(study: Path, every: int) -> Measure:
    """pandas opens every so many of the files, and the others are counted at that pace."""
    taken = measure([sys.executable, "-c", _BASELINE, str(study / "submissions"), str(every)])
    return taken._replace(seconds=taken.seconds + float(taken.errors.splitlines()[-1]))


def batbench(*arguments: object) -> Measure:
    return measure([BATBENCH, *map(str, arguments)])


def first_run(study: Path) -> Measure:
    for name in (".batbench", "archive"):
        shutil.rmtree(study / name, ignore_errors=True)
    (study / "results.duckdb").unlink(missing_ok=True)
    return batbench("run", study, "--no-reports")


def run_with_one_more(study: Path, number: int, style: Style) -> Measure:
    write_one(study, number, style)
    try:
        return batbench("run", study, "--no-reports")
    finally:
        workbook_path(study, number).unlink()


def trial(study: Path) -> Measure:
    decision = study.with_name("decision.csv")
    decision.write_text(_DECISION)
    return batbench("try", study, decision)
