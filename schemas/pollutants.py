"""Air and water pollutants, markers and resources."""

from schemas.common import (
    ADDRESS,
    DECIDED,
    EXCLUDED,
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
    of_each,
    spread_from,
)
from schemas.model import Table, Text, amount, flag, integer, text
from schemas.reference import LIST_ITEM
from schemas.release_sheets import AIR_LIMITS
from schemas.terms import AIR_MASS, SHARE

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

_LIMITS = " ".join(AIR_LIMITS)
_LIMIT = f"substance; air_substances: {_LIMITS}; air: {_LIMITS}; processes: air_group; {EXCLUDED}"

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
).derived(
    "air",
    process="air: process; lines: process stage",
    share="lines: weight",
    marker="substance list_item; air_substances: marker",
    mass_t=f"share; {AIR_MASS}",
    method="air: amount rate_g_s hours",
    limit_mg_m3=_LIMIT,
    limit_kind=_LIMIT,
    reduced_mass_t="mass_t limit_mg_m3 engine",
    hazard_class="substance has_listed_limit; air_substances: hazard_class; air: hazard_class",
    list_item="substance code; air_substances: list_item; regulated_air: list_item codes; processes: air_group",
    has_listed_limit=f"substance; air_substances: {_LIMITS}",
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
).derived(
    "water",
    process="water: process; lines: process stage",
    share="lines: weight",
    volume_m3="share; water: volume_m3",
    mass_t="concentration volume_m3 substance",
)
POLLUTANT_MASSES = Table(
    "pollutant_masses",
    Text("Pollutant masses", "Массы загрязняющих веществ"),
    "One substance's annual mass from one plant's process. Null where it cannot be had in full.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        MEDIUM,
        SUBSTANCE,
        ENGINE,
        MASS,
        REDUCED.hinted("Null for water and engines.", "Пусто для сбросов и выхлопа двигателей."),
    ),
    (*PROCESS_KEY, "medium", "substance", "engine"),
    "PM(1), PM(2)",
).derived("air_terms water_terms", medium="substance", mass_t="engine; air_terms: mass_t; water_terms: mass_t")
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
        amount("share_pct", "Share of the plant's reduced mass", "Вклад в приведённую массу", "%"),
        amount("cumulative_pct", "This share and all larger", "Накопленный вклад", "%"),
        flag("selected", "The plant selects it", "Отобрано предприятием", required=True),
    ),
    (*PROCESS_KEY, "marker"),
    "PM(3)",
).derived(
    "air_terms",
    process="air_terms: process; processes: air_group",
    reduced_mass_t="air_terms: reduced_mass_t engine",
    share_pct="reduced_mass_t",
    cumulative_pct="share_pct",
    selected="share_pct cumulative_pct",
)
_RULED = f"{DECIDED} air_subject water_subject number"
MARKER_SUBSTANCES = Table(
    "marker_substances",
    Text("Marker substances", "Маркерные вещества"),
    "One substance pooled over a process's plants, chosen as a marker or not.",
    (
        YEAR,
        GROUP,
        MEDIUM,
        MARKER,
        amount("share_pct", "Share of the pooled reduced mass (air)", "Вклад в приведённую массу", "%"),
        integer("plants_selecting", "Plants that select it (air)", "Отобрано предприятиями"),
        flag("is_marker", "Is a marker", "Маркерное", required=True),
        flag("sets_indicator", "Gets an indicator", "Устанавливается показатель", required=True),
        IN_STANDARD,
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
        ),
        PROVISIONAL,
        integer("plants", "Plants in the process's pool", "Предприятий в выборке", required=True),
        HAZARD_CLASS,
        LIST_ITEM,
        PROPOSED,
        QUESTION_ON_LIST,
    ),
    ("year", "process", "medium", "marker"),
    "PM(3), PM 6.1.2, PM 7.1.2",
).derived(
    "air_terms water_terms",
    process="air_terms: process; water_terms: process; processes: air_group water_group",
    medium="marker",
    marker="air_terms: marker engine; water_terms: substance origin",
    share_pct=f"plant_markers: reduced_mass_t; {EXCLUDED}",
    plants_selecting=f"plant_markers: selected; {EXCLUDED}",
    is_marker=f"proposed; {_RULED}",
    sets_indicator="is_marker hazard_class",
    in_standard="marker; standard_lists: kind item",
    reason="is_marker share_pct; water_terms: origin concentration background",
    provisional=f"question; {_RULED} question",
    plants=f"air_terms: plant_id engine; water_terms: plant_id origin; {EXCLUDED}",
    hazard_class="air_terms: hazard_class has_listed_limit; water_terms: hazard_class;"
    f"water_substances: hazard_class standard_class; {_RULED} value plant_id",
    proposed="plants_selecting list_item in_standard",
    question="year process proposed",
)
_USING = ("fuels", "energy", "carbonates", "resources")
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
).derived(
    " ".join(_USING),
    **spread_from(*_USING),
    kind=f"resource; resource_kinds: kind; {of_each(_USING[1:], 'base_unit')}; processes: resource_group; {EXCLUDED}",
    resource="fuels: fuel use; energy: carrier; carbonates: material; resources: resource",
    amount="share subprocess; boundaries: inside;"
    "fuels: energy_gj; energy: consumed_amount; carbonates: amount; resources: amount",
    unit="kind",
)
KEY_RESOURCES = Table(
    "key_resources",
    Text("Key resources", "Ключевые ресурсы"),
    "One resource pooled over a process's plants, key or not.",
    (
        YEAR,
        GROUP,
        RESOURCE_KIND,
        RESOURCE,
        amount("share_pct", "Share within its kind", "Доля в своём виде", "%", required=True),
        amount(
            "coverage_pct", "Plants that use it, of those with any of its kind", "Охват предприятий", "%", required=True
        ),
        integer("rank", "Rank; 1 is largest", "Место", required=True),
        flag("is_key", "Is a key resource", "Ключевой", required=True),
        text(
            "reason",
            "Reason for the choice",
            "Основание",
            required=True,
            choices=("share_and_coverage", "standard", "small_share", "low_coverage", "expert_decision"),
        ),
        PROVISIONAL,
        IN_STANDARD,
        amount("amount", "Pooled amount, in the unit", "Суммарное потребление", required=True),
        UNIT,
        PROPOSED,
        QUESTION_ON_LIST,
    ),
    ("year", "process", "kind", "resource"),
    "PM 6.2",
).derived(
    "resource_terms",
    process="resource_terms: process; processes: resource_group",
    share_pct="amount",
    coverage_pct=f"resource_terms: plant_id; {EXCLUDED}",
    rank="amount resource",
    is_key=f"proposed; {DECIDED} resource_subject number",
    reason="is_key",
    provisional=f"question; {DECIDED} resource_subject question",
    in_standard="resource; standard_lists: kind item",
    amount=f"resource_terms: amount; {EXCLUDED}",
    proposed="share_pct coverage_pct in_standard",
    question="year process proposed",
)
