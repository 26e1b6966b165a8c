"""The archive, the history of runs, and restoring one."""

import hashlib
import json
import shutil

import duckdb
import pytest
from pytest import approx

from factors.errors import StudyError
from pipelines.cli import result_commands, study_commands
from pipelines.study import publishing, restoring
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from pipelines.study.installation import Installation
from pipelines.study.locked_study import open_study
from tests.kit import ROOT, published_tables, query, write_files
from tests.pipelines.quick import run


def test_a_second_run_says_what_moved_and_the_first_can_be_restored(study, tmp_path, capsys):
    write_files(study.root, {"study.toml": "influence_pct = 5", "factors/fuels.csv": "fuel,co2_t_per_tj\ndiesel,70"})
    run(study)
    first = published_tables(study.root)
    write_files(
        study.root, {"submissions/C/energy.csv": "process,carrier,consumed,unit\nore_processing,electricity,300,MWh"}
    )
    shutil.rmtree(study.root / "factors")

    study_commands.run(study.root, reports=False)
    summary = capsys.readouterr().out
    assert "Since run 1, inputs changed: 2; levels moved: 3." in summary
    assert "changed submissions/C/energy.csv" in summary
    assert "removed factors/fuels.csv" in summary
    assert "2024, Ore processing, Electricity, BAT level: 525 → 270 kWh/t" in summary
    assert query(study.root, "select run_id, files, accepted from runs") == [(1, 11, 3), (2, 10, 3)]
    assert query(study.root, "select value from level_history where level = 'bat' order by run_id") == [
        (approx(525),),
        (approx(270),),
    ]

    study_commands.restore(study.root, 1, tmp_path / "then")
    run(Study.at(tmp_path / "then"))
    assert published_tables(tmp_path / "then") == first
    with pytest.raises(StudyError, match="records runs 1 to 2"):
        study_commands.restore(study.root, 3, tmp_path / "never")
    with pytest.raises(StudyError, match="not empty"):
        study_commands.restore(study.root, 1, tmp_path / "then")


def test_a_damaged_copy_is_never_restored_and_heals_at_the_next_run(study, tmp_path):
    large = bytes(3 * 1024 * 1024)
    write_files(study.root, {"submissions/scan.pdf": large})
    record_run(study, {"submissions/scan.pdf": large})
    for path in (study.archive / "objects").glob(f"*/{hashlib.sha256(large).hexdigest()}"):
        path.write_bytes(b"rot")
    with pytest.raises(StudyError, match=r"scan\.pdf.* is missing or damaged"):
        study_commands.restore(study.root, 1, tmp_path / "then")
    with open_study(study) as locked:
        locked.snapshot()
    study_commands.restore(study.root, 1, tmp_path / "then")
    assert (tmp_path / "then" / "submissions" / "scan.pdf").read_bytes() == large


def test_a_study_from_a_newer_version_is_refused_untouched(study):
    with duckdb.connect(study.results) as database:
        database.execute("create table format as select 2 as format_version")
    before = study.results.read_bytes()
    for attempt in (lambda: run(study), lambda: result_commands.sql(study.root, "select 1", "csv")):
        with pytest.raises(StudyError, match="format version 2, from a newer batbench"):
            attempt()
    assert study.results.read_bytes() == before
    study.results.unlink()
    write_files(study.root, {"archive/FORMAT": "2"})
    with pytest.raises(StudyError, match="format version 2, from a newer batbench"):
        run(study)


def record_run(study, manifest):
    """As anyone could write one."""
    archive = Archive(study)
    archive.prepare()
    run = {"run_id": 1, "run_at": "2026-01-01T00:00:00", "version": "1.0.0", "changes": [], "levels": []}
    archive.record(run | {"inputs_sha256": archive.keep_all(manifest)})
    archive.settle_pending(was_published=True)


def test_records_are_archived_and_restored(study, tmp_path):
    records = {"decisions/a.csv": b"a", "decisions/old/b.xlsx": b"b", "plants.csv": b"c", "adopted/2024.csv": b"d"}
    write_files(study.root, records)
    with open_study(study) as locked:
        locked.snapshot()
    record_run(study, {name: locked.archived.read(name) for name in locked.archived.manifest})
    study_commands.restore(study.root, 1, tmp_path / "then")
    assert {name: (tmp_path / "then" / name).read_bytes() for name in records} == records
    assert Inputs.of_folder(Study.at(tmp_path / "then")).sha256 == Inputs.of_run(Archive(study), 1).sha256


@pytest.mark.parametrize(
    "name",
    [
        "C:/x",
        "C:x",
        r"..\x",
        "../x",
        "/x",
        r"submissions/..\..\x",
        "submissions/../../x",
        "submissions/C:/x",
        "submissions//x",
        "submissions/.. /x",
        "results.duckdb",
        ".batbench/cache/parsed.zip",
        "pandas.py",
    ],
)
def test_only_inputs_are_restored_and_only_into_the_new_study(study, tmp_path, name):
    record_run(study, {"study.toml": b"", name: b"x"})
    with pytest.raises(StudyError, match="no place for an input"):
        study_commands.restore(study.root, 1, tmp_path / "deep" / "then")
    assert not (tmp_path / "deep").exists()


@pytest.mark.parametrize("name", ["a?.xlsx", "a:b.xlsx", "aux.xlsx", "dot./a.xlsx", "A.xlsx"])
def test_on_windows_a_name_that_it_cannot_hold_is_refused(study, tmp_path, monkeypatch, name):
    record_run(study, {"submissions/a.xlsx": b"", f"submissions/{name}": b"x"})
    monkeypatch.setattr(restoring, "ON_WINDOWS", True)
    with pytest.raises(StudyError, match="Windows forbids the name"):
        study_commands.restore(study.root, 1, tmp_path / "then")
    assert not (tmp_path / "then").exists()


def test_a_run_records_its_code_and_keeps_its_built_in_factors(study, published):
    ((code, factors),) = query(study.root, "select code_sha256, factors_sha256 from runs")
    archive = Archive(study)
    kept = archive.read(json.loads(archive.read(factors))["factors/sectors/lime.toml"])
    assert kept.decode() == (ROOT / "factors" / "sectors" / "lime.toml").read_text(encoding="utf-8")
    assert code == Installation.on_disk().code_sha256


def test_the_bottom_of_a_range_is_a_level_of_its_own():
    with duckdb.connect() as database:
        shared = "2024 as year, 'p' as process, 'pH' as unit, 3 as plants, 'ok' as status, 0 as open_questions"
        database.execute(
            f"""create table ghg_indicators as select {shared}, 0.0 as ip1, 0.0 as ip2 limit 0;
                create table bat_indicators as select {shared}, 'water' as kind, *
                from (values ('ph', 8.5, 6.5), ('iron', 2.0, null)) as rows(indicator, level, lower_level)"""
        )
        levels = database.sql(publishing.LEVELS).select("indicator, level, value::double").fetchall()
    assert levels == [("iron", "bat", 2), ("ph", "bat", 8.5), ("ph", "bat_lower", 6.5)]
