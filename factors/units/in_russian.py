"""Units as Russian readers write them."""

_RUSSIAN_UNITS = {
    "g": "г", "kg": "кг", "t": "т", "kt": "тыс. т", "l": "л", "kl": "тыс. л", "m3": "м³", "1000 m3": "тыс. м³",
    "mln m3": "млн м³", "MJ": "МДж", "GJ": "ГДж", "TJ": "ТДж", "Gcal": "Гкал", "kWh": "кВт·ч", "MWh": "МВт·ч",
    "GWh": "ГВт·ч", "tce": "т у.т.", "kgce": "кг у.т.", "mg": "мг", "dm3": "дм³", "t CO2": "т CO2",
    "t of conditional pollutant": "усл. т", "t CO2 per unit": "т CO2 на единицу",
    "t CO2 per unit of output": "т CO2 на единицу выпуска", "s": "с", "h": "ч", "t or GJ": "т или ГДж",
}  # fmt: skip


def unit_name(unit: str, language: str) -> str:
    return "/".join(_RUSSIAN_UNITS.get(part, part) for part in unit.split("/")) if language == "ru" else unit
