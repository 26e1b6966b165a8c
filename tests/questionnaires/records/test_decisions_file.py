import pytest

from factors.errors import StudyError
from factors.findings import catalogue
from factors.reference import load_reference
from questionnaires.records.decisions import read_decisions
from tests.questionnaires.books import xlsx

HEADER = "decision,year,process,plant_id,subject,value,reason\n"


def decisions(text):
    return read_decisions({"decisions.csv": text.encode()}, load_reference())


def test_a_workbook_in_russian():
    rows = [["Решение", "Процесс", "Предмет", "Обоснование"], ["Маркер", "Шахтная печь", 301, "характерно"]]
    (row,) = read_decisions({"decisions.xlsx": xlsx(plant=None, production=None, Лист1=rows)}, load_reference())
    assert (row["decision"], row["process"], row["air_subject"]) == ("marker", "lime_shaft", "nitrogen_dioxide")


@pytest.mark.parametrize("text", ["", HEADER])
def test_an_empty_file_decides_nothing(text):
    assert decisions(text) == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEADER + "exclud,,,P1,,,why", "decisions.csv A2: .*.xclude"),
        (HEADER + "exclude,,,P1,,,", "G2: Reason is needed"),
        (HEADER + "exclude,,,,,,why", "D2: Plant code is needed"),
        (HEADER + "marker,,,,,,why", "E2: Subject is needed"),
        (HEADER + "set_n,,,,,,why", "F2: Value is needed"),
        (HEADER + "set_n,,,,,15,why", "F2: .*from 0 to 1"),
        (HEADER + "exclude,24,,P1,,,why", "B2: "),
        (HEADER + "exclude,,lime_shaf,P1,,,why", "C2: .*Shaft kiln"),
        (HEADER + "exclude,,Total,P1,,,why", "C2: "),
        (HEADER + "exclude,,,P1,,,late, and wrong", "H2: "),
        (HEADER + "exclud,,,P1,,,why\nmarker,,,,,,why", "(?s)A2: .*E3: "),
        ("decision,plant_id\nexclude,P1", "Reason.* is missing"),
        ("decision,plant_id,proces,reason\nexclude,P1,board,why", "C1: "),
        ("exclude,P1,why", "No header row"),
        (HEADER + 'exclude,,,P1,,,"why\nexclude,,,P2,,,why', "cannot be read"),
    ],
)
def test_a_faulty_file_stops_the_run_and_names_the_cell(text, words):
    with pytest.raises(StudyError, match=words):
        decisions(text)


def test_only_an_exclusion_names_a_plant():
    with pytest.raises(StudyError) as refusal:
        decisions(HEADER + "marker,,,P1,NO2,,why")
    assert str(refusal.value) == f"decisions.csv D2: {catalogue()['decision_for_one_plant'].message.en}"


def test_a_plant_called_total_can_be_excluded():
    assert [row["plant_id"] for row in decisions(HEADER + "exclude,,,Total,,,why")] == ["Total"]


@pytest.mark.parametrize(
    ("files", "words"),
    [({"decisions.csv": b"", "decisions.xlsx": b""}, "keep one"), ({"decisions.xlsx": xlsx()[:900]}, "damaged")],
)
def test_two_files_or_a_damaged_one(files, words):
    with pytest.raises(StudyError, match=words):
        read_decisions(files, load_reference())
