"""Reference tables: the built-in rows with the study's own laid over them."""

from schemas.common import FORMULA, HAZARD_CLASS, PROCESS, SECTOR, SUBPROCESS, SUBSTANCE, UNIT, YEAR
from schemas.model import Table, Text, amount, flag, integer, number, percent, text

SOURCE = text("source", "Source", "Источник", required=True)
VERIFIED = text(
    "verified",
    "How far the figure was checked",
    "Степень проверки",
    required=True,
    choices=("standard", "secondary", "definition", "computed", "study", "plant", "model"),
)
NAME_RU = text("name_ru", "Russian name", "Наименование")
LIST_ITEM = integer("list_item", "Item of the regulated list", "Номер в перечне регулируемых веществ", low=1)
KIND = text("kind", "Kind", "Вид", required=True)
ITEM = text("item", "Item", "Позиция", required=True)

FUEL_FACTORS = Table(
    "fuel_factors",
    Text("Fuel factors", "Коэффициенты для топлива"),
    "One fuel, with its heating value and CO2 factors.",
    (
        text("fuel", "Fuel", "Топливо", required=True),
        NAME_RU,
        text("unit", "Natural unit", "Натуральная единица", required=True, choices=("t", "1000 m3", "tce")),
        amount("tce_per_unit", "Coal equivalent", "Условное топливо", "tce/unit", positive=True),
        amount("gj_per_unit", "Heating value", "Теплота сгорания", "GJ/unit", positive=True),
        amount("co2_t_per_tce", "CO2 factor", "Коэффициент выброса", "t CO2/tce"),
        amount("co2_t_per_tj", "CO2 factor", "Коэффициент выброса", "t CO2/TJ"),
        amount("carbon_t_per_tj", "Carbon content", "Содержание углерода", "t/TJ"),
        flag("biomass", "Biomass", "Биомасса"),
        amount("density_t_m3", "Density", "Плотность", "t/m3", positive=True),
        amount("transport_co2_t_per_t", "CO2 factor in transport", "Коэффициент для транспорта", "t CO2/t"),
        SOURCE,
        VERIFIED,
        text("transport_source", "Source of density and transport factor", "Источник плотности и коэффициента"),
    ),
    ("fuel",),
    "LI annex B",
).read()
AIR_SUBSTANCES = Table(
    "air_substances",
    Text("Air substances", "Вещества в выбросах"),
    "One air pollutant, with its limits and its place on the regulated list.",
    (
        SUBSTANCE,
        text("code", "Code", "Код"),
        NAME_RU,
        text("cas", "CAS number", "Номер CAS"),
        amount("mpc_single", "Single MPC", "ПДКмр", "mg/m3", positive=True),
        amount("mpc_daily", "Daily MPC", "ПДКсс", "mg/m3", positive=True),
        amount("mpc_annual", "Annual MPC", "ПДКсг", "mg/m3", positive=True),
        amount("obuv", "OBUV", "ОБУВ", "mg/m3", positive=True),
        HAZARD_CLASS,
        LIST_ITEM,
        text("marker", "Marker that it counts under", "Маркерное вещество"),
        flag("list_item_inferred", "Placed under a broader item", "Отнесено к более общей позиции"),
        integer("sources_agreeing", "Secondary sources that agree", "Число совпавших вторичных источников", low=0),
        SOURCE,
        VERIFIED,
    ),
    ("substance",),
).read()
WATER_SUBSTANCES = Table(
    "water_substances",
    Text("Water substances", "Вещества в сбросах"),
    "One listed substance in water, with its code and class where the standard gives them.",
    (
        SUBSTANCE,
        text("code", "Code", "Код"),
        HAZARD_CLASS,
        flag("standard_class", "Its class, or lack of one, is the standard's", "Класс опасности задан стандартом"),
        SOURCE,
        VERIFIED,
    ),
    ("substance",),
    "PM table B.2",
).read()

RESOURCE_KINDS = Table(
    "resource_kinds",
    Text("Kinds of resources", "Виды ресурсов"),
    "One listed resource, with the kind within which it is ranked.",
    (
        text("resource", "Resource", "Ресурс", required=True),
        text("kind", "Kind", "Вид", required=True, choices=("material", "fluid", "energy")),
        SOURCE,
        VERIFIED,
    ),
    ("resource",),
).read()

REGULATED_AIR = Table(
    "regulated_air",
    Text("Regulated air substances", "Перечень регулируемых веществ"),
    "One item of the state-regulated list of air pollutants.",
    (LIST_ITEM.needed, NAME_RU, text("codes", "Codes, separated by spaces", "Коды", required=True), SOURCE, VERIFIED),
    ("list_item",),
).read()
CONSTANTS = Table(
    "constants",
    Text("Constants", "Константы"),
    "One factor that holds in every sector.",
    (KIND, ITEM, amount("value", "Value", "Значение", required=True), UNIT, SOURCE, VERIFIED),
    ("kind", "item"),
).read()
DISCHARGE_LIMITS = Table(
    "discharge_limits",
    Text("Discharge limits", "Нормативы сбросов"),
    "The limit for one substance under one norm.",
    (
        text("norm", "Norm", "Норматив", required=True),
        SUBSTANCE,
        amount("limit_kg_t", "Limit", "Норматив", "kg/t", required=True),
        SOURCE,
        VERIFIED,
    ),
    ("norm", "substance"),
    "DB table 2",
).read()
PROCESSES = Table(
    "processes",
    Text("Processes", "Процессы"),
    "One process, as its sector's definition sets it out.",
    (
        PROCESS,
        SECTOR,
        text("co2_basis", "Unit of output for CO2; null if it gets no figure", "Единица выпуска для CO2"),
        text("stage", "Shared stage whose rows it takes a part of", "Общая стадия"),
        flag("net_of_generation", "Power and heat count net of generation", "Выработка вычитается", required=True),
        flag("kiln", "Needs both fuel and calcination data", "Нужны топливо и данные об обжиге", required=True),
        flag("fuel_optional", "May well burn no fuel", "Может не сжигать топливо", required=True),
        percent("default_calcination_pct", "Default calcination", "Кальцинирование по умолчанию", required=True),
        text(
            "level_rule",
            "Rule for IP1 and IP2",
            "Правило уровней",
            required=True,
            choices=("mean", "range", "best", "percentile"),
        ),
        amount("ip1_coefficient", "Coefficient of IP1", "Коэффициент ИП 1", required=True),
        amount("ip2_coefficient", "Coefficient of IP2", "Коэффициент ИП 2", required=True),
        text("level_formula", "Formulas of IP1 and IP2", "Формулы уровней", required=True),
        text("air_group", "Compared within, for air", "Группа для выбросов", required=True),
        text("water_group", "Compared within, for water", "Группа для сбросов", required=True),
        text("resource_group", "Compared within, for resources", "Группа для ресурсов", required=True),
        flag("discharge_balance", "Takes part in the discharge balance", "Входит в баланс стоков", required=True),
        text("norm", "Default discharge norm", "Норматив сброса по умолчанию"),
        text("ip1_formula", "Formula of IP1, while its coefficient is the source's", "Формула ИП 1"),
        text("ip2_formula", "Formula of IP2, while its coefficient is the source's", "Формула ИП 2"),
        flag("generates_secondary_gases", "May generate and lose them", "Вырабатывает вторичные газы", required=True),
        text("fibre", "Whether it makes fibre or needs it", "Волокно", choices=("makes", "needs")),
    ),
    ("process",),
).read()
CO2_RULES = Table(
    "co2_rules",
    Text("CO2 rules", "Правила учёта CO2"),
    "One thing that counts towards a process's CO2, with its formula and any factor.",
    (
        PROCESS,
        text("component", "Component", "Составляющая", required=True),
        ITEM,
        amount("factor", "Factor", "Коэффициент"),
        text("unit", "Unit that the factor is per", "Единица коэффициента"),
        FORMULA,
        SOURCE,
        VERIFIED,
    ),
    ("process", "component", "item"),
).read()
YEARLY_FACTORS = Table(
    "yearly_factors",
    Text("Energy factors by year", "Коэффициенты для энергии по годам"),
    "One carrier's factor for one process in one year. It comes before that of co2_rules.",
    (PROCESS, ITEM, YEAR, amount("factor", "Factor", "Коэффициент", required=True), SOURCE, VERIFIED),
    ("process", "item", "year"),
).read()

STAGE_INTAKES = Table(
    "stage_intakes",
    Text("What a shared stage makes of each product", "Переделы общей стадии"),
    "The process whose product is made of what one source sends to a shared stage.",
    (
        text("stage", "Shared stage", "Общая стадия", required=True),
        text("from_process", "Source process", "Процесс-поставщик", required=True),
        PROCESS,
    ),
    ("stage", "from_process"),
    "PP(5), PP(6)",
).read()

BOUNDS = Table(
    "bounds",
    Text("Physical bounds", "Физические пределы"),
    "The wide range outside which a figure of one process can hardly be right.",
    (
        PROCESS,
        ITEM.hinted(
            "co2 in t per unit of output, fuel in GJ/t, electricity in kWh/t, heat in Gcal/t, stone_carbonate in %.",
            "co2 в т на единицу выпуска, fuel в ГДж/т, electricity в кВт·ч/т, heat в Гкал/т, stone_carbonate в %.",
        ),
        number("low", "Least", "Минимум", required=True),
        number("high", "Most", "Максимум", required=True),
        text("basis", "What the range rests on", "Обоснование"),
    ),
    ("process", "item"),
).read()

BOUNDARIES = Table(
    "boundaries",
    Text("Boundaries", "Границы процессов"),
    "One subprocess, inside or outside a process's boundary.",
    (PROCESS, SUBPROCESS.needed, flag("inside", "Inside the boundary", "В границах", required=True)),
    ("process", "subprocess"),
).read()
STANDARD_LISTS = Table(
    "standard_lists",
    Text("Lists in the standards", "Перечни стандартов"),
    "A marker or resource that a standard lists for a process or group; water_default is a marker wherever reported.",
    (
        PROCESS,
        text("kind", "List", "Перечень", required=True, choices=("air", "water", "resource", "water_default")),
        ITEM,
    ),
    ("process", "kind", "item"),
    "PM annexes B and V",
).read()
RAW_MATERIAL_RANGES = Table(
    "raw_material_ranges",
    Text("Raw material ranges", "Удельный расход сырья"),
    "The usual raw material per tonne of output for a kiln and technology.",
    (
        PROCESS,
        text("technology", "Technology, or any", "Технология", required=True),
        amount("low", "Least", "Минимум", "t/t", required=True),
        amount("high", "Most", "Максимум", "t/t", required=True),
    ),
    ("process", "technology"),
    "LI table 3",
).read()
LABELS = Table(
    "labels",
    Text("Labels", "Наименования"),
    "The English and Russian name of one key.",
    (
        KIND,
        text("key", "Key", "Ключ", required=True),
        text("en", "English name", "Наименование по-английски"),
        text("ru", "Russian name", "Наименование по-русски"),
        text("synonyms", "Other spellings, separated by |", "Синонимы через |"),
    ),
    ("kind", "key"),
).read()
SETTINGS = Table(
    "settings",
    Text("Settings", "Настройки"),
    "The one row of settings that shape the results and reports.",
    (
        text("language", "Language", "Язык", required=True, choices=("en", "ru")),
        text("title", "Title of the study", "Название исследования"),
        text("ghg_mean", "Mean of the CO2 curve", "Среднее", required=True, choices=("plain", "weighted")),
        amount("mining_heat_factor", "Heat factor for mining", "Коэффициент для тепла в добыче", "t CO2/Gcal"),
        amount("influence_pct", "Influence that earns a warning", "Порог влияния", "%", required=True),
        amount(
            "year_change_pct", "Change in a year that earns a warning", "Порог изменения за год", "%", required=True
        ),
        integer(
            "min_peer_group", "Fewest plants for which peer figures are shared", "Наименьшая группа", required=True
        ),
    ),
).read()

REFERENCE_TABLES = (
    FUEL_FACTORS, AIR_SUBSTANCES, WATER_SUBSTANCES, RESOURCE_KINDS, REGULATED_AIR, CONSTANTS, DISCHARGE_LIMITS,
    PROCESSES, CO2_RULES, YEARLY_FACTORS, STAGE_INTAKES, BOUNDS,
    BOUNDARIES, STANDARD_LISTS, RAW_MATERIAL_RANGES, LABELS, SETTINGS,
)  # fmt: skip
