"""Measures batbench against opening the same files with pandas. Run it with `make bench`."""

import argparse
import os
import platform
import shutil
import sys
import sysconfig
import tempfile
from pathlib import Path

from benchmarks.measuring import Measure, measure
from benchmarks.studies import workbook_path, write_one, write_study

BATBENCH = str(Path(sysconfig.get_path("scripts")) / "batbench")
IMPORTS = "import dagster, pandas, pandera.pandas, duckdb"
_EACH_FILE = "import sys, pathlib\nfor path in pathlib.Path(sys.argv[1]).rglob('*.xlsx'):\n"
BASELINE = f"import pandas\n{_EACH_FILE}    pandas.read_excel(path, sheet_name=None, engine='openpyxl')"
FLOOR = (
    f"{IMPORTS}, python_calamine\n{_EACH_FILE}    book = python_calamine.load_workbook(path)\n"
    "    for name in book.sheet_names: book.get_sheet_by_name(name).to_python()"
)


def show(case: str, taken: Measure, against: Measure | None = None, target: str = "") -> None:
    ratio = f"{taken.seconds / against.seconds:.3f}" if against else ""
    print(f"{case:<40}{taken.seconds:>9.2f}{taken.peak_mb:>9.0f}{ratio:>9}  {target}", flush=True)
    for line in taken.errors.splitlines():
        if line.startswith("timings: "):
            print(f"    {line}", flush=True)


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


def small_cases(folder: Path) -> None:
    imports = measure([sys.executable, "-c", IMPORTS], repeats=5)
    show("Bare imports", imports)
    show("batbench --help", measure([BATBENCH, "--help"], repeats=5), imports, "of the imports; target under 0.2")
    demos = []
    for _ in range(3):
        shutil.rmtree(folder / "demo", ignore_errors=True)
        demos.append(measure([BATBENCH, "demo", str(folder / "demo")]))
    show("The demo, written and run with reports", sorted(demos)[1], imports, "of the imports; target 5")


def large_cases(folder: Path, workbooks: int, larger: int) -> None:
    study = folder / f"study-{workbooks}"
    write_study(study, workbooks)
    baseline = measure([sys.executable, "-c", BASELINE, str(study / "submissions")])
    show(f"Baseline: pandas on {workbooks} workbooks", baseline)
    show(
        "Floor: imports and calamine, one core",
        measure([sys.executable, "-c", FLOOR, str(study / "submissions")]),
        baseline,
        "of the baseline",
    )
    first = sorted(first_run(study) for _ in range(3))[1]
    show(f"{workbooks} workbooks, first run", first, baseline, "of the baseline; target 0.20")
    added = sorted(run_with_one_more(study, workbooks + number) for number in range(3))[1]
    show("The same after one file is added", added, baseline, "of the baseline; target 0.10")
    if larger:
        large = folder / f"study-{larger}"
        shutil.copytree(study / "submissions", large / "submissions", dirs_exist_ok=True)
        write_study(large, larger)
        show(
            f"{larger} workbooks, first run",
            first_run(large),
            first,
            f"of the first run; target {1.1 * larger / workbooks:g}",
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workbooks", type=int, default=2000)
    parser.add_argument("--larger", type=int, default=20_000, help="a second size, or 0 for none")
    parser.add_argument("--folder", type=Path, help="keep the studies here between benchmarks")
    options = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
    print(f"{'Case':<40}{'Seconds':>9}{'Peak MB':>9}{'Ratio':>9}")
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.folder or Path(temporary)
        small_cases(folder)
        large_cases(folder, options.workbooks, options.larger)


if __name__ == "__main__":
    main()
