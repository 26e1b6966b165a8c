"""The words for the keys that result tables hold, in both languages."""

from schemas.model import Text

LEVELS = {
    "ip1": Text("IP1", "ИП 1"),
    "ip2": Text("IP2", "ИП 2"),
    "bat": Text("BAT level", "Уровень НДТ"),
    "bat_lower": Text("Bottom of the range", "Нижняя граница"),
}
STATUSES = {
    "ok": Text("ok", "в норме"),
    "unverified": Text("unverified", "не проверен"),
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
    "secondary": Text("secondary source, not checked", "вторичный источник, не сверено"),
    "definition": Text("by definition", "по определению"),
    "computed": Text("computed", "расчётное значение"),
    "study": Text("the study's own", "задано в исследовании"),
    "model": Text("model-written, not checked", "составлено моделью, не сверено"),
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
    "other_gas": Text("Other greenhouse gases", "Другие парниковые газы"),
    "upstream": Text("Upstream pulp", "Полуфабрикаты"),
}
RESOURCE_KINDS = {
    "energy": Text("Fuel and energy", "Топливо и энергия"),
    "material": Text("Materials", "Материалы"),
    "fluid": Text("By volume", "По объёму"),
}
SUBMISSION_STATUSES = {
    "accepted": Text("accepted", "принята"),
    "rejected": Text("rejected", "отклонена"),
    "superseded": Text("superseded", "заменена"),
    "duplicate": Text("duplicate", "копия"),
    "missing": Text("not received", "не получена"),
}
QUESTION_KINDS = {
    "data": Text("figures", "данные"),
    "name": Text("name", "наименование"),
    "choice": Text("experts' choice", "выбор экспертов"),
}
QUESTION_STATES = {"open": Text("open", "открыт"), "answered": Text("answered", "закрыт")}
REASONS = {
    "selected": Text("passes both thresholds at one plant or more", "проходит оба порога хотя бы на одном предприятии"),
    "not_selected": Text("passes the thresholds at no plant", "не проходит пороги ни на одном предприятии"),
    "not_regulated": Text("not on the regulated list", "нет в перечне регулируемых веществ"),
    "not_reported": Text("no plant in the pool reports it", "не указано ни одним предприятием выборки"),
    "no_limit": Text("has no MPC or OBUV", "нет ПДК или ОБУВ"),
    "standard": Text("listed in the standard", "указано в стандарте"),
    "geological": Text("of geological origin", "геологического происхождения"),
    "background": Text("not above the background", "не выше фона"),
    "candidate": Text("a candidate for the experts", "на рассмотрение экспертов"),
    "expert_decision": Text("expert decision", "решение экспертов"),
    "share_and_coverage": Text("share and coverage both suffice", "доля и охват достаточны"),
    "small_share": Text("share under 10 %", "доля меньше 10 %"),
    "low_coverage": Text("coverage under 50 %", "охват меньше 50 %"),
}
# The findings that mark a point on a curve.
FLAGS = {
    "outlier": Text("outlier", "резко выделяется"),
    "level_influence": Text("moves the level alone", "сильно влияет на уровень"),
    "year_change": Text("large change in a year", "резкое изменение за год"),
}
LIMIT_KINDS = {
    "mpc_daily": Text("daily MPC", "ПДКсс"),
    "obuv": Text("OBUV", "ОБУВ"),
    "mpc_single": Text("0.1 × single MPC", "0,1 × ПДКмр"),
    "mpc_annual": Text("annual MPC", "ПДКсг"),
}
