import shutil
import tomllib

import duckdb
import pytest
from openpyxl import load_workbook

from factors.findings import catalogue
from pipelines.cli import result_commands
from reports.report_files import safe_stem
from tests.kit import ROOT, compute_files, query, write_files
from tests.reports.reading import sheet_rows, source
from tests.reports.studies import CONFIDENTIAL, leaks


def write_confidential(folder):
    write_files(folder / "submissions", CONFIDENTIAL["submissions"] | {"torn.xlsx": b"PK"})
    write_files(folder, CONFIDENTIAL["files"] | {"decisions.csv": CONFIDENTIAL["decisions"]})


def packets(study):
    result_commands.report(study, None, anonymous=False, all_plants=True)
    return lambda plant_id: {path.name: path for path in (study / "reports/plants" / safe_stem(plant_id)).iterdir()}


def comments(path):
    cells = (cell for sheet in load_workbook(path) for row in sheet.rows for cell in row)
    return {f"{cell.parent.title}!{cell.coordinate}": cell.comment.text for cell in cells if cell.comment}


@pytest.fixture(scope="module")
def study(run_once, tmp_path_factory):
    """Its two files each hold several plants."""
    study = shutil.copytree(run_once("confidential", write_confidential), tmp_path_factory.mktemp("packets") / "study")
    shutil.rmtree(study / "submissions")  # The copies are of what the archive holds.
    return study


@pytest.fixture(scope="module")
def packet(study):
    return packets(study)


def test_a_packet_holds_nothing_of_the_others_in_its_file(packet):
    files = packet("ALPHA")
    assert sorted(files) == ["2024-rejected.checked.xlsx", "2024.checked.xlsx", "report.html"]
    # ALPHA's own rows name its neighbours, and stay as it wrote them.
    its_own_words = {"Cedar Ridge", "Cedar", "Березка", "CHARLIE", "Dunmore Gold", "Dunmore", "Glenrock"}
    assert {leak for path in files.values() for leak in leaks(source(path))} == its_own_words
    of_echo = {leak for path in packet("ECHO").values() for leak in leaks(source(path))}
    assert of_echo == {"ECHO", "Elkhorn Mill", 377_129}


def test_a_plants_rows_keep_their_cells_and_give_the_same_figures(packet):
    copy = packet("ECHO")["2024.checked.xlsx"]
    assert sheet_rows(copy)["production"][5][:4] == ("ECHO", "ore_processing", None, "377129")
    (figure,) = compute_files({"echo.xlsx": copy.read_bytes()})["process_emissions"]["specific_co2"]
    assert figure == pytest.approx(30 * 0.446 / 1000)


def test_open_questions_are_marked_at_their_cells_without_peers_figures(packet, study):
    assert "Zeta balls" in comments(packet("ECHO")["2024.checked.xlsx"])["resources!D6"]
    assert query(study, "from findings where plant_id = 'CHARLIE' and message like '%with it%'")
    assert "with it" not in source(packet("CHARLIE")["2024.checked.xlsx"])


def test_a_rejected_plant_has_a_packet_that_says_why(packet):
    assert "unit of power" in comments(packet("GOLF")["2024-rejected.checked.xlsx"])["production!D3"]


def packets_after(statement, study, folder):
    changed = shutil.copytree(study, folder / "study", ignore=shutil.ignore_patterns("reports"))
    with duckdb.connect(changed / "results.duckdb") as database:
        database.execute(statement)
    return packets(changed)


def test_an_answer_clears_the_marks_but_not_those_of_an_error(study, tmp_path):
    packet = packets_after("update questions set state = 'answered'", study, tmp_path)
    assert comments(packet("ECHO")["2024.checked.xlsx"]) == {}
    assert "production!D3" in comments(packet("GOLF")["2024-rejected.checked.xlsx"])


def test_what_speaks_of_peers_reaches_both_files_in_words_of_its_own(study, tmp_path):
    of_decisions = tomllib.loads((ROOT / "factors/messages/decisions.toml").read_text(encoding="utf-8"))
    codes = [code for code, rule in catalogue().items() if rule.peer and code not in of_decisions]
    statement = f"""
        delete from findings;
        insert into findings by name
        select unnest({codes}) as code, 'ECHO' as plant_id, 2024 as year, 'Bravissimo group' as file,
            'warning' as severity, 'ore_processing' as process, 'electricity' as indicator,
            'a secret' as message, message as message_en, message as message_ru
    """
    files = packets_after(statement, study, tmp_path)("ECHO")
    summary = next(iter(sheet_rows(files["2024.checked.xlsx"]).values()))
    told = {code: message for severity, *_, message, code in summary if severity == "Warning"}
    assert sorted(told) == sorted(codes) != []
    for code, message in told.items():
        assert message in source(files["report.html"])
        assert code not in message, "It has only the wording for an unknown finding."
    assert not any("secret" in source(path) for path in files.values())


def test_two_names_under_one_code_earn_a_warning(study, tmp_path, capsys):
    statement = "update submissions set name = 'Omega' where plant_id = 'ALPHA' and status = 'rejected'"
    packets_after(statement, study, tmp_path)
    assert "ALPHA for 2024 bear different names: Alpha Works; Omega" in capsys.readouterr().err


def test_packets_are_replaced_but_not_what_a_person_has_changed(packet, study, capsys):
    packet("DELTA")["2024.checked.xlsx"].write_bytes(b"mended by hand")
    again = packets(study)
    assert sorted(again("ECHO")) == ["2024.checked.xlsx", "report.html"]
    assert sorted(again("DELTA")) == ["2024.checked-2.xlsx", "2024.checked.xlsx", "report.html"]
    assert again("DELTA")["2024.checked.xlsx"].read_bytes() == b"mended by hand"
    warnings = capsys.readouterr().err
    assert "2024.checked.xlsx is not as batbench wrote it" in warnings
    assert "torn.xlsx does not say whose it is" in warnings
    assert "different names" not in warnings
