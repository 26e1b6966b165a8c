"""Cached or not, here, on all cores or on a cluster: the tables are the same."""

import os
import shutil
import signal

import pytest
from distributed import Client, LocalCluster

from factors.errors import StudyError
from factors.settings import Parsing
from pipelines import storage
from pipelines.running import run_study
from pipelines.study import parsing_workers as workers
from pipelines.study.folder import Study
from questionnaires import batch
from tests.kit import published_tables, query, run, write_files


@pytest.fixture
def copy(demo_study, tmp_path):
    shutil.copytree(demo_study, tmp_path / "copy")
    return Study.at(tmp_path / "copy")


def results(folder):
    """`input_files` holds the hash of study.toml, where these tests choose the workers."""
    return {name: rows for name, rows in published_tables(folder).items() if name != "input_files"}


def files_parsed(study):
    totals = [0]
    run_study(study, reports=False, progress=lambda stage, done, total: totals.append(total))
    return max(totals)


def parse_afresh_with(study, settings):
    shutil.rmtree(study.root / ".batbench")
    with (study.root / "study.toml").open("a") as file:
        file.write(f"[parsing]\n{settings}\n")


def test_only_what_changed_is_parsed_again(demo_study, copy):
    middle = copy.root / "submissions" / "2024" / "mill-02.xlsx"
    original = middle.read_bytes()
    shutil.copy(middle.with_name("mill-03.xlsx"), middle)
    assert files_parsed(copy) == 1
    assert query(copy.root, "select file from submissions where status = 'duplicate'") == [("2024/mill-02.xlsx",)]
    middle.write_bytes(original)
    assert files_parsed(copy) == 1
    assert published_tables(copy.root) == published_tables(demo_study)


def test_new_factors_or_labels_parse_everything_again(copy):
    write_files(copy.root, {"factors/labels.csv": "kind,key,synonyms\nunit,MWh,MW"})
    assert files_parsed(copy) == 42
    assert query(copy.root, "select count(*) from submissions where status = 'accepted'") == [(42,)]


def test_on_several_cores_with_tables_too_long_to_keep_in_memory(demo_study, copy, monkeypatch):
    monkeypatch.setattr(batch, "_CHUNK_FILES", 4)
    monkeypatch.setattr(storage, "_LEAST_ROWS_WRITTEN_MEANWHILE", 100)
    monkeypatch.setattr(storage, "_MOST_ROWS_KEPT_IN_MEMORY", 300)
    parse_afresh_with(copy, "workers = 2")
    run(copy)
    assert results(copy.root) == results(demo_study)


def test_on_a_cluster_that_loses_a_worker(demo_study, copy, monkeypatch):
    monkeypatch.setattr(batch, "_CHUNK_FILES", 2)
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster,
        Client(cluster) as client,
    ):
        pids = list(client.run(os.getpid).values())

        def kill_one_midway(stage, done, total):
            if done >= 10 and len(pids) == 2:
                os.kill(pids.pop(), signal.SIGKILL)

        parse_afresh_with(copy, f'scheduler = "{cluster.scheduler_address}"')
        run_study(copy, reports=False, progress=kill_one_midway)
    assert len(pids) == 1
    assert results(copy.root) == results(demo_study)


def test_a_scheduler_address_that_is_none():
    with (
        pytest.raises(StudyError, match=r"parsing\.scheduler"),
        workers.parsing_executor(Parsing(scheduler="no-such://"), 1),
    ):
        pass
