"""The commands that take computed levels to adopted ones."""

import json
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from factors.errors import StudyError
from factors.typed_text import tidy
from pipelines.cli.terminal import say
from pipelines.review import adopted_files, adopting, comparing
from pipelines.review.adopting import Proposal, RefusalError
from pipelines.review.outcome import computed, outcome_of
from pipelines.review.placing import free_path
from pipelines.review.review_file import REVIEW, save_review
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from questionnaires.records.paths import DECISIONS
from reports.review.phrases import Phrases, place_of
from reports.review.story import Story
from reports.review.workbook import review_workbook
from schemas.model import Text

_MOST_LINES = 10
_NOT_RUN = Text(
    "The last run is out of date: these questions are of the folder as it is now.",
    "Последний расчёт устарел: вопросы составлены по нынешнему содержимому папки.",
)
_KEPT = Text(
    "{} is open or holds unrecorded work, and is left as it is.",
    "Файл {} открыт или содержит неучтённые записи и оставлен как есть.",
)
_SAVE_AS = Text("Fill it in, save it as {}, and run the study.", "Заполните её, сохраните как {} и выполните расчёт.")


def review(folder: Path) -> None:
    study = Study.at(folder)
    inputs = Inputs.of_folder(study)
    words, save_as = Phrases(inputs.reference), free_path(f"{DECISIONS}/{REVIEW}", inputs)
    with outcome_of(inputs, study) as outcome:
        count = len(outcome.results.rows("select question from questions where state = 'open'"))
        path = save_review(review_workbook(outcome.results, words, save_as), study, inputs)
    (study.root / DECISIONS).mkdir(exist_ok=True)
    if not outcome.is_stored:
        say(_NOT_RUN(words.language))
    if path.name != REVIEW:
        say(_KEPT(words.language).format(path.with_name(REVIEW)), "yellow")
    say(words(f"Open questions: {count}. Workbook: {path}", f"Открытых вопросов: {count}. Книга: {path}"), "bold")
    if count:
        say(_SAVE_AS(words.language).format(study.root / save_as))


def try_files(folder: Path, files: list[Path], as_json: bool = False) -> None:
    study = Study.at(folder)
    title = Text("A trial: nothing is published or recorded.", "Пробный расчёт: ничего не записано.")
    _show(comparing.trial(study, files), title, as_json)


def compare(folder: Path, run_ids: list[int], as_json: bool = False) -> None:
    study = Study.existing(folder)
    runs = comparing.chosen_runs(study, run_ids)
    first, second = (f"{run['run_id']} ({run['run_at'][:10]})" for run in runs)
    title = Text(f"From run {first} to run {second}", f"От расчёта {first} к расчёту {second}")
    _show(comparing.between_runs(study, *runs), title, as_json)


def _show(comparison: comparing.Comparison, title: Text, as_json: bool) -> None:
    words = Phrases(comparison.reference)
    notes = [note(words.language) for note in comparison.notes]
    if as_json:
        print(json.dumps(comparison.changes | {"notes": notes}, ensure_ascii=False, indent=1))
        return
    say(title(words.language), "bold")
    for note in notes:
        say(note, "yellow")
    for heading, lines in Story(comparison.changes, words).sections():
        say(f"\n{heading}", "bold")
        for line in lines:
            say(line)


def adopt(
    folder: Path, year: int, by: str, process: str | None = None, despite_questions: bool = False, replace: bool = False
) -> bool:
    """Whether the levels were adopted."""
    if not any(map(str.isalnum, by)):
        raise StudyError(Text("--by must name the minutes or the order.", "В --by укажите протокол или приказ."))
    study = Study.at(folder)
    inputs = Inputs.of_folder(study)
    words, process = Phrases(inputs.reference), process and adopting.process_named(process, inputs.reference)
    try:
        run = adopting.last_run_of(inputs, Archive(study))
        with computed(inputs, cache=None) as fresh:
            adopting.require_same_levels(run, fresh)
            proposal = adopting.propose(fresh, year, process or None, replace)
        _tell_of(proposal, words)
        adopting.require_ready(proposal, despite_questions, replace)
    except RefusalError as refusal:
        say(refusal.words(words.language), "red", errors=True)
        return False
    rows = adopting.adoption_rows(proposal.levels, tidy(by), date.today(), run["run_id"])
    adopted_files.save(adopted_files.with_levels(inputs, rows, proposal.adopted), study, inputs)
    path = study.root / adopted_files.year_file(year)
    say(words(f"Levels adopted: {len(rows)}, in {path}", f"Утверждено уровней: {len(rows)}, в файле {path}"), "bold")
    say(words("Run the study to publish them.", "Чтобы они попали в отчёты, выполните расчёт."))
    return True


def _tell_of(proposal: Proposal, words: Phrases) -> None:
    def listing(heading: str, lines: Iterable[str]) -> None:
        if lines := list(lines):
            say(f"{heading}: {len(lines)}", "bold")
            for line in words.first(lines, _MOST_LINES):
                say(f"  {line}")

    listing(
        words("Passed over, with too few plants", "Пропущено: мало предприятий"), map(words.level, proposal.too_few)
    )
    listing(words("Open questions", "Открытых вопросов"), map(words.question, proposal.questions))
    listing(
        words("Already adopted", "Уже утверждено"),
        (
            f"{words.level(row)}: {words.number(row['value'])} {words.unit(row['unit'])} "
            f"({place_of(row | {'sheet': None})})"
            for row in proposal.adopted
        ),
    )
