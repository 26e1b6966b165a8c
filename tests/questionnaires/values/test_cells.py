"""Numbers, blanks, codes, dates and units as people type them."""

from datetime import date, datetime

import pytest

from tests.questionnaires.books import DIESEL, FUELS, Outcome, read_csv, read_xlsx, rewritten, xlsx

RUSSIAN = ["Процесс", "Топливо", "Количество", "Ед. изм."]
AIR = "process,code,quantity,unit,rate_g_s,hours\n"


def diesel(*amounts):
    return [["lime_shaft", "diesel", amount, "t"] for amount in amounts]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((f"1{space}234,5", 1234.5) for space in " \u00a0\u202f\u2009\u2007"),
        ("1,234.5", 1234.5), ("1.234,5", 1234.5), ("3,766E-06", 0.000003766), ("1 234 567", 1234567),
        ("1,234,567", 1234567), ("0,234", 0.234), ("1234,567", 1234.567), (" 12 ", 12), ("0", 0),
    ],
)  # fmt: skip
def test_numbers_as_text(text, value):
    outcome = read_csv(fuels=[FUELS, *diesel(text)])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([value], [])


@pytest.mark.parametrize(
    ("header", "texts", "values", "found"),
    [
        (RUSSIAN, ["1,234"], [1.234], ["decimal_assumed C2"]),
        (RUSSIAN, ["1.234"], [1.234], ["decimal_assumed C2"]),
        (FUELS, ["1,234"], [], ["number_ambiguous C2"]),
        (FUELS, ["1,234", "2,5"], [1.234, 2.5], []),
        (FUELS, ["1,234", "2.5"], [1234, 2.5], ["thousands_assumed C2"]),
        (RUSSIAN, ["1,234", "2,000.5"], [1234, 2000.5], ["thousands_assumed C2"]),
        (FUELS, ["1.234"], [1.234], []),
        (RUSSIAN, ["1.234", "2.000,5"], [1234, 2000.5], ["thousands_assumed C2"]),
        (RUSSIAN, ["1.234", "2,5"], [], ["number_ambiguous C2"]),
    ],
)
def test_a_mark_before_three_digits_follows_the_file(header, texts, values, found):
    outcome = read_csv(fuels=[header, *diesel(*texts)])
    assert (outcome.values("fuels", "amount"), outcome.found) == (values, found)


@pytest.mark.parametrize(
    ("cell", "number_format"), [("92 %", "General"), ("92%", "@"), (0.92, "0%"), (0.92, "0.0 %"), (92, '0" %"')]
)
def test_percentages(cell, number_format):
    outcome = read_xlsx(
        lambda book: setattr(book["production"]["D2"], "number_format", number_format),
        production=[["process", "quantity", "unit", "cao_pct"], ["lime_shaft", 1, "t", cell]],
    )
    assert outcome.values("production", "cao_pct") == [92]


@pytest.mark.parametrize(
    ("cell", "code", "shown"),
    [
        ("#DIV/0!", "cell_error", "#DIV/0!"),
        ("#REF!", "cell_error", "#REF!"),
        ("#ДЕЛ/0!", "cell_error", "#ДЕЛ/0!"),
        (datetime(2024, 5, 1), "date_unexpected", "2024-05-01"),
        *((text, "amount_unknown", text) for text in ("н/д", "n/a", "нет данных")),
        (-5, "number_out_of_range", "-5"),
        ("−5", "number_out_of_range", "−5"),
        ("1e999", "number_out_of_range", "1e999"),
        *(
            (text, "not_a_number", text)
            for text in ("около 5", "5 т", "5-7", "inf", "nan", "1_000", "12 34", "1,2,3", "5 %", "<5", "10²")
        ),
        ("100\n200", "not_a_number", "100 ¶ 200"),
        (True, "not_a_number", "True"),
    ],
)
def test_what_is_no_amount_is_refused_with_what_the_cell_holds(cell, code, shown):
    outcome = read_xlsx(fuels=[FUELS, *diesel(cell)])
    assert (outcome.found, outcome.accepted) == ([f"{code} C2"], False)
    assert shown in outcome.message


@pytest.mark.parametrize("stored", ["NaN", "INF"])
def test_a_stored_number_that_is_not_finite_is_refused(stored):
    data = rewritten(xlsx(fuels=[FUELS, DIESEL]), {"<v>12.5</v>": f"<v>{stored}</v>"})
    assert Outcome(data).found == ["number_out_of_range C2"]


@pytest.mark.parametrize("nothing", ["-", "—", "нет", "н/д", "n/a", "N/A", " "])
def test_nothing_in_an_optional_cell_is_blank(nothing):
    outcome = read_csv(fuels=[[*FUELS, "ncv", "use", "line"], [*DIESEL, nothing, nothing, nothing]])
    assert (outcome.values("fuels", "ncv use line"), outcome.found) == ([(None, None, "")], [])


@pytest.mark.parametrize("nothing", ["", "-", "—"])
def test_an_item_without_an_amount_is_unused(nothing):
    outcome = read_csv(fuels=[FUELS, *diesel(nothing, 3)])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([3], ["item_unused C2"])


@pytest.mark.parametrize(
    ("cells", "rates", "found"),
    [
        ("-,t,-,8000", [], ["item_unused C2"]),
        ("-,t,2,8000", [2], []),
        ("н/д,t,2,8000", [2], []),
        ("н/д,t,,", [], ["amount_unknown C2"]),
        (",,2,", [], ["value_missing F2"]),
        ("5,,,", [], ["value_missing D2"]),
    ],
)
def test_an_item_is_unused_only_if_no_way_states_it(cells, rates, found):
    outcome = read_csv(air=f"{AIR}lime_shaft,301,{cells}")
    assert (outcome.values("air", "rate_g_s"), outcome.found) == (rates, found)


def test_a_russian_message_quotes_a_number_with_a_decimal_comma():
    assert "-2,5" in read_xlsx(fuels=[FUELS, *diesel(-2.5)]).findings[0]["message_ru"]


def test_generation_does_not_stand_in_for_unknown_consumption():
    assert read_csv(energy="process,carrier,consumed,generated,unit\nlime_shaft,heat,н/д,5,GJ").found == [
        "amount_unknown C2"
    ]


@pytest.mark.parametrize("text", ["<0,05", "< 0.05", "менее 0,05"])
def test_below_detection_is_half_the_limit(text):
    outcome = read_csv(water=[["process", "substance", "concentration"], ["lime_shaft", "нефтепродукты", text]])
    assert (outcome.values("water", "concentration"), outcome.found) == ([0.025], ["below_detection C2"])


@pytest.mark.parametrize("code", [301, "301", "0301", "301.0"])
def test_codes(code):
    outcome = read_xlsx(air=[["process", "code", "quantity", "unit"], ["lime_shaft", code, 1, "t"]])
    assert outcome.values("air", "code substance") == [("0301", "nitrogen_dioxide")]


@pytest.mark.parametrize(
    ("cells", "plant_id"),
    [
        ([17, 2024.0, datetime(2025, 3, 5)], "17"),
        (["007", "2024 г.", "05.03.2025"], "007"),
        ([7701234567, "2024.0", "2025-03-05"], "7701234567"),
        (["NA", "2024 год", "5.3.25"], "NA"),
        (["P1", "2 024", "5 марта 2025 г."], "P1"),
        (["P1", 2024, "5 Mar 2025"], "P1"),
        (["P1", 2024, "2025/03/05"], "P1"),
        (["P1", 2024, "45721"], "P1"),  # 45658 is 1 January 2025.
    ],
)
def test_plant_codes_years_and_dates(cells, plant_id):
    outcome = read_xlsx(plant=[["plant_id", "year", "submitted_on"], cells])
    assert outcome.values("plant", "plant_id year submitted_on") == [(plant_id, 2024, date(2025, 3, 5))]


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        (["P1", 2024, "03/05/2025"], "date_invalid C2"),
        (["P1", 2024, "31.02.2025"], "date_invalid C2"),
        (["P1", 24, ""], "number_out_of_range B2"),
        (["P1", 2024.5, ""], "number_out_of_range B2"),
        (["P1", "2023-2024", ""], "not_a_number B2"),
        ([datetime(2025, 2, 1), 2024, ""], "date_unexpected A2"),
    ],
)
def test_faulty_plant_codes_years_and_dates(cells, found):
    outcome = read_xlsx(plant=[["plant_id", "year", "submitted_on"], cells])
    assert (outcome.found, outcome.accepted) == ([found], False)


UNITS = {
    (2, "t"): ["т", "тонн", "т/год", "т\\год", "т в.с.ц.", "tonnes", "T"],
    (2000, "t"): ["тыс. т", "тыс.тонн", "kt"],
    (2e6, "t"): ["млн т"],
    (2, "m3"): ["м³", "куб. м", "kL"],
    (0.002, "m3"): ["L"],
    (2000, "m3"): ["тыс. м 3", "тыс. куб. м/год", "1000 m3"],
    (2e6, "m3"): ["млн м3"],
    (58.6152, "GJ"): ["т у.т.", "тут"],
    (58615.2, "GJ"): ["тыс. т у.т."],
    (8.3736, "GJ"): ["Гкал"],
    (8373.6, "GJ"): ["тыс. Гкал"],
    (7.2, "GJ"): ["МВт·ч", "тыс. кВт.ч", "тыс. КВт∙ч", "тыс. кВт/ч"],
    (0.0072, "GJ"): ["кВт*час"],
    (7200, "GJ"): ["млн кВтч"],
}


@pytest.mark.parametrize(("unit", "two"), [(unit, two) for two, units in UNITS.items() for unit in units])
def test_units(unit, two):
    outcome = read_csv(fuels=[FUELS, ["lime_shaft", "diesel", 2, unit]])
    assert outcome.values("fuels", "amount base_unit") == [(pytest.approx(two[0]), two[1])]


def test_a_multiple_that_the_list_lacks_moves_into_the_quantity():
    outcome = read_csv(energy="process,carrier,consumed,unit\nlime_shaft,heat,2,тыс. Гкал")
    assert outcome.values("energy", "consumed unit") == [(pytest.approx(2000), "Gcal")]


@pytest.mark.parametrize(
    ("unit", "code", "nearest"),
    [
        *((unit, "unit_is_power", "MWh") for unit in ("MW", "кВт", "тыс. кВт", "Гкал/ч")),
        ("т", "unit_not_allowed", "MWh"),
        ("MWhh", "unit_unknown", "MWh"),
        *((unit, "unit_unknown", "converted if need be") for unit in ("ton", "Mt", "g/J", "тыс.", "% Гкал", "ГДж/т")),
    ],
)
def test_a_wrong_unit_is_refused_with_the_nearest(unit, code, nearest):
    outcome = read_csv(energy=f"process,carrier,consumed,unit\nlime_shaft,electricity,2,{unit}")
    assert outcome.found == [f"{code} D2"]
    assert nearest in outcome.message


@pytest.mark.parametrize("name", ["=1+1", "<script>", "'; drop table", "../x", "{plant}", "[red]x"])
def test_text_stays_text(name):
    assert Outcome({"p/plant.csv": f"plant_id,year\n{name},2024".encode()}).statuses == {(name, 2024): "rejected"}
