"""Nothing that the Russian demo gives its readers is in English."""

import re
import shutil

import pytest
from openpyxl import load_workbook

from factors.errors import StudyError
from factors.reference import load_reference
from pipelines.cli import result_commands, review_commands, study_commands
from pipelines.cli.failures import report_failure
from pipelines.demo import write_demo
from reports.language.citations import cited
from tests.reports.reading import page_data, page_table, source

_COMMANDS = re.compile(r"batbench( \w+)?|/\S+|\w+\.(xlsx|csv|toml)")
# Two Latin words in a row, one of them more than a code or a formula.
_ENGLISH = re.compile(r"\b[A-Za-z][a-z]{2,},? [A-Za-z][a-z]+\b|\b[A-Za-z][a-z]+ [a-z]{3,}\b")


def english(texts):
    return sorted({found[0] for text in texts for found in _ENGLISH.finditer(_COMMANDS.sub("|", str(text)))})


def texts_of(path):
    if path.suffix == ".xlsx":
        for sheet in load_workbook(path):
            yield sheet.title
            yield from (
                text for row in sheet.rows for cell in row for text in (cell.value, cell.comment and cell.comment.text)
            )
        return
    yield re.sub(r"<script.*?</script>|<[^>]*>", "|", source(path), flags=re.DOTALL)
    if 'id="report"' in path.read_text(encoding="utf-8"):
        data = page_data(path)
        yield from (*data["words"].values(), *data["levels"].values(), *data["kinds"].values())
        for name, table in data["tables"].items():
            yield from (table["title"], table["note"], *(column["heading"] for column in table["columns"]))
            yield from (re.sub("<[^>]*>", "|", str(cell)) for row in page_table(path, name) for cell in row.values())


@pytest.fixture(scope="module")
def demo(run_once):
    return run_once("russian demo", lambda folder: write_demo(folder, "ru"))


def test_the_search_finds_english():
    assert english(["Котёл: the sector's own boilers", "т CO2, MINE-01, pH, batbench run"]) == [
        "own boilers",
        "the sector",
    ]


def test_the_reports_and_packets(demo):
    for options in ({}, {"anonymous": True}, {"all_plants": True}):
        result_commands.report(demo, None, **{"anonymous": False} | options)
    reports = demo / "reports"
    packets = [
        path for plant in ("MINE-05", "MINE-08", "LIME-06", "MILL-01") for path in reports.glob(f"plants/{plant}*/*")
    ]
    files = [*reports.glob("report.*"), *reports.glob("anonymous/report.*"), *packets]
    assert len(files) == 4 + 4 * 3
    assert english(text for path in files for text in texts_of(path)) == []


def test_a_new_study(tmp_path, capsys):
    study_commands.init(tmp_path, "ru")
    written = [path.read_text(encoding="utf-8") for path in tmp_path.rglob("*") if path.is_file()]
    assert "Состав исследования" in written[0]
    assert english([*written, *capsys.readouterr()]) == []


def test_the_way_from_a_review_to_adoption(demo, tmp_path, capsys):
    study = shutil.copytree(demo, tmp_path / "demo", ignore=shutil.ignore_patterns("reports"))
    review_commands.review(study)
    assert english(texts_of(study / "reports/review.xlsx")) == []

    slipped, mended = study / "submissions/2025/mine-05.xlsx", tmp_path / "mine-05.xlsx"
    workbook = load_workbook(slipped)
    workbook["Ресурсы"]["D3"] = "т"
    workbook.save(mended)
    review_commands.try_files(study, [mended])
    shutil.copy(mended, slipped)
    assert not review_commands.adopt(study, 2025, "Протокол")
    study_commands.run(study, reports=False)
    review_commands.compare(study, [])
    assert review_commands.adopt(study, 2025, "Протокол", despite_questions=True)

    printed = capsys.readouterr()
    assert printed.out.count("Ресурсы!D3") == 2
    assert "принято анкет 41" in printed.out
    assert english([*printed, (study / "adopted/2025.csv").read_text(encoding="utf-8")]) == []


def test_explain_and_the_errors(demo, capsys):
    for process, plant in (("ore_processing", "MINE-05"), ("lime_shaft", "LIME-01"), ("kraft_dry_bleached", "MILL-01")):
        result_commands.explain(demo, process, plant, None, None)
    for command, arguments in (
        (result_commands.explain, ("печка", None, None, None)),
        (result_commands.explain, ("lime_shaft", "MILL-01", 2019, None)),
        (result_commands.explain, ("lime_shaft", None, None, "золото")),
        (result_commands.report, ("НЕТ", False)),
        (result_commands.report, ("MINE-01", True)),
        (result_commands.report, (None, False, False, "сталь")),
    ):
        with pytest.raises(StudyError) as raised:
            command(demo, *arguments)
        assert report_failure(raised.value, ["report", str(demo)]) == 2
    assert english(capsys.readouterr()) == []


def test_every_built_in_source_of_a_factor():
    tables = load_reference().tables
    shown = ("fuel_factors", "air_substances", "co2_rules", "discharge_limits", "constants")
    rows = [row for name in shown for row in tables[name] if "warning" not in row["source"]]
    sources = {row[name] for row in rows for name in ("source", "transport_source", "formula") if row.get(name)}
    assert [source for source in sorted(sources) if re.search("[A-Za-z]{2}", cited(source, "ru"))] == []
    assert cited("plant: table 3 of the PM lab", "ru") == "предприятие: table 3 of the PM lab"
