import csv
import io
import re

import pytest

from pipelines.cli import result_commands
from tests.kit import ROOT
from tests.reports.studies import IDS

RECIPES = dict(re.findall(r"^### (.*?)\n.*?```sql\n(.*?)```", (ROOT / "docs/sql.md").read_text("utf-8"), re.M | re.S))


def as_csv(study, query, capsys):
    result_commands.sql(study, query, "csv")
    return list(csv.reader(io.StringIO(capsys.readouterr().out.removeprefix("\ufeff"))))


def test_every_block_of_sql_is_a_recipe():
    assert len(RECIPES) == (ROOT / "docs/sql.md").read_text("utf-8").count("```sql") > 0


@pytest.mark.parametrize("title", RECIPES)
def test_a_recipe_finds_rows_in_the_demo(title, demo_study, capsys):
    _, *rows = as_csv(demo_study, RECIPES[title], capsys)
    assert rows


def test_csv_holds_nothing_that_excel_would_run(hostile, capsys):
    rows = as_csv(hostile.parent, """select plant_id, name, -1.5 as "=A1", '-1+1', chr(9) || '=1' from plant""", capsys)
    assert rows[0][2] == "'=A1"
    assert {row[0] for row in rows[1:]} == {"'=1+1", *IDS[1:]}
    assert {(row[1][:2], *row[2:]) for row in rows[1:]} == {("'@", "-1.5", "'-1+1", "'\t=1")}
