"""Which of a year's levels can be adopted, and the rows that adopt them."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal

from factors.errors import StudyError, WordedError
from factors.reference import Reference
from pipelines.review.changes import changed_files, moved_levels
from pipelines.review.outcome import Outcome
from pipelines.study.archive import Archive
from pipelines.study.inputs import Inputs
from questionnaires.records.adoptions import LEVEL_KEY
from questionnaires.records.paths import ADOPTED
from schemas.model import Record, Text

_THREE_DIGITS = Context(prec=3, rounding=ROUND_HALF_UP)
_POOLS = ("air", "water", "resource")
_QUESTIONS_ON_CURVES = """
    select questions.*, curves.process as curve_process, curves.kind as on_kind, curves.indicator
    from questions join question_curves as curves using (question)
    where state = 'open' and curves.year = $year order by rank
"""
_RUN_FIRST = Text(
    "Levels are adopted as a run published them: `batbench run` first.",
    "Уровни утверждаются такими, какими их опубликовал расчёт: сначала выполните `batbench run`.",
)


class RefusalError(WordedError):
    """The study is sound, but its levels are not ready to be adopted."""

    def __init__(self, *sentences: Text) -> None:
        refusal = Text("Nothing is adopted.", "Ничего не утверждено.")
        super().__init__(Text(*map(" ".join, zip(refusal, *sentences, strict=True))))


@dataclass
class Proposal:
    levels: list[Record]
    too_few: list[Record]  # Levels that are passed over.
    questions: list[Record]  # Those open on `levels`.
    adopted: list[Record]  # The rows of adopted/ that `levels` would replace.


def last_run_of(inputs: Inputs, archive: Archive) -> Record:
    """Refuses a folder that has changed since. What is adopted moves no computed level, so it may differ."""
    if (run := archive.last_run()) is None:
        raise RefusalError(Text("The study has not been run.", "Расчёта ещё не было."), _RUN_FIRST)
    changed = [file["path"] for file in changed_files(archive.manifest(run), inputs.manifest)]
    if paths := ", ".join([path for path in changed if not path.startswith(f"{ADOPTED}/")][:3]):
        since = Text(f"Changed since the last run: {paths}.", f"После расчёта изменились файлы: {paths}.")
        raise RefusalError(since, _RUN_FIRST)
    return run


def require_same_levels(run: Record, fresh: Outcome) -> None:
    if moved_levels(run["levels"], fresh.levels):
        differ = Text(
            f"Read afresh, the files give other levels than run {run['run_id']} did. "
            "If batbench has not changed since, delete .batbench/ in the study.",
            f"При повторном чтении файлы дают не те уровни, что в расчёте {run['run_id']}. "
            "Если программа с тех пор не менялась, удалите папку .batbench/ в исследовании.",
        )
        raise RefusalError(differ, _RUN_FIRST)


def process_named(name: str, reference: Reference) -> str:
    names = reference.vocabularies["process_or_group"]
    if key := names.get(name):
        return key
    advice = names.advice(name)
    raise StudyError(Text(f'"{name}" is not a known process.{advice.en}', f"Процесс «{name}» неизвестен.{advice.ru}"))


def propose(outcome: Outcome, year: int, process: str | None = None, replace: bool = False) -> Proposal:
    """A process brings the levels of its groups, unless another member has already brought them."""
    groups = _groups_of(process, outcome.inputs.reference)
    levels = [row for row in outcome.levels if row["year"] == year and process in (None, row["process"])]
    adopted = {_key(row): row for row in outcome.inputs.records["adoptions"]}
    levels += [
        row
        for row in outcome.levels
        if row["year"] == year and row["process"] in groups and (replace or _key(row) not in adopted)
    ]
    if not levels:
        what = ", ".join(filter(None, [str(year), process]))
        raise StudyError(Text(f"There are no levels for {what}.", f"Нет уровней: {what}."))
    ready = [row for row in levels if row["status"] != "few_plants"]
    curves = {(row["process"], row["kind"], row["indicator"]) for row in ready}
    questions = {
        row["question"]: row
        for row in outcome.results.rows(_QUESTIONS_ON_CURVES, year=year)
        if (row["curve_process"], row["on_kind"], row["indicator"]) in curves
    }
    return Proposal(
        ready,
        [row for row in levels if row["status"] == "few_plants"],
        list(questions.values()),
        [adopted[_key(row)] for row in ready if _key(row) in adopted],
    )


def require_ready(proposal: Proposal, despite_questions: bool, replace: bool) -> None:
    obstacles = {
        Text("No level rests on enough plants.", "Ни для одного уровня не хватает предприятий."): not proposal.levels,
        Text(
            "Questions are open: answer them (`batbench review`), or pass --despite-questions.",
            "Есть открытые вопросы: ответьте на них (`batbench review`) или укажите --despite-questions.",
        ): proposal.questions and not despite_questions,
        Text(
            "Levels are already adopted: pass --replace, or name another --process.",
            "Уровни уже утверждены: укажите --replace или выберите другой процесс в --process.",
        ): proposal.adopted and not replace,
    }
    if found := [words for words, stands in obstacles.items() if stands]:
        raise RefusalError(*found)


def _groups_of(process: str | None, reference: Reference) -> set[str]:
    rows = (row for row in reference.tables["processes"] if row["process"] == process)
    return {row[f"{pool}_group"] for row in rows for pool in _POOLS} - {process}


def _key(level: Record) -> tuple[object, ...]:
    return tuple(level[name] for name in LEVEL_KEY)


def adoption_rows(levels: list[Record], by: str, on: date, run_id: int | None) -> list[Record]:
    return [
        {name: level[name] for name in (*LEVEL_KEY, "unit", "open_questions")}
        | {"value": three_digits(level["value"]), "adopted_by": by, "adopted_on": on, "run_id": run_id}
        for level in levels
    ]


def three_digits(value: float) -> Decimal:
    """A half goes up, as by hand. The last bits of a float are noise, and must not decide which way."""
    return _THREE_DIGITS.create_decimal(f"{value + 0.0:.12g}")
