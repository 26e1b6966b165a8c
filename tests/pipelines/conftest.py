import errno
import shutil
from functools import partial
from pathlib import Path

import pytest

from pipelines.demo import questionnaire, write_workbook
from pipelines.study.folder import Study
from tests.kit import write_files
from tests.pipelines import quick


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
    folder = tmp_path / "year=1999" / "it's [a] %20 исследование"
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


@pytest.fixture
def command(capsys):
    """`batbench` with these arguments, in this process."""
    return partial(quick.command, capsys)


@pytest.fixture
def held(monkeypatch):
    """The paths put in this set can be neither replaced nor removed, as on Windows while a program has them open."""
    paths, replace, unlink = set(), Path.replace, Path.unlink

    def refuse(*touched):
        if paths.intersection(touched):
            raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(Path, "replace", lambda path, target: refuse(path, target) or replace(path, target))
    monkeypatch.setattr(Path, "unlink", lambda path, **options: refuse(path) or unlink(path, **options))
    return paths


@pytest.fixture
def link():
    def make(path, target):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            path.symlink_to(target)
        except OSError:
            pytest.skip("This user may not make symbolic links.")
        if not path.is_symlink():
            pytest.skip("This system makes no symbolic links.")

    return make
