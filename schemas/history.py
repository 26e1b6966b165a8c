"""The history of runs."""

from schemas.common import CURVE_KIND, GROUP, INDICATOR, LEVEL_NAME, UNIT, YEAR
from schemas.intake import INPUT_FILES, SHA256
from schemas.model import FIXED, Column, Table, Text, integer, number, text

RUN_ID = integer("run_id", "Number of the run", "Номер расчёта", required=True, low=1)
_SINCE_1_1 = ("Null for a run of version 1.0.", "Пусто для расчётов версии 1.0.")

RUNS = Table(
    "runs",
    Text("Runs", "Расчёты"),
    "One published run. The last made this file.",
    (
        RUN_ID,
        Column("run_at", "timestamp", Text("Time of the run, UTC", "Время расчёта, UTC"), required=True),
        text("version", "Version of batbench", "Версия batbench", required=True),
        text(
            "inputs_sha256",
            "Hash under which archive/ holds the list of its inputs",
            "Хеш списка файлов",
            required=True,
        ),
        integer("files", "Input files", "Исходных файлов", required=True),
        integer("accepted", "Plant-years accepted", "Принято анкет", required=True),
        integer("rejected", "Submissions rejected", "Отклонено анкет", required=True),
        text("code_sha256", "Hash of batbench's code", "Хеш кода batbench").hinted(*_SINCE_1_1),
        text(
            "factors_sha256",
            "Hash under which archive/ holds the list of the built-in factors",
            "Хеш списка встроенных коэффициентов",
        ).hinted(*_SINCE_1_1),
    ),
    ("run_id",),
).derived(
    **dict.fromkeys(("run_id", "run_at", "version", "code_sha256", "factors_sha256"), FIXED),
    inputs_sha256="input_files: path sha256",
    files="input_files: path",
    accepted="submissions: status",
    rejected="submissions: status",
)
INPUT_HISTORY = Table(
    "input_history",
    Text("History of inputs", "История исходных файлов"),
    "One input file that a run found added, changed or removed since the run before.",
    (
        RUN_ID,
        INPUT_FILES.by_name["path"],
        text("change", "Change", "Изменение", required=True, choices=("added", "changed", "removed")),
        SHA256.optional,
    ),
    ("run_id", "path"),
).derived("input_files runs", change="input_files: path sha256")
LEVEL_HISTORY = Table(
    "level_history",
    Text("History of levels", "История уровней"),
    "One level as one run published it.",
    (
        RUN_ID,
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        LEVEL_NAME,
        number("value", "Value of the level", "Значение", required=True),
        UNIT,
        integer("plants", "Plants that set it", "Число предприятий", required=True),
    ),
    ("run_id", "year", "process", "kind", "indicator", "level"),
).derived(
    "runs ghg_indicators bat_indicators",
    level="value",
    value="ghg_indicators: ip1 ip2; bat_indicators: level lower_level",
)
FORMAT = Table(
    "format",
    Text("Format", "Формат"),
    "The one row that says how this file is laid out.",
    (integer("format_version", "Format version", "Версия формата", required=True),),
    ("format_version",),
).derived(format_version=FIXED)
HISTORY_TABLES = (RUNS, INPUT_HISTORY, LEVEL_HISTORY, FORMAT)
