"""The sheets on the plant, its output, and what it burns and calcines."""

from dataclasses import replace

from schemas.common import PLANT_ID, PROCESS, YEAR
from schemas.model import Column, Sheet, Text, added_in, amount, flag, number, percent, text
from schemas.sheet_columns import (
    BASE_UNIT,
    BY_QUANTITY,
    CALCINATION,
    CAO,
    CARBON,
    CONVERSION,
    CONVERTED,
    DENSITY,
    EVIDENCE,
    FUEL,
    LINE,
    MATERIAL,
    MGO,
    QUANTITY,
    SUBPROCESS,
    UNIT,
    keyed,
)

# What PM 5.1 says moves a plant's figures. No result depends on them.
TRAITS = added_in(
    (1, 1),
    text("region", "Region", "Регион"),
    text("deposit_type", "Deposit type", "Вид месторождения").hinted(
        "Placer, ore or man-made.", "Россыпное, рудное или техногенное."
    ),
    text("ore_type", "Ore type", "Тип руды").hinted(
        "Such as oxidised or refractory.", "Например, окисленная или упорная."
    ),
    text("power_supply", "Power supply", "Энергоснабжение").hinted(
        "From the grid, or its own.", "Внешнее или собственная генерация."
    ),
    text("haulage", "Haulage", "Горнотранспортная техника").hinted(
        "Electric or diesel.", "С электроприводом или с двигателями внутреннего сгорания."
    ),
)

PLANT = Sheet(
    "plant",
    Text("Plant", "Предприятие"),
    Text("One plant in one reporting year.", "Предприятие и отчётный год."),
    (
        PLANT_ID.hinted("The same code every year.", "Один и тот же код каждый год."),
        text("name", "Name", "Наименование"),
        YEAR.hinted("The calendar year that the figures cover.", "Календарный год, за который даны сведения."),
        Column("submitted_on", "date", Text("Date filled in", "Дата заполнения")).hinted(
            "Of several questionnaires for one year, the latest counts.",
            "Из нескольких анкет за один год учитывается последняя.",
        ),
        amount("months", "Months of operation", "Месяцев работы", positive=True, high=12, since=(1, 1)).hinted(
            "Blank is the whole year.", "Пусто — весь год."
        ),
        *TRAITS,
        EVIDENCE,
    ),
)
PRODUCTION = Sheet(
    "production",
    Text("Production", "Продукция"),
    Text("Output of a process and line.", "Выпуск продукции по процессам и линиям."),
    (
        PROCESS,
        LINE,
        text("product", "Product", "Продукт"),
        QUANTITY,
        UNIT,
        text("technology", "Technology", "Технология", vocabulary="technology"),
        DENSITY.hinted("Converts between tonnes and m3.", "Для пересчёта между тоннами и м³."),
        CAO,
        MGO,
        keyed("lime_method", "Calcination method", "Метод расчёта", "raw_material", "output").hinted(
            "Blank: from raw material where there is any.", "Пусто — по сырью, если оно указано."
        ),
        text("norm", "Discharge norm", "Норматив сброса", vocabulary="norm").hinted(
            "Blank: the usual one for the process.", "Пусто — обычный для этого процесса."
        ),
        flag("whole_chain", "Whole chain", "Полный цикл").hinted(
            "Yes if all stages from cooking on are booked on this line.",
            "Да, если на эту линию отнесены все стадии, начиная с варки.",
        ),
        EVIDENCE,
    ),
    CONVERTED,
    BY_QUANTITY,
    ("t", "m3"),
    computed=CONVERSION,
)
TRANSFERS = Sheet(
    "transfers",
    Text("Transfers", "Полуфабрикаты"),
    Text("Pulp that a line receives from another.", "Полуфабрикаты, полученные линией от другой линии."),
    (
        PROCESS.hinted("The receiving process.", "Процесс-получатель."),
        LINE,
        text("from_process", "From process", "Из процесса", required=True, vocabulary="process"),
        text("from_line", "From line", "С линии").hinted("Blank: all its lines.", "Пусто — со всех его линий."),
        QUANTITY.optional,
        UNIT.optional,
        amount("share_pct", "Share of furnish", "Доля в композиции", "%").hinted(
            "Instead of a quantity: tonnes per 100 t of the receiver's output.",
            "Вместо количества: тонн на 100 т продукции получателя.",
        ),
        EVIDENCE,
    ),
    CONVERTED,
    (*BY_QUANTITY, ("share_pct",)),
    ("t",),
    "from_process",
    computed=CONVERSION,
)
_FUEL_CONVERTED = (
    "amount fuel ncv tce_factor density emission_factor_unit; gas_composition: fuel;"
    "fuel_factors: unit gj_per_unit density_t_m3"
)
FUELS = Sheet(
    "fuels",
    Text("Fuels", "Топливо"),
    Text("A fuel burnt in the year.", "Топливо, сожжённое за год."),
    (
        PROCESS,
        LINE,
        SUBPROCESS,
        FUEL.hinted("Name coal by its deposit where known.", "Уголь указывайте по месторождению, если оно известно."),
        QUANTITY,
        UNIT,
        keyed("use", "Use", "Назначение", "stationary", "transport", "power_generation", "heat_generation").hinted(
            "Blank is stationary.", "Пусто — стационарное сжигание."
        ),
        amount("ncv", "Net calorific value", "Низшая теплота сгорания", "GJ/t or GJ/1000 m3", positive=True),
        amount("tce_factor", "Coal-equivalent factor", "Коэффициент перевода в условное топливо", positive=True).hinted(
            "tce per t, or per 1000 m3 of gas.", "т у.т. на тонну или на тыс. м³ газа."
        ),
        DENSITY.hinted("Natural gas is about 0.0007.", "Для природного газа около 0,0007."),
        CARBON,
        amount("emission_factor", "Own emission factor", "Коэффициент выброса").hinted(
            "t CO2 per the unit in the next column. Name its source.",
            "т CO2 на единицу из следующего столбца. Укажите источник.",
        ),
        text(
            "emission_factor_unit",
            "Unit of the factor",
            "Единица коэффициента",
            choices=("t", "1000 m3", "tce", "TJ"),
            vocabulary="unit",
        ).hinted("Blank: the row's unit.", "Пусто — единица этой строки."),
        percent("oxidation_pct", "Oxidation", "Коэффициент окисления").hinted("Blank is 100.", "Пусто — 100."),
        percent("biomass_pct", "Biomass share", "Доля биомассы"),
        text("factor_source", "Source of the factor", "Источник коэффициента"),
        amount("generated", "Gas generated", "Выработка газа", since=(1, 1)).hinted(
            "Of a secondary gas, in the row's unit.", "Для вторичного газа, в единицах этой строки."
        ),
        amount("lost", "Gas lost", "Потери газа", since=(1, 1)).hinted(
            "Of a secondary gas, in the row's unit.", "Для вторичного газа, в единицах этой строки."
        ),
        EVIDENCE,
    ),
    (
        *CONVERTED,
        amount(
            "generated_amount", "Gas generated, in the base unit", "Выработка газа в базовых единицах", since=(1, 1)
        ),
        amount("lost_amount", "Gas lost, in the base unit", "Потери газа в базовых единицах", since=(1, 1)),
        amount("mass_t", "Mass, where it can be had", "Масса", "t"),
        amount("volume_m3", "Volume, where it can be had", "Объём", "m3"),
        amount("energy_gj", "Energy, where it can be had", "Энергия", "GJ"),
    ),
    BY_QUANTITY,
    ("t", "m3", "GJ"),
    "fuel",
    computed={
        **CONVERSION,
        "generated_amount": "generated unit",
        "lost_amount": "lost unit",
        **dict.fromkeys(("mass_t", "volume_m3", "energy_gj"), _FUEL_CONVERTED),
    },
)
GAS_COMPOSITION = Sheet(
    "gas_composition",
    Text("Gas composition", "Состав газа"),
    Text("One component of a fuel gas.", "Компонентный состав газообразного топлива."),
    (
        FUEL,
        text("component", "Component", "Компонент", required=True, vocabulary="component").hinted(
            "A formula or a name.", "Формула или название."
        ),
        percent("share_pct", "Share", "Доля", required=True),
        keyed("basis", "Basis", "Вид доли", "volume", "mass").hinted("Blank is by volume.", "Пусто — объёмная."),
        number("temperature_c", "Temperature", "Температура", "°C", low=-70, high=150).hinted(
            "The annual mean. Blank is 20.", "Среднегодовая. Пусто — 20."
        ),
        amount("density", "Density", "Плотность", "kg/m3", positive=True).hinted(
            "Of the gas. Needed for shares by mass.", "Плотность газа. Нужна для массовых долей."
        ),
        EVIDENCE,
    ),
    ways=(("share_pct",),),
    item="component",
)
ENERGY = Sheet(
    "energy",
    Text("Energy", "Энергия"),
    Text("Electricity, heat or a technical gas.", "Электроэнергия, тепловая энергия и технические газы."),
    (
        PROCESS,
        LINE,
        SUBPROCESS,
        keyed(
            "carrier", "Carrier", "Энергоноситель", "electricity", "heat", "oxygen", "nitrogen", "argon", "blast"
        ).needed,
        amount("consumed", "Consumed", "Потребление").hinted(
            "With what the process made itself, without the generator's own needs.",
            "Включая собственную выработку, без собственных нужд энергоисточника.",
        ),
        amount("generated", "Generated", "Выработка").hinted(
            "Without the generator's own needs.", "Без собственных нужд энергоисточника."
        ),
        UNIT,
        EVIDENCE,
    ),
    (
        amount("consumed_amount", "Consumed, in the base unit", "Потребление в базовых единицах"),
        amount("generated_amount", "Generated, in the base unit", "Выработка в базовых единицах"),
        BASE_UNIT,
    ),
    (("consumed", "unit"), ("generated", "unit")),
    ("GJ", "m3"),
    "carrier",
    computed={"consumed_amount": "consumed unit", "generated_amount": "generated unit", "base_unit": "unit"},
)
CARBONATE_CONTENTS = {
    "caco3_pct": "CaCO3",
    "mgco3_pct": "MgCO3",
    "dolomite_pct": "CaMg(CO3)2",
    "feco3_pct": "FeCO3",
    "na2co3_pct": "Na2CO3",
}
CARBONATES = Sheet(
    "carbonates",
    Text("Carbonates", "Карбонаты"),
    Text("A carbonate raw material, as weighed.", "Карбонатное сырьё по результатам взвешивания."),
    (
        PROCESS,
        LINE,
        SUBPROCESS,
        MATERIAL.hinted("A name, or a carbonate's formula.", "Название или формула карбоната."),
        QUANTITY,
        UNIT,
        percent("moisture_pct", "Moisture", "Влажность"),
        *(
            percent(name, formula, formula).hinted("Of the dry mass.", "В сухом веществе.")
            for name, formula in CARBONATE_CONTENTS.items()
        ),
        CALCINATION.hinted(
            "Blank is 100; for filler in paper and board, 0.", "Пусто — 100; для наполнителя бумаги — 0."
        ),
        EVIDENCE,
    ),
    (*CONVERTED, text("carbonate", "Carbonate that a row with no contents is taken to be", "Принятый карбонат")),
    BY_QUANTITY,
    ("t",),
    "material",
    computed={**CONVERSION, "carbonate": f"material {' '.join(CARBONATE_CONTENTS)}; constants: item"},
)
KILN_DUST = Sheet(
    "kiln_dust",
    Text("Kiln dust", "Пыль и отходы"),
    Text("Dust or a by-product not returned to the kiln.", "Пыль и побочные продукты, не возвращённые в печь."),
    (
        PROCESS,
        LINE,
        replace(MATERIAL.optional, vocabulary=""),
        QUANTITY,
        UNIT,
        CAO,
        MGO,
        CALCINATION.hinted("Blank is 100.", "Пусто — 100."),
        EVIDENCE,
    ),
    CONVERTED,
    BY_QUANTITY,
    ("t",),
    "material",
    computed=CONVERSION,
)
CARBON_FLOWS = Sheet(
    "carbon_flows",
    Text("Carbon flows", "Углерод"),
    Text("Carbon in or out, other than fuel and stone.", "Приход и уход углерода, кроме топлива и карбонатного сырья."),
    (
        PROCESS,
        LINE,
        keyed("direction", "Direction", "Направление", "in", "out").needed,
        MATERIAL,
        QUANTITY,
        UNIT,
        CARBON.needed,
        EVIDENCE,
    ),
    CONVERTED,
    BY_QUANTITY,
    ("t",),
    "material",
    computed=CONVERSION,
)
