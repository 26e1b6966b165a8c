import re
from pathlib import Path

import pytest

from factors.errors import FailureError, StudyError
from pipelines.cli.querying import answer
from reports import report_files as writing
from reports.explain.process import explain_process
from reports.results import open_results
from tests.kit import batbench, csv_files, query, write_files
from tests.reports.reading import page_table, source
from tests.reports.studies import IDS, altered


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_file_names_are_safe_and_distinct():
    ids = [*IDS, "..", "CON", "a/b", "a\\b", "a b", "A b", "Я" * 300, "Я" * 301, "\0"]
    names = [writing.safe_stem(plant_id) for plant_id in ids]
    assert len({name.casefold() for name in names}) == len(ids)
    assert all(re.fullmatch(r"\w[\w-]*-[0-9a-f]{12}", name) and len(name.encode()) < 200 for name in names)


def test_a_plants_page_stays_in_its_folder_and_its_text_stays_text(hostile, tmp_path):
    pages = [writing.write_plant_report(hostile, tmp_path / "reports", plant_id) for plant_id in IDS[:3]]
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == set(pages)
    assert {page.parent for page in pages} == {tmp_path / "reports" / "plants"}
    for text in (page.read_text(encoding="utf-8") for page in pages):
        assert "&lt;img src=x" in text
        assert "<img" not in text


def test_a_full_disk_leaves_the_old_reports(hostile, tmp_path, monkeypatch):
    def fill_disk(extract, path):
        path.write_bytes(b"half")
        raise OSError(28, "No space left on device")

    write_files(tmp_path, {"report.html": b"old", "report.xlsx": b"old"})
    monkeypatch.setattr(writing, "write_workbook", fill_disk)
    with pytest.raises(FailureError, match=r"report\.xlsx cannot be written \(No space left"):
        writing.write_sector_reports(hostile, tmp_path)
    assert contents(tmp_path) == {"report.html": b"old", "report.xlsx": b"old"}


def test_a_workbook_that_excel_holds_gets_its_successor_beside_it(hostile, tmp_path, monkeypatch):
    def refuse_workbook(aside, path):
        if path.name == "report.xlsx":
            raise PermissionError(13, "Permission denied")
        return aside.rename(path)

    write_files(tmp_path, {"report.xlsx": b"old"})
    monkeypatch.setattr(Path, "replace", refuse_workbook)
    written = writing.write_sector_reports(hostile, tmp_path)
    assert [path.name for path in written] == ["report.html", "report.waiting-1.xlsx"]
    assert (tmp_path / "report.xlsx").read_bytes() == b"old"


def test_one_sectors_reports_hold_no_other(confidential, tmp_path):
    written = writing.write_sector_reports(confidential, tmp_path, "Производство извести")
    assert [path.name for path in written] == ["report-lime.html", "report-lime.xlsx"]
    for text in map(source, written):
        assert "Lime hydration" in text
        assert [
            word for word in ("Ore processing", "Board", "CHARLIE hills", "FOXTROT", "731911") if word in text
        ] == []
    with pytest.raises(StudyError, match="There are: lime, "):
        writing.write_sector_reports(confidential, tmp_path, "steel")


def test_results_of_the_first_release_are_shown_as_unverified(confidential, tmp_path):
    gone = (
        "questions",
        "question_curves",
        "level_effects",
        "adopted_levels",
        "compliance",
        "coverage",
        "water_substances",
    )
    columns = {
        "ghg_indicators": "open_questions",
        "bat_indicators": "open_questions lower_level",
        "findings": "question curve_kind",
        "processes": "ip1_formula ip2_formula",
        "decisions": "number means evidence",
        "discharge_indicators": "permitted_kg",
    }
    statements = [f"drop table {name}" for name in gone] + [
        f"alter table {name} drop {column}" for name, names in columns.items() for column in names.split()
    ]
    older = altered(confidential, tmp_path, ";".join(statements))
    page, workbook = writing.write_sector_reports(older, tmp_path)
    assert {level["mood"] for level in page_table(page, "levels")} == {"unverified"}
    for path in (workbook, writing.write_plant_report(older, tmp_path, "ALPHA")):
        assert "Run the study again" in source(path)
    with open_results(older) as results:
        with pytest.raises(StudyError, match="Run the study again"):
            answer(results, "from questions")
        assert "status: unverified" in "".join(explain_process(results, "board", None, None, None).lines())


def test_a_run_whose_reports_fail_still_publishes_and_says_why(tmp_path):
    sheets = csv_files(
        production="process,quantity,unit\nore_processing,1000,t",
        energy="process,carrier,consumed,unit\nore_processing,electricity,1000,MWh",
    )
    write_files(tmp_path / "submissions", sheets)
    (tmp_path / "reports").write_text("a file in the folder's place")
    failed = batbench("run", tmp_path)
    assert failed.returncode == 3
    assert "The results are published" in failed.stderr
    assert "report.html cannot be written" in failed.stderr
    assert query(tmp_path, "select ip1 from ghg_indicators") == [(pytest.approx(0.446),)]

    (tmp_path / "reports").unlink()
    written = batbench("report", tmp_path)
    assert [Path(line).name for line in written.stdout.splitlines()] == ["report.html", "report.xlsx"]
    assert sorted(contents(tmp_path / "reports")) == ["report.html", "report.xlsx"]
