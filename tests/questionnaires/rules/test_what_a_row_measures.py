"""A row may sum up other items, or be said to measure something other than the year's use."""

import pytest

from tests.questionnaires.rules.plants import KILNS, doubts, gas, made, read, sheet, stacks

SAMPLES = "outlet|substance|concentration|volume_m3|Период"


def burnt(*rows):
    return {"fuels": sheet("fuel|quantity, t", *rows)}


def released(*rows):
    return {"air": sheet("substance|quantity, t", *rows)}


def used(*rows, note="Примечание"):
    return {"resources": sheet(f"resource|quantity|unit|{note}", *rows)}


def sampled(*rows):
    return {"water": sheet(SAMPLES, *rows)}


def on_two_kilns(note):
    return {"production": KILNS} | gas(f"60|Печь 1|{note}", f"60|Печь 2|{note}", columns="line|Примечание")


CASES = [
    (burnt("hard_coal|130", "coal_kuznetsk|90", "diesel|3", "coal_khakassia|40"), "item_like_total C2"),
    (burnt("hard_coal|130", "coal_kuznetsk|90", "diesel|40"),),
    (released("Сажа|2", "SO2|9", "Кальций оксид|5", "Взвешенные вещества|7"), "item_like_total C5"),
    (released("SO2|2", "CO|5", "Взвешенные вещества|7"),),
    (released("Летучие прочие|2.6", "Метанол|1.9", "Этанол|0.7", "CO|4"), "name_not_listed B2", "item_like_total C2"),
    (used("Едкий натр|23|t|30 % раствор"), "amount_of_solution E2"),
    (used("Едкий натр|23|t|46%", note="Концентрация"), "amount_of_solution E2"),
    (used("Едкий натр (р-р 20%)|23|t|"), "amount_of_solution B2"),
    (used("Едкий натр 46%|23|t|", "Известь (акт. 70%)|9|t|"), "amount_of_solution B2", "amount_of_solution B3"),
    (used("Едкий натр (раствор)|23|t|46", note="Концентрация, %"), "amount_of_solution B2"),
    (used("Едкий натр|23|t|46", "Цианид натрия|5|t|98", note="Концентрация, %"), "amount_of_solution E2"),
    (used("Известь|23|t|70", note="Активность, %"), "amount_of_solution E2"),
    (used("Известь|23|t|0.7", note="Активность, %"), "amount_of_solution E2"),
    (used("Едкий натр, кг|23|t|"), "unit_in_name B2"),
    (sampled("1|Фенолы, мкг/дм3|1.8|420|"), "unit_in_name C2"),
    (sampled("1|Фенолы, мг/дм3|1.8|420|"),),
    (used("Едкий натр|23|t|раствор, в пересчете на 100%", "Цианид натрия|5|t|98 %", "Вода|9|m3|рост на 5 %"),),
    (gas("120|", "9|stock preparation"),),
    (on_two_kilns("общий счётчик"), "amount_on_two_lines D3"),
    (on_two_kilns("общий счётчик, разделено поровну"),),
    (sampled("1|cod|92|420|", "1|cod|104|420|", "1|cod|88|420|"), "volume_repeated E3"),
    (sampled("1|cod|92|420|1 полугодие", "1|cod|104|420|2 полугодие", "2|cod|88|420|"),),
    (sampled("вход на БОС|cod|900|420|", "выход с БОС|cod|90|420|"), "row_like_restatement B2"),
    (sampled("1|cod|14|420|", "500 м выше выпуска|cod|6|420|"), "row_like_restatement B3"),
    (gas("125|завезено, израсходовано 108"), "remark_doubts_row E2"),
    (made("lime_shaft", "600|t|по проекту, факт 473", columns="quantity|unit|Примечание"), "remark_doubts_row D2"),
    (gas("125|факт, лимит был 150"),),
    (gas("125|акты за январь-сентябрь", columns="evidence"), "row_of_part_year E2"),
    (gas("125|акты за январь-декабрь", "7|отчёт за декабрь", "9|акты за 1-4 кв.", columns="evidence"),),
    (gas("125|лимит по договору", columns="evidence"), "row_is_a_plan E2"),
    ({"fuels": sheet("fuel|quantity, t|Примечание", "diesel|18|на приготовление ВВ")}, "fuel_not_burnt D2"),
    (stacks("14|t|передвижные источники", columns="quantity|unit|Примечание"), "remark_belongs_in_column E2"),
    (
        stacks("140|6.4|8200|расход в м3/с", columns="concentration_mg_m3|flow_m3_h|hours|Примечание"),
        "remark_names_other_unit F2",
    ),
    ({"energy": sheet("carrier|consumed|unit", "Электроэнергия покупная|21|MWh", "Пар 6 ата|30|Gcal")},),
]


@pytest.mark.parametrize("case", CASES)
def test_only_a_doubtful_row_is_asked_about(case):
    sheets, *found = case
    assert (doubts(sheets), read(sheets).accepted) == (found, True)


def test_power_among_the_resources_is_sent_to_its_sheet_once():
    (found,) = read(used("Электроэнергия|900|kWh|")).findings
    assert (found["code"], "«Энергия»" in found["message_ru"]) == ("unit_not_allowed", True)


def test_a_fuel_named_with_its_purpose_is_told_to_keep_the_purpose():
    (found,) = read(burnt("Дизельное топливо (буровые станки)|7")).findings
    assert (found["code"], "«Назначение»" in found["message_ru"]) == ("fuel_unknown", True)
