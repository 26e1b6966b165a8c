"""Cached or not, here, on all cores or on a cluster: the tables are the same."""

import os
import shutil

import psutil
import pytest
from distributed import Client, LocalCluster

from factors.errors import StudyError
from factors.settings import Parsing
from pipelines.study import parsing_workers as workers
from pipelines.study import working_tables
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from pipelines.study.parsing import input_tables, parse
from questionnaires import batch
from tests.kit import published_tables, run, write_files


@pytest.fixture
def copy(demo_study, tmp_path):
    shutil.copytree(demo_study, tmp_path / "copy")
    return Study.at(tmp_path / "copy")


@pytest.fixture(scope="module")
def afresh(demo_study):
    return parse(Inputs.of_folder(Study.at(demo_study)), None)


def parsed(study, **options):
    """The tables, and how many files were read for them."""
    totals = [0]
    tables = parse(Inputs.of_folder(study), study.cache, lambda stage, done, total: totals.append(total), **options)
    return tables, max(totals)


def files_of(tables, status):
    return [row["file"] for row in tables["submissions"].to_pylist() if row["status"] == status]


def parse_afresh_with(study, settings):
    shutil.rmtree(study.root / ".batbench")
    with (study.root / "study.toml").open("a") as file:
        file.write(f"[parsing]\n{settings}\n")


def test_only_what_changed_is_parsed_again(copy, afresh):
    middle = copy.root / "submissions" / "2024" / "mill-02.xlsx"
    original = middle.read_bytes()
    shutil.copy(middle.with_name("mill-03.xlsx"), middle)
    tables, read = parsed(copy, remember=True)
    assert (read, files_of(tables, "duplicate")) == (1, ["2024/mill-02.xlsx"])
    middle.write_bytes(original)
    assert parsed(copy) == (afresh, 1)


def test_new_factors_or_labels_parse_everything_again(copy):
    write_files(copy.root, {"factors/labels.csv": "kind,key,synonyms\nunit,MWh,MW"})
    tables, read = parsed(copy)
    assert (read, len(files_of(tables, "accepted"))) == (42, 42)


def test_same_as_has_only_the_files_with_that_name_read_again(study):
    def resources_and_files_read():
        tables, read = parsed(study, remember=True)
        assert tables == parse(Inputs.of_folder(study), None)
        return tables["resources"]["resource"].to_pylist(), read

    study.scratch("cache")
    write_files(study.root, {"submissions/B/resources.csv": "process,resource,quantity,unit\nore_processing,Zq-7,5,t"})
    assert resources_and_files_read()[1] == 3
    write_files(study.root, {"decisions/names.csv": "decision,subject,value,reason\nsame_as,Zq-7,cement,A brand"})
    assert resources_and_files_read() == (["cement"], 1)
    assert resources_and_files_read() == (["cement"], 0)
    shutil.rmtree(study.root / "decisions")
    resources, read = resources_and_files_read()
    assert (resources != ["cement"], read) == (True, 1)


def test_a_trial_uses_the_cache_and_writes_nothing(study, published):
    def contents():
        return {path: path.is_file() and path.read_bytes() for path in study.root.rglob("*")}

    before, totals = contents(), [0]
    energy = b"process,carrier,consumed,unit\nore_processing,electricity,300,MWh"
    inputs = Inputs.of_folder(study).adding({"submissions/C/energy.csv": energy})
    tables = input_tables(inputs, study.cache, lambda stage, done, total: totals.append(total))
    assert (tables["energy"]["consumed"].tolist(), max(totals)) == ([100, 200, 300], 1)
    assert contents() == before


def test_on_several_cores_with_tables_too_long_to_keep_in_memory(demo_study, copy, monkeypatch):
    monkeypatch.setattr(batch, "_CHUNK_FILES", 4)
    monkeypatch.setattr(working_tables, "_MOST_ROWS_KEPT_IN_MEMORY", 300)
    parse_afresh_with(copy, "workers = 2")
    run(copy)
    # input_files holds the hash of study.toml, where the workers are chosen.
    assert published_tables(copy.root) | {"input_files": []} == published_tables(demo_study) | {"input_files": []}


def test_no_more_workers_than_windows_allows():
    with workers.parsing_executor(Parsing(workers=500), 100_000) as (_, count):
        assert count == 61


def test_on_a_cluster_that_loses_a_worker(copy, afresh, monkeypatch):
    monkeypatch.setattr(batch, "_CHUNK_FILES", 2)
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster,
        Client(cluster) as client,
    ):
        pids = list(client.run(os.getpid).values())

        def kill_one_midway(stage, done, total):
            if done >= 10 and len(pids) == 2:
                psutil.Process(pids.pop()).kill()

        parse_afresh_with(copy, f'scheduler = "{cluster.scheduler_address}"')
        tables = parse(Inputs.of_folder(copy), None, kill_one_midway)
    assert len(pids) == 1
    assert tables == afresh


def test_a_scheduler_address_that_is_none():
    with (
        pytest.raises(StudyError, match=r"parsing\.scheduler"),
        workers.parsing_executor(Parsing(scheduler="no-such://"), 1),
    ):
        pass
