"""Benchmark curves and the levels set from them."""

from schemas.common import (
    CURVE_KEY,
    CURVE_KIND,
    DECIDED,
    GROUP,
    INDICATOR,
    PLANT_ID,
    PROCESS,
    SECTOR,
    UNIT,
    YEAR,
    of_each,
)
from schemas.model import Table, Text, amount, flag, integer, number, text

VALUE = number("value", "The plant's figure, in the unit", "Значение", required=True)
OUTPUT = amount(
    "output", "Output behind the figure, t or m3; for water, its volume in m3", "Выпуск (для сбросов — объём воды)"
)
PLANTS = integer("plants", "Plants that set the level", "Число предприятий", required=True)
MINIMUM = number("minimum", "Minimum, in the unit", "Минимум", required=True)
MAXIMUM = number("maximum", "Maximum, in the unit", "Максимум", required=True)
STATUS = text("status", "Status", "Статус", required=True, choices=("ok", "few_plants", "no_spread"))
OPEN_QUESTIONS = integer(
    "open_questions", "Open questions that bear on it", "Открытых вопросов", required=True, low=0
).hinted("While there are any, the level is unverified.", "Пока они есть, уровень не проверен.")

_MEASURED = ("process_emissions", "air_terms", "water_terms", "resource_terms", "discharge_indicators")
_ON_CURVE = f"{DECIDED} air_subject water_subject resource_subject"
_POINTS = "benchmark_curves: value excluded"
_RULE = "processes: level_rule; settings: ghg_mean"
_N = f"{_ON_CURVE} number value"
_STILL_OPEN = "question_curves: question; questions: state"

SPECIFIC_FIGURES = Table(
    "specific_figures",
    Text("Specific figures", "Удельные показатели"),
    "One plant's figure for CO2, a substance or a resource, whether or not it has a curve.",
    (YEAR, GROUP, CURVE_KIND, INDICATOR, PLANT_ID, VALUE, UNIT, OUTPUT, SECTOR),
    (*CURVE_KEY, "plant_id"),
    "PP(1), PM 7.1.1, PM 7.1.3",
).derived(
    " ".join(_MEASURED),
    process=f"{of_each(_MEASURED, 'process')}; processes: air_group water_group resource_group",
    kind="indicator",
    indicator="air_terms: marker; water_terms: substance; resource_terms: resource; discharge_indicators: substance",
    value="process_emissions: specific_co2; air_terms: mass_t engine; resource_terms: amount kind; lines: output_t;"
    "water_terms: concentration volume_m3 share origin; discharge_indicators: after_kg_t output_t",
    unit="indicator; process_emissions: output_unit; resource_terms: kind",
    output="process_emissions: output; lines: output_t; water_terms: volume_m3; discharge_indicators: output_t",
    sector="processes: sector",
)
BENCHMARK_CURVES = Table(
    "benchmark_curves",
    Text("Benchmark curves", "Кривые бенчмаркинга"),
    "One plant's point on one curve.",
    (
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        PLANT_ID,
        VALUE,
        UNIT,
        integer("rank", "Rank; 1 is lowest, or for pH nearest to 7", "Место", required=True),
        flag("excluded", "Excluded by experts: sets no level", "Исключено экспертами", required=True),
        number("level_without", "The BAT level, or IP1, without this plant", "Уровень (ИП 1) без этого предприятия"),
        number("ip2_without", "IP2 without this plant", "ИП 2 без этого предприятия"),
        amount("influence_pct", "The most that this plant alone moves a level", "Влияние на уровень", "%"),
        OUTPUT,
        SECTOR,
    ),
    (*CURVE_KEY, "plant_id"),
    "PM 7.1.5",
).derived(
    "specific_figures",
    indicator="specific_figures: indicator; marker_substances: sets_indicator; key_resources: is_key",
    rank="value plant_id",
    excluded=f"{_ON_CURVE} plant_id",
    level_without=f"value output excluded; {_RULE}; processes: ip1_coefficient; {_N}",
    ip2_without=f"value output excluded; {_RULE}; processes: ip2_coefficient",
    influence_pct="level_without ip2_without",
)
CURVE_LEVELS = Table(
    "curve_levels",
    Text("Levels as computed", "Расчётные уровни"),
    "One curve's statistics, its levels and the rule that set them, before its questions are counted.",
    (
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        PLANTS,
        MINIMUM,
        number("mean", "Mean, plain or weighted as set", "Среднее"),
        MAXIMUM,
        number("ip1", "Upper level IP1, in the unit", "Верхний уровень ИП 1"),
        number("ip2", "Lower level IP2, in the unit", "Нижний уровень ИП 2"),
        amount("n", "Restriction coefficient N", "Коэффициент ограничения N", high=1),
        number("bat", "BAT level, in the unit", "Уровень НДТ"),
        number("bat_lower", "Bottom of the range of pH", "Нижняя граница pH"),
        amount("above_pct", "Plants above the level", "Предприятий выше уровня", "%"),
        UNIT,
        STATUS,
        text("level_rule", "Rule for IP1 and IP2", "Правило уровней"),
        amount("ip1_coefficient", "Coefficient of IP1", "Коэффициент ИП 1"),
        amount("ip2_coefficient", "Coefficient of IP2", "Коэффициент ИП 2"),
        flag("weighted", "The mean is weighted by output", "Среднее взвешено по выпуску", required=True),
        amount("decided_n", "N that experts fixed", "N, заданный экспертами", high=1),
        SECTOR,
    ),
    CURVE_KEY,
    "PP(13), PP(14), LI(14), LI(15), PM(4), PM(12), PM(13)",
    published=False,
).derived(
    "benchmark_curves processes",
    process="benchmark_curves: process",
    sector="benchmark_curves: sector",
    plants="benchmark_curves: plant_id excluded",
    minimum=_POINTS,
    mean=f"weighted; {_POINTS} output",
    maximum=_POINTS,
    ip1="minimum mean maximum level_rule ip1_coefficient",
    ip2="minimum mean maximum level_rule ip2_coefficient",
    n=f"decided_n; {_POINTS}",
    bat="minimum maximum n",
    bat_lower="minimum maximum n",
    above_pct=f"bat; {_POINTS}",
    status="plants minimum maximum n",
    weighted="settings: ghg_mean",
    decided_n=_N,
)

GHG_INDICATORS = Table(
    "ghg_indicators",
    Text("Greenhouse-gas indicator levels", "Индикативные показатели выбросов ПГ"),
    "The two CO2 levels of one process in one year.",
    (
        YEAR,
        PROCESS,
        PLANTS,
        MINIMUM,
        number("mean", "Mean, plain or weighted as set", "Среднее", required=True),
        MAXIMUM,
        number("ip1", "Upper level IP1, in the unit", "Верхний уровень ИП 1", required=True),
        number("ip2", "Lower level IP2, in the unit", "Нижний уровень ИП 2", required=True),
        UNIT,
        STATUS,
        SECTOR,
        OPEN_QUESTIONS,
    ),
    ("year", "process"),
    "PP(13), PP(14), LI(14), LI(15), PM(12), PM(13)",
).derived("curve_levels", open_questions=_STILL_OPEN)
BAT_INDICATORS = Table(
    "bat_indicators",
    Text("BAT levels", "Показатели НДТ"),
    "The level of one marker, resource or discharged substance for one process in one year.",
    (
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        PLANTS,
        MINIMUM,
        MAXIMUM,
        amount("n", "Restriction coefficient N", "Коэффициент ограничения N", required=True, high=1),
        number("level", "Level, in the unit", "Уровень", required=True),
        amount("above_pct", "Plants above the level", "Предприятий выше уровня", "%", required=True),
        UNIT,
        STATUS,
        flag("n_decided", "Experts fixed N", "N задан экспертами", required=True),
        SECTOR,
        number("lower_level", "For pH: the bottom of the range whose top is the level", "Нижняя граница pH"),
        OPEN_QUESTIONS,
    ),
    CURVE_KEY,
    "PM(4)",
).derived(
    "curve_levels",
    level="curve_levels: bat",
    n_decided="curve_levels: decided_n",
    lower_level="curve_levels: bat_lower",
    open_questions=_STILL_OPEN,
)
