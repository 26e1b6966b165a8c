"""Dagster's webserver and daemon for one study, on loopback."""

import os
import signal
import socket
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from factors.errors import FailureError, StudyError
from pipelines.automation import nightly_schedule
from pipelines.dagster_home import dagster_home
from pipelines.definitions import STUDY_VARIABLE
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.locked_study import refuse_newer_results
from schemas.model import Text

HOST = "127.0.0.1"
_GRACE_S = 15


def serve(study: Study, port: int, on_ready: Callable[[str, Path], None]) -> None:
    """Until SIGINT or SIGTERM."""
    nightly_schedule(study)
    Archive(study)
    refuse_newer_results(study)
    if _answers(port):
        raise StudyError(
            Text(f"Port {port} is in use. Choose another with --port.", f"Порт {port} занят. Укажите другой в --port.")
        )
    study.archive.mkdir(exist_ok=True)
    try:
        with FileLock(study.archive / ".serve.lock", blocking=False), dagster_home(study) as home:
            _end_children_with_this_process()
            _supervise(study, home, port, on_ready)
    except Timeout:
        raise StudyError(
            Text(f"{study.root} is already being served.", f"Для {study.root} сервер уже запущен.")
        ) from None


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


def _end_children_with_this_process() -> None:
    """Windows has no process groups to kill. It ends a job's processes with their holder, however that one ends."""
    if sys.platform == "win32":
        import win32api
        import win32job

        job, kind = win32job.CreateJobObject(None, ""), win32job.JobObjectExtendedLimitInformation
        limits = win32job.QueryInformationJobObject(job, kind)
        limits["BasicLimitInformation"]["LimitFlags"] = win32job.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        win32job.SetInformationJobObject(job, kind, limits)
        win32job.AssignProcessToJobObject(job, win32api.GetCurrentProcess())
        job.Detach()


def _supervise(study: Study, home: Path, port: int, on_ready: Callable[[str, Path], None]) -> None:
    scripts, log_path = Path(sysconfig.get_path("scripts")), home / "serve.log"
    environment = os.environ | {
        "DAGSTER_HOME": str(home),
        STUDY_VARIABLE: str(study.root),
        "DAGSTER_DISABLE_TELEMETRY": "1",
        "PYTHONUTF8": "1",  # Else on Windows its log is in a code page that may lack the letters of a file's name.
    }
    commands = (
        [str(scripts / "dagster-webserver"), "--host", HOST, "--port", str(port)],
        [str(scripts / "dagster-daemon"), "run"],
    )
    stop_signals: list[int] = []
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda number, _: stop_signals.append(number))
    processes: list[subprocess.Popen[bytes]] = []
    with log_path.open("wb") as log:
        try:
            for command in commands:
                arguments = [*command, "--workspace", "workspace.yaml", "--log-level", "warning"]
                processes.append(
                    subprocess.Popen(
                        arguments, cwd=home, env=environment, stdout=log, stderr=log, start_new_session=True
                    )
                )
            ready = False
            while not stop_signals:
                if any(process.poll() is not None for process in processes) and not stop_signals:
                    ending = log_path.read_text(encoding="utf-8", errors="replace")[-2000:]
                    raise FailureError(
                        Text(
                            f"Dagster stopped by itself. The end of {log_path}:\n{ending}",
                            f"Dagster остановился сам. Конец журнала {log_path}:\n{ending}",
                        )
                    )
                if not ready and (ready := _answers(port)):
                    on_ready(f"http://{HOST}:{port}", log_path)
                time.sleep(0.2)
        finally:
            _stop(processes)


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + _GRACE_S
    for process in processes:
        with suppress(subprocess.TimeoutExpired):
            process.wait(max(0, deadline - time.monotonic()))
        # Its code server and any run under way are in its process group. A killed run leaves the last results whole.
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()
        process.wait()
