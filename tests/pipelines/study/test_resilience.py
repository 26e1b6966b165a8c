"""Whatever happens to a run, the last good results stay whole and the next run needs no clean-up."""

import errno
import multiprocessing
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from factors.errors import FailureError
from pipelines import storage
from tests.kit import BATBENCH, batbench, published_tables, query, run, run_until_killed

KILL_POINTS = [
    ("pipelines.study.archive:Archive", "keep", 10),
    ("questionnaires.cache:ParseCache", "save", 1),
    ("pipelines.storage", "to_arrow", 40),
    ("pipelines.study.draft_database:Draft", "_create", 20),
    ("pipelines.study.publishing", "flush", 1),
    ("pipelines.study.archive:Archive", "record", 1),
]


def killed_run(study, point):
    """The exit code of a run in a process of its own, forked from one that has done the imports."""
    forks = multiprocessing.get_context("forkserver")
    forks.set_forkserver_preload(["tests.kit", "pipelines.running", "sqlalchemy", "alembic"])
    process = forks.Process(target=run_until_killed, args=(study, *point))
    process.start()
    process.join()
    return process.exitcode


def plants(study):
    return query(study.root, "select count(*) from plant")[0][0]


def test_a_run_killed_at_any_stage(study, published, add_workbook):
    good = study.results.read_bytes()
    add_workbook(study)
    for point in KILL_POINTS:
        assert killed_run(study, point) == -signal.SIGKILL, point
        assert study.results.read_bytes() == good, point
    run(study)
    assert plants(study) == 4
    assert query(study.root, "select run_id, accepted from runs") == [(1, 3), (2, 4)]
    assert not study.unpublished.exists()


def test_a_run_killed_just_after_publishing_stays_in_the_history(study):
    assert (killed_run(study, ("pipelines.study.draft_database:Draft", "rename", 1)), plants(study)) == (
        -signal.SIGKILL,
        3,
    )
    run(study)
    assert query(study.root, "select run_id from runs") == [(1,), (2,)]


@pytest.mark.parametrize("room", [2000, 200_000], ids=["while archiving", "while publishing"])
def test_a_full_disk(study, published, add_workbook, room):
    """A cap on the size of files makes the system refuse writes part way, as a full disk does."""
    good = study.results.read_bytes()
    add_workbook(study)
    done = batbench("run", study.root, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert done.returncode == 3
    assert "earlier results stand" in done.stderr
    assert "File too large" in done.stderr
    assert study.results.read_bytes() == good
    run(study)
    assert plants(study) == 4
    assert query(study.root, "select run_id from runs") == [(1,), (2,)]


def test_two_runs_at_once_take_turns(study):
    runs = [
        subprocess.Popen([BATBENCH, "run", study.root, "--no-reports"], stdout=subprocess.DEVNULL) for _ in range(2)
    ]
    assert [process.wait() for process in runs] == [0, 0]
    assert query(study.root, "select run_id, accepted from runs") == [(1, 3), (2, 3)]


@pytest.mark.parametrize("read_only", [True, False])
def test_a_sql_client_holding_the_results_blocks_nothing(study, published, add_workbook, read_only):
    add_workbook(study)
    client = f"""
import duckdb, sys
database = duckdb.connect(sys.argv[1], read_only={read_only})
{"" if read_only else "database.execute('delete from findings')"}
print("open", flush=True); input(); print(database.sql("select count(*) from plant").fetchall()[0][0])
"""
    with subprocess.Popen(
        [sys.executable, "-c", client, study.results], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as holder:
        assert holder.stdout.readline() == "open\n"
        run(study)
        assert plants(study) == 4
        assert holder.communicate("\n")[0] == "3\n"
    assert query(study.root, "select count(*) > 0 from findings") == [(True,)]


def test_where_the_rename_is_refused_the_new_file_is_kept(study, monkeypatch):
    replace = Path.replace

    def refusing(self, target):
        if target == study.results:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(self, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refusing)
        with pytest.raises(FailureError, match="Close the programs that have it open"):
            run(study)
    assert study.unpublished.exists()
    run(study)
    assert query(study.root, "select run_id from runs") == [(1,)]


def test_a_damaged_or_deleted_scratch_folder_changes_no_result(study, add_workbook):
    add_workbook(study)
    run(study)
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
    good, write = study.results.read_bytes(), storage.TableStore._write

    def disk_full(store, name, data):
        if name == "air":
            raise OSError(errno.ENOSPC, "No space left on device")
        write(store, name, data)

    add_workbook(study)
    monkeypatch.setattr(storage, "_LEAST_ROWS_WRITTEN_MEANWHILE", 1)
    monkeypatch.setattr(storage.TableStore, "_write", disk_full)
    with pytest.raises(FailureError, match="No space left"):
        run(study)
    assert study.results.read_bytes() == good
