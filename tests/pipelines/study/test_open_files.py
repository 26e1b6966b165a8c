"""A run while an SQL client has the results open, or Excel a report."""

import os
import subprocess
import sys
from contextlib import contextmanager

import duckdb
import pytest

from factors.written_aside import move_up, put_in_place
from pipelines.study.published import newest_results, why_stale
from tests.kit import query, write_files
from tests.pipelines.quick import publish

CLIENT = """
import duckdb, os, sys
database = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "True")
for statement in sys.stdin:
    try:
        print(database.execute(statement).fetchone()[0], flush=True)
    except duckdb.Error:
        print("refused", flush=True)
os._exit(0)
"""
RUNS = "select count(*) as runs from runs"
replaces_open_files = pytest.mark.skipif(sys.platform == "win32", reason="Windows does not replace an open file.")


@contextmanager
def client(study, read_only):
    """In another process, which ends without closing the database, so that its log stays."""
    arguments = [sys.executable, "-c", CLIENT, study.results, str(read_only)]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def ask(statement):
            print(statement, file=process.stdin, flush=True)
            return process.stdout.readline().strip()

        assert ask(RUNS) == "1"
        yield ask


@pytest.mark.parametrize("read_only", [True, False])
def test_a_sql_client_holding_the_results_blocks_nothing(study, published, command, read_only):
    with client(study, read_only) as ask:
        assert ask("delete from plant") == ("refused" if read_only else "3")
        publish(study)
        assert command("sql", study.root, RUNS, "--format", "csv").stdout.split() == ["runs", "2"]
        assert sys.platform == "win32" or query(study.root, RUNS) == [(2,)]
        assert ask(RUNS) == "1"
    assert newest_results(study) == study.results
    assert query(study.root, "select count(*) from plant") == [(3,)]


@replaces_open_files
def test_a_client_of_the_old_file_cannot_write_into_the_new_results(study, published):
    with client(study, read_only=False) as ask:
        for _ in range(2):
            publish(study)
        assert ask("update bat_indicators set level = 1") == "refused"
    assert query(study.root, "select round(level) from bat_indicators") == [(525,)]
    assert why_stale(study) is None
    assert not os.path.lexists(f"{study.results}.wal")


def test_a_log_left_behind_is_not_replayed(study, published, command):
    with client(study, read_only=False) as ask:
        assert ask("update bat_indicators set level = 1") == "1"
    done = command("sql", study.root, "select round(level) as level from bat_indicators", "--format", "csv")
    assert (done.stdout.split(), done.stderr) == (["level", "525.0"], "")


@replaces_open_files
def test_a_notebook_sees_the_new_run_once_it_has_closed_every_connection(study, published):
    """As the docs say."""
    with duckdb.connect(study.results, read_only=True):
        publish(study)
        assert query(study.root, RUNS) == [(1,)]
    assert query(study.root, RUNS) == [(2,)]


def test_where_the_rename_is_refused_the_results_wait_and_are_read(study, published, command, held):
    held.add(study.results)
    for _ in range(2):
        publish(study)
    done = command("sql", study.root, RUNS, "--format", "csv")
    assert (done.stdout.split(), query(study.root, RUNS), why_stale(study)) == (["runs", "3"], [(1,)], None)
    assert "results.duckdb is open in another program" in done.stderr
    held.clear()
    assert command("sql", study.root, RUNS).stderr == ""
    assert query(study.root, RUNS) == [(3,)]
    assert [path.name for path in study.root.glob("results*")] == ["results.duckdb"]


def test_a_report_that_excel_holds_is_replaced_by_the_next_command(study, published, command, held):
    report = write_files(study.reports, {"report.xlsx": "old"}) / "report.xlsx"
    held.add(report)
    done = command("report", study.root)
    assert (done.returncode, report.read_text()) == (0, "old")
    assert "waits as report.waiting-1.xlsx" in done.stderr
    held.clear()
    command("sql", study.root, RUNS)
    assert report.read_bytes().startswith(b"PK")
    assert not list(study.reports.glob("*waiting*"))


def test_an_older_version_that_is_open_too_never_passes_a_newer(tmp_path, held):
    path = write_files(tmp_path, {"a.txt": "0", "first": "1", "second": "2"}) / "a.txt"
    held.add(path)
    held.add(put_in_place(tmp_path / "first", path))
    held.remove(path)
    assert put_in_place(tmp_path / "second", path).read_text() == "2"
    held.clear()
    assert move_up(path) == path
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"a.txt": "2"}
