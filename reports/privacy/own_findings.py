"""A plant's findings and questions, reworded where the message speaks of other plants or files."""

from factors.findings import catalogue
from reports.extracts.extract import grouped
from reports.language.formatting import Wording
from reports.results import Results
from schemas.model import Record, Text

# Each plant's own, and those on a file of its own as a whole.
_FINDINGS = """
    with files as (
        select distinct file, plant_id as reader, count(distinct coalesce(plant_id, '')) over (partition by file) > 1
            as is_shared
        from submissions
    )
    select * from (
        select findings.*, plant_id as reader, coalesce(is_shared, false) as is_shared
        from findings left join files on (files.file, reader) = (findings.file, plant_id) where plant_id is not null
        union all by name
        from findings join files using (file) where plant_id is null and (not is_shared or severity <> 'notice')
        union all by name
        select * exclude (kind, value), plant_id as reader, 'warning' as severity, subject as indicator,
            false as is_shared
        from questions where findings = 0 and plant_id is not null
    )
    where $plant::text is null or reader = $plant
    order by list_position(['error', 'warning'], severity), year desc, code, sheet, cell, message
"""
_SUMMING_A_FILE = {"total_disagrees", "total_without_rows"}
_DISCREET = {
    "outlier": Text(
        "“{indicator}” of “{process}” is unusual. Check the amounts, the output and their units.",
        "Показатель «{indicator}» процесса «{process}» необычен. Проверьте количества, выпуск и единицы измерения.",
    ),
    "level_influence": Text(
        "Your figure for “{indicator}” of “{process}” bears strongly on the level, so its accuracy matters.",
        "Ваш показатель «{indicator}» процесса «{process}» сильно влияет на уровень, поэтому важна его точность.",
    ),
    "marker_from_one_plant": Text(
        "Your data make “{indicator}” a marker of “{process}”. Please confirm its mass.",
        "По вашим данным «{indicator}» стало маркерным веществом процесса «{process}». Просим подтвердить его массу.",
    ),
    "year_change": Text(
        "“{indicator}” of “{process}” has changed sharply since the year before.",
        "Показатель «{indicator}» процесса «{process}» резко изменился по сравнению с предыдущим годом.",
    ),
    "own_limits_differ": Text(
        "The limit that you state for “{indicator}” is not the one used for all plants. Please check it.",
        "Указанный вами норматив для вещества «{indicator}» отличается от принятого для всех. Просим его проверить.",
    ),
    "class_differs_from_others": Text(
        "Please check the hazard class that you state for “{indicator}”.",
        "Просим проверить указанный вами класс опасности вещества «{indicator}».",
    ),
    "nox_not_split": Text(
        "Nitrogen oxides are given whole, as NO2. Split them into NO2 and NO, as the inventory does.",
        "Оксиды азота даны суммой в пересчёте на NO2. Разделите их на NO2 и NO, как в инвентаризации.",
    ),
    "plant_id_similar": Text(
        "Your plant's code is very like another in the study. Confirm it to the organisers.",
        "Код вашего предприятия очень похож на другой код в исследовании. Подтвердите его организаторам.",
    ),
    **dict.fromkeys(
        ("row_may_belong_here", "row_of_similar_plant"),
        Text(
            "This row has a code or a year that is not on the plant sheet, and may be meant for you. Correct it.",
            "Кода или года из этой строки нет на листе «Предприятие»; возможно, она ваша. Исправьте её.",
        ),
    ),
}
_NAMING_FILES = {
    "submission_duplicate": Text("A copy of a file; counted once.", "Копия файла; учтена один раз."),
    "submission_superseded": Text("Superseded by a later questionnaire.", "Анкета заменена более поздней."),
    "submission_tie": Text(
        "Two questionnaires have the same date or none. Tell the organisers which one counts.",
        "У двух анкет одинаковая дата заполнения или её нет. Сообщите организаторам, какую учитывать.",
    ),
    "rejected_displaces_nothing": Text(
        "A questionnaire was rejected, so another for this year still counts.",
        "Анкета отклонена, поэтому за этот год по-прежнему учитывается другая.",
    ),
}
_ASK = Text(
    "The details concern other plants too. Ask the organisers about the finding {code}.",
    "Подробности касаются и других предприятий. Уточните у организаторов замечание {code}.",
)


class OwnFindings:
    def __init__(self, results: Results, plant_id: str | None) -> None:
        self._rows = grouped(results.rows(_FINDINGS, plant=plant_id), "reader")
        self._states = {row["question"]: row["state"] for row in results.rows("select question, state from questions")}

    def of(self, plant_id: str, words: Wording, hides_co2: bool) -> list[Record]:
        """Of a question, only whether it is open: its message, effect and peers' range come from other plants."""
        return [
            {name: row[name] for name in ("year", "severity", "code", "file", "cell")}
            | {
                "sheet": row["sheet"] and words.screen(row["sheet"]),
                "sheet_in_file": row["sheet"],
                "message": _message(row, words, hides_co2),
                "state": self._states.get(row["question"]) or (None if row["severity"] == "notice" else "open"),
            }
            for row in self._rows.get((plant_id,), ())
        ]


def _message(row: Record, words: Wording, hides_co2: bool) -> str:
    if _is_own(row) and not (hides_co2 and row["indicator"] == "co2"):
        return words.screen(row["message"])
    about = {"process": words.text(row, "process"), "indicator": words.text({"subject": row["indicator"]}, "subject")}
    return (_DISCREET | _NAMING_FILES).get(row["code"], _ASK)(words.language).format(code=row["code"], **about)


def _is_own(row: Record) -> bool:
    rule = catalogue().get(row["code"])
    on_shared_file = row["is_shared"] and (row["plant_id"] is None or row["code"] in _SUMMING_A_FILE)
    return rule is not None and not (
        rule.peer or row["code"] in _NAMING_FILES or "file" in rule.placeholders or on_shared_file
    )
