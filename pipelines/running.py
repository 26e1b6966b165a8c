"""One run of the asset graph in this process."""

from pathlib import Path

import dagster as dg

from assets.graph import ASSETS
from assets.publication import REPORTS
from factors.errors import FailureError, StudyError
from pipelines.definitions import study_resources
from pipelines.study.folder import Study
from pipelines.study.progress import Progress, no_progress
from schemas.model import Text


def run_study(study: Study, reports: bool = True, progress: Progress = no_progress, debug: bool = False) -> list[Path]:
    """The reports that it wrote. Raises StudyError or FailureError."""
    assets = [
        asset
        for asset in ASSETS
        if reports or isinstance(asset, dg.AssetSpec) or dg.AssetKey(REPORTS) not in asset.keys
    ]
    try:
        result = dg.materialize(
            assets,
            # Nobody will browse this run's log, and Dagster would write each preview into it twice.
            resources=study_resources(study, progress, previews=False),
            instance=dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}}),
            run_config={"loggers": {"console": {"config": {"log_level": "DEBUG" if debug else "CRITICAL"}}}},
        )
    except dg.DagsterExecutionInterruptedError:
        raise KeyboardInterrupt from None
    except Exception as error:
        cause = error.user_exception if isinstance(error, dg.DagsterUserCodeExecutionError) else error
        if isinstance(cause, StudyError | FailureError):
            raise cause from None
        raise FailureError(
            Text(
                f"The run failed, and any earlier results stand: {type(cause).__name__}: {cause}",
                f"Расчёт не выполнен, прежние результаты сохранены: {type(cause).__name__}: {cause}",
            )
        ) from error
    written = result.asset_materializations_for_node(REPORTS)[0].metadata if reports else {}
    return [Path(str(path.value)) for path in written.values()]
