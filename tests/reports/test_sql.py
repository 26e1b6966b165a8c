import csv
import io
import re

import pytest

from factors.errors import StudyError
from pipelines.cli import result_commands
from tests.kit import ROOT
from tests.reports.reading import sheet_rows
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


def test_csv_for_a_russian_excel_has_semicolons_commas_and_a_mark(hostile, tmp_path):
    query = "select 'Печь; 1' as имя, 1234.5::double as x, date '2025-03-01' as day, true as is_so, '=1' as t"
    result_commands.sql(hostile.parent, query, None, tmp_path / "out.csv")
    expected = '\ufeffимя;x;day;is_so;t\r\n"Печь; 1";1234,5;01.03.2025;ИСТИНА;\'=1\r\n'
    assert (tmp_path / "out.csv").read_bytes() == expected.encode()


def test_a_workbook_keeps_types_and_is_not_written_over_a_file(hostile, tmp_path):
    query, path = "select '0301' as code, 1.5 as x, '=1+1' as t, [1, 2] as list, null as nothing", tmp_path / "out.xlsx"
    result_commands.sql(hostile.parent, query, None, path)
    assert sheet_rows(path)["batbench"][1] == ("0301", 1.5, "=1+1", "[1, 2]", None)
    with pytest.raises(StudyError, match="--replace"):
        result_commands.sql(hostile.parent, "select 2", None, path)
    result_commands.sql(hostile.parent, "select 2", None, path, replace=True)
    assert sheet_rows(path)["batbench"][1] == (2,)
    with pytest.raises(StudyError, match="end the name with"):
        result_commands.sql(hostile.parent, "select 2", None, tmp_path / "out.txt")
