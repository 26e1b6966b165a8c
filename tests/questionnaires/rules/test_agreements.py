"""Two statements of one thing must agree, and no remark goes unread."""

import pytest
from openpyxl.comments import Comment

from tests.questionnaires.books import DIESEL, FUELS, read_xlsx
from tests.questionnaires.rules.plants import KILNS, MINE, doubts, gas, made, read, sheet, stacks

RATE, FLOW = "quantity|unit|rate_g_s|hours", "rate_g_s|hours|concentration_mg_m3|flow_m3_h"
LOAD = "operation|substance|quantity|unit|concentration|volume_m3"
PULP = "process|quantity|unit\nkraft_liquid_unbleached|200|t\nkraft_liquid_bleached|100|t\nkraft_dry_bleached|100|t"
PASSED = "from_process|quantity|unit|share_pct"
WATER = "substance|concentration|volume_m3|outlet"


def mill(**sheets):
    return {"production": MINE} | {name: sheet(*rows, process="ore_processing") for name, rows in sheets.items()}


def generating(*fuels, carrier="electricity"):
    return mill(
        energy=("carrier|consumed|generated|unit", f"{carrier}|60|40|MWh"), fuels=("fuel|quantity|unit|use", *fuels)
    )


def water_used(remark):
    return {"resources": sheet("resource|quantity|unit|Примечание", f"water|50|m3|{remark}")}


def passed(process, row):
    return {"production": PULP, "transfers": sheet(PASSED, row, process=process)}


ASKED = [
    # 1 g/s for 8,000 h is 28.8 t, and for a leap year 31.6 t.
    (stacks("28800|t|1|8000", columns=RATE), "statements_disagree C2"),
    (stacks("28.8|kg|1|8000", columns=RATE), "statements_disagree C2"),
    (stacks("50|t|1|", columns=RATE), "statements_disagree C2"),
    # 100 mg/m3 in 36,000 m3/h is 1 g/s.
    (stacks("10|8000|100|36000", columns=FLOW), "statements_disagree C2"),
    # 20 mg/dm3 in 100,000 m3 is 2 t.
    ({"effluent": sheet(LOAD, "washing|cod|20|t|20|100000")}, "statements_disagree D2"),
    (passed("kraft_dry_bleached", "kraft_liquid_bleached|60|t|100"), "statements_disagree C2"),
    (gas("12|33.8|1.5", columns="ncv|tce_factor"), "statements_disagree E2"),
    ({"water": sheet(WATER, "cod|5|90000|1", "bod5|2|90|1", "ph|7|90000|1")}, "outlet_volumes_differ D3"),
    (generating("diesel|9|t|"), "generation_without_fuel D2"),
    (generating("diesel|9|t|", "diesel|1|t|power_generation"), "generation_without_fuel D2"),
    (generating("hard_coal|9|t|", carrier="heat"), "generation_without_fuel D2"),
    (
        mill(energy=("carrier|consumed|unit", "electricity|60|MWh"), fuels=("fuel|quantity|unit", "diesel|9|t"))
        | {"plant": "plant_id|year|power_supply\nP1|2024|Собственная ДЭС"},
        "generation_without_fuel C2",
    ),
    (gas("12|3", columns="lost"), "gas_balance_unused E2"),
    (gas("|3", columns="generated"), "value_missing D2"),
    *(
        (water_used(remark), "remark_names_other_unit E2")
        for remark in (
            "тыс. м3",
            "данные в тысячах кубометров",
            "в тыс.",
            "50 тыс. м³",
            "в литрах",
            "м3/сут",
            "в месяц",
        )
    ),
    ({"water": sheet("substance|concentration|Единицы", "cod|5|мкг/л")}, "remark_names_other_unit D2"),
    (stacks("2|t|г/с", columns="quantity|unit|Примечание"), "remark_names_other_unit E2"),
    *(
        (water_used(remark), "remark_doubts_row E2")
        for remark in ("не учитывать", "справочно", "уточнено: 57", "с учётом субабонентов", "входит в строку 5")
    ),
    (gas("|около 120 тыс. м3"), "amount_in_remark E2"),
    (gas("12|котельная"), "remark_belongs_in_column E2"),
    (gas("12|Ремонт"), "remark_belongs_in_column E2"),
    (mill(fuels=("fuel|quantity|unit|Объект", "diesel|9|t|ДЭС")), "remark_belongs_in_column E2"),
    ({"fuels": sheet("fuel|quantity|unit|Марка", "hard_coal|9|t|бурый уголь")}, "remark_belongs_in_column E2"),
    (stacks("2|t|выхлоп самосвалов", columns="quantity|unit|Примечание"), "remark_belongs_in_column E2"),
    (mill(energy=("carrier|consumed|unit|Примечание", "heat|6|GJ|в целом по ГОКу")), "row_of_whole_plant E2"),
    (made("Первичная переработка минерального сырья, включая кучное выщелачивание", "|1|t"), "process_doubtful A2"),
    (passed("kraft_drying", "kraft_liquid_unbleached|60|t|"), "transfer_not_taken B2"),
    (gas("12|bleaching", "3|bleaching", columns="subprocess"), "subprocess_unknown E2"),
]
QUIET = [
    stacks("3|t|1|8000", columns=RATE),
    stacks("0.01|t|900|", columns=RATE),
    stacks("0|t|0|8000", columns=RATE),
    stacks("1|8000|100|60000", columns=FLOW),
    {"effluent": sheet(LOAD, "washing|cod|2.1|t|20|100000")},
    passed("kraft_dry_bleached", "kraft_liquid_bleached|100|t|98"),
    passed("kraft_drying", "kraft_liquid_bleached|||100"),
    generating("diesel|9|t|power_generation", "diesel|3|t|transport"),
    generating("diesel|9|t|power_generation", carrier="heat"),
    mill(fuels=("fuel|quantity|unit|Объект", "diesel|9|t|погрузчики")),
    gas("12|Акты поставщика, план-график от 15.01.2025", "3|Проект НДВ 2019 г.", columns="evidence"),
    *(
        water_used(remark)
        for remark in (
            "в м3", "по счётчику, г. Липецк", "в т.ч. 20 м3 на полив", "пересчитано из литров", "без субабонентов",
            "плановый ремонт в мае", "насос 200 м3/ч", "показания снимают раз в месяц", "ГОСТ 2874-2014", "2024 г.",
        )
    ),
]  # fmt: skip


@pytest.mark.parametrize(("sheets", "found"), ASKED, ids=[found for _, found in ASKED])
def test_a_contradiction_is_named_once(sheets, found):
    assert doubts(sheets) == [found]


@pytest.mark.parametrize("sheets", QUIET)
def test_statements_that_can_all_be_true_pass(sheets):
    assert doubts(sheets) == []


def test_remarks_that_change_nothing_are_one_notice_for_each_column():
    outcome = read(gas("5|Иванов", "7|Петров", columns="Ответственный"))
    assert outcome.found == ["remark_not_used E2"]
    assert '"Иванов"' in outcome.message


@pytest.mark.parametrize(
    ("comment", "found"),
    [
        ("в кг", "remark_names_other_unit C2"),
        ("по акту 14,2", "remark_doubts_row C2"),
        ("сверено", "remark_not_used C2"),
    ],
)
def test_a_comment_is_a_remark(comment, found):
    def edit(workbook):
        workbook["fuels"]["C2"].comment = Comment(comment, "")

    assert read_xlsx(edit, fuels=[FUELS, DIESEL]).found == [found]


@pytest.mark.parametrize("typed", ["Печь №1", "ПЕЧЬ  № 1", "печь-1", "Пeчь N1"])
def test_a_line_is_known_however_it_is_spaced(typed):
    assert read({"production": KILNS} | gas(f"5|{typed}", columns="line")).values("fuels", "line") == ["Печь № 1"]


def test_lines_that_differ_in_their_numbers_stay_apart():
    lines = made("lime_shaft", "1-2|4|t", "12|7|t", columns="line|quantity|unit")
    assert read(lines).values("production", "line") == ["1-2", "12"]


def test_an_unknown_subprocess_gets_no_unlikely_suggestion():
    outcome = read(mill(energy=("carrier|consumed|unit|subprocess", "heat|6|GJ|ТЭЦ")))
    assert outcome.message.endswith("or delete its rows.")
