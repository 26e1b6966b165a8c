from datetime import date
from io import BytesIO

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from factors.errors import StudyError
from factors.findings import catalogue
from factors.reference import load_reference
from questionnaires.records import read_records

HEADER = "decision,question,year,process,plant_id,subject,value,reason,evidence,decided_on\n"


def decisions(files):
    encoded = {path: text if isinstance(text, bytes) else (HEADER + text).encode() for path, text in files.items()}
    return read_records(encoded, load_reference())["decisions"]


def one(line):
    (row,) = decisions({"decisions.csv": line})
    return row


def test_files_are_read_in_order_and_papers_passed_over():
    files = {f"decisions{name}.csv": f"exclude,,,,{name},,,why,," for name in ("/b", "/a", "")}
    rows = decisions(files | {"decisions.csv": "exclude,,,,first,,,why,,", "decisions/minutes.pdf": b"%PDF"})
    assert [(row["number"], row["plant_id"]) for row in rows] == [(1, "first"), (2, "/a"), (3, "/b")]


def test_a_confirmation_needs_only_its_question_and_a_reason():
    row = one("confirm,QКХ7М2Р4,,,,,,checked,Report 5,05.03.2025")  # In capitals, on a Russian keyboard.
    assert (row["question"], row["evidence"], row["decided_on"]) == ("qkx7m2p4", "Report 5", date(2025, 3, 5))


def test_a_class_a_meaning_and_the_substance_behind_a_marker():
    assert one("set_class,,2024,ore_processing,,Медь,3,why,,")["value"] == 3
    same = one("same_as,,,,,Диоксид углерода,Реагент Б,why,,")
    assert (same["subject"], same["means"], "value" in same) == ("Диоксид углерода", "Реагент Б", False)
    dust = one("marker,,,,,2908,,why,,")
    assert dust["air_subject"] == "inorganic_dust"
    assert dust["named_subject"] == load_reference().air_by_code["2908"] != "inorganic_dust"


def test_a_decision_follows_a_name_to_what_it_means():
    rows = decisions({"decisions.csv": "key_resource,,,,,Реагент Б,,why,,\nsame_as,,,,,реагент б,Известь,why,,"})
    assert rows[0]["resource_subject"] == "lime"


def test_a_question_left_blank_is_no_decision():
    assert decisions({"decisions/review.csv": ",qabcdefg,2024,lime_shaft,P1,co2,,,,"}) == []


@pytest.mark.parametrize(
    ("line", "cell", "code"),
    [
        ("confirm,,,,,,,why,,", "B2", "value_missing"),
        ("confirm,qabcdefg,,,P1,,,,,", "H2", "value_missing"),
        (",qabcdefg,,,P1,,,why,,", "A2", "value_missing"),
        (",qabcdefg,,,P1,,,,Report 5,", "A2", "value_missing"),
        ("confirm,qabcdefg,,,P1,,1200,why,,", "G2", "decision_takes_no_value"),
        ("confirm,qabcdefg,,,,,,why,,spring", "J2", "date_invalid"),
        ("same_as,,,,,Реагент,,why,,", "G2", "value_missing"),
        ("same_as,,,,P1,Реагент,lime,why,,", "E2", "decision_for_one_plant"),
        ("set_class,,,,,cod,5,why,,", "G2", "number_out_of_range"),
        ("set_class,,,,,cod,2.5,why,,", "G2", "number_out_of_range"),
        ("set_n,,,,,,2,why,,", "G2", "number_out_of_range"),
    ],
)
def test_a_half_filled_or_faulty_answer_names_its_cell(line, cell, code):
    with pytest.raises(StudyError) as refusal:
        decisions({"decisions/a.csv": line})
    place, _, message = str(refusal.value).splitlines()[0].partition(": ")
    assert place == f"decisions/a.csv {cell}"
    assert max(catalogue()[code].message.en.replace("}", "{").split("{")[::2], key=len) in message


def test_a_file_that_would_not_be_read_is_refused():
    with pytest.raises(StudyError, match=catalogue()["record_file_unknown"].message.en):
        decisions({"decisions/answers.txt": "exclude,,,,P1,,,why,,"})


def struck(*cells):
    book, data = Workbook(), BytesIO()
    for row in (["decision", "year", "plant_id", "reason"], ["exclude", 2024, "P1", "a"], ["exclude", 2024, "P2", "b"]):
        book.active.append(row)
    for cell in cells:
        book.active[cell].font = Font(strike=True)
    book.save(data)
    return decisions({"decisions.xlsx": data.getvalue()})


def test_a_struck_row_is_withdrawn_and_a_struck_cell_is_asked_about():
    assert [row["plant_id"] for row in struck("A2", "B2", "C2", "D2")] == ["P2"]
    with pytest.raises(StudyError) as refusal:
        struck("B3")
    assert str(refusal.value) == "decisions.xlsx Sheet!B3: " + catalogue()["record_cell_struck"].message.en.format(
        column="Year"
    )
