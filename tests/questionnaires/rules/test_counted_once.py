"""Whatever is said twice counts once, or is asked about."""

import pytest

from tests.questionnaires.rules.plants import KILNS, MINE, PIT, doubts, gas, made, read, sheet, stacks

QUARTERS = ("31|1 кв.", "29|II квартал", "28|3-й кв. 2024 г.", "32|Q4")
MONTHS = ["янв", "февраль", "Март", "апр.", "май", "июнь", "июль", "август", "сент.", "октябрь", "ноябрь", "декабрь"]
BY_KILN = {"production": KILNS}
FUELS, ENERGY, USED = "fuel|quantity|unit", "carrier|consumed|unit", "resource|quantity|unit"
STONE = {"carbonates": sheet("material|quantity|unit|caco3_pct", "limestone|1800|t|95")}
OUTLETS = "outlet|substance|concentration|volume_m3"

DROPPED = [
    (gas(*QUARTERS, "120|Итого за год", columns="Период"), [31, 29, 28, 32]),
    (gas("120|2024", *QUARTERS, columns="Период"), [31, 29, 28, 32]),
    (gas(*QUARTERS[:2], "60|1 полугодие", *QUARTERS[2:], "60|2 полугодие", "120|год"), [31, 29, 28, 32]),
    (gas("40|", "60|", "100|суммарный расход"), [40, 60]),
    (gas("50|", "50|всего"), [50]),
    (gas("5|", "7|", "12|итого по цеху 1", "1|", "2|", "3|итого по цеху 2", "15|ВСЕГО"), [5, 7, 1, 2]),
    (BY_KILN | gas("12|Обе печи", "5|Печь №1", "7|печь 2", columns="line"), [5, 7]),
    (stacks("0001|10|t", "0002|14000|kg", "В целом по предприятию|24|t"), [10, 14000]),
    (stacks("Все источники|24|t", "0001|10|t", "0002|14|t"), [10, 14]),
    (made("lime_shaft", "1|45|t", "2|55|t", "По заводу|100|t", columns="line|quantity|unit"), [45, 55]),
    ({"fuels": f"{sheet(f'{FUELS}|Примечание', 'diesel|5|t|', 'diesel|7|t|')}\n||12|t|Итого"}, [5, 7]),
    # 100 thousand m3 at 1.154 and 10 t at 1.45 are 129.9 tce.
    ({"fuels": sheet(FUELS, "natural_gas|100|1000 m3", "diesel|10|t", "Итого|130|tce")}, [100, 10]),
]
ASKED = [
    (gas("31|", "29|", "60|"), "row_like_total D4"),
    (stacks("0003|24.02|t", "0001|10|t", "0002|14|t"), "row_like_total D2"),
    (BY_KILN | gas("12|", "6|Печь № 1", "6|Печь № 2", columns="line"), "row_like_total D2"),
    (BY_KILN | gas("2|Печь 1", "3|Печь 1", "5|Печь 1", "7|Печь 2", columns="line"), "row_like_total D4"),
    ({"energy": sheet(ENERGY, "heat|4|Gcal", "heat|3|Gcal", "heat|7|Gcal")}, "row_like_total C4"),
    ({"water": sheet(OUTLETS, "1|cod|10|100", "2|cod|20|300", "|cod|17.5|400")}, "row_like_total E4"),
    (stacks("0001|10|t", "0002|14|t", "По заводу|30|t"), "total_unclear D4"),
    (gas("31|1 кв", "88|9 месяцев", "120|год"), "total_unclear D3", "total_unclear D4"),
    ({"fuels": sheet(FUELS, "natural_gas|100|1000 m3", "Итого|200|tce")}, "total_disagrees C3"),
    (gas("120|", "20|в т.ч. на отопление"), "row_like_part D3"),
    (gas("110|2023 г.", "120|2024 г."), "row_of_another_year E2"),
    (gas("110|данные за 2023 год, новых нет"), "row_of_another_year E2"),
    (gas("110|за прошлый год", "120|"), "row_of_another_year E2"),
    (gas("110|Форма 4-ТЭР за 2023 г.", columns="evidence"), "row_of_another_year E2"),
    (made("lime_shaft", "Известь 2023|90|t", "Известь 2024|95|t"), "row_of_another_year B2"),
    (made("lime_shaft", "Известь (план)|110|t", "Известь (факт)|100|t"), "row_is_a_plan B2"),
    (stacks("1|30|t|ПДВ", "1|24|t|факт", columns="source|quantity|unit|Вид"), "row_is_a_plan F2"),
    (
        {"fuels": f"process|{FUELS}\n2023 год\nlime_shaft|diesel|5|t\n2024 год\nlime_shaft|diesel|6|t"},
        "row_of_another_year A3",
    ),
    (gas(*QUARTERS, "125|"), "total_unclear D6"),
    (stacks("0001|5|t", "0002|7|t", "Организованные|12|t", "6001|3|t"), "row_like_total D4"),
    (gas("125|поступило", "120|израсходовано"), "row_like_restatement E2"),
    ({"water": sheet(OUTLETS, "Выпуск 1|cod|50|", "Фоновый створ|cod|5|")}, "row_like_restatement B3"),
    (made("ore_processing", "Руда влажная|2000|t", "Руда, сухой вес|1900|t"), "row_like_restatement B3"),
    (made("lime_shaft", "Известь|100|t", "Известь 1 сорт|60|t", "Известь 2 сорт|30|t"), "output_within_other C3"),
    (gas(*QUARTERS[:3]), "months_missing E2"),
    (gas("90|за 9 месяцев"), "months_missing E2"),
    ({"plant": "plant_id|year|months\nP1|2024|7"}, "part_of_year C2"),
    ({"fuels": sheet(FUELS, "natural_gas|100|1000 m3", "natural_gas|117|tce")}, "amount_in_two_units C3"),
    ({"fuels": sheet(FUELS, "diesel|84|t", "diesel|100000|l")}, "amount_in_two_units C3"),
    ({"fuels": sheet(FUELS, "diesel|30|t", "diesel|70|t", "diesel|145|tce")}, "amount_in_two_units C4"),
    ({"energy": sheet(ENERGY, "heat|100|Gcal", "heat|419|GJ")}, "amount_in_two_units C3"),
    ({"energy": sheet(ENERGY, "electricity|1000|MWh", "electricity|344.5|tce")}, "amount_in_two_units C3"),
    ({"resources": sheet(USED, "water|5000|m3", "water|5|kt")}, "amount_in_two_units C3"),
    (made("lime_shaft", "|100|kt", "|100000|t"), "amount_in_two_units C3"),
    (stacks("1|28|t||", "1|||1|8000", columns="source|quantity|unit|rate_g_s|hours"), "amount_in_two_units F3"),
    (
        {"production": MINE, "energy": f"process|{ENERGY}\nmining_open_pit|heat|6125|GJ\nore_processing|heat|6125|GJ"},
        "amount_in_two_processes C3",
    ),
    (STONE | {"resources": sheet(USED, "Известняк|1800|t")}, "item_on_two_sheets B2"),
    (gas("12|") | {"resources": sheet(USED, "Природный газ|12000|m3")}, "item_on_two_sheets B2"),
    (
        STONE | {"carbon_flows": sheet("direction|material|quantity|unit|carbon_pct", "in|Известняк|1800|t|12")},
        "item_on_two_sheets C2",
    ),
    ({"resources": sheet(USED, "Дизельное топливо|30|t")}, "item_on_wrong_sheet B2"),
    ({"resources": sheet(USED, "Пар|30|t")}, "item_on_wrong_sheet B2"),
    ({"resources": sheet(USED, "Мел|30|t")}, "item_on_wrong_sheet B2"),
    (made("mining_open_pit", "Горная масса|80|m3", "Руда|8|m3", "Вскрыша|72|m3"), "output_within_other C3"),
    (made("mining_placer", "|80|m3", "Пески|30|t"), "output_within_other C3"),
    (made("mining_open_pit", "Руда|50|t", "Вскрышные породы|30|m3"), "rock_mass_incomplete C2"),
    (made("mining_open_pit", "|80|m3", "|20|t"), "density_impossible C3"),
    (made("mining_open_pit", "80|m3|2.6", "150|t|", columns="quantity|unit|density"), "density_impossible B3"),
    (made("ore_processing", "Руда|2000|t", "Флотоконцентрат|120|t"), "not_the_product C3"),
    (made("ore_processing", "Золото в руде|4|t"), "not_the_product C2"),
    (made("ore_processing", "Руда добытая|2100|t", "Руда переработанная|2000|t"), "not_the_product C2"),
    (made("lime_shaft", "Известь негашёная|100|t", "Известь гашёная|20|t"), "not_the_product C3"),
    (made("lime_shaft", "Известь|100|t", "Мука известняковая|20|t"), "not_the_product C3"),
    (made("kraft_liquid_unbleached", "Целлюлоза|100|t", "Масло талловое|3|t"), "not_the_product C3"),
    (made("lime_shaft", "Известь|100|t", "Известь товарная|80|t"), "output_within_other C3"),
    (made("board", "Выработка|100|t", "Отгружено|97|t"), "output_within_other C3"),
    (made("board", "Реализация|97|t"), "output_is_sales C2"),
]
QUIET = [
    gas(*QUARTERS, columns="Период"),
    gas(*(f"10|{month}" for month in MONTHS), columns="Месяц"),
    gas(*(f"10|2024-{month:02}-01" for month in range(1, 13)), columns="Период"),
    gas(*QUARTERS[:3], "-|4 кв."),
    gas("60|январь-июнь", "61|июль — декабрь"),
    gas("120|закуплено"),
    stacks("0001|5|t", "Вентиляция по цеху обжига|9|t"),
    gas("120|Всего за 2024 год"),
    gas("120|ремонт в мае", "7|печь введена в 2019 г."),
    BY_KILN | gas("55|Печь 1|за год", "65|Печь 2|", "4||общий", columns="line|Примечание"),
    BY_KILN | gas("120|По заводу", columns="line"),
    stacks("В целом по предприятию|24|t"),
    stacks("1|5|t", "2|5|t", "3|10|t"),
    stacks("2023|10|t", "2024|14|t", "3|24.1|t"),
    stacks("1|10|t", "2|10000|kg"),
    {"water": sheet(OUTLETS, "1|cod|10|100", "2|cod|20|300", "3|cod|45|400")},
    {"water": sheet(OUTLETS, "1|cod|10|100", "2|cod|20|300", "Итого|cod|17.5|400")},
    {"fuels": sheet(f"{FUELS}|use", "diesel|84|t|stationary", "diesel|100000|l|transport")},
    {"production": MINE, "energy": f"process|{ENERGY}\nmining_open_pit|heat|6000|GJ\nore_processing|heat|6000|GJ"},
    {
        "production": MINE,
        "resources": sheet(USED, "Сода кальцинированная|3|t", "Кислород|9|m3", process="ore_processing"),
    },
    {"production": f"{PIT}\nmining_open_pit|20800|t|"},
    made("mining_open_pit", "Руда|8|m3", "Вскрыша|72|m3", "Руда|22|t", "Вскрыша|185|t"),
    made("mining_open_pit", "Руда и вскрыша|80|m3"),
    made("ore_processing", "Золотосодержащая руда|2000|t", "Gold ore|300|t"),
    made("lime_shaft", "Известь товарная|60|t", "Известь на собственные нужды|41|t"),
    made("lime_shaft", "Известь из известняка|60|t", "Известь негашеная молотая|41|t"),
    made("kraft_dry_bleached", "Целлюлоза товарная|60|t"),
]


@pytest.mark.parametrize(("sheets", "kept"), DROPPED)
def test_a_total_that_is_called_one_is_dropped(sheets, kept):
    assert (read(sheets).values(list(sheets)[-1], "quantity"), doubts(sheets)) == (kept, [])


@pytest.mark.parametrize("case", ASKED, ids=[case[1] for case in ASKED])
def test_a_doubt_is_asked_once_and_the_rows_count(case):
    sheets, *found = case
    assert (doubts(sheets), read(sheets).accepted) == (found, True)


@pytest.mark.parametrize("sheets", QUIET)
def test_a_sound_plant_stays_quiet(sheets):
    assert doubts(sheets) == []


def test_a_total_of_consumption_keeps_the_generation_that_only_it_gives():
    rows = sheet("carrier|consumed|generated|unit|Примечание", "heat|4||GJ|", "heat|3||GJ|", "heat|7|2|GJ|всего")
    assert read({"energy": rows}).values("energy", "consumed generated") == [(4, None), (3, None), (None, 2)]


def test_the_statistical_form_gives_its_substances():
    rows = (
        "0001|Всего (102+103)|84",
        "2908||10",
        "0002|в том числе твердых|10",
        "0004|газообразные и жидкие (104-109)|74",
    )
    rows += ("0330|из них: диоксид серы|50", "0337|оксид углерода|24")
    sheets = {"air": sheet("code|substance|quantity, t", *rows)}
    assert (read(sheets).values("air", "code amount"), doubts(sheets)) == (
        [("2908", 10), ("0330", 50), ("0337", 24)],
        [],
    )


def test_an_item_repeated_under_the_total_is_not_counted_again():
    rows = sheet("substance|quantity, t", "SO2|50", "CO|24", "Итого|74", "из них: диоксид серы|50")
    assert read({"air": rows}).values("air", "amount") == [50, 24]
