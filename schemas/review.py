"""From computed to adopted: open questions, what a level costs, adopted levels and who meets them."""

from schemas.common import (
    CELL,
    CURVE_KEY,
    CURVE_KIND,
    FILE,
    GROUP,
    INDICATOR,
    LEVEL_NAME,
    PLANT_ID,
    QUESTION,
    ROW,
    SECTOR,
    SHEET,
    UNIT,
    YEAR,
)
from schemas.intake import GATHERED_FINDINGS, findings_of
from schemas.model import Column, Table, Text, amount, flag, integer, number, text

EFFECT = amount("effect_pct", "Effect on the levels", "Влияние на уровни", "%", required=True).hinted(
    "How far a level moves without the figures in doubt.", "Насколько сдвигается уровень без сомнительных значений."
)

QUESTIONS = Table(
    "questions",
    Text("Questions", "Вопросы"),
    "One doubt that a person must settle, the largest effect first.",
    (
        QUESTION,
        text("kind", "Kind of question", "Вид вопроса", required=True, choices=("data", "name", "choice")),
        YEAR.optional,
        PLANT_ID.optional,
        GROUP.optional,
        text("code", "Code of the leading finding, or of the choice", "Код правила", required=True),
        FILE.optional,
        SHEET.optional,
        CELL.optional,
        text("message", "Message in the study's language", "Сообщение", required=True),
        EFFECT,
        text("state", "State", "Состояние", required=True, choices=("open", "answered")),
        integer("rank", "Place in the list; 1 matters most", "Место в списке", required=True, low=1),
        text("subject", "The indicator or the name in doubt", "Предмет"),
        text("curve_kind", "Kind of curve that it bears on most", "Вид кривой", choices=CURVE_KIND.choices),
        number("value", "The plant's figure on that curve", "Значение предприятия"),
        UNIT.optional,
        number("peers_low", "Lowest figure of the other plants", "Наименьшее у других"),
        number("peers_high", "Highest figure of the other plants", "Наибольшее у других"),
        text("evidence", "The document that the plant names for the row", "Документ, названный предприятием"),
        text("look_alike", "For a name: the first of the names that look like it", "Похожее наименование"),
        integer("findings", "Findings that it gathers", "Замечаний", required=True, low=0),
        text("answer", "The decision that answers it", "Ответ"),
        text("message_en", "Message in English", "Сообщение по-английски", required=True),
        text("message_ru", "Message in Russian", "Сообщение по-русски", required=True),
    ),
    ("question",),
    "PM 4.4",
)

QUESTION_CURVES = Table(
    "question_curves",
    Text("Questions by curve", "Вопросы по кривым"),
    "One curve that one question bears on.",
    (QUESTION, YEAR, GROUP, CURVE_KIND, INDICATOR, EFFECT),
    ("question", *CURVE_KEY),
)

LEVEL_EFFECTS = Table(
    "level_effects",
    Text("What each level costs", "Последствия уровней"),
    "One level at one coefficient, its own or a step of 0.05, and what the plants above it would have to cut.",
    (
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        LEVEL_NAME,
        amount("coefficient", "Coefficient", "Коэффициент", required=True, high=1),
        flag("is_own", "The level's own coefficient", "Действующий коэффициент", required=True),
        number("value", "Value of the level", "Значение уровня", required=True),
        UNIT,
        integer("plants_above", "Plants beyond it", "Предприятий выше уровня", required=True, low=0),
        amount("output_above_pct", "Their share of output", "Их доля в выпуске", "%"),
        amount("reduction", "What they would have to cut a year", "Необходимое сокращение за год"),
        text("reduction_unit", "Unit of the cut", "Единица сокращения"),
    ),
    (*CURVE_KEY, "level", "coefficient"),
)

ADOPTED_LEVELS = Table(
    "adopted_levels",
    Text("Adopted levels", "Утверждённые уровни"),
    "One level as adopted, beside what it computes to today.",
    (
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        LEVEL_NAME,
        number("value", "Adopted value", "Утверждённое значение", required=True),
        UNIT,
        text("adopted_by", "Minutes or order that adopted it", "Основание"),
        Column("adopted_on", "date", Text("Date of adoption", "Дата утверждения")),
        integer("run_id", "Run that it was taken from", "Номер расчёта", low=1),
        number("computed_value", "Value computed today", "Расчётное значение сегодня"),
        integer("open_questions", "Questions open on it when it was adopted", "Открытых вопросов при утверждении"),
        SECTOR,
    ),
    (*CURVE_KEY, "level"),
    "PM 7.1.5",
)

COMPLIANCE = Table(
    "compliance",
    Text("Compliance", "Соответствие утверждённым уровням"),
    "One plant's figure against the latest level adopted for that year or before.",
    (
        PLANT_ID,
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        LEVEL_NAME,
        number("value", "The plant's figure", "Значение предприятия", required=True),
        integer("adopted_year", "Year of the adopted level", "Год утверждённого уровня", required=True),
        number("adopted_value", "Adopted value", "Утверждённое значение", required=True),
        flag("exceeds", "Is beyond the level", "Уровень превышен", required=True),
        amount("excess", "By how much, in the unit; 0 if it is not", "Превышение", required=True),
        UNIT,
        SECTOR,
    ),
    ("plant_id", *CURVE_KEY, "level"),
)

COVERAGE = Table(
    "coverage",
    Text("Coverage", "Охват предприятий"),
    "One registered plant in one year of the study, and whether it has answered.",
    (
        YEAR,
        PLANT_ID,
        text("name", "Name of the plant", "Наименование предприятия"),
        SECTOR.optional,
        text("status", "Status", "Статус", required=True, choices=("accepted", "rejected", "missing")),
        FILE.optional,
    ),
    ("year", "plant_id"),
)

_NUMBER = integer("number", "Place among the gathered findings", "Номер замечания", required=True, low=0)

DOUBTS = Table(
    "doubts",
    Text("Doubts", "Сомнения"),
    "One error or warning on a submission, with the row that it rests on.",
    (
        _NUMBER,
        *GATHERED_FINDINGS.columns,
        ROW.optional,
        text("about", "name, symptom, or empty where a rule names the cause", "Характер замечания", required=True),
        flag("has_cell", "The finding itself names the cell", "Ячейка названа в замечании", required=True),
        flag("is_rejected", "Its submission is rejected", "Анкета отклонена", required=True),
    ),
    ("number",),
    published=False,
)

DOUBT_SCOPES = Table(
    "doubt_scopes",
    Text("Figures in doubt", "Показатели под сомнением"),
    "One figure of a plant that one doubt bears on.",
    (
        _NUMBER,
        PLANT_ID,
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        number("own_value", "The figure, less what peers add to it; null if withheld", "Собственное значение"),
    ),
    ("number", "plant_id", *CURVE_KEY),
    published=False,
)

DOUBTED_ROWS = Table(
    "doubted_rows",
    Text("Rows in doubt", "Строки под сомнением"),
    "One row of a questionnaire that a doubt rests on.",
    (
        PLANT_ID,
        YEAR,
        FILE,
        SHEET,
        ROW,
        text("table", "Sheet's key, such as fuels", "Ключ листа, например fuels", required=True),
        text("facts", "All that it states", "Содержание строки", required=True),
        text("evidence", "The document that the plant names for the row", "Документ, названный предприятием"),
    ),
    ("plant_id", "year", "file", "sheet", "row"),
    published=False,
)

ASKED_FINDINGS = Table(
    "asked_findings",
    Text("Findings by question", "Замечания по вопросам"),
    "One finding, and the question that gathers it.",
    (_NUMBER, QUESTION),
    ("number",),
    published=False,
)

REGISTER_FINDINGS = findings_of("register_findings", "Findings on the register", "Замечания к реестру")
ADOPTION_FINDINGS = findings_of("adoption_findings", "Findings on adopted levels", "Замечания к утверждённым уровням")
