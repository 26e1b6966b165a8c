"""`batbench check` as a plant or an analyst runs it."""

import json
import os
import sys

import pytest
from typer.testing import CliRunner

from pipelines.cli import app
from schemas.intake import FINDINGS
from tests import kit
from tests.questionnaires import other_formats
from tests.questionnaires.books import DIESEL, FUELS, Outcome, csv_folder, parts_of, rewritten, whole, xlsx, zipped

MANY_FAULTS = {
    "production": "process,quantity,unit,cao_pct\nlime_shaft,1000,t,0.92",
    "fuels": [FUELS, ["lime_shaft", "дизиль", 1, "t"], ["lime_shaft", "diesel", "н/д", "тонны!!т"]],
    "energy": "process,carrier,consumed,unit\nlime_shaft,electricity,5,MW",
}
SOUND = {
    "production": "process,quantity,unit,cao_pct\nlime_shaft,1000,t,92",
    "fuels": [FUELS, ["lime_shaft", "diesel", 120, "t"]],
}
GIGABYTE = 1024**3


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def check(folder, files, *arguments):
    kit.write_files(folder, files)
    return CliRunner().invoke(app, ["check", *arguments], catch_exceptions=False)


@pytest.mark.parametrize(
    ("language", "words"), [("en", ["errors 5", "unit of power"]), ("ru", ["ошибок 5", "единица мощности"])]
)
def test_all_faults_in_one_pass(tmp_path, language, words):
    result = check(tmp_path, {"p.xlsx": xlsx(**MANY_FAULTS)}, "p.xlsx", "--lang", language)
    assert result.exit_code == 1
    for expected in ["production!D2", "fuels!B2", "fuels!C3", "fuels!D3", "energy!D2", *words]:
        assert expected in result.stdout


def test_json_is_a_list_of_findings_rows_even_with_copies(tmp_path):
    files = {"in/bad.xlsx": xlsx(**MANY_FAULTS), "in/good.xlsx": xlsx(**SOUND)}
    result = check(tmp_path, files, "in", "--json", "--annotate", "in")
    rows = json.loads(result.stdout)
    assert [list(row) for row in rows] == [FINDINGS.names] * 5
    assert {(row["file"], row["plant_id"], row["year"]) for row in rows} == {("in/bad.xlsx", "P1", 2024)}
    assert {name: (tmp_path / name).read_bytes() for name in files} == files
    assert sorted(path.name for path in tmp_path.glob("in/*.checked.xlsx")) == ["bad.checked.xlsx", "good.checked.xlsx"]


def test_warnings_of_the_calculation_come_for_each_file_and_do_not_fail_it(tmp_path):
    # 1 t of diesel cannot calcine 1,000 t of lime.
    starved = xlsx(**SOUND | {"fuels": [FUELS, ["lime_shaft", "diesel", 1, "t"]]})
    result = check(tmp_path, {"a.xlsx": starved, "b.xlsx": xlsx(**SOUND)}, "a.xlsx", "b.xlsx", "--json")
    found = [(row["file"], row["plant_id"], row["severity"]) for row in json.loads(result.stdout)]
    assert (result.exit_code, found) == (0, [("a.xlsx", "P1", "warning")])


def test_a_study_lends_its_labels_and_language(tmp_path):
    study = {"s/study.toml": 'language = "ru"', "s/factors/labels.csv": "kind,key,synonyms\nfuel,diesel,Горючее"}
    files = study | csv_folder(**SOUND | {"fuels": [FUELS, ["lime_shaft", "горючее", 120, "t"]]})
    assert check(tmp_path, files, "p").exit_code == 1
    result = check(tmp_path, files, "p/fuels.csv", "--study", "s")
    assert (result.exit_code, result.stdout) == (0, "p: ошибок 0, предупреждений 0\n")


def test_a_study_lends_its_decisions_on_names(tmp_path):
    decided = {"s/study.toml": "", "s/decisions/1.csv": "decision,subject,value,reason\nsame_as,Зелье,diesel,asked"}
    files = decided | csv_folder(**SOUND | {"fuels": [FUELS, ["lime_shaft", "Зелье", 120, "t"]]})
    assert [check(tmp_path, files, "p", *study).exit_code for study in ([], ["--study", "s"])] == [1, 0]


@pytest.mark.parametrize(("resource", "is_warned"), [("cement", True), ("Зелье", False)])
def test_a_resource_in_the_wrong_kind_of_unit_is_warned_of_if_its_kind_is_listed(tmp_path, resource, is_warned):
    used = f"process,resource,quantity,unit\nlime_shaft,{resource},5,m3\nlime_shaft,{resource},900,t"
    assert ("resource_wrong_kind" in check(tmp_path, csv_folder(**SOUND, resources=used), "p").stdout) is is_warned


def test_a_file_that_cannot_be_opened_is_a_finding(tmp_path, link):
    link(tmp_path / "gone.xlsx", "nowhere")
    assert [row["code"] for row in json.loads(check(tmp_path, {}, ".", "--json").stdout)] == ["file_unreadable"]


def test_users_text_is_no_terminal_markup(tmp_path):
    files = csv_folder(fuels=[FUELS, ["[red]x[/red]\x1b[2J", "diesel", 1, "t"]])
    output = check(tmp_path, files, "p").stdout
    assert "[red]x[/red]" in output and "\x1b" not in output


@pytest.mark.parametrize("arguments", [["missing.xlsx"], ["p.xlsx", "--study", "s"]])
def test_wrong_usage_or_a_faulty_study_exits_with_2(tmp_path, arguments):
    kit.write_files(tmp_path, {"p.xlsx": xlsx(), "s/study.toml": "langauge = 1"})
    result = kit.batbench("check", *arguments)
    assert result.returncode == 2 and "Traceback" not in result.stderr


@pytest.mark.parametrize(
    ("sheets", "status", "unloaded"), [(SOUND, 0, {"dagster"}), (MANY_FAULTS, 1, {"dagster", "pandas"})]
)
def test_check_loads_no_dagster_and_reading_no_pandas(tmp_path, sheets, status, unloaded):
    kit.write_files(tmp_path, {"p.xlsx": xlsx(**sheets)})
    result = kit.batbench("check", "p.xlsx", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert (result.returncode, loaded & {"python_calamine", *unloaded}) == (status, {"python_calamine"})


def _cap_memory():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (GIGABYTE, GIGABYTE))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on address space")
def test_files_over_a_limit_are_refused_within_a_gigabyte(tmp_path):
    plain, in_ods = xlsx(fuels=[FUELS, DIESEL]), other_formats.ods(whole())
    stray_in_ods = (
        '<table:table-row table:number-rows-repeated="1048000"/><table:table-row>'
        '<table:table-cell table:number-columns-repeated="16000"/>'
        '<table:table-cell office:value-type="float" office:value="1"/></table:table-row></table:table>'
    )
    files = {
        "cells.xlsx": rewritten(
            plain, {"</sheetData>": f"<row>{'<c><v>1</v></c>' * 100}</row>" * 7000 + "</sheetData>"}
        ),
        "last_cell.xlsx": xlsx(lambda book: book["plant"].cell(1048576, 16384, 1)),
        "last_cell.ods": rewritten(in_ods, {"</table:table>": stray_in_ods}),
        "last_cell.xlsb": other_formats.xlsb(whole(fuels=[*[[]] * 9000, [""] * 16383 + [1]])),
        "last_cell.xls": other_formats.xls(whole(fuels=[*[[]] * 65535, [""] * 255 + [1]])),
        "rows/plant.csv": b"1,1\n" * 1_000_001,
        "unpacked.xlsx": zipped(parts_of(plain) | {"xl/sharedStrings.xml": bytes(201 * 1024**2)}),
        "heavy.xlsx": plain,
    }
    os.truncate(kit.write_files(tmp_path / "in", files) / "heavy.xlsx", 2 * GIGABYTE)
    result = kit.batbench("check", "in", "--json", "--annotate", "out", preexec_fn=_cap_memory)
    rows = {row["file"].removeprefix("in/"): row for row in json.loads(result.stdout)}
    assert {name: row["code"] for name, row in rows.items()} == {
        **{name.removesuffix("/plant.csv"): "too_many_cells" for name in files},
        "unpacked.xlsx": "file_too_large_unpacked",
        "heavy.xlsx": "file_too_large",
    }
    assert (result.returncode, rows["last_cell.xlsx"]["cell"]) == (1, "XFD1048576")
    for name, limit in {"heavy.xlsx": "50 MB", "unpacked.xlsx": "200 MB", "cells.xlsx": "2,000,000 cells"}.items():
        assert limit in rows[name]["message"]


def test_a_study_can_raise_a_limit():
    data = xlsx(lambda book: book.create_sheet("Инструкция").cell(3000, 700, 1))
    assert Outcome(data).found == ["too_many_cells ZX3000"]
    assert Outcome(data, {"study.toml": "limits.cells = 3000000"}).accepted
