"""Benchmark curves and the levels set from them."""

from schemas.common import CURVE_KEY, CURVE_KIND, GROUP, INDICATOR, PLANT_ID, PROCESS, SECTOR, UNIT, YEAR
from schemas.intake import findings_of
from schemas.model import Table, Text, amount, flag, integer, number, text

VALUE = number("value", "The plant's figure, in the unit", "Значение", required=True)
OUTPUT = amount(
    "output", "Output behind the figure, t or m3; for water, its volume in m3", "Выпуск (для сбросов — объём воды)"
)
_FROM_CURVE = "benchmark_curves.value benchmark_curves.excluded"
PLANTS = integer("plants", "Plants that set the level", "Число предприятий", required=True).derived(_FROM_CURVE)
MINIMUM = number("minimum", "Minimum, in the unit", "Минимум", required=True).derived(_FROM_CURVE)
MAXIMUM = number("maximum", "Maximum, in the unit", "Максимум", required=True).derived(_FROM_CURVE)
STATUS = text("status", "Status", "Статус", required=True, choices=("ok", "few_plants", "no_spread")).derived(
    _FROM_CURVE
)
OPEN_QUESTIONS = integer(
    "open_questions", "Open questions that bear on it", "Открытых вопросов", required=True, low=0
).hinted("While there are any, the level is unverified.", "Пока они есть, уровень не проверен.")
_WITHOUT = "specific_figures.value processes.level_rule decisions.value"

SPECIFIC_FIGURES = Table(
    "specific_figures",
    Text("Specific figures", "Удельные показатели"),
    "One plant's figure for CO2, a substance or a resource, whether or not it has a curve.",
    (YEAR, GROUP, CURVE_KIND, INDICATOR, PLANT_ID, VALUE, UNIT, OUTPUT, SECTOR),
    (*CURVE_KEY, "plant_id"),
    "PP(1), PM 7.1.1, PM 7.1.3",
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
        integer("rank", "Rank; 1 is lowest, or for pH nearest to 7", "Место", required=True).derived(
            "specific_figures.value"
        ),
        flag("excluded", "Excluded by experts: sets no level", "Исключено экспертами", required=True).derived(
            "decisions.decision"
        ),
        number(
            "level_without", "The BAT level, or IP1, without this plant", "Уровень (ИП 1) без этого предприятия"
        ).derived(_WITHOUT),
        number("ip2_without", "IP2 without this plant", "ИП 2 без этого предприятия").derived(_WITHOUT),
        amount("influence_pct", "The most that this plant alone moves a level", "Влияние на уровень", "%").derived(
            _WITHOUT
        ),
        OUTPUT,
        SECTOR,
    ),
    (*CURVE_KEY, "plant_id"),
    "PM 7.1.5",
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
        number("mean", "Mean, plain or weighted as set", "Среднее", required=True).derived(
            f"{_FROM_CURVE} settings.ghg_mean"
        ),
        MAXIMUM,
        number("ip1", "Upper level IP1, in the unit", "Верхний уровень ИП 1", required=True).derived(
            f"{_FROM_CURVE} processes.ip1_coefficient"
        ),
        number("ip2", "Lower level IP2, in the unit", "Нижний уровень ИП 2", required=True).derived(
            f"{_FROM_CURVE} processes.ip2_coefficient"
        ),
        UNIT,
        STATUS,
        SECTOR,
        OPEN_QUESTIONS,
    ),
    ("year", "process"),
    "PP(13), PP(14), LI(14), LI(15), PM(12), PM(13)",
)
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
        amount("n", "Restriction coefficient N", "Коэффициент ограничения N", required=True, high=1).derived(
            f"{_FROM_CURVE} decisions.value"
        ),
        number("level", "Level, in the unit", "Уровень", required=True).derived(f"{_FROM_CURVE} decisions.value"),
        amount("above_pct", "Plants above the level", "Предприятий выше уровня", "%", required=True).derived(
            _FROM_CURVE
        ),
        UNIT,
        STATUS,
        flag("n_decided", "Experts fixed N", "N задан экспертами", required=True).derived("decisions.value"),
        SECTOR,
        number("lower_level", "For pH: the bottom of the range whose top is the level", "Нижняя граница pH"),
        OPEN_QUESTIONS,
    ),
    CURVE_KEY,
    "PM(4)",
)

OUTLIER_FINDINGS = findings_of("outlier_findings", "Outliers", "Резко выделяющиеся значения")
LEVEL_FINDINGS = findings_of("level_findings", "Findings on levels", "Замечания к уровням")
DECISION_FINDINGS = findings_of("decision_findings", "Findings on decisions", "Замечания к решениям")
