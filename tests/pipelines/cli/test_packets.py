import shutil

import pytest
from openpyxl import load_workbook

from pipelines.cli import result_commands
from reports.report_files import safe_stem
from tests.kit import compute_files, query, write_files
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


def test_packets_are_replaced_but_not_what_a_person_has_changed(packet, study, capsys):
    packet("DELTA")["2024.checked.xlsx"].write_bytes(b"mended by hand")
    again = packets(study)
    assert sorted(again("ECHO")) == ["2024.checked.xlsx", "report.html"]
    assert sorted(again("DELTA")) == ["2024.checked-2.xlsx", "2024.checked.xlsx", "report.html"]
    assert again("DELTA")["2024.checked.xlsx"].read_bytes() == b"mended by hand"
    warnings = capsys.readouterr().err
    assert "2024.checked.xlsx is not as batbench wrote it" in warnings
    assert "torn.xlsx does not say whose it is" in warnings
