"""Columns that several sheets of the questionnaire share."""

from dataclasses import replace

from schemas import common
from schemas.model import IN_A_FILE, Column, amount, percent, text

LINE = common.LINE.optional.hinted(
    "A kiln, machine or grade with its own accounts. On sheets other than production, blank means all lines.",
    "Печь, машина или вид продукции с раздельным учётом. На всех листах, кроме продукции, пусто — все линии.",
)
SUBPROCESS = common.SUBPROCESS.hinted("Blank is inside the boundary.", "Пусто — в границах процесса.")
QUANTITY = amount("quantity", "Quantity", "Количество", required=True).hinted(
    "For the calendar year, in the row's unit.", "За календарный год, в единицах этой строки."
)
UNIT = replace(common.UNIT, vocabulary="unit")
DENSITY = amount("density", "Density", "Плотность", "t/m3", positive=True)
OXIDE_HINT = (
    "Without oxides still bound as carbonate or from other raw material.",
    "Без оксидов в составе неразложившихся карбонатов и из некарбонатного сырья.",
)
CAO = percent("cao_pct", "CaO", "CaO").hinted(*OXIDE_HINT)
MGO = percent("mgo_pct", "MgO", "MgO").hinted(*OXIDE_HINT)
CARBON = percent("carbon_pct", "Carbon content", "Содержание углерода")
CALCINATION = percent("calcination_pct", "Calcination", "Степень кальцинирования")
WATER_SUBSTANCE = replace(common.SUBSTANCE, vocabulary="water")
CONCENTRATION = amount("concentration", "Concentration", "Концентрация", "mg/dm3").hinted(
    "Annual mean. Below the detection limit, write <0.05.", "Среднегодовая. Ниже предела обнаружения — пишите <0,05."
)
VOLUME = amount("volume_m3", "Volume", "Объём", "m3").hinted("Waste water in the year.", "Объём сточных вод за год.")
FUEL = text("fuel", "Fuel", "Топливо", required=True, vocabulary="fuel")
MATERIAL = text("material", "Material", "Материал", required=True, vocabulary="material")
EVIDENCE = text("evidence", "Evidence", "Подтверждающий документ", since=(1, 1)).hinted(
    "The report, log or analysis that the row comes from.", "Отчёт, журнал или протокол, из которого взята строка."
)

# The sources of a key: what is typed and the lists. Experts may also say what a name means.
LISTED = f"{IN_A_FILE}; {common.LABELLED}"
NAMED = f"{LISTED}; {common.DECIDED} means"

BASE_UNIT = text("base_unit", "Base unit", "Базовая единица", choices=("t", "m3", "GJ"))
CONVERTED = (amount("amount", "Quantity in the base unit", "Количество в базовых единицах"), BASE_UNIT)
CONVERSION = {"amount": "quantity unit", "base_unit": "unit"}
BY_QUANTITY = (("quantity", "unit"),)


def keyed(name: str, en: str, ru: str, *choices: str) -> Column:
    return text(name, en, ru, choices=choices, vocabulary=name)
