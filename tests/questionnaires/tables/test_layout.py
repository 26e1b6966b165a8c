"""Where the table is, and what its headings mean."""

import pytest
from openpyxl.styles import Font

from tests.questionnaires.books import DIESEL, FUELS, Outcome, merging, read_csv, read_xlsx, rewritten, xlsx

HEADER = ["Процесс", "Топливо", "Количество", "Ед. изм."]
LAYOUTS = {
    "title and instructions": ([["Таблица 3. Топливо за 2024 г."], ["Заполните все графы"], HEADER, DIESEL], "C4"),
    "title that is a heading": ([["Топливо"], ["", *HEADER], ["", *DIESEL]], "D3"),
    "starts at C5": ([[], [], [], [], ["", "", *HEADER], ["", "", *DIESEL]], "E6"),
    "column numbers": ([HEADER, [1, 2, 3, 4], DIESEL], "C3"),
    "column numbers as text": ([HEADER, ["1", "2", "3", "4"], DIESEL], "C3"),
    "column letters and numbers": ([HEADER, ["А", "Б", 1, 2], DIESEL], "C3"),
    "empty rows": ([HEADER, [], [" "], DIESEL, []], "C4"),
    "extra columns": ([["№ п/п", *HEADER, "Ответственный", "Примечание"], [1, *DIESEL, "", 5]], "D2"),
    "another order": ([HEADER[::-1], DIESEL[::-1]], "B2"),
    "header repeated": ([HEADER, DIESEL, HEADER], "C2"),
    "units under the header": ([HEADER[:3], ["", "", "т"], DIESEL[:3]], "C3"),
}


@pytest.mark.parametrize(("rows", "cell"), LAYOUTS.values(), ids=LAYOUTS)
def test_layouts_read_like_a_clean_file(rows, cell):
    outcome = read_xlsx(fuels=rows)
    assert (outcome.values("fuels", "fuel amount cell"), outcome.found) == ([("diesel", 12.5, cell)], [])


def test_a_two_row_merged_header():
    rows = [
        ["Процесс", "Материал", "Количество", "Содержание, %", ""],
        ["", "", "тыс. т", "CaCO3", "MgCO3"],
        ["lime_shaft", "известняк", 2, 95, 1.5],
    ]
    outcome = read_xlsx(merging("carbonates", "A1:A2", "B1:B2", "D1:E1"), carbonates=rows)
    assert (outcome.values("carbonates", "amount caco3_pct mgco3_pct"), outcome.found) == ([(2000, 95, 1.5)], [])


def test_the_unit_over_a_group_of_columns_applies_to_each():
    rows = [["Процесс", "Вещество", "Анализ, мкг/л", ""], ["", "", "Концентрация", "Фон"], ["lime_shaft", "медь", 8, 2]]
    outcome = read_xlsx(merging("water", "A1:A2", "B1:B2", "C1:D1"), water=rows)
    assert outcome.values("water", "concentration background") == [(0.008, 0.002)]


def test_a_first_row_of_text_alone_is_no_second_header():
    outcome = read_csv(water=[["process", "substance", "concentration"], ["lime_shaft", "ХПК", "<4"]])
    assert outcome.values("water", "concentration") == [2]


def test_plant_as_labels_and_values_down_the_page():
    rows = [["Анкета"], [], ["Код предприятия:", "P7", "латиницей"], ["Наименование", "Завод"], ["Год", "2024 г."]]
    outcome = read_xlsx(plant=[*rows, ["Телефон", 5551234]])
    assert (outcome.values("plant", "plant_id name year cell"), outcome.found) == ([("P7", "Завод", 2024, "B3")], [])


def test_a_footnote_under_the_plant_is_no_plant_but_a_code_without_a_year_is():
    assert read_csv(plant="plant_id,year\nP1,2024\n* по данным учёта,").statuses == {("P1", 2024): "accepted"}
    assert "value_missing B3" in read_csv(plant="plant_id,year\nP1,2024\nP2,").found


@pytest.mark.parametrize("dimension", ["A1", "A1:XFD1048576"])
def test_a_wrong_dimension_tag(dimension):
    data = rewritten(xlsx(fuels=[FUELS, DIESEL]), {'ref="A1:D2"': f'ref="{dimension}"'})
    assert Outcome(data).values("fuels", "amount") == [12.5]


def test_formatting_far_below_the_data():
    outcome = read_xlsx(lambda book: setattr(book["fuels"]["Z1048576"], "font", Font(b=True)), fuels=[FUELS, DIESEL])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([12.5], [])


@pytest.mark.parametrize(
    "heading",
    [
        "КОЛИЧЕСТВО", " количество ", "Коли\u00adчество", "Коли-\nчество", "Количество\u00a0", "Кoличecтвo",
        "Количество*", "Количество¹", "Количество 1)", "Количество [2]", "Кол-во", "QUANTITY", "Количество, т",
    ],
)  # fmt: skip
def test_spellings_of_a_heading(heading):
    outcome = read_xlsx(fuels=[["process", "fuel", heading, "Единица\nизмерения"], DIESEL])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([12.5], [])


@pytest.mark.parametrize("heading", ["СаО, %", "CaO, %", "CaО,%", "cao_pct", "Содержание СаО (%)"])
def test_look_alike_letters_in_a_formula(heading):
    outcome = read_csv(production=[["process", "quantity", "unit", heading], ["lime_shaft", 1, "t", 92]])
    assert outcome.values("production", "cao_pct") == [92]


@pytest.mark.parametrize(
    ("heading", "amount"),
    [("Количество, тыс. т", 2000), ("Количество (кг)", 0.002), ("Расход, т/год", 2), ("Quantity [kt]", 2000)],
)
def test_the_unit_in_the_heading(heading, amount):
    assert read_csv(fuels=[[*FUELS[:2], heading], [*DIESEL[:2], 2]]).values("fuels", "amount") == [amount]


def test_a_column_with_a_unit_of_its_own_is_converted_from_the_heading():
    fuels = [[*FUELS, "Плотность, кг/м3", "Теплота сгорания, ккал/кг"], ["lime_shaft", "diesel", 10, "m3", 850, 10000]]
    assert read_csv(fuels=fuels).values("fuels", "density ncv mass_t") == [pytest.approx((0.85, 41.868, 8.5))]


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ([FUELS[:2], DIESEL[:2]], ["column_missing A1", "column_missing A1"]),
        ([[*FUELS, "Расход"], [*DIESEL, 7]], ["column_repeated E1"]),
        ([[*FUELS, "Плотнось"], [*DIESEL, 0.8]], ["column_unclear E1"]),
        ([[*FUELS, "Плотность, фунт/фут3"], [*DIESEL, 50]], ["column_unclear E1"]),
        ([["process", "fuel", "Количество, тыс.", "unit"], DIESEL], ["column_unclear C1"]),
        ([["process", "fuel", "Количество, %", "unit"], DIESEL], ["column_unclear C1"]),
        ([["process", "fuel", "Количество, тыс. т", "unit"], DIESEL], ["unit_conflict D2"]),
        ([DIESEL, DIESEL], ["header_not_found"]),
        ([DIESEL, FUELS, DIESEL], ["data_above_header A1"]),
        ([DIESEL, FUELS], ["data_above_header A1"]),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(rows, found):
    outcome = read_csv(fuels=rows)
    assert (outcome.found, outcome.accepted) == (found, False)


@pytest.mark.parametrize(("heading", "found"), [("Цена", "column_ignored E1"), ("", "column_untitled E1")])
def test_numbers_that_are_not_read_get_a_warning(heading, found):
    outcome = read_xlsx(fuels=[[*FUELS, heading], [*DIESEL, 70000]])
    assert (outcome.found, outcome.accepted) == ([found], True)


@pytest.mark.parametrize(
    ("sheets", "found", "accepted"),
    [
        ({"3. ТОПЛИВО ": [FUELS, DIESEL], "Лист1": [], "Инструкция": [["Шаг", 1]]}, [], True),
        ({"Контакты": [["Телефон", 5551234]]}, ["sheet_ignored"], True),
        ({"fuels": [FUELS, DIESEL], "Черновик": [FUELS, DIESEL]}, ["sheet_like_data"], True),
        ({"Топлево": [FUELS, DIESEL]}, ["sheet_name_unclear"], False),
        ({"fuels": [FUELS, DIESEL], "fuels (2)": [FUELS, DIESEL]}, ["sheet_name_unclear"], False),
        ({"fuels": [FUELS, DIESEL], "Топливо": [FUELS, DIESEL]}, ["sheet_repeated"], False),
        ({"production": None}, ["sheet_missing"], False),
        ({"plant": None}, ["sheet_missing"], False),
    ],
)
def test_extra_misnamed_and_missing_sheets(sheets, found, accepted):
    outcome = read_xlsx(**sheets)
    assert (outcome.found, outcome.accepted) == (found, accepted)
