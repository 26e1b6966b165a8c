"""The arguments of the commands that write and check questionnaires."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.arguments.common import FOUND_ERRORS, Lang, LendingStudy

app = typer.Typer()


@app.command()
def template(
    sector: Annotated[str, typer.Option(help="pulp_paper, lime, precious_metals, or one of the study's own.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The xlsx file to write.")],
    lang: Lang = None,
    study: LendingStudy = None,
) -> None:
    """Write a blank questionnaire."""
    from pipelines.cli import questionnaire_commands

    questionnaire_commands.template(sector, output, lang, study)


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
    from pipelines.cli import questionnaire_commands

    if not questionnaire_commands.check(paths, study, as_json, annotate, lang):
        raise typer.Exit(FOUND_ERRORS)
