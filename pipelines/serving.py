"""Dagster's webserver and daemon for one study, on loopback."""

import glob
import os
import shutil
import signal
import socket
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import dagster as dg
from filelock import FileLock, Timeout

from factors.errors import FailureError, StudyError
from factors.reference import load_reference
from pipelines.automation import LAUNCHED, nightly_schedule
from pipelines.definitions import STUDY_VARIABLE
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.locked_study import refuse_newer_results

HOST = "127.0.0.1"
_GRACE_S = 15
_INSTANCE = """\
telemetry:
  enabled: false
nux:
  enabled: false
run_queue:
  dequeue_interval_seconds: 1
retention:
  sensor:
    purge_after_days:
      skipped: 1
"""
_WORKSPACE = "load_from:\n  - python_module: {module_name: pipelines.definitions, location_name: batbench}\n"


def serve(study: Study, port: int, on_ready: Callable[[str, Path], None]) -> None:
    """Until SIGINT or SIGTERM."""
    load_reference(study.study_files())
    nightly_schedule(study)
    Archive(study)
    refuse_newer_results(study)
    if _answers(port):
        raise StudyError(f"Port {port} is in use. Choose another with --port.")
    study.archive.mkdir(exist_ok=True)
    try:
        with FileLock(study.archive / ".serve.lock", blocking=False), _plain_path(study.scratch("dagster")) as home:
            _prepare_home(study, home)
            _supervise(study, home, port, on_ready)
    except Timeout:
        raise StudyError(f"{study.root} is already being served.") from None


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


@contextmanager
def _plain_path(folder: Path) -> Iterator[Path]:
    """Dagster takes its home's path for a pattern. Under `[2025]` it would miss its settings, and turn telemetry on."""
    if glob.escape(str(folder)) == str(folder):
        yield folder
        return
    with tempfile.TemporaryDirectory() as temporary:
        link = Path(temporary) / "dagster"
        link.symlink_to(folder, target_is_directory=True)
        yield link


def _prepare_home(study: Study, home: Path) -> None:
    def prepare() -> None:
        study.scratch("dagster")
        (home / "dagster.yaml").write_text(_INSTANCE)
        (home / "workspace.yaml").write_text(_WORKSPACE)
        with dg.DagsterInstance.from_config(str(home)) as instance:
            instance.all_instigator_state()
            instance.all_asset_keys()
            # A run that a killed server left unfinished would stay so for ever.
            for run in instance.get_runs(dg.RunsFilter(statuses=LAUNCHED)):
                instance.report_run_failed(run, "The server stopped during this run.")

    try:
        prepare()
    except Exception:  # Dagster's storage holds only its logs, so a damaged one is begun again.
        shutil.rmtree(study.scratch("dagster"))
        prepare()


def _supervise(study: Study, home: Path, port: int, on_ready: Callable[[str, Path], None]) -> None:
    scripts, log_path = Path(sysconfig.get_path("scripts")), home.resolve() / "serve.log"
    environment = os.environ | {
        "DAGSTER_HOME": str(home),
        STUDY_VARIABLE: str(study.root),
        "DAGSTER_DISABLE_TELEMETRY": "1",
    }
    commands = (
        [str(scripts / "dagster-webserver"), "--host", HOST, "--port", str(port)],
        [str(scripts / "dagster-daemon"), "run"],
    )
    stop_signals: list[int] = []
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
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
                    ending = log_path.read_text(errors="replace")[-2000:]
                    raise FailureError(f"Dagster stopped by itself. The end of {log_path}:\n{ending}")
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
