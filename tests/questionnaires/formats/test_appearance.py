"""What is read is what the sheet shows, in every format that can show it."""

import io
import shutil
import struct
import subprocess
from base64 import b64decode

import pytest
import xlsxwriter
from openpyxl.styles import Font

from questionnaires.formats.styles import NumberFormat, read_format
from tests.questionnaires import other_formats
from tests.questionnaires.books import DIESEL, FUELS, Outcome, parts_of, read_xlsx, rewritten, whole, xlsx, zipped

STRUCK, RAISED, LOWERED = {"font_strikeout": True}, {"font_script": 1}, {"font_script": 2}
# One plant for each habit: its fuel, quantity and unit, then the amounts and the findings that it should get.
HABITS = {
    "clean": (["diesel", 12.5, "t"], [12.5], []),
    "footnote": (["diesel", ["13000", RAISED, "2"], "t"], [13000], ["footnote_on_number"]),
    "power": (["diesel", ["1,5·10", RAISED, "3"], "t"], [1500], []),
    "cubic": (["natural_gas", 7, ["тыс. м", RAISED, "3"]], [7000], []),
    "marked name": ([["Мазут", RAISED, "1)"], 3, "t"], [3], []),
    "lowered digit": (["diesel", ["12", LOWERED, "5"], "t"], [], ["not_a_number"]),
    "corrected": (["diesel", [STRUCK, "11", " 12"], "t"], [12], ["struck_text"]),
    "struck": (["diesel", (9, STRUCK), "t"], [], ["struck_row"]),
    "struck name": ([("diesel", STRUCK), 9, "t"], [], ["struck_row"]),
    "scaled": (["diesel", (12000, {"num_format": "#,##0,"}), "t"], [12], ["format_scales"]),
    "says scaled": (["diesel", (12000, {"num_format": '0.0," тыс."'}), "t"], [12000], ["format_scales"]),
    "masked": (["diesel", (5, {"num_format": ";;;"}), "t"], [5], ["format_masks"]),
    "other unit": (["diesel", (5, {"num_format": '0" тыс. т"'}), "t"], [5], ["format_names_unit"]),
    "same unit": (["diesel", (5, {"num_format": '0.0" т";-0.0" т"'}), "t"], [5], []),
    "accounting": (
        ["diesel", (5, {"num_format": '_-* #,##0.00\\ _₽_-;\\-* #,##0.00\\ _₽_-;_-* "-"??_-'}), "t"],
        [5],
        [],
    ),
    "zero formula": (["diesel", "=2-2", "t"], [0], ["formula_gives_nothing"]),
    "empty formula": (["diesel", '=IF(1,"",2)', "t"], [], ["formula_gives_nothing", "item_unused"]),
    "white": (["diesel", (4, {"font_color": "white"}), "t"], [4], ["cell_unseen"]),
    "red on red": (["diesel", (4, {"font_color": "red", "bg_color": "red"}), "t"], [4], ["cell_unseen"]),
    "white on blue": (["diesel", (4, {"font_color": "white", "bg_color": "blue"}), "t"], [4], []),
    "tiny": (["diesel", (4, {"font_size": 1}), "t"], [4], ["cell_unseen"]),
    "flat row": (["diesel", 4, "t"], [4], ["hidden_data"]),
    "hidden column": (["diesel", 4, "t", 90], [4], ["hidden_column"]),
    "comment": (["diesel", 4, "t"], [4], ["remark_names_other_unit"]),
}
ONE_PIXEL = b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
ROWS = {plant: row for row, plant in enumerate(HABITS, 1)}


def habits_workbook(**options):
    book = xlsxwriter.Workbook(data := io.BytesIO(), options)
    book.calc_on_load = False
    plants, production, fuels = map(book.add_worksheet, ("plant", "production", "fuels"))
    plants.write_row(0, 0, ["plant_id", "year"])
    production.write_row(0, 0, ["plant_id", "process", "quantity", "unit"])
    fuels.write_row(0, 0, ["plant_id", *FUELS, "oxidation_pct"])
    for plant, row in ROWS.items():
        plants.write_row(row, 0, [plant, 2024])
        production.write_row(row, 0, [plant, "lime_shaft", 100_000, "t"])
        for column, cell in enumerate([plant, "lime_shaft", *HABITS[plant][0]]):
            if isinstance(cell, list):
                fuels.write_rich_string(
                    row, column, *(book.add_format(run) if type(run) is dict else run for run in cell)
                )
            elif isinstance(cell, tuple):
                fuels.write(row, column, cell[0], book.add_format(cell[1]))
            elif "IF" in str(cell):
                fuels.write_formula(row, column, cell, value="nothing")
            else:
                fuels.write(row, column, cell)
        if plant == "flat row":
            fuels.set_row(row, 0.75)
        if plant == "comment":
            fuels.write_comment(row, 3, "в тыс. т")
    fuels.set_column(5, 5, None, None, {"hidden": True})
    fuels.insert_textbox(1, 3, "Ещё сожжено 500 т мазута")
    book.add_worksheet("energy").insert_image(0, 0, "scan.png", {"image_data": io.BytesIO(ONE_PIXEL)})
    book.close()
    return rewritten(data.getvalue(), {"<v>nothing</v>": "<v></v>"})


@pytest.fixture(scope="module")
def converted(tmp_path_factory):
    def convert(suffix):
        if not (office := shutil.which("soffice")):
            pytest.skip("LibreOffice is not installed")
        (source := folder / "habits.xlsx").write_bytes(habits_workbook())
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", suffix, "--outdir", folder, source]
        subprocess.run(command, check=True, capture_output=True, timeout=120)
        return source.with_suffix(f".{suffix}").read_bytes()

    folder = tmp_path_factory.mktemp("habits")
    return convert


@pytest.mark.parametrize("kind", ["shared strings", "inline strings", "xls", "ods"])
def test_each_habit_is_read_as_shown_and_reported_to_its_own_plant(kind, converted):
    outcome = Outcome(converted(kind) if len(kind) == 3 else habits_workbook(constant_memory=kind == "inline strings"))
    found = [(row["plant_id"], row["code"]) for row in outcome.findings if row["sheet"] == "fuels"]
    for plant, (_, amounts, codes) in HABITS.items():
        read = [amount for owner, amount in outcome.values("fuels", "plant_id amount") if owner == plant]
        assert (plant, read, [code for owner, code in found if owner == plant]) == (plant, amounts, codes)
    assert [code for owner, code in found if owner is None] == ["figures_not_read"]
    assert "picture_not_read" in outcome.found


@pytest.mark.parametrize(
    ("cell", "amounts", "found"),
    [
        (other_formats.Rich("13000", "2", other_formats.RAISED), [13000], ["footnote_on_number C2"]),
        (other_formats.Rich("12", "11", other_formats.STRUCK), [12], ["struck_text C2"]),
        (other_formats.Styled(9, other_formats.STRUCK_STYLE), [], ["struck_row C2"]),
        (other_formats.Styled(9000, other_formats.THOUSANDS_STYLE), [9], ["format_scales C2"]),
        (other_formats.Formula(0), [0], ["formula_gives_nothing C2"]),
    ],
)
def test_habits_in_xlsb(cell, amounts, found):
    outcome = Outcome(other_formats.xlsb(whole(fuels=[FUELS, ["lime_shaft", "diesel", cell, "t"]])))
    assert (outcome.values("fuels", "amount"), outcome.found) == (amounts, found)


def test_a_hidden_column_and_a_comment_in_xlsb():
    data = other_formats.xlsb(whole(fuels=[FUELS, DIESEL]), hidden_columns=[3], comments={(1, 2): "в тыс. т"})
    assert Outcome(data).found == ["hidden_column D2", "remark_names_other_unit C2"]


def test_a_struck_heading_and_a_struck_optional_cell():
    def strike(cell):
        return lambda book: setattr(book["fuels"][cell], "font", Font(strike=True))

    fuels = [[*FUELS, "oxidation_pct"], [*DIESEL, 90]]
    heading, cell = read_xlsx(strike("E1"), fuels=fuels), read_xlsx(strike("E2"), fuels=fuels)
    assert (heading.values("fuels", "oxidation_pct"), heading.found) == ([90], ["struck_heading E2"])
    assert (cell.values("fuels", "amount oxidation_pct"), cell.found) == ([(12.5, None)], ["struck_text E2"])


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        *((code, NumberFormat()) for code in ("General", "#,##0.00", "# ##0", "0.00E+00", "[Red]0;;", "@", "# ?/?")),
        *((code, NumberFormat()) for code in ('0"%"', "dd\\.mm\\.yyyy", '[=0]"-";0.0', "#,##0_);(#,##0)", "0000")),
        ('"<"0.00', NumberFormat(words="<")),
        ("0.0%", NumberFormat(percent=True)),
        ("#,##0.0,,", NumberFormat(divisor=1e6)),
        ("0,.0", NumberFormat(divisor=1e3)),
        ("0.0 [$₽-419]", NumberFormat(words="₽")),
        *((code, NumberFormat(masks=True)) for code in ('"-"', '0"000"', "0\\.000", "[>=1000]0,;0")),
    ],
)
def test_number_formats(code, expected):
    assert read_format(code) == expected


def percent_workbook():
    fuels = [[*FUELS, "oxidation_pct"], ["lime_shaft", "мазут", 12.5, "t", 0.92]]
    book = xlsxwriter.Workbook(data := io.BytesIO())
    for title, rows in whole(fuels=fuels).items():
        sheet = book.add_worksheet(title)
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    sheet.write("E2", 0.92, book.add_format({"num_format": "0%"}))
    book.close()
    return data.getvalue()


def renamed(data, old, new):
    parts = parts_of(data).items()
    return zipped({name.replace(old, new): content.replace(old.encode(), new.encode()) for name, content in parts})


def in_utf16(data, encoding):
    def recoded(content):
        return ("\ufeff" + content.decode().replace("UTF-8", "UTF-16")).encode(encoding)

    return zipped({name: recoded(xml) if name != "mimetype" else xml for name, xml in parts_of(data).items()})


def with_two_times(data):
    return data[:10] + struct.pack("<H", 0x1234) + data[12:]


PACKAGES = {
    "styles elsewhere": lambda data: renamed(data, "styles.xml", "looks.xml"),
    "strings elsewhere": lambda data: renamed(data, "sharedStrings.xml", "words.xml"),
    "workbook elsewhere": lambda data: renamed(data, "workbook.xml", "book.xml"),
    "sheets elsewhere": lambda data: renamed(data, "worksheets/", "my pages/"),
    "another folder": lambda data: renamed(data, "xl/", "data/book/"),
    "no folder": lambda data: renamed(data, "xl/", ""),
    "backslashes": lambda data: zipped({name.replace("/", "\\"): xml for name, xml in parts_of(data).items()}),
    "UTF-16": lambda data: in_utf16(data, "utf-16-le"),
    "UTF-16, big end first": lambda data: in_utf16(data, "utf-16-be"),
    "two times": with_two_times,
    "split marker": lambda data: b"PK\x07\x08" + data,
    "trailing bytes": lambda data: data + bytes(100),
}


@pytest.mark.parametrize("change", PACKAGES.values(), ids=PACKAGES)
def test_any_package_that_excel_opens(change):
    outcome = Outcome(change(percent_workbook()))
    assert (outcome.values("fuels", "fuel amount oxidation_pct"), outcome.found) == ([("fuel_oil", 12.5, 92)], [])
    assert outcome.values("submissions", "saved_at") != [None]


@pytest.mark.parametrize("write", [other_formats.ods, other_formats.xlsb])
def test_a_flawed_zip_in_the_other_formats(write):
    assert Outcome(with_two_times(write(whole(fuels=[FUELS, DIESEL])))).values("fuels", "amount") == [12.5]


def test_an_xls_whose_sectors_are_listed_twice():
    data = bytearray(other_formats.xls(whole(fuels=[FUELS, DIESEL])))
    struct.pack_into("<IQ", data, 1024 + 116, 2, 512)  # The root's own stream now starts where the workbook does.
    assert Outcome({"p.xls": bytes(data)}).values("fuels", "amount") == [12.5]


def test_a_workbook_that_is_no_questionnaire_is_said_to_be_none_once():
    data = xlsx(plant=None, production=None, Смета=[["Статья", "Сумма"], ["Ремонт", 1500]], Лист2=[["Итого", 1500]])
    assert Outcome(data).found == ["not_a_questionnaire"]
