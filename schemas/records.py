"""The files that the study's own people keep."""

from dataclasses import replace

from schemas.common import (
    CELL,
    CURVE_KEY,
    CURVE_KIND,
    INDICATOR,
    LABELLED,
    LEVEL_NAME,
    PLANT_ID,
    PROCESS,
    QUESTION,
    ROW,
    SECTOR,
    SHEET,
    UNIT,
    YEAR,
)
from schemas.model import Column, Sheet, Table, Text, added_in, amount, flag, integer, number, text
from schemas.sheet_columns import LISTED, keyed

_ADDRESS = (text("file", "File in the study", "Файл", required=True), SHEET, ROW, CELL)
_RESOLVED = f"subject; {LABELLED}"
_PROCESS_OR_GROUP = replace(PROCESS, vocabulary="process_or_group")

# What experts ask of a marker, PM 6.1.2, and of a key resource, PM 6.2.2.
CRITERIA = (
    flag("characteristic", "Characteristic of the process", "Характерно для процесса"),
    flag("constant", "Always present", "Присутствует постоянно"),
    flag("significant", "In significant amounts", "В значимых количествах"),
    flag("measurable", "Measurable by an accepted method", "Есть методика измерений"),
    flag("essential", "Essential to the product", "Необходим для выпуска продукции"),
)
DECISIONS_SHEET = Sheet(
    "decisions",
    Text("Decisions", "Решения"),
    Text("One expert decision.", "Решения экспертов."),
    (
        keyed(
            "decision",
            "Decision",
            "Решение",
            "exclude",
            "marker",
            "not_marker",
            "key_resource",
            "not_key_resource",
            "set_n",
            "confirm",
            "same_as",
            "set_class",
        ).needed,
        YEAR.optional.hinted("Blank means all.", "Пусто — все годы."),
        _PROCESS_OR_GROUP.optional.hinted("Blank means all.", "Пусто — все процессы."),
        PLANT_ID.optional,
        text("subject", "Subject", "Предмет"),
        amount("value", "Value", "Значение", high=4).hinted(
            "N for set_n, the hazard class for set_class.", "N для решения set_n, класс опасности для set_class."
        ),
        text("reason", "Reason", "Обоснование", required=True),
        text("author", "Author", "Автор"),
        *added_in(
            (1, 1),
            QUESTION.optional.hinted(
                "The id of the question that it answers.", "Код вопроса, на который оно отвечает."
            ),
            text("evidence", "Evidence", "Документ-основание").hinted(
                "The document relied on.", "На что опирается решение."
            ),
            Column("decided_on", "date", Text("Date of the decision", "Дата решения")),
            *CRITERIA,
        ),
    ),
)
DECISIONS = Table(
    "decisions",
    Text("Expert decisions", "Решения экспертов"),
    "One expert decision, with its subject resolved to a key in each kind of curve.",
    (
        integer("number", "Place in the order of reading", "Номер решения", required=True, low=1, since=(1, 1)),
        *DECISIONS_SHEET.fields,
        text("means", "For same_as: the name that the subject means", "Означает", since=(1, 1)),
        text("air_subject", "Subject as an air marker", "Предмет как вещество в выбросах"),
        text(
            "named_subject",
            "The air substance named, before it is widened to its marker",
            "Названное вещество",
            since=(1, 1),
        ),
        text("water_subject", "Subject as a water substance", "Предмет как вещество в сбросах"),
        text("resource_subject", "Subject as a resource", "Предмет как ресурс"),
        *_ADDRESS,
    ),
    ("number",),
).read(
    file="input_files: path",
    decision=LISTED,
    process=LISTED,
    air_subject=f"{_RESOLVED}; air_substances: code marker",
    named_subject=f"{_RESOLVED}; air_substances: code",
    water_subject=_RESOLVED,
    resource_subject=_RESOLVED,
)

REGISTER_SHEET = Sheet(
    "register",
    Text("Register", "Реестр"),
    Text("One plant that should answer.", "Предприятия, от которых ждут анкету."),
    (PLANT_ID, text("name", "Name", "Наименование"), replace(SECTOR.optional, vocabulary="sector")),
)
REGISTER = Table(
    "register",
    Text("Register of plants", "Реестр предприятий"),
    "One plant that should answer, as plants.csv lists it.",
    (*REGISTER_SHEET.fields, *_ADDRESS),
    ("plant_id",),
).read(file="input_files: path", sector=LISTED)

ADOPTIONS_SHEET = Sheet(
    "adoptions",
    Text("Adopted levels", "Утверждённые уровни"),
    Text("One adopted level.", "Утверждённые уровни."),
    (
        YEAR.optional,
        _PROCESS_OR_GROUP,
        replace(CURVE_KIND.optional, vocabulary="curve_kind"),
        INDICATOR.optional,
        replace(LEVEL_NAME.optional, vocabulary="level"),
        number("value", "Value", "Значение", required=True),
        UNIT,
        text("adopted_by", "Minutes or order that adopted it", "Основание"),
        Column("adopted_on", "date", Text("Date of adoption", "Дата утверждения")),
        integer("run_id", "Run that it was taken from", "Номер расчёта", low=1),
        integer(
            "open_questions", "Questions open on it when it was adopted", "Открытых вопросов при утверждении", low=0
        ),
    ),
)
ADOPTIONS = Table(
    "adoptions",
    Text("Levels as written in adopted/", "Записи об утверждении уровней"),
    "One row of a file in adopted/, with its names resolved to keys.",
    (
        *(column.needed if column.name in (*CURVE_KEY, "level") else column for column in ADOPTIONS_SHEET.fields),
        *_ADDRESS,
    ),
    (*CURVE_KEY, "level"),
).read(
    file="input_files: path",
    process=f"{LISTED}; kind; processes: air_group water_group resource_group",
    **dict.fromkeys(("kind", "indicator", "level"), LISTED),
)

RECORD_SHEETS = {sheet.name: sheet for sheet in (DECISIONS_SHEET, REGISTER_SHEET, ADOPTIONS_SHEET)}
RECORD_TABLES = (DECISIONS, REGISTER, ADOPTIONS)
