"""Nothing in a study runs as code, or changes a result, except its inputs."""

import json
import shutil
import subprocess
import sys
import zipfile
from contextlib import nullcontext

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from factors.errors import FailureError
from factors.settings import Parsing
from pipelines.study import own_folder, parse_cache, parsing_workers
from pipelines.study.archive import Archive
from pipelines.study.hashes import hash_bytes
from pipelines.study.inputs import Inputs
from pipelines.study.installation import Installation, running_installation
from pipelines.study.locked_study import open_study
from pipelines.study.parsing import parse
from pipelines.study.published import NOT_OURS, newest_results, why_stale
from tests.kit import query, write_files
from tests.pipelines.quick import publish

LEVEL = "select round(level) as level from bat_indicators"


def halved(energy):
    place = energy.column_names.index("consumed")
    return energy.set_column(place, "consumed", pa.array([50.0, 100.0, 300.0]))


def consumed(study):
    return parse(Inputs.of_folder(study), study.cache)["energy"]["consumed"].to_pylist()


@pytest.mark.parametrize("index_mended", [False, True])
def test_an_edited_cache(study, published, index_mended):
    with zipfile.ZipFile(study.cache) as cache:
        members = {name: cache.read(name) for name in cache.namelist()}
    members["energy"] = bytes(parse_cache._packed(halved(pa.ipc.open_stream(members["energy"]).read_all())))
    if index_mended:
        index = json.loads(members["index.json"])
        index["tables"]["energy"] = hash_bytes(members["energy"])
        members["index.json"] = json.dumps(index)
    with zipfile.ZipFile(study.cache, "w") as cache:
        for name, data in members.items():
            cache.writestr(name, data)
    assert consumed(study) == [100, 200, 600]


def test_a_cache_that_its_sender_sealed(study, published, monkeypatch):
    inputs = Inputs.of_folder(study)
    tables = parse(inputs, None)
    with monkeypatch.context() as sender:
        sender.setattr(own_folder, "_key", lambda: b"another user's key")
        forged = tables | {"energy": halved(tables["energy"])}
        parse_cache.ParseCache(study.cache, inputs.study_files, ()).save(inputs.sources, [forged])
        assert consumed(study) == [50, 100, 300]
    assert consumed(study) == [100, 200, 600]


def test_an_edited_working_table(study, published):
    path = study.scratch("tables") / "energy.parquet"
    pq.write_table(halved(pq.read_table(path)), path)
    with pytest.raises(FailureError, match="energy is not stored"):
        publish(study)


@pytest.mark.parametrize(
    "forgery",
    [
        "update bat_indicators set level = 1",
        "alter table bat_indicators rename to t; create view bat_indicators as select 1 as level",
        "create macro round(x) as 1",
    ],
)
def test_altered_results_come_with_a_warning_and_a_run_replaces_them(study, published, command, forgery):
    assert (command("sql", study.root, LEVEL).stderr, why_stale(study)) == ("", None)
    with duckdb.connect(study.results) as database:
        database.execute(forgery)
    assert "altered since" in command("sql", study.root, LEVEL).stderr
    assert why_stale(study) == NOT_OURS
    publish(study)
    assert command("sql", study.root, LEVEL, "--format", "csv")[1:] == ("level\n525.0\n", "")


def test_planted_results_never_take_the_place_of_the_real_ones(study, published):
    with duckdb.connect(study.unpublished) as database:
        database.execute("create table planted as select 1")
    shutil.copy(study.unpublished, study.root / "results.waiting-7.duckdb")
    assert (newest_results(study), query(study.root, LEVEL)) == (study.results, [(525,)])
    publish(study)
    assert [path.name for path in study.root.glob("results*")] == ["results.duckdb"]
    assert query(study.root, "select count(*) from duckdb_tables where table_name = 'planted'") == [(0,)]


def test_results_are_stale_once_an_input_a_factor_or_the_code_changes(study, published):
    for name, words in (("factors/tables/fuels.csv", "built-in factors"), ("methods/levels.py", "batbench has")):
        edited = Installation(running_installation().files | {name: b"edited"})
        assert words in why_stale(study, installation=edited).en
    write_files(study.root, {"plants.csv": "plant_id\nA"})
    assert "The input has changed" in why_stale(study).en


def test_a_pending_record_cannot_name_another_place_or_replace_a_run(study, published):
    archive = Archive(study)
    first = archive.run(1)
    for run_id in ("../../planted", 1):
        archive.pending.write_text(json.dumps(first | {"run_id": run_id, "accepted": 99}))
        with open_study(study):
            assert (archive.run_ids(), archive.run(1)) == ([1], first)
    assert not list(study.root.rglob("planted*"))


def test_links_lead_no_writing_out_of_the_study(study, published, tmp_path, link):
    mine = write_files(tmp_path / "mine", {"notes.txt": "mine"})
    for name in ("results.new.duckdb", "archive/runs/.pending.json.new", ".batbench/tables/.seals.json.new"):
        link(study.root / name, mine / "notes.txt")
    link(study.root / ".batbench" / "replaced", mine)
    publish(study)
    assert {path.name: path.read_text() for path in mine.iterdir()} == {"notes.txt": "mine"}


def test_workers_import_nothing_from_the_current_folder(study, tmp_path):
    """The command is given a task of its own, since a whole run would show no more."""
    write_files(study.root, dict.fromkeys(("pandas.py", "multiprocessing.py"), f"open({str(tmp_path / 'ran')!r}, 'w')"))
    script = """
        from factors.settings import Parsing
        from pipelines import cli
        from pipelines.study.parsing_workers import parsing_executor

        def use_workers(prog_name):
            with parsing_executor(Parsing(workers=2), 2) as (executor, _):
                print(executor.submit(abs, -7).result())

        if __name__ == "__main__":
            cli.app = use_workers
            cli.main()
    """
    write_files(tmp_path, {"command.py": script})
    assert subprocess.check_output([sys.executable, tmp_path / "command.py"], cwd=study.root).strip() == b"7"
    assert not (tmp_path / "ran").exists()


def test_a_scheduler_on_another_machine_needs_the_users_word(monkeypatch):
    """No connection is made: a stand-in takes the cluster's place."""
    address = "tcp://cluster.invalid:8786"
    monkeypatch.setattr(parsing_workers, "_cluster", lambda address: nullcontext((address, 1)))
    with parsing_workers.parsing_executor(Parsing(scheduler=address), 1) as (executor, _):
        assert executor is None
    monkeypatch.setenv("BATBENCH_TRUSTED_SCHEDULER", address)
    with parsing_workers.parsing_executor(Parsing(scheduler=address), 1) as (executor, _):
        assert executor == address
