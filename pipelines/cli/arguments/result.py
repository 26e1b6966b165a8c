"""The arguments of the commands that read the results."""

from enum import StrEnum
from typing import Annotated

import typer

from pipelines.cli.arguments.common import StudyFolder

app = typer.Typer()


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


@app.command()
def sql(
    study: StudyFolder,
    query: Annotated[str, typer.Argument(metavar="QUERY")],
    output_format: Annotated[Format, typer.Option("--format")] = Format.table,
) -> None:
    """Query the results, read-only."""
    from pipelines.cli import result_commands

    result_commands.sql(study, query, output_format)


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
    from pipelines.cli import result_commands

    result_commands.explain(study, process, plant, year, indicator)


@app.command()
def report(
    study: StudyFolder,
    plant: Annotated[str | None, typer.Option(metavar="ID", help="Write the page to send to this plant.")] = None,
    anonymous: Annotated[bool, typer.Option("--anonymous", help="Write reports fit to publish.")] = False,
) -> None:
    """Write the reports again from the results."""
    from pipelines.cli import result_commands

    result_commands.report(study, plant, anonymous)
