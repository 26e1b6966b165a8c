"""Where `serve` keeps Dagster's storage: with the user, never in the study.

Dagster imports from its working folder, reads a .env file there, and runs the programs that its stored runs name.
"""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import dagster as dg

from pipelines.automation import LAUNCHED, study_id
from pipelines.study.folder import Study
from pipelines.study.own_folder import own_folder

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
_WHOSE = "study.txt"
# Dagster takes its home's path for a pattern and for a URL. Under `[2025]` it would miss its settings.
_MISREAD = re.compile(r"[\[*?%]")


@contextmanager
def dagster_home(study: Study) -> Iterator[Path]:
    """A temporary one, if the user's own folder will not do."""
    with ExitStack() as closing:
        home = _lasting_home(study) or Path(
            closing.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        )
        try:
            _prepare(home, study)
        except Exception:  # It holds only logs, so a damaged one is begun again.
            shutil.rmtree(home)
            _prepare(home, study)
        yield home


def _lasting_home(study: Study) -> Path | None:
    try:
        homes = own_folder() / "dagster"
        homes.mkdir(exist_ok=True)
    except OSError:
        return None
    _forget_studies_that_are_gone(homes)
    return None if _MISREAD.search(str(homes)) else homes / study_id(study)


def _forget_studies_that_are_gone(homes: Path) -> None:
    """Their logs hold the first rows of each table."""
    for whose in homes.glob(f"*/{_WHOSE}"):
        with suppress(OSError):
            if not Path(whose.read_text(encoding="utf-8", errors="surrogateescape")).exists():
                shutil.rmtree(whose.parent)


def _prepare(home: Path, study: Study) -> None:
    home.mkdir(mode=0o700, exist_ok=True)
    for name, text in ((_WHOSE, str(study.root)), ("dagster.yaml", _INSTANCE), ("workspace.yaml", _WORKSPACE)):
        (home / name).write_text(text, encoding="utf-8", errors="surrogateescape")
    with dg.DagsterInstance.from_config(str(home)) as instance:
        instance.all_instigator_state()
        instance.all_asset_keys()
        # A run that a killed server left unfinished would stay so for ever.
        for run in instance.get_runs(dg.RunsFilter(statuses=LAUNCHED)):
            instance.report_run_failed(run, "The server stopped during this run.")
