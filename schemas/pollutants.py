"""Air and water pollutants, markers and resources."""

from schemas.co2 import SHARE
from schemas.common import (
    ADDRESS,
    GROUP,
    HAZARD_CLASS,
    LINE,
    PLANT_ID,
    PROCESS,
    PROCESS_KEY,
    QUESTION,
    SUBPROCESS,
    SUBSTANCE,
    UNIT,
    YEAR,
)
from schemas.intake import findings_of
from schemas.model import Table, Text, amount, flag, integer, text
from schemas.reference import LIST_ITEM

MEDIUM = text("medium", "Medium", "Среда", required=True, choices=("air", "water"))
MARKER = text("marker", "Marker", "Маркерное вещество", required=True)
ENGINE = flag("engine", "Engine exhaust, which takes no further part", "Выхлоп двигателей", required=True)
MASS = amount("mass_t", "Mass", "Масса", "t")
REDUCED = amount("reduced_mass_t", "Reduced mass", "Приведённая масса", "t of conditional pollutant")
CODE = text("code", "Code", "Код")
RESOURCE = text("resource", "Resource", "Ресурс", required=True)
RESOURCE_KIND = text("kind", "Kind of resource", "Вид ресурса", required=True, choices=("energy", "material", "fluid"))
PROVISIONAL = flag("provisional", "No expert has decided on it", "Предварительно: нет решения экспертов", required=True)
PROPOSED = flag("proposed", "The rules propose it, whatever experts decide", "Предложено расчётом", required=True)
QUESTION_ON_LIST = QUESTION.optional.hinted("The one on the proposed list.", "О предложенном перечне.")
IN_STANDARD = flag("in_standard", "The standard's annex lists it", "Есть в приложении стандарта", required=True)

AIR_TERMS = Table(
    "air_terms",
    Text("Air releases", "Выбросы по источникам"),
    "One air row's mass on one process, with the limit that reduces it.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        SUBPROCESS,
        SUBSTANCE,
        CODE,
        MARKER,
        ENGINE,
        MASS.needed,
        text(
            "method",
            "How the mass was found",
            "Способ расчёта",
            required=True,
            choices=("quantity", "rate", "concentration"),
        ),
        amount("limit_mg_m3", "Limit", "Норматив", "mg/m3", positive=True),
        text("limit_kind", "Which limit", "Вид норматива", choices=("mpc_daily", "obuv", "mpc_single", "mpc_annual")),
        REDUCED,
        HAZARD_CLASS,
        LIST_ITEM,
        SHARE,
        *ADDRESS,
        flag("has_listed_limit", "The reference table gives its limit", "Есть в справочнике", required=True),
    ),
    formulas="PM(1), PM(2)",
)
WATER_TERMS = Table(
    "water_terms",
    Text("Water releases", "Сбросы по выпускам"),
    "One water row's concentration and mass on one process.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        SUBPROCESS,
        SUBSTANCE,
        amount("concentration", "Concentration", "Концентрация", "mg/dm3", required=True),
        amount("volume_m3", "Volume", "Объём", "m3"),
        MASS,
        amount("background", "Background", "Фоновая концентрация", "mg/dm3"),
        text("origin", "Origin", "Происхождение", required=True),
        HAZARD_CLASS,
        SHARE,
        *ADDRESS,
    ),
    formulas="PM 6.1.2",
)
POLLUTANT_MASSES = Table(
    "pollutant_masses",
    Text("Pollutant masses", "Массы загрязняющих веществ"),
    "One substance's annual mass from one plant's process. Null where it cannot be had in full.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        MEDIUM.derived("air_terms.substance water_terms.substance"),
        SUBSTANCE,
        ENGINE,
        MASS,
        REDUCED.hinted("Null for water and engines.", "Пусто для сбросов и выхлопа двигателей."),
    ),
    (*PROCESS_KEY, "medium", "substance", "engine"),
    "PM(1), PM(2)",
)
PLANT_MARKERS = Table(
    "plant_markers",
    Text("Each plant's marker ranking", "Ранжирование веществ по предприятиям"),
    "One air marker in one plant's own ranking, excluded plants too. Only substances that have a limit.",
    (
        PLANT_ID,
        YEAR,
        GROUP,
        MARKER,
        REDUCED.needed,
        amount("share_pct", "Share of the plant's reduced mass", "Вклад в приведённую массу", "%").derived(
            "air_terms.reduced_mass_t"
        ),
        amount("cumulative_pct", "This share and all larger", "Накопленный вклад", "%").derived(
            "air_terms.reduced_mass_t"
        ),
        flag("selected", "The plant selects it", "Отобрано предприятием", required=True).derived(
            "air_terms.reduced_mass_t"
        ),
    ),
    (*PROCESS_KEY, "marker"),
    "PM(3)",
)
_CHOICE = "plant_markers.selected air_terms.list_item standard_lists.item decisions.decision"
MARKER_SUBSTANCES = Table(
    "marker_substances",
    Text("Marker substances", "Маркерные вещества"),
    "One substance pooled over a process's plants, chosen as a marker or not.",
    (
        YEAR,
        GROUP,
        MEDIUM.derived("air_terms.marker water_terms.substance"),
        MARKER,
        amount("share_pct", "Share of the pooled reduced mass (air)", "Вклад в приведённую массу", "%").derived(
            "air_terms.reduced_mass_t"
        ),
        integer("plants_selecting", "Plants that select it (air)", "Отобрано предприятиями").derived(
            "plant_markers.selected"
        ),
        flag("is_marker", "Is a marker", "Маркерное", required=True).derived(_CHOICE),
        flag("sets_indicator", "Gets an indicator", "Устанавливается показатель", required=True).derived(
            f"{_CHOICE} air_terms.hazard_class"
        ),
        IN_STANDARD.derived("standard_lists.item"),
        text(
            "reason",
            "Reason for the choice",
            "Основание",
            required=True,
            choices=(
                "selected",
                "not_selected",
                "not_regulated",
                "no_limit",
                "standard",
                "geological",
                "background",
                "candidate",
                "expert_decision",
            ),
        ).derived(_CHOICE),
        PROVISIONAL.derived("decisions.decision"),
        integer("plants", "Plants in the process's pool", "Предприятий в выборке", required=True).derived(
            "air_terms.plant_id water_terms.plant_id"
        ),
        HAZARD_CLASS,
        LIST_ITEM,
        PROPOSED,
        QUESTION_ON_LIST,
    ),
    ("year", "process", "medium", "marker"),
    "PM(3), PM 6.1.2, PM 7.1.2",
)
RESOURCE_TERMS = Table(
    "resource_terms",
    Text("Resource use", "Потребление ресурсов"),
    "One input row's use of a resource on one line, inside the boundary.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        LINE,
        SUBPROCESS,
        RESOURCE_KIND,
        RESOURCE,
        amount("amount", "Amount, in the unit", "Количество", required=True, positive=True),
        UNIT.hinted("GJ, t or m3.", "ГДж, т или м³."),
        SHARE,
        *ADDRESS,
    ),
    formulas="PM 6.2",
)
_KEY = "resource_terms.amount standard_lists.item decisions.decision"
KEY_RESOURCES = Table(
    "key_resources",
    Text("Key resources", "Ключевые ресурсы"),
    "One resource pooled over a process's plants, key or not.",
    (
        YEAR,
        GROUP,
        RESOURCE_KIND,
        RESOURCE,
        amount("share_pct", "Share within its kind", "Доля в своём виде", "%", required=True).derived(
            "resource_terms.amount"
        ),
        amount(
            "coverage_pct", "Plants that use it, of those with any of its kind", "Охват предприятий", "%", required=True
        ).derived("resource_terms.plant_id"),
        integer("rank", "Rank; 1 is largest", "Место", required=True).derived("resource_terms.amount"),
        flag("is_key", "Is a key resource", "Ключевой", required=True).derived(_KEY),
        text(
            "reason",
            "Reason for the choice",
            "Основание",
            required=True,
            choices=("share_and_coverage", "standard", "small_share", "low_coverage", "expert_decision"),
        ).derived(_KEY),
        PROVISIONAL.derived("decisions.decision"),
        IN_STANDARD.derived("standard_lists.item"),
        amount("amount", "Pooled amount, in the unit", "Суммарное потребление", required=True),
        UNIT,
        PROPOSED,
        QUESTION_ON_LIST,
    ),
    ("year", "process", "kind", "resource"),
    "PM 6.2",
)

POLLUTANT_FINDINGS = findings_of("pollutant_findings", "Findings on pollutants", "Замечания к выбросам и сбросам")
MARKER_FINDINGS = findings_of("marker_findings", "Findings on markers", "Замечания к маркерным веществам")
RESOURCE_FINDINGS = findings_of("resource_findings", "Findings on resources", "Замечания к ресурсам")
