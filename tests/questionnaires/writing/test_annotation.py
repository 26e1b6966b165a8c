import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from questionnaires.formats.grid import Fault, Percent, Span
from questionnaires.tables.sheet_finder import open_source
from questionnaires.writing.annotation import write_annotated_copy
from questionnaires.writing.editable_copy import Copy
from tests.questionnaires import other_formats
from tests.questionnaires.books import DIESEL, FUELS, Outcome, csv_folder, opened, rewritten, saved, whole, xlsx

RED, YELLOW = "00FFC7CE", "00FFEB9C"
FAULTY = [[*FUELS, "ncv"], ["lime_shaft", "diesel", 12.5, "MW", ""], ["lime_shaft", "diesel", 3, "t", 4250]]


def annotate(submission, folder, language="en"):
    outcome = Outcome(submission)
    return write_annotated_copy(outcome.source, outcome.contents, outcome.findings, folder, language, outcome.reference)


@pytest.mark.parametrize(
    "submission",
    [
        xlsx(fuels=FAULTY),
        csv_folder(fuels=FAULTY),
        *(write(whole(fuels=FAULTY)) for write in (other_formats.xls, other_formats.xlsb, other_formats.ods)),
    ],
    ids=["xlsx", "csv", "xls", "xlsb", "ods"],
)
def test_cells_are_marked_and_listed_and_the_mended_copy_is_a_submission(submission, tmp_path):
    book = opened(annotate(submission, tmp_path, "ru").read_bytes())
    unit, ncv = book["fuels"]["D2"], book["fuels"]["E3"]
    assert (unit.fill.fgColor.rgb, ncv.fill.fgColor.rgb, book["fuels"]["C2"].comment) == (RED, YELLOW, None)
    assert "единица мощности" in unit.comment.text
    assert book.active.title == "Замечания"
    assert [row[:3] for row in book.active.values][5:] == [("Ошибка", "fuels", "D2"), ("Предупреждение", "fuels", "E3")]
    unit.value, ncv.value = "t", 42.5
    mended = Outcome(saved(book))
    assert (mended.values("fuels", "amount"), mended.found) == ([12.5, 3], [])


def test_formatting_and_the_plants_comments_stay_and_a_second_check_replaces_the_marks(tmp_path):
    def edit(book):
        book["fuels"]["A1"].font, book["fuels"].column_dimensions["A"].width = Font(italic=True), 33
        book["fuels"]["D2"].comment, book["fuels"].row_dimensions[3].hidden = Comment("по счётчику", "Иванов"), True

    book = opened(annotate(xlsx(edit, fuels=FAULTY), tmp_path).read_bytes())
    sheet = book["fuels"]
    assert (sheet["A1"].font.italic, sheet.column_dimensions["A"].width) == (True, 33)
    assert not sheet.row_dimensions[3].hidden
    sheet["D2"] = "t"
    again = opened(annotate(saved(book), tmp_path).read_bytes())
    assert again.sheetnames == ["Findings", "plant", "production", "fuels"]
    assert (again["fuels"]["D2"].comment.text, again["fuels"]["D2"].fill.fill_type) == ("по счётчику", None)
    assert again["fuels"]["E3"].comment.text.count("usual range") == 1


def test_formulas_keep_their_stored_values(tmp_path):
    rows = [[*FUELS, "ncv"], ["lime_shaft", '="die"&"sel"', "=5*2.5", "t", '=""'], [*DIESEL[:2], "=1-1", "t"]]
    stored = {
        '><f>"die"&amp;"sel"</f><v />': ' t="str"><f>"die"&amp;"sel"</f><v>diesel</v>',
        "<f>5*2.5</f><v />": "<f>5*2.5</f><v>12.5</v>",
        '><f>""</f><v />': ' t="str"><f>""</f><v></v>',
        "<f>1-1</f><v />": "<f>1-1</f><v>0</v>",
    }
    copy = annotate(rewritten(xlsx(fuels=rows), stored), tmp_path).read_bytes()
    assert (Outcome(copy).values("fuels", "fuel amount"), Outcome(copy).found) == (
        [("diesel", 12.5), ("diesel", 0)],
        ["formula_gives_nothing C3"],
    )
    assert opened(copy)["fuels"]["C2"].value == "=5*2.5"


def test_no_fault_becomes_a_blank_in_the_copy(tmp_path):
    unsaved = xlsx(fuels=[FUELS, [*DIESEL[:2], "=1+1", "t"]])
    assert Outcome(annotate(unsaved, tmp_path).read_bytes()).found == ["formula_without_value C2"]
    rows = [
        [*FUELS, "oxidation_pct"],
        [*DIESEL[:2], Fault(), "t", Percent(0.98)],
        ["", "diesel", Fault("Err:502"), "t"],
    ]
    rebuilt = annotate(other_formats.ods(whole(fuels=rows), [Span(1, 0, 2, 0)]), tmp_path)
    assert Outcome(rebuilt.read_bytes()).found == ["cell_error C2", "cell_error C3"]


def test_a_finding_under_a_merge_marks_the_cell_that_shows(tmp_path):
    data = xlsx(lambda book: book["fuels"].merge_cells("D2:D3"), fuels=FAULTY)
    assert opened(annotate(data, tmp_path).read_bytes())["fuels"]["D2"].comment.text.count("unit of power") == 1


def test_an_unreadable_file_gets_a_summary_alone(tmp_path):
    book = opened(annotate(xlsx()[:700], tmp_path).read_bytes())
    assert (book.sheetnames, book.active["F6"].value) == (["Findings"], "file_damaged")


def test_the_plants_own_sheet_of_that_name_stays(tmp_path):
    copy = annotate(xlsx(Замечания=[["Наши замечания", 1]]), tmp_path, "ru").read_bytes()
    assert opened(copy).sheetnames == ["Замечания (batbench)", "plant", "production", "Замечания"]
    assert Outcome(copy).found == []


def test_nothing_is_overwritten_and_no_name_leaves_the_folder(tmp_path):
    (original := tmp_path / "p.checked.xlsx").write_bytes(data := xlsx())
    names = ["a/p.xlsx", "b/p.xlsx", "p.xls", "../p.xlsx", "..\\<x>.xlsx"]
    copies = {annotate({name: data}, tmp_path) for name in names} | {annotate({"plant.csv": b"x"}, tmp_path)}
    assert len(copies) == 6 and set(tmp_path.iterdir()) == copies | {original}
    assert original.read_bytes() == data


def test_users_text_stays_text(tmp_path):
    files = csv_folder(plant="plant_id,year,name\n=1+1,2024,=2+2\x01", fuels=FAULTY, **{"=[a]'": [["=A1", 1]]})
    book = opened(annotate(files, tmp_path).read_bytes())
    assert (book["plant"]["A2"].value, book.active["D6"].value) == ("=1+1", "=1+1, 2024")
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_the_copy_shows_what_the_original_showed(tmp_path):
    def edit(book):
        book["fuels"]["C2"] = CellRichText("13000", TextBlock(InlineFont(vertAlign="superscript"), "2"))
        book["fuels"]["C3"].font, book["fuels"]["C4"].number_format = Font(strike=True), "#,##0,"

    original = xlsx(edit, fuels=[FUELS, DIESEL, [*DIESEL[:2], 7, "t"], [*DIESEL[:2], 9000, "t"]])
    before = Outcome(original)
    book = open_source(before.source, before.contents, before.reference)
    for copy in (Copy(book, original), Copy(book, None)):
        after = Outcome(copy.to_bytes())
        assert (after.values("fuels", "amount"), after.found) == ([13000, 9], before.found)
    noted = other_formats.xlsb(whole(fuels=[FUELS, DIESEL]), hidden_rows=[1], comments={(1, 2): "план"})
    assert (
        set(Outcome(annotate(noted, tmp_path).read_bytes()).found)
        >= {f for f in Outcome(noted).found if "hidden" not in f}
        != set()
    )
