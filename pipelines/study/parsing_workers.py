"""Where parsing runs: in this process, on this machine's cores, or on a Dask cluster."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.context import BaseContext
from urllib.parse import urlsplit

from factors.errors import StudyError
from factors.settings import SETTINGS_FILE, Parsing
from pipelines.study.installation import reader_version
from schemas.model import Text

_FILES_THAT_PAY_FOR_A_PROCESS = 100
_MOST_PROCESSES = 61  # Windows allows a pool no more.
_OBJECTS_BETWEEN_COLLECTIONS = 500_000
_PATIENCE_S = 20
SCHEDULER_VARIABLE = "BATBENCH_TRUSTED_SCHEDULER"
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


def warm_up(files: int) -> None:
    """Has the workers' libraries loaded on a spare core, while this process loads Dagster."""
    if files >= 2 * _FILES_THAT_PAY_FOR_A_PROCESS and _process_context().get_start_method() == "forkserver":
        from multiprocessing import forkserver

        forkserver.ensure_running()


def _process_context() -> BaseContext:
    """Never a fork of this process, which has threads. pyarrow would load pandas in each worker."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    multiprocessing.set_forkserver_preload([__name__, "pandas", "rapidfuzz.process"])
    return multiprocessing.get_context("forkserver")


@contextmanager
def parsing_executor(settings: Parsing, files: int) -> Iterator[tuple[Executor | None, int]]:
    """An executor, or None to parse here, and how many chunks it works on at once."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(settings.workers or min(cores, files // _FILES_THAT_PAY_FOR_A_PROCESS), files, _MOST_PROCESSES)
    if files and settings.scheduler and is_trusted(settings.scheduler):
        with _cluster(settings.scheduler) as cluster:
            yield cluster
    elif workers > 1:
        pool = ProcessPoolExecutor(workers, _process_context(), _start_worker)
        try:
            yield pool, workers
        finally:
            pool.shutdown(cancel_futures=True)
    else:
        yield None, 1


def is_trusted(scheduler: str) -> bool:
    """What a cluster sends back is unpickled, so it can run code here. A study's word for it is not enough."""
    try:
        host = urlsplit(scheduler if "://" in scheduler else f"//{scheduler}").netloc.rpartition(":")[0]
    except ValueError:
        host = ""
    if not host:
        raise _cluster_error(
            f"{scheduler} is no address such as tcp://host:8786", f"{scheduler} — не адрес вида tcp://host:8786"
        )
    return host.strip("[]") in _THIS_MACHINE or scheduler == os.environ.get(SCHEDULER_VARIABLE)


def _start_worker() -> None:
    def exit_after_parent() -> None:
        """A worker whose run was killed would otherwise wait for ever."""
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_after_parent, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise _cluster_error(
            "it needs Dask: install batbench with its extra, batbench[cluster]",
            "нужен Dask: установите batbench с дополнением batbench[cluster]",
        ) from None
    try:
        client = Client(address, timeout=_PATIENCE_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise _cluster_error(
            f"no Dask scheduler answers at {address}: {error}", f"планировщик Dask {address} не отвечает: {error}"
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE_S)
            versions = client.run(reader_version)
        except (TimeoutError, ImportError) as error:
            raise _cluster_error(
                f"the cluster has no worker that can run batbench: {error}",
                f"в кластере нет узла, на котором работает batbench: {error}",
            ) from None
        if others := [worker for worker, version in versions.items() if version != reader_version()]:
            raise _cluster_error(
                f"the worker {others[0]} has another version of batbench or of its readers",
                f"на узле {others[0]} другая версия batbench или библиотек чтения",
            )
        yield client.get_executor(pure=False), sum(client.nthreads().values())


def _cluster_error(*causes: str) -> StudyError:
    return StudyError(Text(*(f"{SETTINGS_FILE}: parsing.scheduler: {cause}." for cause in causes)))
