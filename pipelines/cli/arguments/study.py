"""The arguments of the commands that make, run, restore and serve a study."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.arguments.common import FOUND_ERRORS, Lang, StudyFolder

app = typer.Typer()


@app.command()
def demo(folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("batbench-demo"), lang: Lang = None) -> None:
    """Write a synthetic example study and run it."""
    from pipelines.cli import study_commands

    study_commands.demo(folder, lang or "en")


@app.command()
def init(folder: Annotated[Path, typer.Argument(metavar="DIR")], lang: Lang = None) -> None:
    """Make an empty study with commented settings."""
    from pipelines.cli import study_commands

    study_commands.init(folder, lang or "en")


@app.command()
def run(
    study: StudyFolder,
    no_reports: Annotated[bool, typer.Option("--no-reports", help="Publish results.duckdb only.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 if a submission is rejected.")] = False,
    debug: Annotated[bool, typer.Option("--debug", help="Show Dagster's log.")] = False,
) -> None:
    """Compute the study and publish its results."""
    from pipelines.cli import study_commands

    if study_commands.run(study, not no_reports, debug) and strict:
        raise typer.Exit(FOUND_ERRORS)


@app.command()
def restore(
    study: StudyFolder,
    run_id: Annotated[int, typer.Argument(metavar="RUN", help="A run_id from the table runs.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
) -> None:
    """Lay out the inputs of an earlier run as a new study."""
    from pipelines.cli import study_commands

    study_commands.restore(study, run_id, folder)


@app.command()
def serve(study: StudyFolder, port: Annotated[int, typer.Option(min=1, max=65535, metavar="N")] = 3000) -> None:
    """Run Dagster's web UI on loopback, and recompute as files arrive."""
    from pipelines.cli import study_commands

    study_commands.serve(study, port)
