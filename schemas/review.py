"""From computed to adopted: open questions, what a level costs, adopted levels and who meets them."""

from schemas.common import (
    CELL,
    CURVE_KEY,
    CURVE_KIND,
    EXCLUDED,
    FILE,
    GROUP,
    INDICATOR,
    LEVEL_NAME,
    PLANT_ID,
    QUESTION,
    SECTOR,
    SHEET,
    UNIT,
    YEAR,
    of_each,
)
from schemas.model import Column, Table, Text, amount, flag, integer, number, text

EFFECT = amount("effect_pct", "Effect on the levels", "Влияние на уровни", "%", required=True).hinted(
    "How far a level moves without the figures in doubt.", "Насколько сдвигается уровень без сомнительных значений."
)

_CHOICES = "marker_substances: question proposed; key_resources: question proposed; curve_levels: bat_lower"
_CURVES = ("doubt_scopes", "marker_substances", "key_resources", "curve_levels")
_SHOWN = "doubt_scopes: kind indicator; doubts: curve_kind indicator; benchmark_curves: influence_pct"
_WORDED = (
    "name_uses: typed plant_id; marker_substances: marker proposed; key_resources: resource proposed;"
    "curve_levels: bat bat_lower"
)
_ANSWERED = (
    f"{EXCLUDED} question; name_uses: matched; marker_substances: proposed reason; key_resources: proposed reason"
)
_MOVED = (
    "doubt_scopes: kind indicator; benchmark_curves: value output excluded influence_pct; uncounted_terms: detail;"
    "boilers: co2_t generated_gcal; emission_terms: amount factor_source;"
    "curve_levels: level_rule ip1_coefficient ip2_coefficient weighted"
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
).derived(
    "doubts name_uses",
    question="doubts: plant_id year code facts is_rejected; doubted_rows: facts; doubt_scopes: own_value;"
    f"production: amount; submissions: sha256; name_uses: key typed; {_CHOICES}",
    kind=f"doubts: about code; name_uses: matched; {_CHOICES}",
    year=f"doubts: year; submissions: year; {of_each(_CURVES, 'year')}",
    process=f"doubts: process; {of_each(_CURVES, 'process')}",
    code=f"doubts: code; {_CHOICES}",
    message="message_en message_ru; settings: language",
    effect_pct=_MOVED,
    state="answer",
    rank="effect_pct kind look_alike year plant_id process code question",
    subject=f"{_SHOWN}; name_uses: typed",
    curve_kind=f"{_SHOWN}; marker_substances: medium",
    value=f"{_SHOWN}; specific_figures: value",
    unit=f"{_SHOWN}; specific_figures: unit",
    peers_low=f"{_SHOWN} value excluded",
    peers_high=f"{_SHOWN} value excluded",
    evidence="doubted_rows: evidence",
    look_alike="doubts: indicator",
    findings="doubts: number code about row; doubt_scopes: kind indicator",
    answer=_ANSWERED,
    message_en=f"doubts: message_en; {_WORDED}",
    message_ru=f"doubts: message_ru; {_WORDED}",
)

QUESTION_CURVES = Table(
    "question_curves",
    Text("Questions by curve", "Вопросы по кривым"),
    "One curve that one question bears on.",
    (QUESTION, YEAR, GROUP, CURVE_KIND, INDICATOR, EFFECT),
    ("question", *CURVE_KEY),
).derived(
    "doubt_scopes curve_levels",
    question="questions: question",
    process="doubt_scopes: process; curve_levels: process; submissions: processes;"
    "processes: air_group water_group resource_group",
    effect_pct=_MOVED,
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
).derived(
    "curve_levels",
    level="kind indicator",
    coefficient="curve_levels: ip1_coefficient ip2_coefficient decided_n; benchmark_curves: value excluded",
    is_own="coefficient",
    value="coefficient; curve_levels: level_rule weighted; benchmark_curves: output",
    plants_above="value",
    output_above_pct="value",
    reduction="value unit",
    reduction_unit="unit",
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
).derived("adoptions", computed_value="level unit; curve_levels: ip1 ip2 bat bat_lower", sector="processes: sector")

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
).derived(
    "specific_figures",
    level="adopted_levels: level",
    adopted_year="year; adopted_levels: year",
    adopted_value="adopted_year; adopted_levels: value",
    exceeds="value adopted_value level",
    excess="value adopted_value exceeds",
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
).derived("register", year="submissions: year", status="submissions: status", file="submissions: file status")
