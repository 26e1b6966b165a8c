"""The arguments of the commands that take computed levels to adopted ones."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.arguments.common import FOUND_ERRORS, StudyFolder

app = typer.Typer()
AsJson = Annotated[bool, typer.Option("--json", help="Print every change as one JSON object.")]


@app.command()
def review(study: StudyFolder) -> None:
    """Write the open questions into a workbook to fill in."""
    from pipelines.cli import review_commands

    review_commands.review(study)


@app.command("try")
def try_files(
    study: StudyFolder,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Decisions files or questionnaires.")],
    as_json: AsJson = False,
) -> None:
    """Show what these files would change. Nothing is published or recorded."""
    from pipelines.cli import review_commands

    review_commands.try_files(study, files, as_json)


@app.command()
def compare(
    study: StudyFolder,
    runs: Annotated[
        list[int] | None,
        typer.Argument(metavar="[RUN [RUN]]", help="By default the last two. One alone is compared with the last."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show what changed between two runs, and why."""
    from pipelines.cli import review_commands

    review_commands.compare(study, runs or [], as_json)


@app.command()
def adopt(
    study: StudyFolder,
    year: Annotated[int, typer.Option(metavar="Y", help="The year of the data.")],
    by: Annotated[str, typer.Option(metavar="TEXT", help="The minutes or the order that adopts them.")],
    process: Annotated[str | None, typer.Option(metavar="P", help="Only this process, with its groups.")] = None,
    despite_questions: Annotated[
        bool, typer.Option("--despite-questions", help="Adopt levels with open questions, and record how many.")
    ] = False,
    replace: Annotated[bool, typer.Option("--replace", help="Replace levels that are already adopted.")] = False,
) -> None:
    """Write a year's levels into adopted/, where no later file moves them."""
    from pipelines.cli import review_commands

    if not review_commands.adopt(study, year, by, process, despite_questions, replace):
        raise typer.Exit(FOUND_ERRORS)
