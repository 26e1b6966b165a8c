"""The arguments of the commands that read the results."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.arguments.common import StudyFolder

app = typer.Typer()


class Format(StrEnum):
    table = "table"
    csv = "csv"
    excel_csv = "excel-csv"
    json = "json"


@app.command()
def sql(
    study: StudyFolder,
    query: Annotated[str, typer.Argument(metavar="QUERY")],
    output_format: Annotated[
        Format | None, typer.Option("--format", help="By default a table. excel-csv is CSV for a Russian Excel.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write a .xlsx, .csv (as excel-csv) or .json.")
    ] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Write over FILE if it is there.")] = False,
) -> None:
    """Query the results, read-only."""
    from pipelines.cli import result_commands

    result_commands.sql(study, query, output_format, output, replace)


@app.command()
def explain(
    study: StudyFolder,
    process: Annotated[str, typer.Argument(metavar="PROCESS", help="A process or group, by key or name.")],
    plant: Annotated[str | None, typer.Option(metavar="ID", help="Explain this plant's figures.")] = None,
    year: Annotated[int | None, typer.Option(metavar="Y", help="By default the latest.")] = None,
    indicator: Annotated[
        str | None, typer.Option(metavar="NAME", help="Only co2, or one substance or resource, by key, code or name.")
    ] = None,
) -> None:
    """Show how a level or a figure came about, down to cells."""
    from pipelines.cli import result_commands

    result_commands.explain(study, process, plant, year, indicator)


@app.command()
def report(
    study: StudyFolder,
    plant: Annotated[str | None, typer.Option(metavar="ID", help="Write the page to send to this plant.")] = None,
    all_plants: Annotated[
        bool, typer.Option("--all-plants", help="Write each plant's folder: its page and its marked questionnaire.")
    ] = False,
    sector: Annotated[str | None, typer.Option(metavar="S", help="Write the reports of one sector alone.")] = None,
    anonymous: Annotated[bool, typer.Option("--anonymous", help="Write reports fit to publish.")] = False,
) -> None:
    """Write the reports again from the results."""
    from pipelines.cli import result_commands

    result_commands.report(study, plant, anonymous, all_plants, sector)
