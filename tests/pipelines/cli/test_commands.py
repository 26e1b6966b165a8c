"""The commands as a user types them."""

import json
import os
import re
import subprocess
import sys

import pytest
from pytest import approx

from factors.settings import parse_settings
from schemas.catalog import PUBLISHED
from tests.kit import batbench, query, write_files


def test_the_demo_runs_and_says_what_a_person_needs(tmp_path):
    done = batbench("demo", cwd=tmp_path)
    folder = tmp_path / "batbench-demo"
    assert (done.returncode, done.stderr) == (0, "")
    assert "41 accepted, 1 rejected" in done.stdout
    assert "Rejected 2024/mine-08.xlsx (MINE-08) Energy!F2" in done.stdout
    assert "Shaft kiln" in done.stdout
    assert str(folder / "reports" / "report.html") in done.stdout
    assert query(folder, "select count(distinct sector), count(distinct year) from ghg_indicators") == [(3, 2)]
    assert query(folder, "select distinct plant_id from findings where code = 'outlier'") == [("MINE-05",)]
    assert query(folder, "select bool_and(name like 'Synthetic%') from plant") == [(True,)]


def test_a_new_study_gives_every_table_typed_and_commented(tmp_path, command):
    assert command("init", tmp_path / "new").returncode == 0
    assert command("run", tmp_path / "new").returncode == 0
    folder = tmp_path / "new"
    assert {name for (name,) in query(folder, "select table_name from duckdb_tables where comment != ''")} == set(
        PUBLISHED
    )
    assert query(folder, "select count(*) from duckdb_columns where comment is null") == [(0,)]
    assert query(folder, "select typeof(max(year)), typeof(max(ip1)), count(*) from ghg_indicators") == [
        ("BIGINT", "DOUBLE", 0)
    ]
    assert query(folder, "select tags['storage_version'] from duckdb_databases where not internal") == [("v1.0.0+",)]
    assert "already a study" in command("init", folder).stderr


def test_strict_exits_with_1_and_still_publishes(study, command, link):
    write_files(study.root, {"submissions/broken.xlsx": b"PK\x03\x04", "study.toml": 'language = "ru"'})
    link(study.root / "submissions" / "gone.xlsx", "nowhere")
    done = command("run", study.root, "--strict", "--no-reports")
    assert done.returncode == 1
    assert "принято анкет 3, отклонено 2" in done.stdout
    assert query(study.root, "select code from findings where severity = 'error'") == [
        ("file_damaged",),
        ("file_unreadable",),
    ]
    assert query(study.root, "select year, ip1, ip2 from ghg_indicators") == [
        (2024, approx(0.446 * 0.525), approx(0.446 * 0.3))
    ]
    assert not study.reports.exists()


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("study.toml", 'ghg_meen = "weighted"', "study.toml: ghg_meen: no such key"),
        ("decisions.csv", "decision,reason\nexclude,No plant is named", "decisions.csv A2"),
        ("Decisions.ods", "", "Decisions.ods would not be read"),
        ("Decisions/a.csv", "", "Decisions would not be read"),
        ("решения/a.csv", "", "решения would not be read"),
        ("plants.csv", "plant_id,name\n,One", "plants.csv A2"),
    ],
)
def test_a_faulty_study_file_publishes_nothing(study, name, content, message, command):
    write_files(study.root, {name: content})
    done = command("run", study.root)
    assert done.returncode == 2
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert not study.results.exists()


def test_the_analysts_own_files_stop_no_run_and_are_named(study, command):
    own = ["Реестр.xlsx", "adopted.csv", "decisions", "plants.xlsx", "Решения/протокол.pdf"]
    write_files(study.root, dict.fromkeys(own, "") | {"plants.csv": "Название;Телефон\nРудник;123"})
    done = command("run", study.root, "--no-reports")
    assert done.returncode == 0
    named = {line.split()[0] for line in done.stderr.splitlines() if "is not read" in line}
    assert named == {name.split("/")[0] for name in own} | {"plants.csv"}
    assert query(study.root, "select accepted, (select count(*) from register) from runs") == [(3, 0)]


def test_a_folder_that_is_no_study_is_left_alone(tmp_path, command):
    (tmp_path / "mine.txt").write_text("mine")
    for name in (["run"], ["demo"], ["serve"], ["report"]):
        assert command(*name, tmp_path).returncode == 2
    assert [path.name for path in tmp_path.iterdir()] == ["mine.txt"]


@pytest.mark.skipif(sys.platform != "linux", reason="Only there is a name any bytes.")
def test_names_in_other_code_pages_never_hide_each_other(study):
    for plant, encoding in (("A", "utf-8"), ("B", "cp866"), ("C", "cp1251")):
        folder = study.root / "submissions" / plant
        folder.rename(folder.with_name(os.fsdecode("Анкета".encode(encoding))))
    folders = {name.split("/")[1] for name in study.inputs()}
    assert folders == {"Анкета", "_Анкета", "__Анкета"}


def test_sql_in_each_format(demo_study, command):
    select = "select 2024 as year, '[red]x' || chr(27) as name, 0.5::double as share, null as nothing"
    assert json.loads(command("sql", demo_study, select, "--format", "json").stdout) == [
        {"year": 2024, "name": "[red]x\x1b", "share": 0.5, "nothing": None}
    ]
    assert command("sql", demo_study, select).stdout.splitlines()[-1].split() == ["2024", "[red]x\ufffd", "0.5"]
    assert command("sql", demo_study, "select -1 as a, '-1' as b", "--format", "csv").stdout == "a,b\n-1,'-1\n"


def test_sql_changes_nothing(demo_study, tmp_path, command):
    for statement in ("delete from findings", f"copy findings to '{tmp_path}/out.csv'", "selec 1", ""):
        done = command("sql", demo_study, statement)
        assert (done.returncode, "Traceback" in done.stderr) == (2, False)
    assert not list(tmp_path.iterdir())


def test_help_loads_no_heavy_library():
    code = "import sys, pipelines.cli; print(*{'dagster', 'pandas', 'duckdb', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "\n"


def test_a_wrong_path_never_passes_for_a_right_one(tmp_path, command):
    (tmp_path / "notes.txt").write_text("not a questionnaire")
    for arguments, words in (
        (["check", tmp_path / "notes.txt"], "no questionnaires"),
        (["check", tmp_path / "notes.txt", "--study", tmp_path], "not a study"),
        (["sql", tmp_path / "nowhere", "from runs"], "not a study"),
        (["init", tmp_path / "notes.txt"], "a folder is needed"),
    ):
        done = command(*arguments)
        assert (done.returncode, words in done.stderr) == (2, True), arguments


def test_a_russian_study_speaks_russian(tmp_path, command):
    folder = tmp_path / "new"
    assert "Положите анкеты" in command("init", folder, "--lang", "ru").stdout
    settings = (folder / "study.toml").read_text(encoding="utf-8")
    assert "от которых ждут анкеты" in settings
    assert "Language" not in settings
    assert {path.name for path in folder.iterdir() if path.is_dir()} == {
        "submissions",
        "factors",
        "decisions",
        "adopted",
    }
    assert "уже исследование" in command("init", folder).stderr
    assert "Расчёта 7 нет" in command("restore", folder, 7, tmp_path / "then").stderr
    assert "already a study" in command("init", folder, "--lang=en").stderr


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_setting_that_init_shows_can_be_turned_on(tmp_path, command, language):
    command("init", tmp_path, "--lang", language)
    turned_on = re.sub(r"(?m)^# (?=\w+ = |\[)", "", (tmp_path / "study.toml").read_text(encoding="utf-8"))
    settings = parse_settings(turned_on.encode())
    assert (settings.language, settings.parsing.workers, settings.limits.file_mb) == (language, 4, 50)
