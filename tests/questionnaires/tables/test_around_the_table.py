"""Signatures, notes, other tables, ditto marks and months: each is read, or reported once."""

from datetime import datetime

import pytest
from openpyxl.comments import Comment

from tests.questionnaires.books import DIESEL, FUELS, PLANT, PRODUCTION, merging, read_csv, read_xlsx

MONTHS = ["Январь", "Февраль", "Март", "Апрель", "Май", "Июнь", "Июль", "авг.", "сент.", "окт.", "нояб.", "дек."]
QUARTERS = ["I кв.", "II кв.", "III кв.", "IV кв."]
NAMED = ["process", "fuel", "unit"]
OIL = ["lime_shaft", "мазут", "t"]
FOOTERS = [
    [[], ["Главный инженер", "________", "А.А. Иванов"]],
    [["Директор", "Иванов", "", datetime(2025, 3, 1)], ["М.П."]],
    [["Исполнитель", "Петрова", 89001234567, "доб."], ["Иванов"]],
    [[], ["«05»", "марта", 2025, "г."], ["", "(подпись)"]],
    [["", "", "05.03.2025"]],
    [[], ["Иванов И.И.", 2025, 2025]],
    [["", "1) по счётчикам"]],
    [["* по приборам учёта, плотность 0,85 т/м3"]],
    [[], ["Approved by", "J. Smith", "2025-03-05"]],
]


@pytest.mark.parametrize("footer", FOOTERS)
def test_a_signature_or_a_note_under_any_table_is_one_notice(footer):
    outcome = read_xlsx(plant=PLANT + footer, production=PRODUCTION + footer, fuels=[FUELS, DIESEL, *footer])
    assert [finding["code"] for finding in outcome.findings] == ["note_not_read"] * 3
    assert (outcome.statuses, outcome.values("fuels", "amount")) == ({("P1", 2024): "accepted"}, [12.5])


def test_a_signature_under_a_plant_that_runs_down_the_page():
    plant = [["Код предприятия", "P1"], ["Год", 2024], [], ["Директор", "Иванов"], ["Дата", "«__» ______ 2025 г."]]
    assert read_xlsx(plant=plant).found == []
    plant[-1][1] = "«05» марта 2025 г."
    assert str(read_xlsx(plant=plant).values("plant", "submitted_on")[0]) == "2025-03-05"


def test_a_faulty_last_row_is_no_signature():
    assert read_csv(fuels=[FUELS, DIESEL, ["lime_shaft", "diesel", "много", "t"]]).found == ["not_a_number C3"]
    assert "process_unknown A3" in read_csv(fuels=[FUELS, DIESEL, ["ТЭЦ", "смесь", 5, "t"]]).found


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ([["Топливо за 2024 год"], ["Укажите в т или в тыс. м3, например 12 т"], FUELS, DIESEL], []),
        ([["Форма по ОКУД", 604018], FUELS, DIESEL], []),
        ([["Топливо за 2023 год"], FUELS, DIESEL], ["note_qualifies_table A1"]),
        ([["Расход топлива за 9 месяцев 2024 г."], FUELS, DIESEL], ["note_qualifies_table A1"]),
        ([["Расход топлива, тыс. т"], FUELS, DIESEL], ["note_qualifies_table A1"]),
        ([["process", "fuel", "Расход за 2024 год", "unit"], DIESEL], []),
        ([["process", "fuel", "Расход 2023 г.", "unit"], DIESEL], ["note_qualifies_table C1"]),
        (
            [["process", "fuel", "Расход 2023", "Расход 2024", "unit"], [*DIESEL[:2], 11, 12.5, "t"]],
            ["column_ignored C1"],
        ),
        ([[*FUELS, "т/год"], [*DIESEL, 11]], ["column_ignored E1"]),
        ([["Заполнить в 2025 году"], FUELS, DIESEL], []),
        ([["Мазут", 500], FUELS, DIESEL], ["figures_not_read A1"]),
        ([FUELS, DIESEL, ["* данные в тыс. т"]], ["note_qualifies_table A3"]),
        ([FUELS, DIESEL, ["Кроме того, сожжено 500 т мазута"]], ["figures_not_read A3"]),
        ([FUELS, DIESEL, ["Израсходовано 12,5 т по счетам"]], ["note_not_read A3"]),
        (
            [FUELS, DIESEL, [], ["Статья", "", "Сумма"], ["Ремонт", "", 7000]],
            ["note_not_read A4", "figures_not_read A5"],
        ),
        ([["", *FUELS], [500, *DIESEL]], ["column_untitled A1"]),
        ([["", *FUELS], [1, *DIESEL]], []),
        ([[*FUELS, "Цена", "Сумма", "Остаток"], [*DIESEL, 70, 875, 3]], ["column_ignored E1"]),
    ],
)
def test_words_and_figures_around_a_table(rows, found):
    outcome = read_csv(fuels=rows)
    assert (outcome.values("fuels", "amount"), outcome.found) == ([12.5], found)


def test_a_note_under_an_empty_table_and_a_comment_on_a_heading():
    assert read_csv(fuels=[FUELS, ["Сожжено 500 т мазута"]]).found == ["figures_not_read A2"]
    outcome = read_xlsx(
        lambda book: setattr(book["fuels"]["C1"], "comment", Comment("в тыс. т", "")), fuels=[FUELS, DIESEL]
    )
    assert outcome.found == ["note_qualifies_table C1"]


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ([FUELS, DIESEL, [], ["process", "carrier", "consumed", "unit"], ["lime_shaft", "heat", 5, "Gcal"]], "A4"),
        ([FUELS, DIESEL, ["process", "fuel", "unit", "quantity"], [*OIL, 3]], "A3"),
        ([["process", "fuel", "Расход, т"], DIESEL[:3], ["process", "fuel", "Расход, кг"], DIESEL[:3]], "A3"),
        ([[*FUELS, "", *FUELS], [*DIESEL, "", *DIESEL]], "F1"),
    ],
)
def test_a_second_table_is_one_error(rows, cell):
    assert read_csv(fuels=rows).found == [" ".join(["second_table", cell])]


def test_a_table_goes_on_under_its_repeated_header():
    rows = [FUELS, [1, 2, 3, 4], DIESEL, ["Продолжение"], FUELS, [1, 2, 3, 4], ["lime_shaft", "мазут", 3, "t"]]
    outcome = read_csv(fuels=rows)
    assert (outcome.values("fuels", "amount"), outcome.found) == ([12.5, 3], [])


@pytest.mark.parametrize(
    ("item", "found"), [("Дизельное топливо", "sheet_ignored"), ("Мазут", "sheet_with_other_items A1")]
)
def test_a_sheet_of_workings_is_asked_about_only_for_an_item_that_the_questionnaire_lacks(item, found):
    assert read_xlsx(fuels=[FUELS, DIESEL], Расчёт=[[item, 140.5]]).found == [found]


@pytest.mark.parametrize("mark", ["-//-", "—//—", '"', '- " -', "-«-", "»", "То же", "тоже", "ditto", "〃"])
def test_ditto_marks_stand_for_the_cell_above_past_a_total(mark):
    rows = [[*FUELS, "ncv"], [*DIESEL, 42], ["Итого", "", 12.5, "", ""], [mark, mark, 3, mark, mark]]
    outcome = read_xlsx(fuels=rows)
    assert outcome.values("fuels", "fuel amount ncv") == [("diesel", 12.5, 42), ("diesel", 3, 42)]


def test_a_ditto_mark_takes_the_names_in_a_total_above_its_parts():
    total, parts = ["lime_shaft", "мазут", 7, "t", "Всего"], [["-//-", "-//-", n, "t", ""] for n in (3, 4)]
    outcome = read_csv(fuels=[[*FUELS, "Период"], [*DIESEL, ""], total, *parts])
    assert outcome.values("fuels", "fuel amount") == [("diesel", 12.5), ("fuel_oil", 3), ("fuel_oil", 4)]


def test_a_ditto_mark_is_no_amount():
    assert read_csv(fuels=[FUELS, DIESEL, ["-//-", "мазут", "-//-", "t"]]).found == ["not_a_number C3"]


@pytest.mark.parametrize(
    ("headings", "cells", "amount", "found"),
    [
        (["quantity", *MONTHS], [120, *[10] * 12], 120, []),
        (["quantity", *MONTHS], [130, *[10] * 12], 130, ["periods_disagree D2"]),
        (["quantity", *MONTHS[:3]], [130, 10, 10, 10], 130, []),
        (["quantity", *QUARTERS], ["", 4, 3, "-", "2,5"], 9.5, ["periods_summed D2"]),
        (["quantity", *(f"{name}, кг" for name in QUARTERS)], ["", 400, 300, 200, 100], 1, ["periods_summed D2"]),
        (MONTHS, [*[10] * 11, ""], 110, ["periods_summed D2"]),
        ([*QUARTERS, *MONTHS], [*[30] * 4, *[10] * 12], 120, ["periods_summed D2"]),
        ([f"Расход, {name} 2024" for name in QUARTERS], [4, 3, 2, 1], 10, ["periods_summed D2"]),
        ([datetime(2024, month, 1) for month in range(1, 13)], [10] * 12, 120, ["periods_summed D2"]),
        ([f"{name} 2023" for name in QUARTERS], [4, 3, 2, 1], 10, ["periods_summed D2", "note_qualifies_table D1"]),
        (QUARTERS[:3], [4, 3, 2], 9, ["periods_incomplete D2"]),
        (QUARTERS, [10, 21, 30, 41], 102, ["periods_cumulative D2"]),
        *(
            ([*QUARTERS, total], [4, 3, 2, 1, 10], 10, [])
            for total in ("Итого", "За год", "Год", 2024, "Всего за 2024 г.")
        ),
        ([*QUARTERS, "Всего"], [4, 3, 2, 1, 11], 11, ["periods_disagree H2"]),
    ],
)
def test_months_and_quarters_as_columns(headings, cells, amount, found):
    outcome = read_xlsx(fuels=[[*NAMED, *headings], [*OIL, *cells]])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([amount], found)


def test_an_unknown_month_is_no_zero():
    outcome = read_csv(fuels=[[*NAMED, *QUARTERS], [*OIL, 4, "н/д", 2, 1]])
    assert (outcome.found[0], outcome.accepted) == ("amount_unknown E2", False)


def test_quarters_under_a_heading_that_gives_their_unit():
    rows = [["Процесс", "Топливо", "Расход, тыс. т"], ["", "", *QUARTERS], [*OIL[:2], 0.4, 0.3, 0.2, 0.1]]
    assert read_xlsx(merging("fuels", "C1:F1"), fuels=rows).values("fuels", "amount") == [pytest.approx(1000)]


@pytest.mark.parametrize(
    "header",
    [
        [["Код загрязняющего вещества", "Всего выброшено в атмосферу загрязняющих веществ за отчетный год, тонн"]],
        [["Код", "Выброс вещества"], ["", "т/год"]],
        [["Код", "т/год"]],
    ],
)
def test_headings_of_statistical_forms(header):
    first, *others = header
    rows = [["№ строки", "Процесс", *first], *(["", "", *row] for row in others), [106, "lime_shaft", "0330", 5]]
    outcome = read_xlsx(air=rows)
    assert (outcome.values("air", "substance amount"), outcome.found) == ([("sulfur_dioxide", 5)], [])


def test_one_cause_down_a_column_is_one_error_that_names_the_other_cells():
    outcome = read_csv(fuels=[FUELS, *(["ТЭЦ", "diesel", amount, "t"] for amount in (1, 5, 9, 20))])
    assert outcome.found == ["process_unknown A2"]
    assert outcome.message.endswith("under Line. The same goes for 3 more cells: A3, A4, A5.")


def test_a_header_of_three_rows_with_numbered_months():
    rows = [[*NAMED, "Расход"], ["", "", "", "всего", "в том числе по месяцам"], [*[""] * 4, *range(1, 13)]]
    merges = merging("fuels", "A1:A3", "B1:B3", "C1:C3", "D1:P1", "D2:D3", "E2:P2")
    outcome = read_xlsx(merges, fuels=[*rows, [*OIL, 25, *[2] * 12]])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([25], ["periods_disagree D4"])


def test_a_limit_beside_the_emission_is_not_the_emission():
    rows = [["Процесс", "Код", "Норматив ПДВ", "", "Выброс вещества"], ["", "", "г/с", "т/год", "г/с", "т/год"]]
    outcome = read_xlsx(
        merging("air", "A1:A2", "B1:B2", "C1:D1", "E1:F1"), air=[*rows, ["lime_shaft", 330, 2, 40, 1, 20]]
    )
    assert (outcome.values("air", "amount rate_g_s"), outcome.found) == ([(20, 1)], ["column_ignored C2"])
