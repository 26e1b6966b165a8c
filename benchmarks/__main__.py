"""Measures batbench against opening the same files with pandas. Run it with `make bench`."""

import argparse
import os
import platform
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

from benchmarks.measuring import Measure, measure
from benchmarks.studies import workbook_path, write_one, write_study

ROUNDS = 3
BATBENCH = str(Path(sysconfig.get_path("scripts")) / "batbench")
IMPORTS = "import dagster, pandas, pandera.pandas, duckdb"
_EACH_FILE = "import sys, pathlib\nfor path in pathlib.Path(sys.argv[1]).rglob('*.xlsx'):\n"
BASELINE = f"import pandas\n{_EACH_FILE}    pandas.read_excel(path, sheet_name=None, engine='openpyxl')"
FLOOR = (
    f"{IMPORTS}, python_calamine\n{_EACH_FILE}    book = python_calamine.load_workbook(path)\n"
    "    for name in book.sheet_names: book.get_sheet_by_name(name).to_python()"
)


def show(case: str, taken: list[Measure], against: list[Measure] | None = None, target: str = "") -> None:
    """Each round is held against its own yardstick, since a shared machine's speed drifts."""
    ratios = sorted(ours.seconds / theirs.seconds for ours, theirs in zip(taken, against or [], strict=False))
    ratio = f"{median(ratios):.3f} ({ratios[0]:.3f} to {ratios[-1]:.3f})" if ratios else ""
    middle = sorted(taken)[len(taken) // 2]
    print(f"{case:<40}{middle.seconds:>9.2f}{middle.peak_mb:>9.0f}  {ratio} {target}", flush=True)
    for line in middle.errors.splitlines():
        if line.startswith("timings: "):
            print(f"    {line}", flush=True)


def rounds(*cases: Callable[[], Measure]) -> list[list[Measure]]:
    """The measures of each case, taken in turns."""
    taken = [[case() for case in cases] for _ in range(ROUNDS)]
    return [list(measures) for measures in zip(*taken, strict=True)]


def first_run(study: Path) -> Measure:
    for name in (".batbench", "archive"):
        shutil.rmtree(study / name, ignore_errors=True)
    (study / "results.duckdb").unlink(missing_ok=True)
    return measure([BATBENCH, "run", str(study), "--no-reports"])


def run_with_one_more(study: Path, number: int) -> Measure:
    write_one(study, number)
    try:
        return measure([BATBENCH, "run", str(study), "--no-reports"])
    finally:
        workbook_path(study, number).unlink()


def fresh_demo(folder: Path) -> Measure:
    shutil.rmtree(folder, ignore_errors=True)
    return measure([BATBENCH, "demo", str(folder)])


def small_cases(folder: Path) -> None:
    imports, helps, demos = rounds(
        lambda: measure([sys.executable, "-c", IMPORTS]),
        lambda: measure([BATBENCH, "--help"]),
        lambda: fresh_demo(folder / "demo"),
    )
    show("Bare imports", imports)
    show("batbench --help", helps, imports, "of the imports; target under 0.2")
    show("The demo, written and run with reports", demos, imports, "of the imports; target 5")


def large_cases(folder: Path, workbooks: int, larger: int) -> None:
    study = folder / f"study-{workbooks}"
    write_study(study, workbooks)
    baselines, firsts, additions, floors = rounds(
        lambda: measure([sys.executable, "-c", BASELINE, str(study / "submissions")]),
        lambda: first_run(study),
        lambda: run_with_one_more(study, workbooks),
        lambda: measure([sys.executable, "-c", FLOOR, str(study / "submissions")]),
    )
    show(f"Baseline: pandas on {workbooks} workbooks", baselines)
    show("Floor: imports and calamine, one core", floors, baselines, "of the baseline")
    show(f"{workbooks} workbooks, first run", firsts, baselines, "of the baseline; target 0.20")
    show("The same after one file is added", additions, baselines, "of the baseline; target 0.10")
    if larger:
        large = folder / f"study-{larger}"
        shutil.copytree(study / "submissions", large / "submissions", dirs_exist_ok=True)
        write_study(large, larger)
        target = f"of the first run; target {1.1 * larger / workbooks:g}"
        show(f"{larger} workbooks, first run", [first_run(large)] * ROUNDS, firsts, target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workbooks", type=int, default=2000)
    parser.add_argument("--larger", type=int, default=20_000, help="a second size, or 0 for none")
    parser.add_argument("--folder", type=Path, help="keep the studies here between benchmarks")
    options = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
    print(f"{'Case':<40}{'Seconds':>9}{'Peak MB':>9}  Ratio: median (range)")
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.folder or Path(temporary)
        small_cases(folder)
        large_cases(folder, options.workbooks, options.larger)


if __name__ == "__main__":
    main()
