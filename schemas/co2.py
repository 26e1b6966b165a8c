"""The CO2 ledger and its totals."""

from schemas.common import EXCLUDED, LINE, LINE_KEY, PLANT_ID, PROCESS, PROCESS_KEY, SECTOR, YEAR, of_each
from schemas.model import Table, Text, amount, integer, number
from schemas.output import OUTPUT, OUTPUT_UNIT
from schemas.terms import CO2, DEFAULT_SHARE, LEFT_OUT, TERM

SPECIFIC = number("specific_co2", "Specific CO2", "Удельные выбросы CO2", "t CO2 per unit of output", required=True)
# What a process's figure is withheld on, besides a term with no CO2.
WITHHELD = (
    "lines: output whole_chain; flows: from_process; processes: kiln; co2_rules: component item;"
    "fuel_terms: component amount detail inside; energy_terms: consumed_amount; carbonate_terms: is_stone"
)

BOILERS = Table(
    "boilers",
    Text("Boilers behind the heat factor", "Котельные в отраслевом коэффициенте"),
    "One plant's heat made and the CO2 of its fuel, as they enter its sector's heat factor.",
    (PLANT_ID, YEAR, SECTOR, CO2, amount("generated_gcal", "Heat generated", "Выработка тепла", "Gcal", required=True)),
    ("plant_id", "year", "sector"),
    "PM 7.2.12",
    published=False,
).derived(
    "fuel_terms energy",
    plant_id=f"fuel_terms: plant_id; energy: plant_id; {EXCLUDED}",
    sector="processes: sector; co2_rules: component factor",
    co2_t="fuel_terms: co2_t detail",
    generated_gcal="energy: generated_amount carrier; lines: weight",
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
).derived(
    "boilers",
    plants="boilers: plant_id",
    co2_t="boilers: co2_t plant_id",
    generated_gcal="boilers: generated_gcal plant_id",
    factor="co2_t generated_gcal",
)
_OF_ROWS = ("fuel_terms", "energy_terms", "carbonate_terms", "gas_terms")
_COUNTED = of_each(_OF_ROWS, "co2_t left_out")
_UPSTREAM = f"{_COUNTED}; flows: from_process from_line fraction; lines: output_t"
EMISSION_TERMS = Table(
    "emission_terms",
    Text("CO2 ledger", "Слагаемые выбросов CO2"),
    "One term of a line's CO2. The terms add up to line_emissions and process_emissions.",
    tuple(column.needed if column.name in ("co2_t", "formula", "factor_source") else column for column in TERM),
    formulas="PP(3)-(11), LI(1)-(12), PM(5)-(10)",
).derived(
    " ".join([*_OF_ROWS, "flows"]),
    component=f"{of_each(_OF_ROWS, 'component')}; co2_rules: component",
    item=f"{of_each(_OF_ROWS, 'item')}; flows: from_process",
    amount=f"{of_each(_OF_ROWS, 'amount')}; flows: tonnes",
    factor=f"{of_each(_OF_ROWS, 'factor')}; {_UPSTREAM}",
    formula=f"{of_each(_OF_ROWS, 'formula')}; co2_rules: formula",
    co2_t=f"{_UPSTREAM}; flows: tonnes; {WITHHELD}",
    default_factor_pct=f"{of_each(_OF_ROWS, 'default_factor_pct')}; {_UPSTREAM}",
    share=f"{of_each(_OF_ROWS, 'share')}; flows: tonnes",
    detail=f"{of_each(_OF_ROWS, 'detail')}; flows: from_line",
)
UNCOUNTED_TERMS = Table(
    "uncounted_terms",
    Text("Uncounted terms", "Неучтённые слагаемые"),
    "One input row's part that adds no CO2 to a published figure, and why.",
    (*TERM, LEFT_OUT.needed),
).derived(" ".join(_OF_ROWS), left_out=f"{_COUNTED}; {WITHHELD}")
_ON_DEFAULTS = "emission_terms: co2_t default_factor_pct"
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
        SPECIFIC,
        OUTPUT_UNIT,
        integer("rank", "Rank among the plant's lines of this process; 1 is lowest", "Место линии", required=True),
        DEFAULT_SHARE,
    ),
    LINE_KEY,
    "PP(1), PP(7), LI(7), PM(5)",
).derived(
    "emission_terms",
    output="lines: output",
    output_unit="lines: output_unit",
    specific_co2="co2_t output",
    rank="specific_co2 line",
    default_factor_pct=_ON_DEFAULTS,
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
        ),
        SPECIFIC,
        amount("biomass_co2_t", "CO2 from biomass where a factor is known, not counted", "CO2 от биомассы", "t"),
        DEFAULT_SHARE,
    ),
    PROCESS_KEY,
    "PP(2), PP(12), LI(13), PM(11)",
).derived(
    "emission_terms",
    output="lines: output",
    output_unit="lines: output_unit",
    upstream_co2_t="emission_terms: co2_t component",
    specific_co2="co2_t output",
    default_factor_pct=_ON_DEFAULTS,
)
