"""The asset graph, as the UI and Dagster's own commands see it."""

import os
import re
import subprocess
from pathlib import Path

import dagster as dg

from assets.graph import ASSETS
from methods.plumbing.steps import Step
from pipelines.definitions import study_definitions, study_resources
from pipelines.study.locked_study import LockedStudy
from schemas.catalog import TABLES
from tests.kit import BATBENCH, ROOT, query, write_files

SPECS = {
    spec.key.to_user_string(): spec
    for asset in ASSETS
    for spec in (asset.specs if isinstance(asset, dg.AssetsDefinition) else [asset])
}


def materialize(study, selection=None):
    instance = dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}})
    quiet = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    selection = selection or dg.AssetSelection.all() - dg.AssetSelection.assets("reports")
    return dg.materialize(
        ASSETS,
        selection=selection,
        resources=study_resources(study),
        run_config=quiet,
        instance=instance,
        raise_on_error=False,
    )


def failure(result):
    return result.get_step_failure_events()[0].event_specific_data.error.to_string()


def test_the_definitions_load_with_the_sensor_and_schedule_on(study):
    write_files(study.root, {"study.toml": '[schedule]\ncron = "30 4 * * *"\ntimezone = "Europe/Moscow"'})
    definitions = study_definitions(study)
    dg.Definitions.validate_loadable(definitions)
    (sensor,), (schedule,) = definitions.sensors, definitions.schedules
    assert (sensor.default_status.name, schedule.default_status.name) == ("RUNNING", "RUNNING")
    assert (schedule.cron_schedule, schedule.execution_timezone) == ("30 4 * * *", "Europe/Moscow")


def test_every_table_is_an_asset_with_its_columns():
    assert set(SPECS) - set(TABLES) == {
        "submission_files",
        "decision_file",
        "register_file",
        "adopted_files",
        "factor_files",
        "results_duckdb",
        "reports",
    }
    for name, table in TABLES.items():
        assert table.about in SPECS[name].description
        assert [column.name for column in SPECS[name].metadata["dagster/column_schema"].columns] == table.names


def test_a_run_records_row_counts_previews_and_checks(study):
    write_files(study.root, {"submissions/empty.xlsx": b""})
    result = materialize(study)
    curves = next(
        event
        for event in result.asset_materializations_for_node("benchmark")
        if event.asset_key.path == ["benchmark_curves"]
    )
    assert curves.metadata["dagster/row_count"].value == 6
    assert curves.metadata["preview"].records[0].data["plant_id"] == "A"
    failed = [
        (check.check_name, check.severity.name) for check in result.get_asset_check_evaluations() if not check.passed
    ]
    assert (result.success, failed, len(result.get_asset_check_evaluations())) == (True, [("none_rejected", "WARN")], 6)


def test_a_selection_works_but_never_mixes_states(study, published, add_workbook):
    for name in ("line_emissions", "results_duckdb", "level_history"):
        assert materialize(study, [name]).success
    assert query(study.root, "select count(*) from runs") == [(2,)]
    add_workbook(study)
    assert materialize(study, dg.AssetSelection.assets("line_emissions").upstream()).success
    assert "computed from an earlier state" in failure(materialize(study, ["results_duckdb"]))
    assert query(study.root, "select count(*) from plant") == [(3,)]
    assert materialize(study, dg.AssetSelection.assets("results_duckdb").upstream()).success
    assert query(study.root, "select count(*) from plant") == [(4,)]


def test_a_selection_is_held_to_the_folder_as_it_is_now(study, published):
    write_files(study.root, {"decisions.csv": "decision,plant_id,reason\nexclude,C,A trial run"})
    assert "input_files is not stored, or was computed from an earlier state" in failure(
        materialize(study, "decisions*")
    )
    assert query(study.root, "select count(*) from runs") == [(1,)]


def test_a_failed_reconciliation_blocks_publication(study, monkeypatch):
    compute = Step.__call__

    def losing_a_term(step, tables):
        if "line_emissions" in step.outputs:
            tables = tables | {"emission_terms": tables["emission_terms"][1:]}
        return compute(step, tables)

    monkeypatch.setattr(Step, "__call__", losing_a_term)
    assert not materialize(study).success
    assert not materialize(study, ["results_duckdb"]).success
    assert not study.results.exists()


def test_a_table_that_breaks_its_schema_is_not_stored(study, monkeypatch):
    monkeypatch.setattr(LockedStudy, "snapshot", lambda _: [{"path": "a", "sha256": "0", "size_bytes": -1}])
    assert re.search(r"size_bytes.*-1", failure(materialize(study, ["input_files"])))
    assert not list(study.scratch("tables").glob("*.parquet"))


def test_dagsters_own_command_finds_the_study(study, tmp_path):
    write_files(tmp_path, {"home/dagster.yaml": "telemetry: {enabled: false}"})
    environment = os.environ | {"BATBENCH_STUDY": str(study.root), "DAGSTER_HOME": str(tmp_path / "home")}
    command = [Path(BATBENCH).with_name("dagster"), "schedule", "list", "--workspace", ROOT / "workspace.yaml"]
    assert "nightly" in subprocess.check_output(command, env=environment, cwd=tmp_path, text=True)
