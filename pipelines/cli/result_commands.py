"""The commands that read the results."""

from pathlib import Path

from factors.errors import StudyError
from factors.written_aside import place_of
from pipelines.cli.study_commands import results_to_read, say_what_waits
from pipelines.cli.terminal import say
from pipelines.study.folder import Study
from reports.results import open_results
from schemas.model import Text

_ONE_READER = Text(
    "Give one of --plant, --all-plants and --anonymous: a plant's page names no other plant as it is.",
    "Укажите что-то одно: --plant, --all-plants или --anonymous. На странице предприятия и так нет других предприятий.",
)
_NOT_FOR_PLANTS = Text(
    "--sector is for the working group's and the anonymous reports, not for plants' pages.",
    "--sector относится к отчётам для рабочей группы и обезличенным, но не к страницам предприятий.",
)


def sql(folder: Path, query: str, output_format: str | None, output: Path | None = None, replace: bool = False) -> None:
    from pipelines.cli import querying

    chosen = querying.format_of_file(output, output_format, replace) if output else output_format or "table"
    with open_results(results_to_read(Study.existing(folder))) as results:
        names, rows = querying.answer(results, query)
    if output:
        querying.save(names, rows, output, chosen)
    else:
        querying.show(names, rows, chosen)


def explain(folder: Path, process: str, plant: str | None, year: int | None, indicator: str | None) -> None:
    from factors.reference import load_reference
    from reports.explain.process import Indicator, explain_process

    study = Study.existing(folder)
    with open_results(results_to_read(study)) as results:
        wanted = None if indicator is None else Indicator(indicator.strip(), load_reference(study.study_files()))
        say("\n".join(explain_process(results, process, plant, year, wanted).lines()))


def report(
    folder: Path, plant: str | None, anonymous: bool, all_plants: bool = False, sector: str | None = None
) -> None:
    from reports import report_files

    study = Study.existing(folder)
    if (plant is not None) + anonymous + all_plants > 1:
        raise StudyError(_ONE_READER)
    if sector is not None and (all_plants or plant is not None):
        raise StudyError(_NOT_FOR_PLANTS)
    results = results_to_read(study)
    if all_plants:
        from pipelines.cli.packets import write_packets

        written = write_packets(study, results)
    elif plant is not None:
        written = [report_files.write_plant_report(results, study.reports, plant)]
    else:
        write = report_files.write_anonymous_reports if anonymous else report_files.write_sector_reports
        written = write(results, study.reports, sector)
    say("\n".join(map(str, written)))
    if any(map(place_of, written)):
        say_what_waits(study)
