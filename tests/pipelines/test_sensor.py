"""When the sensor asks for a run. Publishing is stood in for by its record in the archive."""

import time
from importlib.metadata import version
from types import SimpleNamespace

import dagster as dg
import pytest
from filelock import FileLock

from pipelines import automation
from pipelines.study.archive import Archive, manifest_now
from tests.kit import write_files


class Daemon:
    def __init__(self, study):
        self.study, self.cursor = study, None
        self.instance = dg.DagsterInstance.ephemeral()

    def ticks(self, count):
        """For each tick, whether it asks for a run."""
        asked = []
        for _ in range(count):
            context = dg.build_sensor_context(instance=self.instance, cursor=self.cursor)
            asked.append(isinstance(automation.inputs_sensor(self.study)(context), dg.RunRequest))
            self.cursor = context.cursor
        return asked

    def add_run(self, status):
        run = dg.DagsterRun(automation.JOB, status=dg.DagsterRunStatus[status], tags=automation.run_tags(self.study))
        return self.instance.add_run(run)

    def publish(self):
        archive = Archive(self.study)
        archive.prepare()
        archive.record({"run_id": 1, "inputs_sha256": manifest_now(self.study), "version": version("batbench")})
        archive.settle_pending(was_published=True)
        self.study.results.touch()
        self.add_run("SUCCESS")


@pytest.fixture
def daemon(study):
    daemon = Daemon(study)
    assert daemon.ticks(2) == [False, True]
    daemon.publish()
    assert daemon.ticks(2) == [False, False]
    return daemon


@pytest.mark.parametrize("name", ["submissions/D/plant.csv", "decisions.csv", "study.toml", "factors/fuels.csv"])
def test_any_input_added_changed_or_removed(daemon, name):
    """The removal is a return to the first state."""
    for content in ("one", "two", None):
        write_files(daemon.study.root, {name: content}) if content else (daemon.study.root / name).unlink()
        assert daemon.ticks(2) == [False, True]
        daemon.publish()
        assert daemon.ticks(1) == [False]


def test_litter_and_a_touched_file_ask_for_nothing(daemon):
    write_files(daemon.study.root, {"submissions/~$a.xlsx": "lock", "reports/report.html": "page"})
    (daemon.study.root / "submissions" / "A" / "plant.csv").touch()
    assert daemon.ticks(3) == [False] * 3


def test_a_burst_is_one_run(daemon, add_workbook):
    for number in range(3):
        add_workbook(daemon.study, number)
        assert daemon.ticks(1) == [False]
    assert daemon.ticks(1) == [True]
    daemon.add_run("STARTED")
    assert daemon.ticks(2) == [False, False]


def test_a_half_copied_file_is_waited_for_but_not_for_ever(daemon, add_workbook, monkeypatch):
    path = add_workbook(daemon.study)
    path.write_bytes(path.read_bytes()[:2000])
    assert daemon.ticks(3) == [False] * 3
    monkeypatch.setattr(automation, "time", SimpleNamespace(time=lambda: time.time() + 60))
    assert daemon.ticks(1) == [True]


def test_a_failed_run_is_tried_three_times_in_all_until_the_input_changes(daemon, add_workbook):
    add_workbook(daemon.study)
    assert daemon.ticks(2) == [False, True]
    daemon.add_run("FAILURE")
    assert daemon.ticks(4) == [True, True, False, False]
    add_workbook(daemon.study, 2)
    assert daemon.ticks(2) == [False, True]


def test_a_run_whose_process_is_gone_is_failed_and_tried_again(daemon, add_workbook, monkeypatch):
    add_workbook(daemon.study)
    assert daemon.ticks(2) == [False, True]
    run = daemon.add_run("STARTED")
    monkeypatch.setattr(automation, "time", SimpleNamespace(time=lambda: time.time() + 600))
    with FileLock(daemon.study.lock):
        assert daemon.ticks(1) == [False]
    assert daemon.ticks(1) == [True]
    assert daemon.instance.get_run_by_id(run.run_id).is_failure
