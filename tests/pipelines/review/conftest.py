import json

import pytest

from pipelines.review.outcome import computed
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from tests.kit import write_files


def mine(plant, megawatt_hours, year=2024, folder=None):
    """Ore processing of 1000 t, so that its electricity in kWh/t is its MWh."""
    folder = folder or f"submissions/{year}/{plant}"
    return {
        f"{folder}/plant.csv": f"plant_id,year\n{plant},{year}",
        f"{folder}/production.csv": "process,quantity,unit\nore_processing,1000,t",
        f"{folder}/energy.csv": f"process,carrier,consumed,unit\nore_processing,electricity,{megawatt_hours},MWh",
    }


@pytest.fixture(scope="session")
def mine_files():
    return mine


def write_mines(folder):
    """Four mines in 2024, of which C worked part of the year and one uses an unlisted name; A alone in 2025."""
    for files in (mine("A", 20), mine("B", 25), mine("C", 40), mine("D", 30), mine("A", 21, 2025)):
        write_files(folder, files)
    odd = {
        "submissions/2024/C/plant.csv": "plant_id,year,months\nC,2024,7",
        "submissions/2024/B/resources.csv": "process,resource,quantity,unit\nore_processing,=Reagent Z,1,t",
    }
    return Study.at(write_files(folder, odd))


@pytest.fixture
def mines(tmp_path):
    return write_mines(tmp_path / "study")


@pytest.fixture(scope="session")
def outcome(tmp_path_factory):
    """That of `mines`, computed once."""
    with computed(Inputs.of_folder(write_mines(tmp_path_factory.mktemp("mines"))), cache=None) as computed_outcome:
        yield computed_outcome


@pytest.fixture
def record_run():
    """Archives the folder with these levels, in the record that version 1.0.0 wrote."""

    def record(study, levels):
        archive, inputs = Archive(study), Inputs.of_folder(study)
        archive.prepare()
        run = {"run_id": len(archive.run_ids()) + 1, "run_at": "2025-03-05T10:00:00", "version": "1.0.0"}
        run |= {"files": len(inputs.files), "accepted": 0, "rejected": 0, "changes": [], "levels": levels}
        run["inputs_sha256"] = archive.keep_all({path: inputs.read(path) for path in inputs.files})
        archive.run_path(run["run_id"]).write_text(json.dumps(run))

    return record
