import pytest
from filelock import FileLock

from pipelines.demo import write_demo
from pipelines.running import run_study
from pipelines.study import Study


@pytest.fixture(scope="session")
def demo_study(tmp_path_factory, worker_id):
    """The demo, run once for all workers, without reports. Copy it before changing it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / "demo"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            write_demo(folder, "en")
            run_study(Study.at(folder), reports=False)
    return folder
