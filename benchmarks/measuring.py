"""Wall time and peak memory of a whole process, with its children."""

import os
import subprocess
import time
from contextlib import suppress
from typing import NamedTuple

import psutil

_SAMPLE_S = 0.1


class Measure(NamedTuple):
    seconds: float
    peak_mb: float
    errors: str


def measure(command: list[str]) -> Measure:
    started, together = time.perf_counter(), 0
    environment = os.environ | {"BATBENCH_TIMINGS": "1"}
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, env=environment
    ) as process:
        while True:
            try:
                _, errors = process.communicate(timeout=_SAMPLE_S)
                break
            except subprocess.TimeoutExpired:
                together = max(together, _resident_bytes(process.pid))
    seconds = time.perf_counter() - started
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{errors}")
    return Measure(seconds, together / 2**20, errors)


def _resident_bytes(pid: int) -> int:
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        return sum(int(process.memory_info().rss) for process in (parent, *parent.children(recursive=True)))
    return 0
