"""Outputs, the CO2 ledger and its totals."""

from schemas.common import ADDRESS, FORMULA, LINE, LINE_KEY, PLANT_ID, PROCESS, PROCESS_KEY, SECTOR, UNIT, YEAR
from schemas.intake import findings_of
from schemas.model import Column, Table, Text, amount, flag, integer, number, text
from schemas.reference import VERIFIED

OUTPUT_T = amount("output_t", "Output by mass", "Выпуск по массе", "t", positive=True)
OUTPUT = amount("output", "Output, in output_unit", "Выпуск", positive=True, required=True)
OUTPUT_UNIT = text("output_unit", "Unit of output", "Единица выпуска", required=True, choices=("t", "m3"))
CO2 = number("co2_t", "CO2", "Выбросы CO2", "t", required=True)
SPECIFIC = number("specific_co2", "Specific CO2", "Удельные выбросы CO2", "t CO2 per unit of output", required=True)
DEFAULT_SHARE = amount(
    "default_factor_pct", "Share of CO2 on default factors", "Доля CO2 по справочным коэффициентам", "%"
)
SHARE = amount(
    "share", "Part of the input row that falls on this line", "Доля строки, отнесённая на линию", required=True
)

LINES = Table(
    "lines",
    Text("Lines", "Линии"),
    "One line of a process, with its output on both bases. A basis that cannot be had is null.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        LINE,
        OUTPUT_T,
        amount("output_m3", "Output by volume", "Выпуск по объёму", "m3", positive=True),
        OUTPUT.optional.hinted("On the CO2 basis.", "В единицах для расчёта CO2."),
        OUTPUT_UNIT.optional,
        amount("weight", "Weight by which shared rows are spread", "Вес при распределении", required=True),
        text("stage", "Shared stage whose rows it takes a part of", "Общая стадия"),
        text("technology", "Technology", "Технология"),
        text("lime_method", "Calcination method asked for", "Заданный метод расчёта"),
        text("norm", "Discharge norm", "Норматив сброса"),
        flag("whole_chain", "All stages are booked on it", "Полный цикл", required=True),
        *ADDRESS,
    ),
    LINE_KEY,
)
FLOWS = Table(
    "flows",
    Text("Flows between lines", "Потоки между линиями"),
    "The part of one transfers row that goes from one line to one other.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        LINE,
        text("from_process", "Source process", "Процесс-поставщик", required=True),
        text("from_line", "Source line", "Линия-поставщик", required=True),
        amount("tonnes", "Received", "Получено", "t"),
        amount("fraction", "Part of the source line's output", "Доля выпуска поставщика"),
        *ADDRESS,
    ),
    ("file", "sheet", "row", "process", "line", "from_line"),
)
_TERM = (
    PLANT_ID,
    YEAR,
    PROCESS,
    LINE,
    text(
        "component",
        "Component",
        "Составляющая",
        required=True,
        choices=(
            "fuel",
            "secondary_gas",
            "electricity",
            "heat",
            "technical_gas",
            "carbonate",
            "oxide",
            "kiln_dust",
            "carbon_flow",
            "upstream",
            "other_gas",
        ),
    ).derived("fuel_terms.component energy_terms.component carbonate_terms.component co2_rules.component"),
    text("item", "Fuel, carrier, material or source process", "Топливо, энергоноситель, материал", required=True),
    number("amount", "Amount, in the factor's unit; negative where it is deducted", "Количество"),
    UNIT.optional,
    number("factor", "Factor", "Коэффициент", "t CO2 per unit"),
    number("multiplier", "Oxidation x fossil share, calcination, or gas efficiency", "Множитель"),
    text("factor_source", "Source of the factor", "Источник коэффициента"),
    VERIFIED.optional,
    FORMULA.optional,
    CO2.optional.hinted("amount x factor x multiplier.", "Количество × коэффициент × множитель."),
    amount("biomass_co2_t", "CO2 from biomass, not counted", "CO2 от биомассы, не учитывается", "t"),
    DEFAULT_SHARE,
    SHARE,
    text("detail", "Use of a fuel, compound of a material, or source line", "Уточнение"),
    *ADDRESS,
)
LEFT_OUT = text(
    "left_out",
    "Why it does not count",
    "Причина исключения",
    choices=("outside_boundary", "not_in_method", "other_method", "withheld"),
)
INSIDE = flag("inside", "Inside the boundary", "В границах", required=True)


def _terms(name: str, en: str, ru: str, formulas: str, *more: Column) -> Table:
    about = f"{en}: one input row's part on one line, whether it counts or not."
    return Table(name, Text(en, ru), about, (*_TERM, LEFT_OUT, *more), formulas=formulas, published=False)


FUEL_TERMS = _terms(
    "fuel_terms",
    "CO2 of fuels",
    "CO2 от топлива",
    "PP(8), LI(3)-(6), LI(12), PM(7), PM(8)",
    amount("energy_gj", "Energy", "Энергия", "GJ"),
    INSIDE,
)
ENERGY_TERMS = _terms(
    "energy_terms",
    "CO2 of energy",
    "CO2 от энергии",
    "PP(10), PP(11), LI(9)-(11), PM(9), PM(10)",
    amount("consumed_amount", "Consumed, as stated, in the base unit", "Потребление"),
    INSIDE,
)
CARBONATE_TERMS = _terms(
    "carbonate_terms",
    "CO2 of carbonates",
    "CO2 от карбонатов",
    "PP(9), LI(1), LI(2), LI(8)",
    flag("is_stone", "It tells of calcination", "Данные об обжиге", required=True),
)
GAS_TERMS = _terms("gas_terms", "CO2 equivalent of other gases", "Другие парниковые газы", "LI(13)")
BOILERS = Table(
    "boilers",
    Text("Boilers behind the heat factor", "Котельные в отраслевом коэффициенте"),
    "One plant's heat made and the CO2 of its fuel, as they enter its sector's heat factor.",
    (PLANT_ID, YEAR, SECTOR, CO2, amount("generated_gcal", "Heat generated", "Выработка тепла", "Gcal", required=True)),
    ("plant_id", "year", "sector"),
    "PM 7.2.12",
    published=False,
)

HEAT_FACTORS = Table(
    "heat_factors",
    Text("Sector heat factors", "Отраслевой коэффициент для тепла"),
    "A sector's CO2 per Gcal in one year, from the plants that report both heat made and its fuel.",
    (
        YEAR,
        SECTOR,
        integer("plants", "Plants that report both", "Число предприятий", required=True),
        CO2,
        amount("generated_gcal", "Heat generated", "Выработка тепла", "Gcal", required=True, positive=True),
        amount("factor", "Heat factor", "Коэффициент", "t CO2/Gcal", required=True),
    ),
    ("year", "sector"),
    "PM 7.2.12",
)
EMISSION_TERMS = Table(
    "emission_terms",
    Text("CO2 ledger", "Слагаемые выбросов CO2"),
    "One term of a line's CO2. The terms add up to line_emissions and process_emissions.",
    tuple(column.needed if column.name in ("co2_t", "formula", "factor_source") else column for column in _TERM),
    formulas="PP(3)-(11), LI(1)-(12), PM(5)-(10)",
)
UNCOUNTED_TERMS = Table(
    "uncounted_terms",
    Text("Uncounted terms", "Неучтённые слагаемые"),
    "One input row's part that adds no CO2 to a published figure, and why.",
    (*_TERM, LEFT_OUT.needed),
)
LINE_EMISSIONS = Table(
    "line_emissions",
    Text("CO2 by line", "Выбросы CO2 по линиям"),
    "The CO2 of one line. A withheld figure has no row.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        LINE,
        OUTPUT,
        CO2,
        SPECIFIC.derived("emission_terms.co2_t lines.output"),
        OUTPUT_UNIT,
        integer(
            "rank", "Rank among the plant's lines of this process; 1 is lowest", "Место линии", required=True
        ).derived("emission_terms.co2_t lines.output"),
        DEFAULT_SHARE,
    ),
    LINE_KEY,
    "PP(1), PP(7), LI(7), PM(5)",
)
PROCESS_EMISSIONS = Table(
    "process_emissions",
    Text("CO2 by process", "Выбросы CO2 по процессам"),
    "The CO2 of one plant's process. A withheld figure has no row.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        OUTPUT,
        OUTPUT_UNIT,
        CO2,
        number(
            "upstream_co2_t",
            "Part of the CO2 brought by transfers",
            "В том числе с полуфабрикатами",
            "t",
            required=True,
        ).derived("emission_terms.co2_t emission_terms.component"),
        SPECIFIC.derived("emission_terms.co2_t lines.output"),
        amount("biomass_co2_t", "CO2 from biomass where a factor is known, not counted", "CO2 от биомассы", "t"),
        DEFAULT_SHARE,
    ),
    PROCESS_KEY,
    "PP(2), PP(12), LI(13), PM(11)",
)

OUTPUT_FINDINGS = findings_of("output_findings", "Findings on output", "Замечания к выпуску")
LEDGER_FINDINGS = findings_of("ledger_findings", "Findings on withheld CO2", "Замечания к полноте данных")
HEAT_FINDINGS = findings_of("heat_findings", "Findings on heat generation", "Замечания к выработке тепла")
CARBONATE_FINDINGS = findings_of("carbonate_findings", "Findings on carbonates", "Замечания к карбонатам")
KILN_FINDINGS = findings_of("kiln_findings", "Findings on kilns", "Замечания к печам")
GAS_FINDINGS = findings_of("gas_findings", "Findings on other gases", "Замечания к другим парниковым газам")
BOUND_FINDINGS = findings_of("bound_findings", "Figures beyond physical bounds", "Значения вне физических пределов")
