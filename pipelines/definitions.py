"""The Dagster definitions of one study. Dagster's own commands find the study in BATBENCH_STUDY."""

import os
from collections.abc import Iterator
from pathlib import Path

import dagster as dg

from assets.graph import ASSETS
from assets.study import RESOURCE
from factors.errors import StudyError
from pipelines.automation import JOB, inputs_sensor, nightly_schedule, run_tags
from pipelines.storage import TableIOManager
from pipelines.study.folder import Study
from pipelines.study.locked_study import LockedStudy, open_study
from pipelines.study.progress import Progress, no_progress

STUDY_VARIABLE = "BATBENCH_STUDY"


def study_resources(
    study: Study, progress: Progress = no_progress, previews: bool = True
) -> dict[str, dg.ResourceDefinition]:
    @dg.resource(description="The study folder, locked for the length of the run.")
    def locked_study(_: dg.InitResourceContext) -> Iterator[LockedStudy]:
        with open_study(study, progress) as locked:
            yield locked

    @dg.io_manager(description="Validated tables, as Parquet in .batbench/tables/.", required_resource_keys={RESOURCE})
    def tables(context: dg.InitResourceContext) -> TableIOManager:
        return TableIOManager(context.resources.study.tables, previews)

    return {RESOURCE: locked_study, "io_manager": tables}


def study_definitions(study: Study) -> dg.Definitions:
    job = dg.define_asset_job(
        JOB, tags=run_tags(study), description="Recomputes the whole study, publishes it and writes the reports."
    )
    return dg.Definitions(
        assets=ASSETS,
        jobs=[job],
        sensors=[inputs_sensor(study)],
        schedules=[nightly_schedule(study)],
        resources=study_resources(study),
        # One process: starting one for each step would take longer than the steps, and one lock covers the run.
        executor=dg.in_process_executor,
    )


@dg.definitions
def definitions() -> dg.Definitions:
    if not os.environ.get(STUDY_VARIABLE):
        raise StudyError(f"Set {STUDY_VARIABLE} to the study's folder.")
    return study_definitions(Study.at(Path(os.environ[STUDY_VARIABLE])))
