"""The command line. Each command imports what it needs, so that `--help` and `check` start at once."""

import atexit
import gc
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from factors.errors import FailureError, StudyError

FOUND_ERRORS, BAD_INPUT, FAILED = 1, 2, 3
OBJECTS_BETWEEN_COLLECTIONS = 500_000
app = typer.Typer(
    help="From plants' questionnaires to best-available-technique benchmark levels.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


class Language(StrEnum):
    ru = "ru"
    en = "en"


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


StudyFolder = Annotated[Path, typer.Argument(metavar="STUDY", help="The study's folder.")]
LendingStudy = Annotated[
    Path | None, typer.Option("--study", metavar="DIR", help="A study that lends its factors and settings.")
]
Lang = Annotated[Language | None, typer.Option("--lang", help="Language; by default the study's, or English.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"batbench {version('batbench')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    pass


@app.command()
def demo(folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("batbench-demo"), lang: Lang = None) -> None:
    """Write a synthetic example study and run it."""
    from pipelines import commands

    commands.demo(folder, lang or "en")


@app.command()
def init(folder: Annotated[Path, typer.Argument(metavar="DIR")], lang: Lang = None) -> None:
    """Make an empty study with commented settings."""
    from pipelines import commands

    commands.init(folder, lang or "en")


@app.command()
def template(
    sector: Annotated[str, typer.Option(help="pulp_paper, lime, precious_metals, or one of the study's own.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The xlsx file to write.")],
    lang: Lang = None,
    study: LendingStudy = None,
) -> None:
    """Write a blank questionnaire."""
    from pipelines import commands

    commands.template(sector, output, lang, study)


@app.command()
def check(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Workbooks, or folders of them or of CSV files.")
    ],
    study: LendingStudy = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print a list of findings rows.")] = False,
    annotate: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write copies with the faulty cells marked.")
    ] = None,
    lang: Lang = None,
) -> None:
    """Validate questionnaires on their own."""
    from pipelines import commands

    if not commands.check(paths, study, as_json, annotate, lang):
        raise typer.Exit(FOUND_ERRORS)


@app.command()
def run(
    study: StudyFolder,
    no_reports: Annotated[bool, typer.Option("--no-reports", help="Publish results.duckdb only.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 if a submission is rejected.")] = False,
    debug: Annotated[bool, typer.Option("--debug", help="Show Dagster's log.")] = False,
) -> None:
    """Compute the study and publish its results."""
    from pipelines import commands

    if commands.run(study, not no_reports, debug) and strict:
        raise typer.Exit(FOUND_ERRORS)


@app.command()
def sql(
    study: StudyFolder,
    query: Annotated[str, typer.Argument(metavar="QUERY")],
    output_format: Annotated[Format, typer.Option("--format")] = Format.table,
) -> None:
    """Query the results, read-only."""
    from pipelines import commands

    commands.sql(study, query, output_format)


@app.command()
def explain(
    study: StudyFolder,
    process: Annotated[str, typer.Argument(metavar="PROCESS", help="A process or group, by key or name.")],
    plant: Annotated[str | None, typer.Option(metavar="ID", help="Explain this plant's figures.")] = None,
    year: Annotated[int | None, typer.Option(metavar="Y", help="By default the latest.")] = None,
    indicator: Annotated[
        str | None, typer.Option(metavar="KEY", help="Only co2, or one substance or resource.")
    ] = None,
) -> None:
    """Show how a level or a figure came about, down to cells."""
    from pipelines import commands

    commands.explain(study, process, plant, year, indicator)


@app.command()
def report(
    study: StudyFolder,
    plant: Annotated[str | None, typer.Option(metavar="ID", help="Write the page to send to this plant.")] = None,
    anonymous: Annotated[bool, typer.Option("--anonymous", help="Write reports fit to publish.")] = False,
) -> None:
    """Write the reports again from the results."""
    from pipelines import commands

    commands.report(study, plant, anonymous)


@app.command()
def restore(
    study: StudyFolder,
    run_id: Annotated[int, typer.Argument(metavar="RUN", help="A run_id from the table runs.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
) -> None:
    """Lay out the inputs of an earlier run as a new study."""
    from pipelines import commands

    commands.restore(study, run_id, folder)


@app.command()
def serve(study: StudyFolder, port: Annotated[int, typer.Option(min=1, max=65535, metavar="N")] = 3000) -> None:
    """Run Dagster's web UI on loopback, and recompute as files arrive."""
    from pipelines import commands

    commands.serve(study, port)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    # Imports and parsing make millions of objects and next to no cycles; collecting at the usual pace costs seconds.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    try:
        app(prog_name="batbench")
    except Exception as error:
        from pipelines.terminal import say

        if "--debug" in sys.argv:
            raise
        if isinstance(error, NotADirectoryError | FileExistsError):
            error = StudyError(f"{error.filename}: a file stands where a folder is needed.")
        is_worded = isinstance(error, StudyError | FailureError)
        say(str(error) if is_worded else f"batbench failed: {type(error).__name__}: {error}", "red", errors=True)
        sys.exit(BAD_INPUT if isinstance(error, StudyError) else FAILED)
