import gc
import os

import pytest
from filelock import FileLock

from pipelines.cli import OBJECTS_BETWEEN_COLLECTIONS
from pipelines.demo import write_demo
from pipelines.study.folder import Study
from tests.kit import run

gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


@pytest.fixture(scope="session", autouse=True)
def shared_folder(tmp_path_factory, worker_id):
    """One for all workers. batbench's own folder is there too, not in the user's home."""
    base = tmp_path_factory.getbasetemp()
    folder = base if worker_id == "master" else base.parent
    os.environ["BATBENCH_HOME"] = str(folder / "home")
    return folder


@pytest.fixture(scope="session")
def run_once(shared_folder):
    """Writes a study and runs it without reports, once for all workers. Copy it before changing it."""

    def once(name, write):
        folder = shared_folder / name
        with FileLock(f"{folder}.lock"):
            if not folder.exists():
                write(folder)
                run(Study.at(folder))
        return folder

    return once


@pytest.fixture(scope="session")
def demo_study(run_once):
    return run_once("demo", lambda folder: write_demo(folder, "en"))
