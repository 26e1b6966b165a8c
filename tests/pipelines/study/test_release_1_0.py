"""A study that version 1.0.0 stored opens whole.

stored_by_1_0.tar.xz was written by that release. Its three mines take 100, 200 and 600 kWh/t in run 1. In run 2
the third takes 300, and N is 0.5. Beside the study is the list of the release's asset keys and flags.
"""

import json
import tarfile
from pathlib import Path

import dagster as dg
import pytest
import typer
from pytest import approx

from assets.graph import ASSETS
from pipelines.cli import app
from pipelines.study.folder import Study
from tests.kit import query
from tests.pipelines.quick import run

COLUMNS = "select table_name, column_index, column_name, data_type from duckdb_columns"
RUNS = "select run_id, run_at, version, inputs_sha256, files, accepted, rejected from runs where run_id < 3"
BAT_LEVELS = "select value from level_history where level = 'bat' order by run_id"


@pytest.fixture
def stored(tmp_path):
    with tarfile.open(Path(__file__).with_name("stored_by_1_0.tar.xz")) as packed:
        packed.extractall(tmp_path, filter="data")
    return tmp_path / "study"


def test_its_results_can_be_read_before_any_run(stored, command):
    assert command("sql", stored, "select version from runs", "--format", "csv").stdout.split()[1:] == ["1.0.0"] * 2
    assert "Ore processing" in command("explain", stored, "ore_processing").stdout
    assert command("report", stored).returncode == 0


def test_a_run_keeps_its_history_tables_and_columns(stored):
    old = {sql: query(stored, sql) for sql in (COLUMNS, RUNS, "from input_history", "from level_history")}
    run(Study.at(stored))
    for sql, rows in old.items():
        assert rows
        assert set(rows) <= set(query(stored, sql)), sql
    assert query(stored, BAT_LEVELS) == [(approx(525),), (approx(200),), (approx(200),)]
    assert query(stored, "select run_id from input_history where run_id = 3") == []


def test_its_first_run_is_restored(stored, tmp_path, command):
    assert "other code or built-in factors (version 1.0.0)" in command("restore", stored, 1, tmp_path / "then").stdout
    run(Study.at(tmp_path / "then"))
    assert query(tmp_path / "then", BAT_LEVELS) == [(approx(525),)]
    assert query(tmp_path / "then", "select inputs_sha256 from runs") == [query(stored, RUNS)[0][3:4]]


def test_its_asset_keys_and_flags_remain(stored):
    released = json.loads((stored.parent / "interface.json").read_text())
    assert set(map(dg.AssetKey, released["asset_keys"])) <= {
        key for asset in ASSETS for key in (asset.keys if isinstance(asset, dg.AssetsDefinition) else [asset.key])
    }
    commands = typer.main.get_command(app).commands
    for name, flags in released["flags"].items():
        assert set(flags) <= {flag for parameter in commands[name].params for flag in parameter.opts}, name
