"""Lines, their output, and the flows between them."""

from schemas.common import ADDRESS, LINE, LINE_KEY, PLANT_ID, PROCESS, YEAR
from schemas.model import Table, Text, amount, flag, text

OUTPUT_T = amount("output_t", "Output by mass", "Выпуск по массе", "t", positive=True)
OUTPUT = amount("output", "Output, in output_unit", "Выпуск", positive=True, required=True)
OUTPUT_UNIT = text("output_unit", "Unit of output", "Единица выпуска", required=True, choices=("t", "m3"))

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
).derived(
    "production",
    output_t="production: amount base_unit density",
    output_m3="production: amount base_unit density",
    output="output_t output_m3 output_unit",
    output_unit="processes: co2_basis",
    weight="output_t output_m3 output_unit",
    stage="processes: stage",
    norm="production: norm; processes: norm",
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
).derived(
    "transfers",
    process="transfers: process from_process; stage_intakes: process; lines: process stage",
    line="transfers: line; lines: line",
    from_line="transfers: from_line; lines: line",
    tonnes="transfers: amount share_pct; lines: output_t weight",
    fraction="tonnes; lines: output_t",
)
