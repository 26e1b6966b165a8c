"""What a demo plant says besides its figures, in the demo's language."""

from pipelines.demo.plants import Sheets
from schemas.model import Record, Text

_RUSSIAN = {
    "Kiln 1": "Печь 1",
    "Kiln 2": "Печь 2",
    "Softwood": "Хвойная",
    "Hardwood": "Лиственная",
    "Wood room": "Древесно-подготовительный цех",
    "Cooking and washing": "Варка и промывка",
    "Evaporation": "Выпарка",
    "Bleaching": "Отбелка",
    "Drying machine": "Пресспат",
    "Board machine": "Картоноделательная машина",
    "Town": "Город",
}
_REGIONS = (Text("North", "Север"), Text("East", "Восток"), Text("Centre", "Центр"))
_POWER_SUPPLIES = (Text("Grid", "Энергосистема"), Text("Isolated grid", "Изолированная сеть"))
_EVIDENCE = {
    "production": Text("Production report", "Производственный отчёт"),
    "resources": Text("Stock ledger", "Складская ведомость"),
}


def with_details(sheets: Sheets, kind: str, number: int, language: str) -> Sheets:
    traits = {"region": _REGIONS[number % len(_REGIONS)]}
    if kind == "MINE":
        traits["power_supply"] = _POWER_SUPPLIES[number % 3 == 0]
    added = {"plant": traits} | {sheet: {"evidence": document} for sheet, document in _EVIDENCE.items()}
    return {sheet: [_in(language, row | added.get(sheet, {})) for row in rows] for sheet, rows in sheets.items()}


def _in(language: str, row: Record) -> Record:
    def worded(cell: object) -> object:
        words = Text(cell, _RUSSIAN.get(cell, cell)) if isinstance(cell, str) else cell
        return words(language) if isinstance(words, Text) else words

    return {name: worded(cell) for name, cell in row.items()}
