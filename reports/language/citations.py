"""Sources of factors and formulas, which the results hold in English, as a Russian reader cites them."""

import re
from functools import lru_cache

# What follows such a beginning was written by a person, and stays as it is.
_OWN = {
    "plant: source not named": "предприятие: источник не указан",
    "plant: all biomass": "предприятие: полностью биомасса",
    "plant: gas composition": "предприятие: состав газа",
    "plant: ": "предприятие: ",
    "study: ": "исследование: ",
}
_PHRASES = {
    r"GOST R on greenhouse-gas benchmarking in lime production, order 1629-st of 2024": (
        "ГОСТ Р по бенчмаркингу парниковых газов в производстве извести, приказ № 1629-ст 2024 г."
    ),
    r"heat_factors: the sector's own boilers": "котельные предприятий отрасли",
    r"line_emissions: the source line": "линия-поставщик",
    r"SanPiN (\S+) tables (\S+) and (\S+)": r"СанПиН \1, таблицы \2 и \3",
    r"(?:Government )?order 2909-r": "распоряжение № 2909-р",
    r"Minprirody order (\d+)": r"приказ Минприроды № \1",
    r"PP and LI carbonate factors": "PP и LI, коэффициенты для карбонатов",
    r"biomass counts zero": "биомасса не учитывается",
    r"stoichiometry": "стехиометрия",
    r" \((?:PP|LI|PM)\)": "",
    r" annex B": ", приложение Б",
    r" table ": ", таблица ",
    r"\b(PP|LI|PM|DB) (?=\d)": r"\1, п. ",
    r"(?<=\)), (?:PP|LI|PM|DB)\(": ", (",  # Formulas are listed from one source at a time.
    r"\b(PP|LI|PM|DB)\((\d+)\)": r"\1, ф. (\2)",
    r"\bGOST R\b": "ГОСТ Р",
    r"\bPP\b": "ГОСТ Р 113.01.01",
    r"\bPM\b": "ГОСТ Р 113.14.01",
    r"\bLI\b": "ГОСТ Р по извести",
    r"\bDB\b": "Епифанова и др.",
}
_SETTING = re.compile(r"^(\w+) in (study\.toml)$")


@lru_cache(maxsize=1024)
def cited(source: str, language: str) -> str:
    if language != "ru":
        return source
    for beginning, russian in _OWN.items():
        if source.startswith(beginning):
            return russian + _SETTING.sub(r"\1 в \2", source.removeprefix(beginning))
    for pattern, russian in _PHRASES.items():
        source = re.sub(pattern, russian, source)
    return source
