"""What came in, and what became of it."""

from schemas.common import CELL, CURVE_KIND, FILE, GROUP, INDICATOR, PLANT_ID, QUESTION, SHEET, YEAR
from schemas.model import Column, Table, Text, flag, integer, text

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
        FILE.derived("input_files.path"),
        PLANT_ID.optional.derived("input_files.sha256"),
        YEAR.optional.derived("input_files.sha256"),
        text(
            "status", "Status", "Статус", required=True, choices=("accepted", "rejected", "superseded", "duplicate")
        ).derived("input_files.sha256"),
        SHA256,
        text("name", "Name of the plant", "Наименование предприятия").derived("input_files.sha256"),
        Column("submitted_on", "date", Text("Date filled in", "Дата заполнения")).derived("input_files.sha256"),
        Column("saved_at", "timestamp", Text("Save time inside the workbook, UTC", "Время сохранения книги")).derived(
            "input_files.sha256"
        ),
        text("processes", "Processes with output in it, separated by spaces", "Процессы").derived("input_files.sha256"),
    ),
    ("file", "plant_id", "year"),
)
FINDING_COLUMNS = (
    FILE.optional,
    SHEET.optional,
    CELL.optional,
    PLANT_ID.optional,
    YEAR.optional,
    text("severity", "Severity", "Важность", required=True, choices=("error", "warning", "notice")),
    text("code", "Stable code of the rule", "Код правила", required=True),
    text("message", "Message in the study's language", "Сообщение", required=True).derived(
        "reading_findings.message_en reading_findings.message_ru settings.language"
    ),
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
)


def findings_of(name: str, en: str, ru: str) -> Table:
    """The findings of one stage, before they are gathered into `findings`."""
    facts = text("facts", "What its message states, less any position in the file", "Суть замечания")
    columns = (*(column for column in FINDING_COLUMNS if column.name != "message"), facts)
    return Table(name, Text(en, ru), f"{en}: one remark, in both languages.", columns, published=False)


READING_FINDINGS = findings_of("reading_findings", "Findings on the files", "Замечания к файлам")
GATHERED_FINDINGS = findings_of("gathered_findings", "Findings of all stages", "Замечания всех этапов")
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
)
