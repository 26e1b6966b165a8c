"""The pandera schemas, as a user takes them and as a run does."""

import re

import duckdb
import pandas as pd
import pandera.pandas as pandera
import pytest
from pandera.config import config_context
from pandera.errors import SchemaError, SchemaErrors

from schemas.catalog import PUBLISHED
from schemas.validation import pandera_schema, validate
from tests.kit import ROOT

LEVEL = {"run_id": 1, "year": 2023, "process": "p", "kind": "ghg", "indicator": "co2", "level": "ip1"}
LEVEL |= {"value": 1.0, "unit": "t", "plants": 1}
FAULTS = [{"value": float("inf")}, {"value": None}, {"year": 1989}, {"run_id": 0}, {"kind": "noise"}, {"year": 2023}]


def levels(fault):
    return pd.DataFrame([LEVEL, LEVEL | {"year": 2024} | fault])


def test_every_published_table_as_a_client_reads_it(demo_study):
    with duckdb.connect(demo_study / "results.duckdb", read_only=True) as database:
        for name in PUBLISHED:
            frame = database.table(name).df()
            assert pandera_schema(name).validate(frame).isna().equals(frame.isna()), name


@pytest.mark.parametrize("fault", FAULTS)
def test_a_run_and_a_user_refuse_the_same_and_are_told_the_row(fault):
    assert len(validate(levels({}), "level_history")) == 2
    for check in (pandera_schema("level_history").validate, lambda frame: validate(frame, "level_history")):
        with pytest.raises(SchemaError) as refused:
            check(levels(fault))
        assert 1 in refused.value.failure_cases["index"].tolist()


def test_a_failure_names_the_value():
    with pytest.raises(SchemaErrors) as refused:
        pandera_schema("level_history").validate(levels({"year": 1989, "kind": "noise"}), lazy=True)
    cases = refused.value.failure_cases[["column", "index", "failure_case"]]
    assert sorted(cases.to_numpy().tolist()) == [["kind", 1, "noise"], ["year", 1, 1989]]


def test_a_fraction_never_passes_for_a_whole_number():
    with pytest.raises(TypeError):
        validate(levels({"plants": 2.7}), "level_history")
    with pytest.raises((SchemaError, SchemaErrors), match="plants"):
        pandera_schema("level_history").validate(levels({"plants": 2.7}))


def test_yaml_keeps_ranges_choices_and_the_key():
    schema = pandera.DataFrameSchema.from_yaml(pandera_schema("level_history").to_yaml())
    assert len(schema.validate(levels({}))) == 2
    for fault in FAULTS:
        with pytest.raises(SchemaError):
            schema.validate(levels(fault))


@pytest.mark.parametrize("switch", [{"validation_enabled": False}, {"validation_depth": "SCHEMA_ONLY"}])
def test_panderas_switches_do_not_reach_a_run_and_a_user_is_warned(switch):
    """These are what its environment variables set."""
    with config_context(**switch):
        with pytest.raises(SchemaError):
            validate(levels({"year": 1989}), "level_history")
        with pytest.warns(UserWarning, match="switched off"):
            pandera_schema("level_history")


def test_the_example_in_the_docs(demo_study, monkeypatch, capsys):
    page = (ROOT / "docs" / "operations.md").read_text(encoding="utf-8").split("## Schemas")[1]
    example, printed = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)[:2]
    monkeypatch.chdir(demo_study.parent)
    exec(example, {})
    assert capsys.readouterr().out.split() == printed.split()
