"""The walk of docs/campaign.ru.md, command for command."""

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pytest import approx
from typer.testing import CliRunner

from pipelines.cli import app
from pipelines.demo import write_workbook
from pipelines.review import comparing
from tests.kit import ROOT, query

SOFFICE = shutil.which("soffice")
STUDY = Path("lime")
# With the plant's own factor of 2 t per 1000 m3, CO2 per tonne is 0.9 x 0.785 + gas / 50,000.
GAS = {"L1": 12_000, "L2": 13_000, "L3": 14_000, "L4": 15_000, "L5": 17_000}


def commands(page):
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)
    return [line for block in blocks for line in block.splitlines()]


def test_both_pages_have_the_same_commands():
    english, russian = (
        [re.sub(r' --lang ru|(?<=--by )".*"', "", line) for line in commands(page)]
        for page in ("campaign.md", "campaign.ru.md")
    )
    assert english == russian != []


def send(path, plant, gas, year=2024):
    path.parent.mkdir(exist_ok=True)
    fuel = {"fuel": "natural_gas", "quantity": gas, "unit": "1000 m3", "emission_factor": 2, "factor_source": "Lab"}
    sheets = {
        "plant": [{"plant_id": plant, "year": year}],
        "production": [{"process": "lime_shaft", "quantity": 100_000, "unit": "t", "cao_pct": 90}],
        "fuels": [{"process": "lime_shaft"} | fuel],
    }
    write_workbook(path, sheets, "ru")


def batbench(line, status=0):
    done = CliRunner().invoke(app, shlex.split(line)[1:], catch_exceptions=False)
    assert done.exit_code == status, done.output
    return done.output


def once(function):
    results = []

    def remembered(*arguments):
        results[:] = results or [function(*arguments)]
        return results[0]

    return remembered


def contents(folder):
    return {path: path.read_bytes() if path.is_file() else None for path in folder.rglob("*")}


def answer_in_libreoffice(workbook, folder, profile):
    """LibreOffice itself types into the cells, by a macro in a profile of its own, and saves the workbook."""
    sheet = load_workbook(workbook).worksheets[0]
    column = {cell.value: cell.column - 1 for cell in sheet[1]}
    typing = "".join(
        f'sheet.getCellByPosition({column[heading]}, {row}).setString("{text}")\n'
        for row in range(1, sheet.max_row)
        for heading, text in {"Решение": "Подтвердить", "Обоснование": "Проверено", "Автор": "Аналитик"}.items()
    )
    office = [SOFFICE, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
    subprocess.run([*office, "--terminate_after_init"], check=True, capture_output=True, timeout=120)
    (profile / "user/basic/Standard/Module1.xba").write_text(
        f"""<?xml version="1.0" encoding="UTF-8"?>
        <script:module xmlns:script="http://openoffice.org/2000/script"
            script:name="Module1" script:language="StarBasic">
        Sub Answer
            Dim options(0) As New com.sun.star.beans.PropertyValue
            book = StarDesktop.loadComponentFromURL("{workbook.resolve().as_uri()}", "_blank", 0, Array())
            sheet = book.Sheets(0)
            {typing}
            options(0).Name = "FilterName"
            options(0).Value = "Calc MS Excel 2007 XML"
            book.storeAsURL("{(folder / workbook.name).resolve().as_uri()}", options())
            book.close(True)
        End Sub
        </script:module>""",
        encoding="utf-8",
    )
    subprocess.run([*office, "macro:///Standard.Module1.Answer"], check=True, capture_output=True, timeout=120)


@pytest.mark.skipif(not SOFFICE, reason="LibreOffice is not installed")
def test_from_the_template_to_next_years_compliance(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = commands("campaign.ru.md")
    for name in ("trial", "between_runs"):  # So that asking again for JSON computes nothing.
        monkeypatch.setattr(comparing, name, once(getattr(comparing, name)))

    def next_command(name):
        assert page[0].split()[1] == name
        return batbench(page.pop(0) + " --no-reports" * (name == "run"))

    next_command("init")
    next_command("template")
    for plant, gas in (GAS | {"L3": 140_000}).items():
        send(STUDY / "submissions" / f"{plant}.xlsx", plant, gas)
    summary = next_command("run")
    assert "не проверен" in summary and "в норме" not in summary
    assert query(STUDY, "select plant_id, kind from questions where rank = 1") == [("L3", "data")]
    assert "L3.xlsx Топливо!C2" in summary.partition("Открытых вопросов")[2].splitlines()[1]

    send(Path("inbox/L3.xlsx"), "L3", GAS["L3"])
    untouched = contents(STUDY)
    story = next_command("try")
    tried = json.loads(batbench("batbench try lime inbox/L3.xlsx --json"))
    assert contents(STUDY) == untouched
    # IP1 = max - 0.15 (max - min), from 0.9465 to 3.5065 and then to 1.0465.
    assert re.search(
        "(?s)Топливо!C2: 140000 → 14000.*3,50[67] → 0,9865.*ИП 1: 3,12[23] → 1,03[12].*превышают: L5", story
    )
    shutil.copy("inbox/L3.xlsx", STUDY / "submissions")
    next_command("run")
    assert next_command("compare").partition("\n")[2] == story.partition("\n")[2]
    assert json.loads(batbench("batbench compare lime --json")) == tried
    assert [(cell["cell"], cell["before"], cell["after"]) for cell in tried["cells"]] == [("C2", 140_000, 14_000)]

    next_command("review")
    answer_in_libreoffice(STUDY / "reports/review.xlsx", STUDY / "decisions", tmp_path / "office")
    assert "в норме" in next_command("run")
    assert query(STUDY, "select distinct state from questions") == [("answered",)]
    assert query(STUDY, "select distinct decision, author from decisions") == [("confirm", "Аналитик")]
    next_command("adopt")

    send(STUDY / "submissions/L6.xlsx", "L6", 18_000)
    assert "submissions/L6.xlsx" in batbench("batbench adopt lime --year 2024 --by Again --replace", status=1)
    for plant, gas in {"L4": 15_000, "L5": 16_500}.items():
        send(STUDY / "submissions/2025" / f"{plant}.xlsx", plant, gas, 2025)
    next_command("run")
    assert "1.03" in next_command("sql")
    assert "L6" in next_command("sql")
    assert page == []
    adopted = "select value, computed_value, run_id from adopted_levels where level = 'ip1'"
    assert query(STUDY, adopted) == [(1.03, approx(1.0665 - 0.15 * 0.12), 3)]
    held = "select plant_id, adopted_year, excess from compliance where year = 2025 and level = 'ip1' order by all"
    assert query(STUDY, held) == [("L4", 2024, 0), ("L5", 2024, approx(0.0065))]
