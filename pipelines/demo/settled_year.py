"""The demo's earlier year as a working group would leave it: every question answered, every level adopted."""

import csv
from datetime import date

from pipelines.review import adopted_files
from pipelines.review.adopting import adoption_rows, propose
from pipelines.review.outcome import computed
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from questionnaires.records.paths import DECISIONS
from schemas.model import Record, Text

_MINUTES = Text("Synthetic minutes 1", "Условный протокол № 1")
_REASONS = {
    "choice": Text("Synthetic example: the proposal stands", "Условный пример: предложение принято"),
    "data": Text("Synthetic example: agrees with the plant's records", "Условный пример: сверено с документами"),
    "rejected": Text("Synthetic example: not corrected in time", "Условный пример: анкета не исправлена в срок"),
}
_QUESTIONS = """
    select question, year, plant_id, if(status = 'rejected', status, kind) as kind
    from questions left join submissions using (file, plant_id, year) where state = 'open' order by rank
"""


def settle(study: Study, year: int, language: str) -> None:
    """While the study holds that year alone. The ids and the levels are computed, so they follow the figures."""
    inputs, day = Inputs.of_folder(study), date(year + 1, 6, 2)
    with computed(inputs, cache=None) as outcome:
        answers = [_answer(question, day, language) for question in outcome.results.rows(_QUESTIONS)]
        levels = [level | {"open_questions": 0} for level in propose(outcome, year).levels]
    (study.root / DECISIONS).mkdir()
    with (study.root / DECISIONS / f"{year}.csv").open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, list(answers[0]))
        writer.writeheader()
        writer.writerows(answers)
    adopted = adopted_files.with_levels(inputs, adoption_rows(levels, _MINUTES(language), day, run_id=None), [])
    adopted_files.save(adopted, study, inputs)


def _answer(question: Record, day: date, language: str) -> Record:
    return {
        "decision": "exclude" if question["kind"] == "rejected" else "confirm",
        **{name: question[name] for name in ("question", "year", "plant_id")},
        "reason": _REASONS[question["kind"]](language),
        "evidence": _MINUTES(language),
        "decided_on": day,
    }
