"""What needs doing after a run."""

from collections import Counter
from pathlib import Path

from reports.results import Results
from reports.review.phrases import Phrases, command, place_of
from schemas.model import Record

Section = tuple[str, list[str]]  # A heading and its lines.
_MOST_LINES, _MOST_PLANTS = 5, 10
_MISSING = """
    select year, list(plant_id order by plant_id) as plants from coverage
    where status = 'missing' group by year order by year desc limit 1
"""
_YEAR_TO_ADOPT = """
    select year from (select year, status from ghg_indicators union select year, status from bat_indicators)
    where status != 'few_plants' and year > (select coalesce(max(year), 0) from adopted_levels)
    order by year desc limit 1
"""


def agenda(results: Results, words: Phrases, study: Path) -> list[Section]:
    sections = (_missing_plants(results, words), _other_warnings(results, words), _questions(results, words, study))
    return [section for section in sections if section]


def _missing_plants(results: Results, words: Phrases) -> Section | None:
    for row in results.rows(_MISSING):
        heading = words("No questionnaire yet for {}: {}", "Ещё нет анкет за {} год: {}")
        plants = words.first(row["plants"], _MOST_PLANTS, words.table("coverage"))
        return heading.format(row["year"], len(row["plants"])), [", ".join(plants)]
    return None


def _other_warnings(results: Results, words: Phrases) -> Section | None:
    """Those that no answer settles, such as a decision that matches nothing."""
    warnings = results.rows("from findings where severity = 'warning' and question is null")
    lines = [": ".join(filter(None, [place_of(warning), warning["message"]])) for warning in warnings]
    heading = words(f"To look into: {len(lines)}", f"Требует внимания: {len(lines)}")
    return (heading, words.first(lines, _MOST_LINES, words.table("findings"))) if lines else None


def _questions(results: Results, words: Phrases, study: Path) -> Section | None:
    questions = results.rows("from questions where state = 'open' order by rank")
    if not questions:
        return _ready_to_adopt(results, words, study)
    kinds = Counter(question["kind"] for question in questions)
    heading = words(
        "Open questions: {} (on data {}, on names {}, on choices for the experts {})",
        "Открытых вопросов: {} (по данным {}, по наименованиям {}, на выбор экспертов {})",
    ).format(len(questions), kinds["data"], kinds["name"], kinds["choice"])
    # A choice has no cell, and reads alike for every process.
    doubts = [question for question in questions if question["kind"] != "choice"]
    lines = [words.question(question) + _effect(question, words) for question in doubts[:_MOST_LINES]]
    return heading, [*lines, f"{words('To answer them', 'Чтобы ответить')}: {command('review', study)}"]


def _effect(question: Record, words: Phrases) -> str:
    percent = words.number(question["effect_pct"], 2)
    effect = words(f" Effect on a level: {percent} %.", f" Влияние на уровень: {percent} %.")
    return effect if question["effect_pct"] >= 0.1 else ""


def _ready_to_adopt(results: Results, words: Phrases, study: Path) -> Section | None:
    for row in results.rows(_YEAR_TO_ADOPT):
        options = f'--year {row["year"]} --by "{words("Minutes ...", "Протокол ...")}"'
        how = f"{words('To adopt the levels', 'Чтобы утвердить уровни')}: {command('adopt', study)} {options}"
        return words("No question is open.", "Открытых вопросов нет."), [how]
    return None
