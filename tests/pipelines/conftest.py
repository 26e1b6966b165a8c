import shutil

import pytest

from pipelines.demo import questionnaire, write_workbook
from pipelines.study.folder import Study
from tests.kit import write_files


def write_mines(folder):
    """Three mines whose ore processing takes 100, 200 and 600 kWh/t."""
    for plant, megawatt_hours in (("A", 100), ("B", 200), ("C", 600)):
        write_files(
            folder / "submissions" / plant,
            {
                "plant.csv": f"plant_id,year\n{plant},2024",
                "production.csv": "process,quantity,unit\nore_processing,1000,t",
                "energy.csv": f"process,carrier,consumed,unit\nore_processing,electricity,{megawatt_hours},MWh",
            },
        )


@pytest.fixture
def study(tmp_path):
    folder = tmp_path / "year=1999" / "it's [a] исследование"
    write_mines(folder)
    return Study.at(folder)


@pytest.fixture
def published(study, run_once):
    """The study after its first run."""
    shutil.copytree(run_once("mines", write_mines), study.root, dirs_exist_ok=True)


@pytest.fixture
def add_workbook():
    def add(study, number=1):
        path = study.root / "submissions" / f"lime-{number}.xlsx"
        write_workbook(path, questionnaire("LIME", number, 2024))
        return path

    return add
