"""A clean questionnaire with habits applied at random gives the same figures, or a warning on that sheet.

Each plant gets one doubtful habit at most, so that no warning can cover for another. FUZZ=20 tries 20 times as many.
"""

import os
from collections import defaultdict
from random import Random

import pytest

from pipelines.demo import questionnaire
from tests.kit import compute_files
from tests.questionnaires.habits import DOUBTFUL, PLAIN, Table, workbook_of

KINDS = ("MINE", "LIME", "MILL")
PLANTS = 4 * (len(DOUBTFUL) + 3) * int(os.environ.get("FUZZ", "1"))
OF_ANY_ODD_FIGURE = ("outlier", "level_influence", "marker_from_one_plant", "separate_objects_needed")


def clean(kind, plant_id):
    sheets = questionnaire(kind, 2, 2024, sources=3)
    sheets["plant"][0]["plant_id"] = plant_id
    return [Table(name, rows) for name, rows in sheets.items()]


def with_habits(number):
    """The kind of plant, its tables, the names of its habits, and the sheet of the doubtful one."""
    random, plant_id = Random(number), f"habit-{number}"
    habit = [*DOUBTFUL, None, None, None][number % (len(DOUBTFUL) + 3)]
    while True:
        tables = clean(kind := random.choice(KINDS), plant_id)
        doubted = random.choice(tables[1:]) if habit else None
        if not habit or habit(doubted, random):
            break
    chosen = [other for other in PLAIN if random.random() < 0.5]
    for other in chosen:
        for table in random.sample(tables, 4):
            if table is not doubted or other.__name__ not in ("quarters", "harmless_note"):
                other(table, random)
    return kind, tables, [other.__name__ for other in (habit, *chosen) if other], doubted and doubted.name


@pytest.fixture(scope="module")
def study():
    plants = {f"habit-{number}": with_habits(number) for number in range(PLANTS)}
    books = {kind: clean(kind, kind) for kind in KINDS} | {name: plant[1] for name, plant in plants.items()}
    submissions = {f"{name}.xlsx": workbook_of(tables) for name, tables in books.items()}
    results = compute_files(submissions, files={"study.toml": "mining_heat_factor = 0.3"})
    figures, doubts = defaultdict(dict), defaultdict(set)
    for row in results["specific_figures"].itertuples():
        figures[row.plant_id][row.process, row.kind, row.indicator] = row.value
    for row in results["findings"].itertuples():
        if row.severity != "notice" and row.code not in OF_ANY_ODD_FIGURE:
            doubts[str(row.file).removesuffix(".xlsx")].add((row.sheet, row.code))
    return plants, figures, doubts


def test_the_clean_questionnaires_raise_no_doubt(study):
    _, figures, doubts = study
    assert [(bool(figures[kind]), doubts[kind]) for kind in KINDS] == [(True, set())] * len(KINDS)


def test_no_habit_changes_a_figure_in_silence(study):
    plants, figures, doubts = study
    faults = {}
    for name, (kind, _, habits, doubted) in plants.items():
        is_same = figures[name] == pytest.approx(figures[kind], rel=1e-6)
        if not ((is_same and not doubts[name]) or any(sheet == doubted for sheet, _ in doubts[name])):
            faults[name] = (habits, doubted, doubts[name])
    assert faults == {}
