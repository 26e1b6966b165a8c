"""results.duckdb.wal, the log of an SQL client that writes. DuckDB replays it into whatever file has the name.

Outside Windows a client keeps a file that a run has replaced, and would still write that log by name.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from pipelines.study.folder import Study

_REPLACED = "replaced"


def log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")


def before_replacing(study: Study) -> None:
    """A file that a writer holds gets a second name, by which to tell later when the writer has gone."""
    if not _has_writer(study.results):
        _reset_log(study)
    elif sys.platform != "win32":  # There the file is not replaced, and the log stays its own.
        with suppress(OSError):
            os.link(study.results, study.scratch(_REPLACED) / uuid4().hex)
        _reset_log(study)


def drop_stray_log(study: Study) -> None:
    """One that is not of a client which has the present file open."""
    with suppress(OSError):
        if (os.path.lexists(log_of(study.results)) or _replaced_files(study)) and not _has_writer(study.results):
            _reset_log(study)


def _replaced_files(study: Study) -> list[Path]:
    return list(study.scratch(_REPLACED).iterdir()) if study.scratch_path(_REPLACED).exists() else []


def _reset_log(study: Study) -> None:
    """While a replaced file has a writer, the log's name leads nowhere, so the writer's commits fail."""
    log, held = log_of(study.results), False
    for path in _replaced_files(study):
        if _has_writer(path):
            held = True
        elif not path.is_dir():
            path.unlink()
    if held and log.resolve() == Path(os.devnull):
        return
    for path in (log, log.with_suffix(".wal.checkpoint"), log.with_suffix(".wal.recovery")):
        with suppress(FileNotFoundError, PermissionError):  # Windows keeps one that a reader has open.
            path.unlink()
    if held:
        log.symlink_to(os.devnull)


def _has_writer(database: Path) -> bool:
    if not database.is_file():
        return False
    try:
        with database.open("rb") as file:
            if sys.platform != "win32":
                import fcntl

                fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return True
    except OSError:  # A file system without locks.
        return False
    return False
