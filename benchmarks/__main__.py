"""Measures batbench against opening the same files with pandas. Run it with `make bench`."""

import argparse
import os
import platform
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

from benchmarks import cases
from benchmarks.first_view import first_view_seconds
from benchmarks.measuring import Measure
from benchmarks.studies import BARE, TEMPLATE, write_study


def show(case: str, taken: list[Measure], against: list[Measure] | None = None, target: str = "") -> None:
    """Each round is held against its own yardstick, since a shared machine's speed drifts."""
    ratios = sorted(ours.seconds / theirs.seconds for ours, theirs in zip(taken, against or [], strict=False))
    ratio = f"{median(ratios):.3f} ({ratios[0]:.3f} to {ratios[-1]:.3f})" if ratios else ""
    middle = sorted(taken)[len(taken) // 2]
    print(f"{case:<40}{middle.seconds:>9.2f}{middle.peak_mb:>9.0f}  {ratio} {target}", flush=True)
    for line in middle.errors.splitlines():
        if line.startswith("timings: "):
            print(f"    {line}", flush=True)


def in_turns(rounds: int, *timed: Callable[[], Measure]) -> list[list[Measure]]:
    """The measures of each case."""
    taken = [[case() for case in timed] for _ in range(rounds)]
    return [list(measures) for measures in zip(*taken, strict=True)]


def small_cases(folder: Path, options: argparse.Namespace) -> None:
    cases.batbench("demo", folder / "demo")
    imports, helps, demos = in_turns(
        options.rounds,
        cases.imports,
        lambda: cases.batbench("--help"),
        lambda: cases.batbench("demo", folder / "demo"),
    )
    show("Bare imports", imports)
    show("batbench --help", helps, imports, "of the imports; target under 0.2")
    show("The demo run again, with reports", demos, imports, "of the imports; target 2.5")


def bare_workbooks(folder: Path, options: argparse.Namespace) -> None:
    workbooks, larger = options.workbooks, options.larger
    study = folder / f"study-{workbooks}"
    write_study(study, workbooks, BARE)
    baselines, firsts, reports, trials, additions = in_turns(
        options.rounds,
        lambda: cases.baseline(study, options.every),
        lambda: cases.first_run(study),
        lambda: cases.batbench("report", study),
        lambda: cases.trial(study),
        lambda: cases.run_with_one_more(study, workbooks, BARE),
    )
    show(f"Baseline: pandas on {workbooks} workbooks", baselines)
    show(f"{workbooks} workbooks, first run", firsts, baselines, "of the baseline; target 0.15")
    show("The same after one file is added", additions, baselines, "of the baseline; target 0.075")
    show("Their reports", reports, firsts, "of the first run; target 1")
    show("A trial of one decision", trials, additions, "of the run after one file is added")
    if (seconds := first_view_seconds(study / "reports" / "report.html")) is not None:
        print(f"{'The first view of their report':<40}{seconds:>9.2f}{'':>9}  target 3 s", flush=True)
    if larger:
        large = folder / f"study-{larger}"
        shutil.copytree(study / "submissions", large / "submissions", dirs_exist_ok=True)
        write_study(large, larger, BARE)
        target = f"of the first run; target {1.1 * larger / workbooks:g}"
        show(f"{larger} workbooks, first run", [cases.first_run(large)] * options.rounds, firsts, target)


def filled_templates(folder: Path, options: argparse.Namespace) -> None:
    study = folder / f"templates-{options.workbooks}"
    write_study(study, options.workbooks, TEMPLATE)
    baselines, firsts = in_turns(
        options.rounds, lambda: cases.baseline(study, options.every), lambda: cases.first_run(study)
    )
    show(f"Baseline: pandas on {options.workbooks} templates", baselines)
    show(f"{options.workbooks} filled templates, first run", firsts, baselines, "of their baseline")


PARTS = {"small": small_cases, "bare": bare_workbooks, "templates": filled_templates}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workbooks", type=int, default=2000)
    parser.add_argument("--larger", type=int, default=20_000, help="a second size, or 0 for none")
    parser.add_argument("--folder", type=Path, help="keep the studies here between benchmarks")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--every", type=int, default=7, help="the baseline opens every Nth file; 1 for all")
    parser.add_argument("--only", choices=PARTS, nargs="+", default=list(PARTS))
    options = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
    print(f"{'Case':<40}{'Seconds':>9}{'Peak MB':>9}  Ratio: median (range)")
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.folder or Path(temporary)
        for part in options.only:
            PARTS[part](folder, options)


if __name__ == "__main__":
    main()
