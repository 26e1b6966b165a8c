"""The commands that make, run, restore and serve a study."""

from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from pathlib import Path

from factors.reference import load_reference
from pipelines.cli.terminal import progress_display, say
from pipelines.study.folder import SUBMISSIONS, Study
from pipelines.study.new_study import init_study, require_empty
from schemas.model import Text


def demo(folder: Path, language: str) -> None:
    # The workbooks are written on another core while Dagster loads.
    with ProcessPoolExecutor(1) as writer:
        written = writer.submit(_write_demo, folder, language)
        import_module("pipelines.running")
        written.result()
    run(folder)


def _write_demo(folder: Path, language: str) -> None:
    from pipelines.demo import write_demo

    write_demo(folder, language)


def init(folder: Path, language: str) -> None:
    init_study(folder, language)
    words = Text("Put questionnaires in {}, then: batbench run {}", "Положите анкеты в {} и выполните: batbench run {}")
    say(words(language).format(folder / SUBMISSIONS, folder))


def run(folder: Path, reports: bool = True, debug: bool = False) -> int:
    """The number of rejected submissions."""
    from pipelines.study.archive import Archive
    from pipelines.study.parsing_workers import warm_up

    study = Study.at(folder)
    Archive(study)
    language = load_reference(study.study_files()).settings.language
    if not study.cache.exists():
        warm_up(len(study.inputs()))
    with progress_display(language) as progress:
        from pipelines.cli.run_summary import Summary
        from pipelines.running import run_study
        from reports.results import open_results

        written = run_study(study, reports, progress, debug)
    with open_results(study.results) as results:
        summary = Summary(results)
        summary.show(study, written)
        return summary.rejected


def restore(folder: Path, run_id: int, target: Path) -> None:
    from pipelines.study.archive import Archive

    require_empty(target)
    files = Archive(Study.existing(folder)).restore(run_id, target)
    say(f"The {files} input files of run {run_id} are in {target}. To compute them again: batbench run {target}")


def serve(folder: Path, port: int) -> None:
    from pipelines import serving

    study = Study.at(folder)

    def announce(address: str, log: Path) -> None:
        say(f"Serving {study.root} at {address}. Ctrl-C stops it. Log: {log}")

    serving.serve(study, port, announce)
