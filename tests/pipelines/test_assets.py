"""The asset graph, as the UI and Dagster's own commands see it."""

import os
import subprocess
from pathlib import Path

import dagster as dg
import pandas as pd
import pytest
from pandera.errors import SchemaError

from assets.graph import ASSETS
from methods.plumbing.steps import Step
from pipelines.definitions import study_definitions, study_resources
from schemas.catalog import TABLES
from schemas.frames import frame_of
from schemas.validation import validate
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
        "factor_files",
        "results_duckdb",
        "reports",
    }
    for name, table in TABLES.items():
        assert table.about in SPECS[name].description
        assert [column.name for column in SPECS[name].metadata["dagster/column_schema"].columns] == table.names


@pytest.mark.parametrize(
    "name",
    [
        "submissions",
        "findings",
        "emission_terms",
        "line_emissions",
        "process_emissions",
        "pollutant_masses",
        "marker_substances",
        "plant_markers",
        "key_resources",
        "benchmark_curves",
        "ghg_indicators",
        "bat_indicators",
        "discharge_indicators",
        "discharge_contributions",
        "discharge_screening",
    ],
)
def test_each_column_of_a_result_table_comes_from_real_columns(name):
    lineage = SPECS[name].metadata["dagster/column_lineage"].deps_by_column
    assert set(lineage) == set(TABLES[name].names)
    for source in (source for sources in lineage.values() for source in sources):
        assert source.column_name in TABLES[source.asset_key.to_user_string()].names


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
    assert materialize(study, dg.AssetSelection.assets("line_emissions")).success
    add_workbook(study)
    levels = dg.AssetSelection.assets("ghg_indicators").upstream()
    publication = dg.AssetSelection.assets("results_duckdb").required_multi_asset_neighbors()
    assert materialize(study, levels).success
    mixed = materialize(study, publication)
    assert "computed from an earlier state" in mixed.get_step_failure_events()[0].event_specific_data.error.message
    assert query(study.root, "select count(*) from plant") == [(3,)]
    assert materialize(study, publication.upstream()).success
    assert query(study.root, "select count(*) from plant") == [(4,)]


def test_a_failed_reconciliation_blocks_publication(study, monkeypatch):
    compute = Step.__call__

    def losing_a_term(step, tables):
        if "line_emissions" in step.outputs:
            tables = tables | {"emission_terms": tables["emission_terms"][1:]}
        return compute(step, tables)

    monkeypatch.setattr(Step, "__call__", losing_a_term)
    assert not materialize(study).success
    assert not materialize(study, dg.AssetSelection.assets("results_duckdb").required_multi_asset_neighbors()).success
    assert not study.results.exists()


@pytest.mark.parametrize("fault", [{"factor": float("inf")}, {"factor": -1.0}, {"factor": None}, {"year": 2023}])
def test_a_table_that_breaks_its_schema_is_not_stored(fault):
    row = {"year": 2023, "sector": "s", "plants": 1, "co2_t": 1.0, "generated_gcal": 1.0, "factor": 1.0}
    table = TABLES["heat_factors"]
    sound = validate(frame_of([row, row | {"year": 2024}], table), table.name)
    with pytest.raises(SchemaError):
        validate(pd.DataFrame([row, row | {"year": 2024} | fault]), table.name)
    with pytest.raises(TypeError):
        validate(sound.assign(plants=2.7), table.name)


def test_dagsters_own_command_finds_the_study(study, tmp_path):
    write_files(tmp_path, {"home/dagster.yaml": "telemetry: {enabled: false}"})
    environment = os.environ | {"BATBENCH_STUDY": str(study.root), "DAGSTER_HOME": str(tmp_path / "home")}
    command = [Path(BATBENCH).with_name("dagster"), "schedule", "list", "--workspace", ROOT / "workspace.yaml"]
    assert "nightly" in subprocess.check_output(command, env=environment, cwd=tmp_path, text=True)
