"""The words for the keys that result tables hold, in both languages."""

from schemas.model import Text

LEVELS = {"ip1": Text("IP1", "ИП 1"), "ip2": Text("IP2", "ИП 2"), "bat": Text("BAT level", "Уровень НДТ")}
STATUSES = {
    "ok": Text("ok", "в норме"),
    "few_plants": Text("few plants", "мало предприятий"),
    "no_spread": Text("no spread", "нет разброса"),
}
KINDS = {
    "ghg": Text("Greenhouse gases", "Парниковые газы"),
    "air": Text("Air", "Выбросы"),
    "water": Text("Water", "Сбросы"),
    "resource": Text("Resources", "Ресурсы"),
    "discharge": Text("Mill discharges", "Стоки комбината"),
}
VERIFIED = {
    "standard": Text("as printed in the standard", "по тексту стандарта"),
    "two_copies": Text("two copies agree", "совпадает в двух копиях"),
    "secondary": Text("secondary source, not checked", "вторичный источник, не сверено"),
    "definition": Text("by definition", "по определению"),
    "computed": Text("computed", "расчётное значение"),
    "study": Text("the study's own", "задано в исследовании"),
    "plant": Text("the plant's own", "данные предприятия"),
}
COMPONENTS = {
    "fuel": Text("Fuel", "Топливо"),
    "secondary_gas": Text("Secondary gases", "Вторичные газы"),
    "electricity": Text("Electricity", "Электроэнергия"),
    "heat": Text("Heat", "Тепловая энергия"),
    "technical_gas": Text("Technical gases", "Технические газы"),
    "carbonate": Text("Carbonates", "Карбонаты"),
    "oxide": Text("Oxides in output", "Оксиды в продукции"),
    "kiln_dust": Text("Kiln dust", "Печная пыль"),
    "carbon_flow": Text("Other carbon", "Прочий углерод"),
    "upstream": Text("Upstream pulp", "Полуфабрикаты"),
}
_RUSSIAN_UNITS = {
    "g": "г", "kg": "кг", "t": "т", "kt": "тыс. т", "l": "л", "kl": "тыс. л", "m3": "м³", "1000 m3": "тыс. м³",
    "mln m3": "млн м³", "MJ": "МДж", "GJ": "ГДж", "TJ": "ТДж", "Gcal": "Гкал", "kWh": "кВт·ч", "MWh": "МВт·ч",
    "GWh": "ГВт·ч", "tce": "т у.т.", "kgce": "кг у.т.", "mg": "мг", "dm3": "дм³", "t CO2": "т CO2",
}  # fmt: skip


def unit_name(unit: str, language: str) -> str:
    return "/".join(_RUSSIAN_UNITS.get(part, part) for part in unit.split("/")) if language == "ru" else unit
