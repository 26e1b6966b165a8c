"""The archive, the history of runs, and restoring one."""

import hashlib
import json
import shutil

import duckdb
import pytest
from pytest import approx

from factors.errors import StudyError
from pipelines.cli import result_commands, study_commands
from pipelines.study.folder import Study
from tests.kit import published_tables, query, run, write_files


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
    run(study)
    for path in (study.archive / "objects").glob(f"*/{hashlib.sha256(large).hexdigest()}"):
        path.write_bytes(b"rot")
    with pytest.raises(StudyError, match=r"scan\.pdf.* is missing or damaged"):
        study_commands.restore(study.root, 1, tmp_path / "then")
    run(study)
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


def test_an_archive_of_format_1_opens_whole(study, tmp_path):
    """Written out here as format 1 has it. A later format must still pass."""
    kept = b"plant_id,year\nOLD,2020"
    manifest = json.dumps({"submissions/old/plant.csv": hashlib.sha256(kept).hexdigest()}).encode()
    objects = {
        f"archive/objects/{(sha := hashlib.sha256(data).hexdigest())[:2]}/{sha}": data for data in (kept, manifest)
    }
    record = {
        "run_id": 1,
        "run_at": "2026-12-01T02:00:00",
        "version": "1.0.0",
        "inputs_sha256": hashlib.sha256(manifest).hexdigest(),
        "files": 1,
        "accepted": 1,
        "rejected": 0,
        "changes": [
            {"path": "submissions/old/plant.csv", "change": "added", "sha256": hashlib.sha256(kept).hexdigest()}
        ],
        "levels": [
            {
                "year": 2020,
                "process": "tissue",
                "kind": "ghg",
                "indicator": "co2",
                "level": "ip1",
                "value": 0.5,
                "unit": "t CO2/t",
                "plants": 1,
            }
        ],
    }
    write_files(study.root, objects | {"archive/FORMAT": "1", "archive/runs/000001.json": json.dumps(record)})
    run(study)
    assert query(study.root, "select process, value from level_history where run_id = 1") == [("tissue", 0.5)]
    assert query(study.root, "select run_id, change from input_history where path like '%old%'") == [
        (1, "added"),
        (2, "removed"),
    ]
    study_commands.restore(study.root, 1, tmp_path / "then")
    assert (tmp_path / "then" / "submissions" / "old" / "plant.csv").read_bytes() == kept
