"""The sensor that recomputes when the input changes, and the nightly schedule behind it."""

import hashlib
import json
import time
import zipfile
from dataclasses import asdict, dataclass
from importlib.metadata import version
from pathlib import Path

import dagster as dg
from filelock import FileLock, Timeout

from factors.errors import StudyError
from factors.settings import SETTINGS_FILE, Schedule, Settings, parse_settings
from pipelines.study.archive import Archive, manifest_now
from pipelines.study.folder import Study
from questionnaires.formats.workbook import ZIP_MAGIC

JOB = "recompute"
TICK_S = 3  # The daemon looks every 5 s; a longer interval would make it skip every other look.
MOST_ATTEMPTS = 3
_STALLED_COPY_S = 30
_TIME_TO_START_S = 60
LAUNCHED = [dg.DagsterRunStatus[name] for name in ("NOT_STARTED", "STARTING", "STARTED", "CANCELING")]
_UNFINISHED = [dg.DagsterRunStatus.QUEUED, *LAUNCHED]


@dataclass
class Watch:
    """The sensor's cursor. Run keys are not used: one that is spent could never recompute a state that returns."""

    signature: str = ""  # The names, sizes and times of the inputs at the last tick.
    manifest: str = ""  # The hash of their contents, once they have stopped changing.
    attempts: int = 0


def run_tags(study: Study) -> dict[str, str]:
    """They tell this study's runs from others in a shared Dagster."""
    return {"batbench/study": hashlib.sha256(bytes(study.root)).hexdigest()[:16]}


def inputs_sensor(study: Study) -> dg.SensorDefinition:
    @dg.sensor(job_name=JOB, minimum_interval_seconds=TICK_S, default_status=dg.DefaultSensorStatus.RUNNING)
    def inputs_changed(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Recomputes when a submission, a decision, a setting or a factor differs from what was last published."""
        watch = Watch(**json.loads(context.cursor or "{}"))
        reason = _reason_to_wait(study, watch, context.instance)
        context.update_cursor(json.dumps(asdict(watch)))
        return dg.SkipReason(reason) if reason else dg.RunRequest(tags={"attempt": str(watch.attempts)})

    return inputs_changed


def _reason_to_wait(study: Study, watch: Watch, instance: dg.DagsterInstance) -> str | None:
    signature, change_times = study.signature()
    if signature != watch.signature:
        watch.signature, watch.manifest, watch.attempts = signature, "", 0
        return "The input has changed; waiting for it to settle."
    for path, changed in change_times:
        if time.time() - changed < _STALLED_COPY_S and _is_half_copied(Path(path)):
            return f"Waiting for the rest of {Path(path).name!a}."
    if _run_under_way(study, instance):
        return "A run is under way."
    watch.manifest = watch.manifest or manifest_now(study)
    failed = watch.attempts and any(
        run.is_failure for run in instance.get_runs(dg.RunsFilter(tags=run_tags(study)), limit=1)
    )
    if not failed and _is_published(study, watch.manifest):
        watch.attempts = 0
        return "The results are up to date."
    if watch.attempts >= MOST_ATTEMPTS:
        return (
            f"{MOST_ATTEMPTS} runs failed on this input. See their logs; the next change or the schedule tries again."
        )
    watch.attempts += 1
    return None


def _run_under_way(study: Study, instance: dg.DagsterInstance) -> bool:
    """A run that was killed with its code server is never reported as ended. The free lock gives it away."""
    under_way = False
    for record in instance.get_run_records(dg.RunsFilter(tags=run_tags(study), statuses=_UNFINISHED)):
        is_overdue = time.time() - record.update_timestamp.timestamp() > _TIME_TO_START_S
        if is_overdue and record.dagster_run.status != dg.DagsterRunStatus.QUEUED and not _is_locked(study):
            instance.report_run_failed(record.dagster_run, "The run's process is gone.")
        else:
            under_way = True
    return under_way


def _is_locked(study: Study) -> bool:
    try:
        with FileLock(study.lock, blocking=False):
            return False
    except Timeout:
        return True


def _is_half_copied(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(len(ZIP_MAGIC))
    except OSError:
        return True
    return not start or (start == ZIP_MAGIC and not zipfile.is_zipfile(path))


def _is_published(study: Study, manifest: str) -> bool:
    last = Archive(study).last_run()
    if last is None or not study.results.exists() or study.unpublished.exists():
        return False
    return bool(last["inputs_sha256"] == manifest and last["version"] == version("batbench"))


def nightly_schedule(study: Study) -> dg.ScheduleDefinition:
    try:
        settings = parse_settings((study.root / SETTINGS_FILE).read_bytes())
    except (StudyError, OSError):
        settings = Settings()  # The runs will say what is wrong with the file; the UI must still load.
    return _schedule(settings.schedule)


def _schedule(schedule: Schedule) -> dg.ScheduleDefinition:
    try:
        return dg.ScheduleDefinition(
            name="nightly",
            job_name=JOB,
            cron_schedule=schedule.cron,
            execution_timezone=schedule.timezone,
            default_status=dg.DefaultScheduleStatus.RUNNING,
            description="Recomputes whether or not anything changed, in case the sensor missed it.",
        )
    except dg.DagsterInvalidDefinitionError:
        raise StudyError(f"{SETTINGS_FILE}: schedule.cron: {schedule.cron!r} is not a cron expression") from None
