"""The sheets on releases to air and water, and on resources."""

from dataclasses import replace

from schemas import common
from schemas.common import HAZARD_CLASS, PROCESS
from schemas.model import IN_A_FILE, Column, Sheet, Text, amount, flag, percent, text
from schemas.sheet_columns import (
    BY_QUANTITY,
    CONCENTRATION,
    CONVERSION,
    CONVERTED,
    EVIDENCE,
    LINE,
    NAMED,
    QUANTITY,
    SUBPROCESS,
    UNIT,
    VOLUME,
    WATER_SUBSTANCE,
    keyed,
)

# In order of precedence, each with the factor that makes it stand for a daily limit.
AIR_LIMITS = {"mpc_daily": 1.0, "obuv": 1.0, "mpc_single": 0.1, "mpc_annual": 1.0}


def _limit(name: str, en: str, ru: str) -> Column:
    return amount(name, en, ru, "mg/m3", positive=True).hinted(
        "Only for a substance that is not in the list.", "Только для вещества, которого нет в списке."
    )


AIR = Sheet(
    "air",
    Text("Air", "Выбросы"),
    Text("A substance released to air by one source.", "Выбросы в атмосферу по источникам и веществам."),
    (
        PROCESS,
        LINE,
        SUBPROCESS,
        text("source", "Source", "Источник"),
        text("code", "Code", "Код").hinted("Four digits, such as 0301.", "Четыре цифры, например 0301."),
        replace(common.SUBSTANCE.optional, vocabulary="air").hinted(
            "Name or CAS number; not needed beside a code.", "Название или номер CAS; при наличии кода необязательно."
        ),
        flag("engine", "Engine exhaust", "Выхлоп двигателей").hinted(
            "Yes for vehicles and machines.", "Да — для транспорта и техники."
        ),
        QUANTITY.optional,
        UNIT.optional,
        amount("rate_g_s", "Rate", "Мощность выброса", "g/s").hinted(
            "With hours, if there is no annual quantity.", "Вместе с временем работы, если нет годового количества."
        ),
        amount("concentration_mg_m3", "Concentration", "Концентрация", "mg/m3").hinted(
            "With flow and hours, if there is no rate.",
            "Вместе с расходом и временем работы, если нет мощности выброса.",
        ),
        amount("flow_m3_h", "Gas flow", "Расход газа", "m3/h"),
        amount("hours", "Hours", "Время работы", "h"),
        _limit("mpc_daily", "Daily MPC", "ПДКсс"),
        _limit("obuv", "OBUV", "ОБУВ"),
        _limit("mpc_single", "Single MPC", "ПДКмр"),
        _limit("mpc_annual", "Annual MPC", "ПДКсг"),
        HAZARD_CLASS,
        EVIDENCE,
    ),
    (
        *CONVERTED,
        flag(
            "nox_whole",
            "Nitrogen oxides given whole, as NO2",
            "Оксиды азота суммарно, в пересчёте на NO2",
            since=(1, 1),
        ),
    ),
    (*BY_QUANTITY, ("rate_g_s", "hours"), ("concentration_mg_m3", "flow_m3_h", "hours")),
    ("t",),
    "substance",
    computed={
        **CONVERSION,
        "substance": f"{NAMED}; air_substances: code",
        "code": f"{IN_A_FILE}; substance; air_substances: code",
        "nox_whole": "code substance",
    },
)
WATER = Sheet(
    "water",
    Text("Water", "Сбросы"),
    Text("A substance in the water of one outlet.", "Сбросы в водные объекты по выпускам и веществам."),
    (
        PROCESS,
        LINE,
        SUBPROCESS,
        text("outlet", "Outlet", "Выпуск"),
        WATER_SUBSTANCE,
        CONCENTRATION.needed,
        VOLUME,
        amount("background", "Background", "Фоновая концентрация", "mg/dm3"),
        keyed("origin", "Origin", "Происхождение", "process", "geological", "domestic"),
        HAZARD_CLASS,
        EVIDENCE,
    ),
    ways=(("concentration",),),
    item="substance",
)
RESOURCES = Sheet(
    "resources",
    Text("Resources", "Ресурсы"),
    Text("A material or fluid used in the year.", "Материалы, реагенты и вода за год."),
    (
        PROCESS,
        LINE,
        SUBPROCESS,
        text("resource", "Resource", "Ресурс", required=True, vocabulary="resource"),
        QUANTITY,
        UNIT,
        EVIDENCE,
    ),
    CONVERTED,
    BY_QUANTITY,
    ("t", "m3"),
    "resource",
    computed=CONVERSION,
)
BY_LOAD = (*BY_QUANTITY, ("concentration", "volume_m3"))
EFFLUENT = Sheet(
    "effluent",
    Text("Effluent", "Стоки"),
    Text(
        "One operation's load of a substance, before treatment.",
        "Поступление веществ в стоки по операциям, до очистки.",
    ),
    (
        PROCESS.hinted("Or subscriber, for an outside discharger.", "Для стороннего водопользователя — «Абонент»."),
        LINE,
        text("operation", "Operation", "Операция", required=True),
        WATER_SUBSTANCE,
        QUANTITY.optional,
        UNIT.optional,
        CONCENTRATION,
        VOLUME,
        percent("local_removal_pct", "Local removal", "Эффективность локальной очистки"),
        EVIDENCE,
    ),
    CONVERTED,
    BY_LOAD,
    ("t",),
    "substance",
    computed=CONVERSION,
)
TREATMENT = Sheet(
    "treatment",
    Text("Treatment", "Очистка"),
    Text("Mill-wide treatment of a substance.", "Общезаводская очистка: эффективность или сброс после неё."),
    (
        WATER_SUBSTANCE,
        percent("removal_pct", "Removal", "Эффективность очистки").hinted(
            "Or give the discharge after treatment.", "Либо укажите сброс после очистки."
        ),
        QUANTITY.optional,
        UNIT.optional,
        CONCENTRATION,
        VOLUME,
        EVIDENCE,
    ),
    CONVERTED,
    (("removal_pct",), *BY_LOAD),
    ("t",),
    "substance",
    computed=CONVERSION,
)
