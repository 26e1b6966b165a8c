"""What a plant says of a row is heeded in a note, in a label, and in place of a document."""

import pytest

from tests.questionnaires.rules.plants import PIT, doubts, gas, made, read, sheet, stacks

NOTED = "quantity|unit|Примечание"
PULP = "kraft_liquid_unbleached"


def stone(row):
    return {"carbonates": sheet("material|quantity, t|caco3_pct|moisture_pct|Примечание", f"limestone|1800|95|{row}")}


def used(*rows, note="Примечание"):
    return {"resources": sheet(f"resource|quantity, t|{note}", *rows)}


def sampled(*rows):
    return {"water": sheet("outlet|substance|concentration|volume_m3|Месяц", *rows)}


def in_a_pit(row):
    return {"production": PIT, "fuels": sheet("fuel|quantity, t|evidence", row, process="mining_open_pit")}


def dust(row):
    return {"kiln_dust": sheet("material|quantity, t|cao_pct|Примечание", row)}


CASES = [
    (gas("120|", "115|до реконструкции"), "row_set_apart E3"),
    (gas("120|акт № 4", "115|like-for-like", columns="evidence"), "row_set_apart E3"),
    (gas("120|тек.", "115|баз."), "row_set_apart E3"),
    (gas("120|узел учёта цеха", "123|по данным поставщика", columns="evidence"), "row_set_apart E3"),
    (gas("120|по данным цеха", "123|по данным поставщика"), "row_set_apart E3"),
    (gas("120|журнал учёта", "123|счета-фактуры", columns="evidence"), "row_set_apart E3"),
    (gas("120|акт № 4", "115|акт № 5", columns="evidence"),),
    (gas("120|счётчик печи", "70|счётчик сушилки"),),
    (gas("120|", "8|отопление АБК"), "remark_doubts_row E3"),
    (gas("120|без столовой"),),
    (stacks("820|t|до ГОУ", columns=NOTED), "row_not_released E2"),
    (stacks("820|t|на входе в циклон", columns=NOTED), "row_not_released E2"),
    (stacks("16|t|после ГОУ", columns=NOTED),),
    (made("ore_processing", "Руда (мощность фабрики по проекту)|900|t"), "row_is_a_plan B2"),
    (made("lime_shaft", "Печь (проектная мощность 300 т/сут)|900|t", columns="line|quantity|unit"),),
    (gas("10|янв.23"), "row_of_another_year E2"),
    (
        {"energy": sheet("carrier|consumed, GJ|Примечание", "heat|900|", "heat|80|возврат с конденсатом")},
        "row_like_restatement D3",
    ),
    (gas("120|", "115|вторая печь"),),
    (gas("120|ГРС Северная", "115|ГРС Южная"),),
    (gas("120|бухгалтерия", "115|бухгалтерия", columns="evidence"),),
    (gas("120|", "9|прочее"),),
    (gas("120|из них 20 тыс. м3 на жилой фонд"), "remark_doubts_row E2"),
    (gas("120|без посёлка"),),
    (sampled("1|cod|12|340|объём в м3/сут, 365 дней"), "remark_names_other_unit F2"),
    (sampled("1|cod|12|340|340 м3/сут"), "remark_names_other_unit F2"),
    (sampled("1|cod|12|124100|340 м3/сут, пробы раз в месяц"),),
    (stone("3|в пересчёте на сухое в-во"), "row_of_dry_matter F2"),
    (gas("120|", "9|возврат поставщику, вычесть", columns="evidence"), "remark_doubts_row E3"),
    (gas("120|плюс со второго ввода 30"), "remark_doubts_row E2"),
    (gas("120|без техники подрядчиков"), "remark_doubts_row E2"),
    (stacks("5|t|допустимый выброс, проект 2021", columns="quantity|unit|evidence"), "row_is_a_plan E2"),
    ({"plant": "plant_id|year|evidence\nP1|2024|отчёт за январь-октябрь"}, "row_of_part_year C2"),
    (made("lime_shaft", "Известь|900|t", "Пережог|40|t"), "not_the_product C3"),
    (made("lime_shaft", "Известь без недожога|900|t"),),
    (
        stacks("Азота диоксид (до очистки)|5|t", columns="substance|quantity|unit"),
        "name_beside_code C2",
        "row_not_released C2",
    ),
    (sampled("А|cod|12|200|", "Б|cod|16|200|", "Свод|cod|14|400|"), "row_like_total E4"),
    (sampled("А|cod|12|200|", "Б|cod|16|200|", "В|cod|13|400|"),),
    (gas("120|АППГ", columns="evidence"), "row_of_another_year E2"),
    (dust("Пыль фильтра|20|40|идёт на возврат"), "dust_returned E2"),
    (dust("Пыль возвратная|20|40|"), "dust_returned B2"),
    (dust("Пыль фильтра|20|40|в печь не возвращается"),),
    (
        made("mining_open_pit", "Горная масса|4000|m3", "Вскрыша|3400|m3", "Руда|1500|t"),
        "output_within_other C3",
        "output_within_other C4",
    ),
    (gas("120|", "30|из общего расхода, на сушку"), "row_like_part D3"),
    (gas("120|", "30|part of the total", columns="evidence"), "row_like_part D3"),
    (gas("120|30 % от общего расхода завода"),),
    (gas("120|данные за январь-октябрь, ноябрь не закрыт"), "row_of_part_year E2"),
    (gas("120|за 9 месяцев работы (оперативные данные)"), "row_of_part_year E2"),
    (gas("120|без учёта декабря"), "row_of_part_year E2"),
    (gas("120|акты за январь-июнь, июль-декабрь", "7|за 9 месяцев по счётчику, остальное расчётно"),),
    (gas("120|акты за январь, февраль", "7|за 12 месяцев по счётчику", "3|без учёта потерь"),),
    (stacks("14|t|выброс за 9 месяцев", columns=NOTED), "row_of_part_year E2"),
    (stacks("14|t|замеры за 2 квартал", columns=NOTED),),
    (gas("120|", "130|прогноз по заявке", columns="evidence"), "row_is_a_plan E3"),
    (gas("120|план горных работ", "7|акт, справочно приложен", columns="evidence"),),
    (gas("120|", "7|справочно", columns="evidence"), "remark_doubts_row E3"),
    (gas("120|", "130|закуплено", columns="evidence"), "row_like_restatement E3"),
    (gas("120|", "13|акты на закупку", columns="evidence"),),
    (in_a_pit("diesel|7|для ДЭС"), "remark_belongs_in_column D2"),
    (used("Едкий натр|23|раствор 46%", note="evidence"), "amount_of_solution D2"),
    (stacks("6002 (ДВС самосвалов)|14|t"), "remark_belongs_in_column C2"),
    (stacks("6002 (ДВС самосвалов)|14|t|да", columns="source|quantity|unit|engine"),),
    (sampled("хозбытовой|cod|90|420|"), "remark_belongs_in_column B2"),
    (stacks("0001|14|t", "по форме 2-ТП|14|t"), "amount_in_two_places D3"),
    (stacks("|14|t", "0001|14.01|t"), "amount_in_two_places D2"),
    (stacks("0001|14|t", "0002|14|t"),),
    (stacks("0001|14|t", "|9|t"),),
    (gas("60|", "60|transport", columns="use"),),
    (stacks("820|t|перед фильтром, КПД 98%", columns=NOTED), "row_not_released E2"),
    (stacks("16|t|до очистки 820", columns=NOTED),),
    (stacks("16|t|замеры до очистки и после", columns=NOTED),),
    (sampled("500 м ниже выпуска|cod|9|420|"), "row_not_released B2"),
    (made(PULP, "900|t|по абсолютно сухому весу", columns=NOTED), "row_of_dry_matter D2"),
    (made(PULP, "целлюлоза а.с.в.|900|t"), "row_of_dry_matter B2"),
    (made(PULP, "1000|t|пересчитано из а.с.в.", columns=NOTED),),
    (stone("3|сухой вес"), "row_of_dry_matter F2"),
    (stone("|сухой вес"),),
    (used("Кислота серная 92,5%|40|"), "amount_of_solution B2"),
    (used("Кислота серная 98%|40|", "Едкий натр (100%)|9|"),),
    (used("Цемент|2175|2000", "Известь|580|600", note="План"), "column_ignored D1"),
    (sampled("1|cod|20|300|июнь", "1|cod|30|400|июль", "1|cod|10|300|август"),),
    (sampled("1|cod|20|300|июнь", "1|cod|10|300|август"), "volume_repeated E3"),
]


@pytest.mark.parametrize("case", CASES)
def test_only_a_doubtful_row_is_asked_about(case):
    sheets, *found = case
    assert (doubts(sheets), read(sheets).accepted) == (found, True)


def test_a_subtotal_labelled_in_place_of_a_document_counts_once():
    rows = ("31|1 кв.", "33|2 кв.", "64|1 полугодие", "32|3 кв.", "30|4 кв.")
    assert sum(read(gas(*rows, columns="evidence")).values("fuels", "amount")) == 126_000


def test_a_carriers_total_counts_once():
    rows = ("Пар|20|варка", "Пар|11|сушка", "Теплоэнергия, всего|31|")
    outcome = read({"energy": sheet("carrier|consumed, GJ|Примечание", *rows)})
    assert (outcome.values("energy", "consumed_amount"), outcome.accepted) == ([20, 11], True)


def test_t_with_a_stop_before_another_unit_is_thousands():
    rows = ("natural_gas|12|т.м3", "diesel|5|т.")
    assert read({"fuels": sheet("fuel|quantity|unit", *rows)}).values("fuels", "amount") == [12_000, 5]


def test_a_year_beside_its_halves_in_brackets_counts_once():
    rows = ("Выпуск 1 (1 полугодие)|cod|12|200|", "Выпуск 1 (2 полугодие)|cod|17|200|", "Выпуск 1 (за год)|cod|14|400|")
    assert read(sampled(*rows)).values("water", "volume_m3") == [200, 200]


def test_not_detected_with_its_limit_is_half_the_limit():
    assert read(sampled("1|cod|не обн. (<0,05)|200|")).values("water", "concentration") == [0.025]


@pytest.mark.parametrize(("unit", "amounts"), [("th. t", [2000]), ("th t", [2000]), ("т н.т.", [2]), ("hm3", [])])
def test_a_latin_h_in_a_unit_is_not_the_russian_letter(unit, amounts):
    assert (
        read({"resources": sheet("resource|quantity|unit", f"wood|2|{unit}")}).values("resources", "amount") == amounts
    )
