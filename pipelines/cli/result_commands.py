"""The commands that read the results."""

from pathlib import Path

from factors.errors import StudyError
from pipelines.cli.terminal import print_csv, print_json, print_table, say
from pipelines.study.folder import Study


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
    from reports.explain.levels import explain_process
    from reports.results import open_results

    with open_results(Study.existing(folder).results) as results:
        say("\n".join(explain_process(results, process, plant, year, indicator).lines()))


def report(folder: Path, plant: str | None, anonymous: bool) -> None:
    from reports import report_files as writing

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
