"""The files that the study's own people keep."""

from dataclasses import replace

from schemas.common import CELL, PLANT_ID, PROCESS, ROW, SHEET, YEAR
from schemas.model import Sheet, Table, Text, amount, text
from schemas.sheet_columns import keyed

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
        ).needed,
        YEAR.optional.hinted("Blank means all.", "Пусто — все годы."),
        replace(PROCESS.optional, vocabulary="process_or_group").hinted("Blank means all.", "Пусто — все процессы."),
        PLANT_ID.optional,
        text("subject", "Subject", "Предмет"),
        amount("value", "Value", "Значение", high=1).hinted("N, for set_n.", "N для решения set_n."),
        text("reason", "Reason", "Обоснование", required=True),
        text("author", "Author", "Автор"),
    ),
)

DECISIONS = Table(
    "decisions",
    Text("Expert decisions", "Решения экспертов"),
    "One expert decision, with its subject resolved to a key in each kind of curve.",
    (
        *DECISIONS_SHEET.fields,
        text("air_subject", "Subject as an air marker", "Предмет как вещество в выбросах"),
        text("water_subject", "Subject as a water substance", "Предмет как вещество в сбросах"),
        text("resource_subject", "Subject as a resource", "Предмет как ресурс"),
        text("file", "File in the study", "Файл", required=True),
        SHEET,
        ROW,
        CELL,
    ),
    ("row",),
)
