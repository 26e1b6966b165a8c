import shutil

import pytest
from pytest import approx

from factors.errors import StudyError
from pipelines.review import comparing
from pipelines.review.placing import place, read_given
from reports.review.phrases import Phrases
from reports.review.story import Story
from tests.kit import write_files

EXCLUSION = "decision,plant_id,reason\nexclude,C,Short year"


@pytest.mark.parametrize(
    ("year", "name", "folder"),
    [(2024, "A", "2024/A"), (2025, "A", "2025/A"), (2026, "A", "A"), (2024, "A corrected", "A corrected")],
)
def test_a_questionnaire_replaces_its_namesake_of_the_same_year(
    mines, outcome, mine_files, tmp_path, year, name, folder
):
    write_files(tmp_path, mine_files("A", 1, year, name))
    placed = place(read_given([tmp_path / name], mines)[1], mines, outcome)
    assert sorted(placed) == [f"submissions/{folder}/{sheet}.csv" for sheet in ("energy", "plant", "production")]


def test_other_files_go_where_the_study_reads_them(mines, outcome):
    level = b"process,level,value,unit\nlime_shaft,ip1,1,t/t"
    given = {"mine.csv": EXCLUSION.encode(), "2024.csv": level, "plants.csv": b"", "resources.csv": b""}
    assert sorted(place(given, mines, outcome)) == [
        *("adopted/2024.csv", "decisions/mine.csv", "plants.csv", "submissions/2024/B/resources.csv")
    ]


@pytest.mark.parametrize(("name", "words"), [("notes.csv", "neither"), ("a.pdf", "neither"), ("energy.csv", "whole")])
def test_a_file_that_has_no_place_is_refused(mines, outcome, name, words):
    with pytest.raises(StudyError, match=words):
        place({name: b"a,b\n1,2"}, mines, outcome)


def test_two_runs_of_the_first_release(mines, outcome, mine_files, record_run):
    ip1 = next(level for level in outcome.levels if (level["year"], level["level"]) == (2024, "ip1"))
    record_run(mines, [ip1])
    shutil.rmtree(mines.root / "submissions/2024/A")
    write_files(mines.root, mine_files("A", 22, folder="submissions/again") | {"decisions.csv": EXCLUSION})
    record_run(mines, [ip1 | {"value": 0.0128}])
    comparison = comparing.between_runs(mines, *comparing.chosen_runs(mines, []))
    changes = comparison.changes
    cell = {"file": "again", "sheet": "energy", "cell": "C2", "before": 20, "after": 22, "plant_id": "A", "year": 2024}
    assert changes["cells"] == [cell]
    assert [(row["indicator"], row["after"]) for row in changes["figures"]] == [
        ("co2", approx(0.022 * 0.446)),
        ("electricity", approx(22)),
    ]
    assert [(row["before"], row["after"]) for row in changes["levels"]] == [(approx(0.016502), 0.0128)]
    assert [(row["plant_id"], row["exceeds"]) for row in changes["sides"]] == [("D", True)]
    assert "as the runs recorded them" in comparison.notes[0].en
    told = "\n".join(line for _, lines in Story(changes, Phrases(comparison.reference)).sections() for line in lines)
    assert "CO₂ (changed figure: A; excluded: C)" in told
    assert "+ Exclude: C (Short year)" in told


def test_inputs_that_cannot_be_read_again_leave_the_levels(mines, outcome, record_run):
    write_files(mines.root, {"decisions.csv": "decision,reason\nexclude,why"})
    record_run(mines, [])
    with pytest.raises(StudyError, match="nothing to compare"):
        comparing.chosen_runs(mines, [])
    record_run(mines, outcome.levels[:1])
    comparison = comparing.between_runs(mines, *comparing.chosen_runs(mines, [1]))
    assert [level["before"] for level in comparison.changes["levels"]] == [None]
    assert "decisions.csv A2" in comparison.notes[0].en
