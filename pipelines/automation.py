"""The sensor that recomputes when the results are stale, and the nightly schedule behind it."""

import json
import time
from dataclasses import asdict

import dagster as dg
from filelock import FileLock, Timeout

from factors.errors import StudyError
from factors.settings import SETTINGS_FILE, Schedule, Settings, parse_settings
from pipelines.study.folder import Study
from pipelines.study.hashes import hash_bytes
from pipelines.study.published import move_up_waiting
from pipelines.study.watch import Watch
from schemas.model import Text

JOB = "recompute"
TICK_S = 3  # The daemon looks every 5 s; a longer interval would make it skip every other look.
MOST_ATTEMPTS = 3
_TIME_TO_START_S = 60
LAUNCHED = [dg.DagsterRunStatus[name] for name in ("NOT_STARTED", "STARTING", "STARTED", "CANCELING")]
_UNFINISHED = [dg.DagsterRunStatus.QUEUED, *LAUNCHED]


def study_id(study: Study) -> str:
    return hash_bytes(bytes(study.root))[:16]


def run_tags(study: Study) -> dict[str, str]:
    """They tell this study's runs from others in a shared Dagster."""
    return {"batbench/study": study_id(study)}


def inputs_sensor(study: Study) -> dg.SensorDefinition:
    """Run keys are not used: one that is spent could never recompute a state that returns."""

    @dg.sensor(job_name=JOB, minimum_interval_seconds=TICK_S, default_status=dg.DefaultSensorStatus.RUNNING)
    def inputs_changed(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Recomputes when an input, a built-in factor or the code differs from what was last published."""
        watch = Watch.restored(json.loads(context.cursor or "{}"))
        held = [f"{path.name!a} waits for a program to close it." for path in move_up_waiting(study)]
        reason = _reason_to_wait(study, watch, context.instance)
        context.update_cursor(json.dumps(asdict(watch)))
        if reason:
            return dg.SkipReason(" ".join([reason, *held]))
        return dg.RunRequest(tags={"attempt": str(watch.attempts)})

    return inputs_changed


def _reason_to_wait(study: Study, watch: Watch, instance: dg.DagsterInstance) -> str | None:
    if unsettled := watch.why_unsettled(study):
        return unsettled
    if _run_under_way(study, instance):
        return "A run is under way."
    watch.compare_contents(study)
    failed = watch.attempts and any(
        run.is_failure for run in instance.get_runs(dg.RunsFilter(tags=run_tags(study)), limit=1)
    )
    # What `batbench run` published is computed once more, or the UI would have nothing to show of it.
    if watch.is_published and watch.asked_for == watch.state and not failed:
        watch.attempts = 0
        return "The results are up to date."
    if watch.attempts >= MOST_ATTEMPTS:
        return (
            f"{MOST_ATTEMPTS} runs failed on this input. See their logs; the next change or the schedule tries again."
        )
    watch.asked_for, watch.attempts = watch.state, watch.attempts + 1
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
        stated = f"{SETTINGS_FILE}: schedule.cron: {schedule.cron!r}"
        raise StudyError(Text(f"{stated} is not a cron expression", f"{stated} — не выражение cron")) from None
