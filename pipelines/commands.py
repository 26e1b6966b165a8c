"""What each command does. Dagster, pandas and DuckDB are imported only by the commands that use them."""

from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from itertools import groupby
from pathlib import Path

from factors.errors import StudyError
from factors.findings import by_severity, tally
from factors.reference import Reference, load_reference
from pipelines.new_study import init_study, require_empty
from pipelines.study import SUBMISSIONS, Study
from pipelines.terminal import print_csv, print_finding, print_json, print_table, progress_display, say
from schemas.model import Record, Text


def _reference(folder: Path | None) -> Reference:
    return load_reference(Study.existing(folder).study_files() if folder else ())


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


def template(sector: str, output: Path, language: str | None, study: Path | None) -> None:
    from questionnaires.template import write_template

    reference = _reference(study)
    key = reference.vocabularies["sector"].get(sector)
    if key is None:
        raise StudyError(f"There is no sector {sector!r}. The sectors are: {', '.join(reference.sectors)}.")
    if output.suffix.lower() != ".xlsx" or output.exists():
        raise StudyError(f"{output}: name an .xlsx file that does not exist yet.")
    output.parent.mkdir(parents=True, exist_ok=True)
    write_template(output, key, language or reference.settings.language, reference)
    say(str(output))


def check(paths: list[Path], study: Path | None, as_json: bool, annotate: Path | None, language: str | None) -> bool:
    """Whether no error was found."""
    from pipelines.checking import Checked

    reference = _reference(study)
    language = language or reference.settings.language
    checked = Checked(paths, reference)
    if not checked.tables["submissions"]:
        where = ", ".join(map(str, paths))
        raise StudyError(f"There are no questionnaires in {where}: no workbook, and no folder of CSV sheets.")
    findings = checked.findings(language)
    by_file = {file: list(rows) for file, rows in groupby(findings, lambda row: row["file"])}
    if as_json:
        print_json(findings)
    for source in checked.sources:
        own = by_file.get(source.file, [])
        if not as_json:
            _print_verdict(source.file, own, language)
        if annotate:
            from questionnaires.annotation import write_annotated_copy

            copy = write_annotated_copy(source, checked.contents(source), own, annotate, language, reference)
            say(f"  → {copy}", errors=as_json)
    return not _has_error(findings)


def _has_error(findings: list[Record]) -> bool:
    return any(finding["severity"] == "error" for finding in findings)


def _print_verdict(file: str, findings: list[Record], language: str) -> None:
    say(tally(file, findings, language), "bold red" if _has_error(findings) else "bold green")
    for finding in by_severity(findings):
        print_finding(finding, language)


def run(folder: Path, reports: bool = True, debug: bool = False) -> int:
    """The number of rejected submissions."""
    from pipelines.archive import Archive
    from pipelines.workers import warm_up

    study = Study.at(folder)
    Archive(study)
    language = load_reference(study.study_files()).settings.language
    if not study.cache.exists():
        warm_up(len(study.inputs()))
    with progress_display(language) as progress:
        from pipelines.running import run_study
        from pipelines.summary import Summary
        from reports.results import open_results

        written = run_study(study, reports, progress, debug)
    with open_results(study.results) as results:
        summary = Summary(results)
        summary.show(study, written)
        return summary.rejected


def sql(folder: Path, query: str, output_format: str) -> None:
    import duckdb

    from reports.results import open_results

    with open_results(Study.existing(folder).results) as results:
        try:
            cursor = results.connection.execute(query)
            if cursor is None or not cursor.description:
                raise StudyError("The query is empty.")
            names, rows = [column[0] for column in cursor.description], cursor.fetchall()
        except duckdb.Error as error:
            raise StudyError(str(error)) from None
    if output_format == "csv":
        print_csv(names, rows)
    elif output_format == "json":
        unique = [name if name not in names[:number] else f"{name}_{number}" for number, name in enumerate(names)]
        print_json(dict(zip(unique, row, strict=True)) for row in rows)
    else:
        numeric = [
            number for number in range(len(names)) if any(isinstance(row[number], int | float) for row in rows[:50])
        ]
        print_table(
            names, ([f"{value:.10g}" if isinstance(value, float) else value for value in row] for row in rows), numeric
        )


def explain(folder: Path, process: str, plant: str | None, year: int | None, indicator: str | None) -> None:
    from reports.explanation import explain_process
    from reports.results import open_results

    with open_results(Study.existing(folder).results) as results:
        say("\n".join(explain_process(results, process, plant, year, indicator).lines()))


def report(folder: Path, plant: str | None, anonymous: bool) -> None:
    from reports import writing

    study = Study.existing(folder)
    if plant is not None and anonymous:
        raise StudyError("Give --plant or --anonymous, not both: a plant's page names no other plant as it is.")
    if plant is not None:
        written = [writing.write_plant_report(study.results, study.reports, plant)]
    else:
        written = (writing.write_anonymous_reports if anonymous else writing.write_sector_reports)(
            study.results, study.reports
        )
    for path in written:
        say(str(path))


def restore(folder: Path, run_id: int, target: Path) -> None:
    from pipelines.archive import Archive

    require_empty(target)
    files = Archive(Study.existing(folder)).restore(run_id, target)
    say(f"The {files} input files of run {run_id} are in {target}. To compute them again: batbench run {target}")


def serve(folder: Path, port: int) -> None:
    from pipelines import serving

    study = Study.at(folder)

    def announce(address: str, log: Path) -> None:
        say(f"Serving {study.root} at {address}. Ctrl-C stops it. Log: {log}")

    serving.serve(study, port, announce)
