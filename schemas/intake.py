"""What came in, and what became of it."""

from schemas.common import CELL, CURVE_KIND, FILE, GROUP, INDICATOR, PLANT_ID, QUESTION, SHEET, YEAR, of_each
from schemas.model import FIXED, IN_A_FILE, Column, Table, Text, flag, integer, text
from schemas.sheet_columns import LISTED
from schemas.sheets import ALL_TYPED

SHA256 = text("sha256", "SHA-256 of the contents", "Хеш SHA-256", required=True)

INPUT_FILES = Table(
    "input_files",
    Text("Input files", "Исходные файлы"),
    "One file that the results rest on. archive/ holds it under its hash.",
    (
        text("path", "Path in the study", "Путь", required=True),
        SHA256,
        integer("size_bytes", "Size", "Размер", unit="bytes", required=True, low=0),
        text("unreadable", "Why the file could not be opened, if so", "Почему файл не открылся"),
    ),
    ("path",),
)
SUBMISSIONS = Table(
    "submissions",
    Text("Submissions", "Анкеты"),
    "One plant and year in one submitted file. Both are null where the file does not tell them.",
    (
        FILE,
        PLANT_ID.optional,
        YEAR.optional,
        text("status", "Status", "Статус", required=True, choices=("accepted", "rejected", "superseded", "duplicate")),
        SHA256,
        text("name", "Name of the plant", "Наименование предприятия"),
        Column("submitted_on", "date", Text("Date filled in", "Дата заполнения")),
        Column("saved_at", "timestamp", Text("Save time inside the workbook, UTC", "Время сохранения книги")),
        text("processes", "Processes with output in it, separated by spaces", "Процессы"),
    ),
    ("file", "plant_id", "year"),
).read(file="input_files: path", status="plant_id year submitted_on saved_at sha256", processes=LISTED)
FINDING_COLUMNS = (
    FILE.optional,
    SHEET.optional,
    CELL.optional,
    PLANT_ID.optional,
    YEAR.optional,
    text("severity", "Severity", "Важность", required=True, choices=("error", "warning", "notice")),
    text("code", "Stable code of the rule", "Код правила", required=True),
    text("message", "Message in the study's language", "Сообщение", required=True),
    GROUP.optional,
    INDICATOR.optional,
    text("message_en", "Message in English", "Сообщение по-английски", required=True),
    text("message_ru", "Message in Russian", "Сообщение по-русски", required=True),
    text("curve_kind", "Kind of curve that it is about", "Вид кривой", choices=CURVE_KIND.choices),
)
FINDINGS = Table(
    "findings",
    Text("Findings", "Замечания"),
    "One remark. An error rejects the plant's year, a warning asks for a look, a notice records a default or repair.",
    (*FINDING_COLUMNS, QUESTION.optional.hinted("The one that it belongs to.", "К которому оно относится.")),
).derived(
    "gathered_findings adoption_findings",
    code="gathered_findings: code; adoption_findings: code; decisions: decision question; questions: question",
    message="message_en message_ru; settings: language",
    question="asked_findings: question",
)


def findings_of(name: str, en: str, ru: str) -> Table:
    """The findings of one stage, before they are gathered into `findings`."""
    facts = text("facts", "What its message states, less any position in the file", "Суть замечания")
    columns = (*(column for column in FINDING_COLUMNS if column.name != "message"), facts)
    return Table(name, Text(en, ru), f"{en}: one remark, in both languages.", columns, published=False)


VERDICT = ("severity", "code", "message_en", "message_ru", "facts")  # The columns that say what was found.
_READ_AND_TESTED = (
    f"{IN_A_FILE}; {ALL_TYPED}; submissions: status; name_uses: matched;"
    "fuel_factors: gj_per_unit density_t_m3 co2_t_per_tj biomass"
)
READING_FINDINGS = findings_of("reading_findings", "Findings on the files", "Замечания к файлам").read(
    file="input_files: path", **dict.fromkeys(VERDICT, _READ_AND_TESTED)
)
_COMPARED = (
    "emission_terms: amount factor multiplier; line_emissions: co2_t; process_emissions: co2_t upstream_co2_t;"
    f"{of_each(('fuel_terms', 'energy_terms', 'carbonate_terms'), 'co2_t left_out share')}; gas_terms: co2_t left_out;"
    "air_terms: share; water_terms: share; discharge_terms: load_kg; discharge_contributions: before_kg_t;"
    "discharge_indicators: net_output_t before_kg_t;"
    f"{of_each(('fuels', 'energy', 'carbonates', 'air', 'water'), 'plant_id')}"
)
RECONCILIATIONS = Table(
    "reconciliations",
    Text("Reconciliations", "Сверки"),
    "One check of the results against their inputs. Nothing is published unless all pass.",
    (
        text("check", "Check", "Сверка", required=True),
        flag("passed", "Passed", "Пройдена", required=True),
        integer("compared", "Figures or rows compared", "Сверено значений", required=True),
        integer("mismatches", "Those that disagree", "Расхождений", required=True),
        text("example", "The first that disagrees", "Первое расхождение"),
    ),
    ("check",),
).derived(check=FIXED, passed="mismatches", compared=_COMPARED, mismatches=_COMPARED, example=_COMPARED)
