"""The discharge balance of an integrated mill."""

from schemas.common import ADDRESS, LINE, LINE_KEY, PLANT_ID, PLANT_YEAR, PROCESS, SUBSTANCE, YEAR, spread_from
from schemas.model import Table, Text, amount, flag, integer, number, text
from schemas.output import OUTPUT_T
from schemas.terms import SHARE

FROM_PROCESS = text("from_process", "Process on which the operation is booked", "Процесс операции", required=True)
OPERATION = text("operation", "Operation", "Операция", required=True)
BEFORE = amount("before_kg_t", "Before mill-wide treatment", "До общезаводской очистки", "kg/t", required=True)
PASS_THROUGH = amount("pass_through", "Part that passes mill-wide treatment", "Доля, проходящая очистку")

DISCHARGE_TERMS = Table(
    "discharge_terms",
    Text("Loads of operations", "Нагрузка по операциям"),
    "One effluent row's load on one line, or a subscriber's, after local treatment.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        LINE,
        SUBSTANCE,
        FROM_PROCESS,
        OPERATION,
        amount("local_removal_pct", "Local removal", "Локальная очистка", "%"),
        amount("load_kg", "Load", "Масса", "kg", required=True),
        SHARE,
        *ADDRESS,
    ),
    formulas="DB(5)",
).derived(
    "effluent",
    **spread_from("effluent"),
    from_process="effluent: process",
    load_kg="share; effluent: amount concentration volume_m3 local_removal_pct; processes: discharge_balance",
)
MILL_TREATMENT = Table(
    "mill_treatment",
    Text("Mill-wide treatment", "Общезаводская очистка"),
    "What reaches a mill's treatment plant of one substance, and the part that passes. Null without a treatment row.",
    (
        PLANT_ID,
        YEAR,
        SUBSTANCE,
        amount("inflow_kg", "All inflow", "Поступление", "kg", required=True),
        amount("subscriber_inflow_kg", "Inflow from subscribers", "В том числе от абонентов", "kg", required=True),
        PASS_THROUGH,
        *(column.optional for column in ADDRESS),
    ),
    (*PLANT_YEAR, "substance"),
).derived(
    "treatment",
    plant_id="discharge_terms: plant_id",
    year="discharge_terms: year",
    substance="discharge_terms: substance",
    inflow_kg="discharge_terms: load_kg",
    subscriber_inflow_kg="discharge_terms: load_kg process",
    pass_through="inflow_kg; treatment: amount concentration volume_m3 removal_pct",
)
DISCHARGE_CONTRIBUTIONS = Table(
    "discharge_contributions",
    Text("Contributions of operations", "Вклады операций"),
    "One operation's contribution to one line's indicator. They add up to discharge_indicators.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        LINE,
        SUBSTANCE,
        FROM_PROCESS,
        OPERATION,
        BEFORE,
        integer(
            "steps", "Most transfers between the operation and the line", "Число переделов до линии", required=True
        ),
    ),
    (*LINE_KEY, "substance", "from_process", "operation"),
    "DB(5)-(7)",
).derived(
    "discharge_terms",
    process="discharge_terms: process; flows: process",
    line="discharge_terms: line; flows: line",
    before_kg_t="discharge_terms: load_kg; flows: from_process from_line fraction; lines: output_t",
    steps="flows: from_process from_line",
)
DISCHARGE_INDICATORS = Table(
    "discharge_indicators",
    Text("Discharge indicators", "Показатели сбросов"),
    "One line's discharge of one substance per tonne, against its limit.",
    (
        PLANT_ID,
        YEAR,
        PROCESS,
        LINE,
        SUBSTANCE,
        number("net_output_t", "Output less what is transferred on", "Товарный выпуск", "t", required=True),
        BEFORE.optional.hinted("Null where the load is unknown.", "Пусто, если нагрузка неизвестна."),
        amount("after_kg_t", "After mill-wide treatment", "После очистки", "kg/t"),
        amount("limit_kg_t", "Limit", "Норматив", "kg/t"),
        flag("complies", "Not above the limit", "Соответствует"),
        OUTPUT_T.needed,
        text("norm", "Norm", "Вид норматива"),
        amount("permitted_kg", "Permitted a year: the limit times net output", "Допустимый сброс за год", "kg"),
    ),
    (*LINE_KEY, "substance"),
    "DB(5)-(7)",
).derived(
    "lines",
    substance="mill_treatment: substance",
    net_output_t="lines: output_t; flows: from_process from_line tonnes",
    before_kg_t="discharge_contributions: before_kg_t",
    after_kg_t="before_kg_t; mill_treatment: pass_through",
    limit_kg_t="norm substance; discharge_limits: limit_kg_t",
    complies="after_kg_t limit_kg_t",
    permitted_kg="limit_kg_t net_output_t",
)
DISCHARGE_SCREENING = Table(
    "discharge_screening",
    Text("Discharge screening", "Проверка комбината как одного объекта"),
    "Whether a mill can be regulated as one object, for one substance.",
    (
        PLANT_ID,
        YEAR,
        SUBSTANCE,
        number("mill_kg", "The mill's own discharge after treatment", "Сброс комбината", "kg", required=True),
        amount("subscriber_kg", "Subscribers' discharge after treatment", "Сброс абонентов", "kg", required=True),
        number("indicator_kg_t", "Own discharge over net output", "Показатель по всей продукции", "kg/t"),
        amount("strictest_limit_kg_t", "Strictest limit", "Самый строгий норматив", "kg/t"),
        flag("one_object_suffices", "Can be regulated as one object", "Достаточно одного объекта"),
    ),
    (*PLANT_YEAR, "substance"),
    "DB(1)-(4)",
).derived(
    "discharge_indicators",
    mill_kg="discharge_indicators: net_output_t after_kg_t",
    subscriber_kg="mill_treatment: subscriber_inflow_kg pass_through",
    indicator_kg_t="mill_kg",
    strictest_limit_kg_t="discharge_indicators: limit_kg_t net_output_t",
    one_object_suffices="indicator_kg_t strictest_limit_kg_t",
)
