"""A plant's findings, reworded where the message speaks of other plants or files."""

from factors.findings import catalogue
from reports.language.formatting import Wording
from reports.results import Results
from schemas.model import Record, Text

# Its own, and those on a file of its own as a whole.
_FINDINGS = """
    with files as (
        select file, count(distinct coalesce(plant_id, '')) > 1 as is_shared from submissions
        group by file having bool_or(plant_id = $plant)
    )
    select findings.*, coalesce(is_shared, false) as is_shared from findings left join files using (file)
    where plant_id = $plant or plant_id is null and (not is_shared or is_shared and severity = 'error')
    order by list_position(['error', 'warning'], severity), year desc, code, sheet, cell, message
"""
_NAMING_FILES = {"file", "other"}
_SUMMING_A_FILE = {"total_disagrees", "total_without_rows"}
_DISCREET = {
    "outlier": Text(
        "“{indicator}” of “{process}” is unusual. Check the amounts, the output and their units.",
        "Показатель «{indicator}» процесса «{process}» необычен. Проверьте количества, выпуск и единицы измерения.",
    ),
    "level_influence": Text(
        "Your figure for “{indicator}” of “{process}” bears strongly on the level. Please confirm it.",
        "Ваш показатель «{indicator}» процесса «{process}» сильно влияет на уровень. Просим его подтвердить.",
    ),
    "marker_from_one_plant": Text(
        "Your data make “{indicator}” a marker of “{process}”. Please confirm its mass.",
        "По вашим данным «{indicator}» стало маркерным веществом процесса «{process}». Просим подтвердить его массу.",
    ),
    "year_change": Text(
        "“{indicator}” of “{process}” has changed sharply since the year before.",
        "Показатель «{indicator}» процесса «{process}» резко изменился по сравнению с предыдущим годом.",
    ),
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


def own_findings(results: Results, plant_id: str, words: Wording, hides_co2: bool) -> list[Record]:
    def message(row: Record) -> str:
        if _is_own(row) and not (hides_co2 and row["indicator"] == "co2"):
            return words.screen(row["message"])
        about = {
            "process": words.shown(row, "process"),
            "indicator": words.shown({"subject": row["indicator"]}, "subject"),
        }
        return _DISCREET.get(row["code"], _ASK)(words.language).format(code=row["code"], **about)

    return [
        {name: row[name] for name in ("year", "severity", "cell")}
        | {"sheet": row["sheet"] and words.screen(row["sheet"]), "message": message(row)}
        for row in results.rows(_FINDINGS, plant=plant_id)
    ]


def _is_own(row: Record) -> bool:
    rule = catalogue().get(row["code"])
    on_shared_file = row["is_shared"] and (row["plant_id"] is None or row["code"] in _SUMMING_A_FILE)
    return rule is not None and not (rule.peer or rule.placeholders & _NAMING_FILES or on_shared_file)
