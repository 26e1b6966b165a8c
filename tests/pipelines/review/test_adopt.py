from contextlib import nullcontext

import pytest

from factors.errors import StudyError
from pipelines.cli import review_commands
from pipelines.review.outcome import Outcome
from pipelines.study.inputs import Inputs
from tests.kit import write_files


@pytest.fixture
def adopt(mines, outcome, record_run, monkeypatch, capsys):
    """The command on a study that has been run. It computes nothing, but must ask for no cache."""
    record_run(mines, outcome.levels)

    def computed(inputs, cache):
        assert cache is None
        return nullcontext(Outcome(inputs, outcome.results))

    def command(year=2024, **options):
        done = review_commands.adopt(mines.root, year, "Order 5", **options)
        return done, "".join(capsys.readouterr())

    monkeypatch.setattr(review_commands, "computed", computed)
    return command


def adopted(study):
    return {(row["indicator"], row["level"]): row for row in Inputs.of_folder(study).records["adoptions"]}


def test_open_questions_stop_it_unless_they_are_recorded(adopt, mines):
    done, said = adopt()
    assert not done and "7 of 12 months" in said and not (mines.root / "adopted").exists()
    assert adopt(despite_questions=True)[0]
    # IP1 = 0.446 x (40 - 0.15 x 20) / 1000 = 0.016502.
    ip1 = adopted(mines)["co2", "ip1"]
    assert [ip1[name] for name in ("value", "open_questions", "adopted_by", "run_id")] == [0.0165, 1, "Order 5", 1]


def test_a_typed_level_is_replaced_only_on_request(adopt, mines):
    typed = "process,level,value,unit\nore_processing,ip1,0.5,t/t\nlime_shaft,ip1,1.1,t/t"
    write_files(mines.root, {"adopted/2024.csv": typed})
    done, said = adopt(despite_questions=True)
    assert not done and "--replace" in said and (mines.root / "adopted/2024.csv").read_text() == typed
    assert adopt(despite_questions=True, replace=True, process="Ore processing")[0]
    rows = Inputs.of_folder(mines).records["adoptions"]
    assert [row["value"] for row in rows if row["level"] == "ip1"] == [1.1, 0.0165]


def test_too_few_plants_are_passed_over(adopt, mines):
    done, said = adopt(2025, despite_questions=True)
    assert not done and "Passed over, with too few plants: 3" in said and adopted(mines) == {}


def test_a_changed_input_or_other_levels_stop_it(adopt, mines, outcome, record_run):
    write_files(mines.root, {"decisions.csv": "decision,plant_id,reason\nexclude,C,why"})
    assert "Changed since the last run: decisions.csv" in adopt(despite_questions=True)[1]
    record_run(mines, [level | {"value": 1} for level in outcome.levels])
    assert "other levels than run 2" in adopt(despite_questions=True)[1]
    assert adopted(mines) == {}


@pytest.mark.parametrize(("options", "words"), [({"year": 2020}, "no levels"), ({"process": "ore"}, "not a known")])
def test_wrong_usage(adopt, options, words):
    with pytest.raises(StudyError, match=words):
        adopt(**options)
