"""A run's stages, and the commands, without Dagster or a new process: for tests in which neither is the point."""

import os
import pkgutil
from itertools import count
from typing import NamedTuple

from methods.plumbing.graph import evaluate, reference_frames
from pipelines.cli import app
from pipelines.cli.failures import report_failure
from pipelines.study.locked_study import open_study
from schemas.catalog import PUBLISHED, TABLES
from schemas.frames import conform, frame_of, to_pandas
from schemas.history import HISTORY_TABLES

KILLED = 9
COMPUTED = [name for name, table in PUBLISHED.items() if table not in HISTORY_TABLES]


def compute(study):
    """Archives the input and stores every table."""
    with open_study(study) as locked:
        _compute(locked)


def publish(study):
    """From the stored tables, so the input must be as it was."""
    with open_study(study) as locked:
        locked.publish(COMPUTED)


def run(study):
    with open_study(study) as locked:
        _compute(locked)
        locked.publish(COMPUTED)


def _compute(locked):
    files = frame_of(locked.snapshot(), TABLES["input_files"])
    tables = {name: to_pandas(data) for name, data in locked.read_submissions(files).items()}
    tables |= {name: frame_of(rows, TABLES[name]) for name, rows in locked.read_records(files).items()}
    tables = {name: conform(frame, TABLES[name]) for name, frame in tables.items()}
    for name, frame in evaluate(tables | reference_frames(locked.reference(files)) | {"input_files": files}).items():
        locked.tables.store(name, frame)


def until_killed(stage, study, owner_name, name, calls):
    """Ends this process outright, with no clean-up, when the named function has returned so many times."""
    owner = pkgutil.resolve_name(owner_name)
    function, returns = getattr(owner, name), count(1)

    def dying(*arguments):
        result = function(*arguments)
        return result if next(returns) < calls else os._exit(KILLED)

    setattr(owner, name, dying)
    stage(study)


class Done(NamedTuple):
    returncode: int
    stdout: str
    stderr: str


def command(capsys, *arguments):
    arguments = list(map(str, arguments))
    try:
        app(arguments, prog_name="batbench")
    except SystemExit as ended:
        status = ended.code
    except Exception as error:
        status = report_failure(error, arguments)
    return Done(status, *capsys.readouterr())
