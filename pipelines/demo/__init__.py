"""The demo study: synthetic questionnaires of three sectors and two years, with a few faults on purpose."""

from datetime import date
from pathlib import Path

from openpyxl import Workbook

from factors.reference import load_reference
from factors.settings import SETTINGS_FILE
from pipelines.demo.details import with_details
from pipelines.demo.plants import LimeWorks, Mill, Mine, Plant, Sheets
from pipelines.study.folder import SUBMISSIONS, Study
from pipelines.study.new_study import require_empty
from schemas.model import Column, Text
from schemas.sheets import SHEETS

YEARS = (2024, 2025)
KINDS: dict[str, tuple[type[Plant], Text]] = {
    "MINE": (Mine, Text("Synthetic mine", "Условный рудник")),
    "LIME": (LimeWorks, Text("Synthetic lime works", "Условный известковый завод")),
    "MILL": (Mill, Text("Synthetic mill", "Условный ЦБК")),
}
_PLANTS = {"MINE": 8, "LIME": 8, "MILL": 5}
_MARK = "SYNTHETIC.txt"
_NOTICE = (
    "batbench made up every plant and figure in this study.\nВсе предприятия и цифры в этом исследовании вымышлены.\n"
)
_TITLE = Text("Demo study on synthetic data", "Демонстрационное исследование на условных данных")
_DECISIONS = Text(
    "decision,year,process,plant_id,subject,value,reason\n"
    "exclude,2025,lime_shaft,LIME-03,co2,,Synthetic example: the kilns were being commissioned\n"
    "marker,,ore_processing,,sodium_hydroxide,,Synthetic example: characteristic of the process\n",
    "decision,year,process,plant_id,subject,value,reason\n"
    "exclude,2025,lime_shaft,LIME-03,co2,,Условный пример: печи работали в пусковом режиме\n"
    "marker,,ore_processing,,sodium_hydroxide,,Условный пример: вещество характерно для процесса\n",
)


def questionnaire(kind: str, number: int, year: int, sources: int = 1, language: str = "en") -> Sheets:
    about = {**_identity(kind, number, language), "year": year, "submitted_on": date(year + 1, 3, 2)}
    return {"plant": [about], **KINDS[kind][0](number, year, sources).report()}


def _identity(kind: str, number: int, language: str) -> dict[str, str]:
    return {"plant_id": f"{kind}-{number:02}", "name": f"{KINDS[kind][1](language)} {number}"}


def write_workbook(path: Path, sheets: Sheets, language: str | None = None) -> None:
    """With the labels of a language, or else with keys."""
    vocabularies = load_reference().vocabularies

    def shown(column: Column, value: object) -> object:
        is_key = language and column.vocabulary and isinstance(value, str)
        return vocabularies[column.vocabulary].name(str(value))(language or "") if is_key else value

    workbook = Workbook(write_only=True)
    for name, rows in sheets.items():
        columns = [column for column in SHEETS[name].fields if any(column.name in row for row in rows)]
        sheet = workbook.create_sheet(SHEETS[name].label(language) if language else name)
        sheet.append([column.label(language) if language else column.name for column in columns])
        for row in rows:
            sheet.append([shown(column, row.get(column.name)) for column in columns])
    workbook.save(path)


def write_demo(folder: Path, language: str) -> None:
    """An earlier demo is left as it is, with whatever was tried on it."""
    if (folder / _MARK).exists():
        return
    require_empty(folder)
    from pipelines.demo.settled_year import settle  # It loads pandas, which the benchmark's writers do without.

    earlier, later = YEARS
    _write_year(folder, earlier, language)
    (folder / SETTINGS_FILE).write_text(f'language = "{language}"\ntitle = "{_TITLE(language)}"\n', encoding="utf-8")
    (folder / "decisions.csv").write_text(_DECISIONS(language), encoding="utf-8-sig")
    settle(Study.at(folder), earlier, language)
    _write_year(folder, later, language)
    (folder / "plants.csv").write_text(_register(language), encoding="utf-8-sig")
    (folder / _MARK).write_text(_NOTICE, encoding="utf-8")


def _write_year(folder: Path, year: int, language: str) -> None:
    (folder / SUBMISSIONS / str(year)).mkdir(parents=True)
    for kind, plants in _PLANTS.items():
        for number in range(1, plants + 1):
            sheets = questionnaire(kind, number, year, language=language)
            _spoil(sheets, kind, number, year)
            sheets = with_details(sheets, kind, number, language)
            path = folder / SUBMISSIONS / str(year) / f"{kind.lower()}-{number:02}.xlsx"
            write_workbook(path, sheets, "ru" if number % 2 else language)


def _register(language: str) -> str:
    """It lists one mill more than has answered."""
    rows = [
        ",".join([*_identity(kind, number, language).values(), KINDS[kind][0].sector])
        for kind, plants in (_PLANTS | {"MILL": _PLANTS["MILL"] + 1}).items()
        for number in range(1, plants + 1)
    ]
    return "\n".join(["plant_id,name,sector", *rows, ""])


def _spoil(sheets: Sheets, kind: str, number: int, year: int) -> None:
    """A rejection, a slip of a unit and a short year, to show what becomes of them."""
    if (kind, number, year) == ("MINE", 8, YEARS[0]):
        sheets["energy"][0]["unit"] = "MW"
    if (kind, number, year) == ("MINE", 5, YEARS[1]):
        sheets["resources"][1]["unit"] = "kt"
    if (kind, number, year) == ("LIME", 6, YEARS[1]):
        sheets["plant"][0]["months"] = 9
