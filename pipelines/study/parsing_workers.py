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

from factors.errors import StudyError
from factors.settings import SETTINGS_FILE, Parsing
from questionnaires.cache import reader_version

_FILES_THAT_PAY_FOR_A_PROCESS = 100
_PATIENCE_S = 20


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
    workers = settings.workers or min(cores, files // _FILES_THAT_PAY_FOR_A_PROCESS)
    if files and settings.scheduler:
        with _cluster(settings.scheduler) as cluster:
            yield cluster
    elif files and workers > 1:
        pool = ProcessPoolExecutor(workers, _process_context(), _start_worker, gc.get_threshold())
        try:
            yield pool, workers
        finally:
            pool.shutdown(cancel_futures=True)
    else:
        yield None, 1


def _start_worker(*collection_thresholds: int) -> None:
    def exit_after_parent() -> None:
        """A worker whose run was killed would otherwise wait for ever."""
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(*collection_thresholds)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_after_parent, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, int]]:
    setting = f"{SETTINGS_FILE}: parsing.scheduler"
    try:
        from distributed import Client
    except ImportError:
        raise StudyError(f"{setting} needs Dask: install batbench with its extra, batbench[cluster].") from None
    try:
        client = Client(address, timeout=_PATIENCE_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise StudyError(f"{setting}: no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE_S)
            versions = client.run(reader_version)
        except (TimeoutError, ImportError) as error:
            raise StudyError(f"{setting}: the cluster has no worker that can run batbench: {error}") from None
        if others := [worker for worker, version in versions.items() if version != reader_version()]:
            raise StudyError(f"{setting}: the worker {others[0]} has another version of batbench or of its readers.")
        yield client.get_executor(pure=False), sum(client.nthreads().values())
