"""Whatever happens to a run, the last good results stay whole and the next run needs no clean-up."""

import errno
import multiprocessing
import shutil
import sys

import pytest

from pipelines.study.working_tables import WorkingTables
from tests.kit import published_tables, query
from tests.pipelines.quick import KILLED, compute, publish, run, until_killed

WHILE_COMPUTING = [
    ("pipelines.study.archive:Archive", "keep", 10),
    ("pipelines.study.parse_cache:ParseCache", "save", 1),
    ("pipelines.study.working_tables", "to_arrow", 40),
]
WHILE_PUBLISHING = [
    ("pipelines.study.draft_database:Draft", "_create", 20),
    ("pipelines.study.publishing", "flush", 1),
    ("pipelines.study.archive:Archive", "record", 1),
]


def started(target, *arguments):
    """A process of its own, forked where it can be from one that has done the imports."""
    context = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
    multiprocessing.set_forkserver_preload(["tests.pipelines.quick"])
    process = context.Process(target=target, args=arguments)
    process.start()
    return process


def exit_code(process):
    process.join()
    return process.exitcode


def plants(study):
    return query(study.root, "select count(*) from plant")[0][0]


def test_a_run_killed_at_any_stage(study, published, add_workbook):
    good = study.results.read_bytes()
    add_workbook(study)
    for stage, points in ((compute, WHILE_COMPUTING), (publish, WHILE_PUBLISHING)):
        for point in points:
            assert exit_code(started(until_killed, stage, study, *point)) == KILLED, point
            assert study.results.read_bytes() == good, point
        stage(study)
    assert plants(study) == 4
    assert query(study.root, "select run_id, accepted from runs") == [(1, 3), (2, 4)]
    assert not study.unpublished.exists()


def test_a_run_killed_just_after_publishing_stays_in_the_history(study, published):
    assert exit_code(started(until_killed, publish, study, "pipelines.study.publishing", "put_in_place", 1)) == KILLED
    assert (plants(study), query(study.root, "select max(run_id) from runs")) == (3, [(2,)])
    publish(study)
    assert query(study.root, "select run_id from runs") == [(1,), (2,), (3,)]


@pytest.mark.parametrize("room", [2000, 200_000], ids=["while archiving", "while publishing"])
def test_a_full_disk(study, published, add_workbook, command, room):
    """A cap on the size of files makes the system refuse writes part way, as a full disk does."""
    resource = pytest.importorskip("resource", reason="Windows has no cap on the size of files.")
    good, limits = study.results.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    add_workbook(study)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
    try:
        done = command("run", study.root)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert done.returncode == 3
    assert "earlier results stand" in done.stderr
    assert "File too large" in done.stderr
    assert study.results.read_bytes() == good
    run(study)
    assert plants(study) == 4
    assert query(study.root, "select run_id from runs") == [(1,), (2,)]


def test_two_runs_at_once_take_turns(study, published):
    runs = [started(publish, study) for _ in range(2)]
    assert list(map(exit_code, runs)) == [0, 0]
    assert query(study.root, "select run_id, accepted from runs") == [(1, 3), (2, 3), (3, 3)]


def test_a_damaged_or_deleted_scratch_folder_changes_no_result(study, published):
    good, scratch = published_tables(study.root), study.root / ".batbench"

    def flip_a_bit_in_each_file():
        for path in (path for path in scratch.rglob("*") if path.is_file()):
            data = bytearray(path.read_bytes())
            data[len(data) // 2] ^= 1
            path.write_bytes(data)

    def put_a_file_in_its_place():
        shutil.rmtree(scratch)
        scratch.write_text("not a folder")

    for damage in (flip_a_bit_in_each_file, put_a_file_in_its_place):
        damage()
        run(study)
        assert published_tables(study.root) == good


def test_a_write_that_fails_on_the_other_core_publishes_nothing(study, published, add_workbook, monkeypatch):
    good, write = study.results.read_bytes(), WorkingTables._write

    def disk_full(tables, name, *arguments):
        if name == "air":
            raise OSError(errno.ENOSPC, "No space left on device")
        write(tables, name, *arguments)

    add_workbook(study)
    monkeypatch.setattr(WorkingTables, "_write", disk_full)
    with pytest.raises(OSError, match="No space left"):
        run(study)
    assert study.results.read_bytes() == good
