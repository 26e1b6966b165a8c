"""Columns that many tables share."""

from collections.abc import Iterable

from schemas.model import integer, text

PLANT_ID = text("plant_id", "Plant code", "Код предприятия", required=True)
YEAR = integer("year", "Year", "Год", required=True, low=1990, high=2100)
PROCESS = text("process", "Process", "Процесс", required=True, vocabulary="process")
GROUP = PROCESS.hinted("The group of processes, where one applies.", "Группа процессов, если она предусмотрена.")
LINE = text("line", "Line", "Линия", required=True).hinted(
    "Empty where there is none.", "Пусто, если линия не указана."
)
SECTOR = text("sector", "Sector", "Отрасль", required=True)
SUBPROCESS = text("subprocess", "Subprocess", "Подпроцесс", vocabulary="subprocess")
SUBSTANCE = text("substance", "Substance", "Вещество", required=True)
HAZARD_CLASS = integer("hazard_class", "Hazard class", "Класс опасности", low=1, high=4)
UNIT = text("unit", "Unit", "Единица измерения", required=True)
FORMULA = text("formula", "Formula of the source text", "Формула источника", required=True)
CURVE_KIND = text(
    "kind", "Kind of curve", "Вид кривой", required=True, choices=("ghg", "air", "water", "resource", "discharge")
)
INDICATOR = text("indicator", "Indicator", "Показатель", required=True).hinted(
    "co2, or the key of a marker, resource or substance.", "co2 либо ключ маркерного вещества или ресурса."
)

LEVEL_NAME = text("level", "Which level", "Уровень", required=True, choices=("ip1", "ip2", "bat", "bat_lower"))
QUESTION = text("question", "Question", "Вопрос", required=True)

FILE = text("file", "File, relative to submissions/", "Файл в папке submissions/", required=True)
SHEET = text("sheet", "Sheet, as named in the file", "Лист", required=True)
ROW = integer("row", "Row number in the sheet", "Номер строки", required=True, low=1)
CELL = text("cell", "Cell that holds the amount", "Ячейка", required=True)
ADDRESS = (FILE, SHEET, ROW, CELL)

PLANT_YEAR = ("plant_id", "year")
PROCESS_KEY = (*PLANT_YEAR, "process")
LINE_KEY = (*PROCESS_KEY, "line")
CURVE_KEY = ("year", "process", "kind", "indicator")

# Sources that many columns share.
LABELLED = "labels: key en ru synonyms"
DECIDED = "decisions: decision subject"
EXCLUDED = f"{DECIDED} plant_id"


def spread_from(*sheets: str) -> dict[str, str]:
    """The sources of a row's place and share, once it is spread over the lines that it names."""
    return {
        "process": f"{of_each(sheets, 'process')}; lines: process stage",
        "line": f"{of_each(sheets, 'line')}; lines: line",
        "share": "lines: weight",
    }


def of_each(tables: Iterable[str], columns: str) -> str:
    return "; ".join(f"{table}: {columns}" for table in tables)
