"""When the sensor asks for a run. Publishing is stood in for by its record in the archive."""

import errno
import time
from types import SimpleNamespace

import dagster as dg
import pytest
from filelock import FileLock

from factors.written_aside import put_in_place
from pipelines import automation
from pipelines.study import inputs, installation, watch
from pipelines.study.archive import Archive
from pipelines.study.installation import Installation
from pipelines.study.published import results_seal
from tests.kit import write_files


class Daemon:
    def __init__(self, study):
        self.study, self.cursor = study, None
        self.instance, self.sensor = dg.DagsterInstance.ephemeral(), automation.inputs_sensor(study)

    def ticks(self, count):
        """For each tick, whether it asks for a run."""
        asked = []
        for _ in range(count):
            context = dg.build_sensor_context(instance=self.instance, cursor=self.cursor)
            asked.append(isinstance(self.sensor(context), dg.RunRequest))
            self.cursor = context.cursor
        return asked

    def add_run(self, status):
        run = dg.DagsterRun(automation.JOB, status=dg.DagsterRunStatus[status], tags=automation.run_tags(self.study))
        return self.instance.add_run(run)

    def publish(self):
        archive = Archive(self.study)
        archive.prepare()
        code = Installation.on_disk()
        run = {"run_id": len(archive.run_ids()) + 1, "run_at": "", "version": "", "changes": [], "levels": []}
        run |= {"code_sha256": code.code_sha256, "factors_sha256": code.factors_sha256}
        run |= {"inputs_sha256": inputs.Inputs.of_folder(self.study).sha256}
        self.study.unpublished.write_text(f"run {run['run_id']}")
        archive.record(run | {"seal": results_seal(run, self.study.unpublished)})
        put_in_place(self.study.unpublished, self.study.results)
        archive.settle_pending(was_published=True)
        self.add_run("SUCCESS")


def later(monkeypatch, seconds):
    for module in (automation, watch):
        monkeypatch.setattr(module, "time", SimpleNamespace(time=lambda: time.time() + seconds))


@pytest.fixture
def daemon(study, tmp_path, monkeypatch):
    """Its batbench is two files, which a test may edit."""
    write_files(tmp_path / "batbench", {"methods/levels.py": "code", "factors/tables/fuels.csv": "factors"})
    monkeypatch.setattr(installation, "ROOT", tmp_path / "batbench")
    daemon = Daemon(study)
    assert daemon.ticks(2) == [False, True]
    daemon.publish()
    assert daemon.ticks(2) == [False, False]
    return daemon


@pytest.mark.parametrize(
    "name",
    [
        "submissions/D/plant.csv",
        "decisions.csv",
        "decisions/a.csv",
        "plants.csv",
        "adopted/2024.csv",
        "study.toml",
        "factors/fuels.csv",
    ],
)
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
    later(monkeypatch, 60)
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
    later(monkeypatch, 600)
    with FileLock(daemon.study.lock):
        assert daemon.ticks(1) == [False]
    assert daemon.ticks(1) == [True]
    assert daemon.instance.get_run_by_id(run.run_id).is_failure


@pytest.mark.parametrize("name", ["methods/levels.py", "factors/tables/fuels.csv"])
def test_edited_code_or_built_in_factors(daemon, name):
    write_files(installation.ROOT, {name: "edited"})
    assert daemon.ticks(2) == [False, True]
    daemon.publish()
    assert daemon.ticks(1) == [False]


def test_results_from_the_command_line_are_computed_once_for_the_ui(daemon):
    daemon.cursor = None
    assert daemon.ticks(2) == [False, True]
    daemon.publish()
    assert daemon.ticks(2) == [False, False]


def test_results_that_a_client_has_altered(daemon):
    daemon.study.results.write_text("altered")
    assert daemon.ticks(1) == [True]


@pytest.mark.parametrize("seen_by_the_sensor", [True, False])
def test_a_locked_file_is_read_once_it_is_free(daemon, add_workbook, monkeypatch, seen_by_the_sensor):
    path, hash_file = add_workbook(daemon.study), inputs.hash_file

    def hash_unless_locked(file):
        if file.endswith(path.name):
            raise PermissionError(errno.EACCES, "Permission denied")
        return hash_file(file)

    def lock(patch):
        patch.setattr(inputs, "hash_file", hash_unless_locked)
        patch.setattr(watch, "_opens", lambda file: False)

    with monkeypatch.context() as patch:
        if seen_by_the_sensor:
            lock(patch)
        assert daemon.ticks(2) == [False, True]
        lock(patch)
        daemon.publish()
        if seen_by_the_sensor:
            assert daemon.ticks(2) == [False, False]
    assert daemon.ticks(1) == [True]


def test_a_change_that_the_files_times_hide_is_found_in_the_end(daemon, monkeypatch):
    stats = watch._stats([*daemon.study.inputs().values(), str(daemon.study.results)])
    monkeypatch.setattr(watch, "_stats", lambda paths: {path: stats[path] for path in paths})
    write_files(daemon.study.root, {"submissions/A/plant.csv": "plant_id,year\nZ,2024"})
    assert daemon.ticks(1) == [False]
    later(monkeypatch, 601)
    assert daemon.ticks(1) == [True]


def test_results_that_wait_are_not_computed_again_and_take_their_place(daemon, add_workbook, held):
    held.add(daemon.study.results)
    add_workbook(daemon.study)
    assert daemon.ticks(2) == [False, True]
    daemon.publish()
    assert (daemon.ticks(5), daemon.study.results.read_text()) == ([False] * 5, "run 1")
    held.clear()
    assert (daemon.ticks(2), daemon.study.results.read_text()) == ([False] * 2, "run 2")
