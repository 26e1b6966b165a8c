"""Every file format gives the same rows and the same findings."""

import pytest

from questionnaires.formats.grid import Fault, Percent, Span
from tests import kit
from tests.questionnaires import other_formats
from tests.questionnaires.books import DIESEL, FUELS, Outcome, csv_folder, read_xlsx, rewritten, whole, xlsx, zipped

RUSSIAN_FUELS = [["Процесс", "Топливо", "Количество", "Ед. изм."], ["шахтная печь", "мазут", "12.5", "т"]]
STRICT = {
    "http://schemas.openxmlformats.org/spreadsheetml/2006/main": "http://purl.oclc.org/ooxml/spreadsheetml/main",
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships": (
        "http://purl.oclc.org/ooxml/officeDocument/relationships"
    ),
}
WITH_MACROS = {"vnd.openxmlformats-officedocument.spreadsheetml.sheet.main": "vnd.ms-excel.sheet.macroEnabled.main"}


def as_xlsx(sheets, merged=(), hidden_rows=()):
    def edit(workbook):
        for sheet in workbook:
            for number, row in enumerate(sheets[sheet.title], 1):
                for column, cell in enumerate(row, 1):
                    if isinstance(cell, Percent):
                        sheet.cell(number, column).number_format = "0%"
        for top, left, bottom, right in merged:
            workbook["fuels"].merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
        for row in hidden_rows:
            workbook["fuels"].row_dimensions[row + 1].hidden = True

    def plain(rows):
        return [[cell[0] if isinstance(cell, Percent | Fault) else cell for cell in row] for row in rows]

    return xlsx(edit, **{title: plain(rows) for title, rows in sheets.items()})


WRITERS = {
    "p.xlsx": as_xlsx,
    "p.xlsm": lambda *content: rewritten(as_xlsx(*content), WITH_MACROS),
    "strict.xlsx": lambda *content: rewritten(as_xlsx(*content), STRICT),
    "p.xls": other_formats.xls,
    "p.xlsb": other_formats.xlsb,
    "p.ods": other_formats.ods,
    "xlsx_named.xls": as_xlsx,
    "xls_named.xlsx": other_formats.xls,
    "ods_named.xlsx": other_formats.ods,
    "xlsx_named.dat": as_xlsx,
}


@pytest.mark.parametrize("name", WRITERS)
def test_values_merges_percentages_and_hidden_rows(name):
    fuels = [[*FUELS, "oxidation_pct"], [*DIESEL, Percent(0.92)], ["", "мазут", 3, "тыс. т", 98]]
    outcome = Outcome({name: WRITERS[name](whole(fuels=fuels), [Span(1, 0, 2, 0)], [2])})
    assert outcome.values("fuels", "plant_id year process fuel amount oxidation_pct cell") == [
        ("P1", 2024, "lime_shaft", "diesel", 12.5, 92, "C2"),
        ("P1", 2024, "lime_shaft", "fuel_oil", 3000, 98, "C3"),
    ]
    assert outcome.found == ["hidden_data C3"]


@pytest.mark.parametrize("name", WRITERS)
def test_an_error_value_is_no_blank_even_in_the_last_cell(name):
    outcome = Outcome({name: WRITERS[name](whole(fuels=[[*FUELS, "ncv"], [*DIESEL, Fault("#DIV/0!")]]))})
    assert outcome.found == ["cell_error E2"]
    assert "#DIV/0!" in outcome.message
    assert not outcome.accepted


def test_a_formula_needs_a_stored_value():
    unsaved = xlsx(fuels=[FUELS, ["lime_shaft", "diesel", "=10+2.5", "t"]])
    assert Outcome(unsaved).found == ["formula_without_value C2"]
    assert Outcome(rewritten(unsaved, {"<v />": "<v>12.5</v>"})).values("fuels", "amount") == [12.5]
    in_ods = other_formats.ods(whole(fuels=[FUELS, ["lime_shaft", "diesel", Fault(), "t"]]))
    assert Outcome(in_ods).found == ["formula_without_value C2"]


def test_the_zero_that_a_program_stores_for_an_uncalculated_formula_is_no_value():
    data = rewritten(xlsx(fuels=[FUELS, ["lime_shaft", "diesel", "=10+2.5", "t"]]), {"<v />": "<v>0</v>"})
    assert Outcome(data).found == ["formula_without_value C2"]
    assert Outcome(rewritten(data, {'fullCalcOnLoad="1"': ""})).values("fuels", "amount") == [0]


def test_a_hidden_sheet_is_read_with_a_warning():
    outcome = read_xlsx(lambda book: setattr(book["fuels"], "sheet_state", "veryHidden"), fuels=[FUELS, DIESEL])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([12.5], ["hidden_data C2"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866"])
@pytest.mark.parametrize(("separator", "before"), [(",", ""), (";", ""), ("\t", ""), (";", "sep=;\r\n")])
def test_csv_encodings_and_separators(encoding, separator, before):
    outcome = Outcome(csv_folder(separator, encoding, before, Топливо=RUSSIAN_FUELS))
    assert (outcome.values("fuels", "file fuel amount cell"), outcome.found) == ([("p", "fuel_oil", 12.5, "C2")], [])


def test_an_unquoted_decimal_comma_in_a_comma_separated_file_is_refused_in_every_row():
    rows = [["process", "fuel", "unit", "quantity"], *[["lime_shaft", "diesel", "t", f"12,{n}"] for n in (5, 6)]]
    assert Outcome(csv_folder(",", fuels=rows)).found[:2] == ["row_too_long E2", "row_too_long E3"]


@pytest.mark.parametrize("title", ["fuels", "fuels_2024"])
def test_an_unclosed_quote_is_refused(title):
    assert Outcome(csv_folder(**{title: [FUELS, ['"lime_shaft', "diesel", 1, "t"], DIESEL]})).found == [
        "csv_unreadable"
    ]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "csv_empty"),
        (b"process,fuel,quantity,unit\nlime_shaft,diesel,1\x0025,t\n", "csv_unreadable"),
        ("process,fuel,quantity,unit\nlime_shaft,мазут,1,т".encode() + b"\xff\n", "csv_unreadable"),
        (b"process|fuel|quantity|unit\nlime_shaft|diesel|12|t\n", "header_not_found"),
        (b"process fuel quantity unit\nlime_shaft diesel 12 t\n", "sheet_without_table"),
    ],
    ids=["empty", "zero byte", "bad byte", "bars", "spaces"],
)
def test_a_csv_sheet_is_never_lost_or_garbled_in_silence(data, code):
    assert Outcome(csv_folder() | {"p/FUELS.CSV": data}).found == [code]


def test_csv_lines_pasted_into_one_column_are_refused():
    assert read_xlsx(fuels=[["process;fuel;quantity;unit"], ["lime_shaft;diesel;12,5;t"]]).found == ["header_not_found"]


def test_a_broken_csv_file_that_is_no_sheet_leaves_its_folder_accepted():
    outcome = Outcome(csv_folder(contacts=[['"Ivanov', 1], ["Petrov", 2]]))
    assert (outcome.found, outcome.accepted) == (["stray_file"], True)


@pytest.mark.parametrize(
    ("data", "code", "remedy"),
    [
        (b"", "file_empty", "Send the filled-in workbook"),
        (xlsx()[:2000], "file_damaged", "save it as xlsx"),
        (other_formats.xls(whole())[:1200], "file_damaged", "save it as xlsx"),
        (other_formats.compound_file("EncryptedPackage", b""), "file_protected", "saved without"),
        (other_formats.xls(whole(), protected=True), "file_protected", "saved without"),
        (rewritten(other_formats.ods(whole()), {"<manifest/>": "<encryption-data/>"}), "file_protected", "without"),
        (b"<html><table></table></html>", "file_not_a_workbook", "Save it from Excel"),
        (zipped({"word/document.xml": "<document/>"}), "file_not_a_workbook", "Save it from Excel"),
    ],
    ids=["empty", "cut xlsx", "cut xls", "locked xlsx", "locked xls", "locked ods", "html", "docx"],
)
def test_a_file_that_cannot_be_opened_says_what_to_send_and_stops_no_other(data, code, remedy):
    tables = kit.read({"bad.xlsx": data, "good.xlsx": xlsx()})
    (finding,) = tables["reading_findings"].to_pylist()
    assert (finding["file"], finding["code"]) == ("bad.xlsx", code)
    assert remedy in finding["message_en"]
    assert tables["submissions"]["status"].to_pylist() == ["rejected", "accepted"]


def test_litter_is_ignored_and_any_other_stray_file_gets_one_warning(tmp_path):
    litter = ["~$x.xlsx", ".~lock.x.xlsx#", ".DS_Store", "Thumbs.db", ".git/config"]
    stray = {"scan.pdf": b"%PDF-1.4", "photo.jpg": b"\xff\xd8", "notes/list.csv": b"a,b\n"}
    tables = kit.read(kit.write_files(tmp_path, dict.fromkeys(litter, b"x") | stray | {"x.xlsx": xlsx()}))
    found = [(row["file"], row["severity"], row["code"]) for row in tables["reading_findings"].to_pylist()]
    assert found == [(name, "warning", "stray_file") for name in sorted(stray)]
    assert tables["submissions"]["file"].to_pylist() == ["x.xlsx"]


def test_a_crash_on_one_file_rejects_that_file_alone(monkeypatch):
    monkeypatch.setattr("questionnaires.rules.whole_plant.check_fuel", lambda *_: 1 / 0)
    tables = kit.read({"a.xlsx": xlsx(fuels=[FUELS, DIESEL]), "b.xlsx": xlsx()})
    assert tables["reading_findings"]["code"].to_pylist() == ["reader_failed"]
    assert tables["submissions"]["status"].to_pylist() == ["rejected", "accepted"]
