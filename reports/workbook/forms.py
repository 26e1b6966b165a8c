"""The forms of GOST R 113.14.01 tables 6.1 to 6.4, and the table of a mill's discharges against their limits.

A form's own columns come first, in the standard's order. The year and other additions follow them.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from reports.extract import Extract, grouped
from reports.listings import Listing, columns
from schemas import discharge, levels, pollutants
from schemas.common import GROUP, HAZARD_CLASS, YEAR
from schemas.model import Column, Record, Text, integer, number, text

_NUMBER = integer("number", "No.", "Номер п/п")
_PLACE = (
    _NUMBER,
    replace(GROUP, label=Text("Technological process", "Технологический процесс")),
    text("subprocesses", "Subprocess", "Подпроцесс").hinted(
        "All that the row covers; blank if no plant named any.",
        "Все, к которым относится строка; пусто, если не указаны.",
    ),
)
_NAME = Text("Name", "Наименование")
_SUBSTANCE = (
    Column("marker", "text", _NAME),
    integer("list_item", "Code", "Код").hinted(
        "The item's number on the list of regulated air pollutants.",
        "Номер в перечне регулируемых загрязняющих веществ для атмосферного воздуха.",
    ),
    HAZARD_CLASS,
)
_USE = (
    Column("resource", "text", _NAME),
    text("unit", "Unit", "Ед. изм."),
    number("amount", "Annual use", "Годовое потребление").hinted(
        "Summed over the plants that experts have not excluded.", "Сумма по предприятиям, не исключённым экспертами."
    ),
)
_NOTE = Text(
    "In the form of GOST R 113.14.01-2024, table {}. The year and any later columns are additions.",
    "По форме таблицы {} ГОСТ Р 113.14.01-2024. Год и следующие за ним столбцы добавлены.",
)
_PAPER_ORDER = {"cod": 0, "bod_full": 1, "suspended_solids": 2}


@dataclass(frozen=True)
class Form:
    """A listing as a sheet. `spans` gives the heading over a column, by its name."""

    name: Text
    listing: Listing
    spans: dict[str, Text] = field(default_factory=dict)


def _prefixed(prefix: str, shown: Iterable[Column]) -> tuple[Column, ...]:
    return tuple(replace(column, name=f"{prefix}:{column.name}") for column in shown)


def _cells(extract: Extract, prefix: str, shown: Iterable[Column], row: Record | None) -> Record:
    return {f"{prefix}:{column.name}": extract.words.shown(row or {}, column.name) for column in shown}


def _over(title: Text, shown: Iterable[Column]) -> dict[str, Text]:
    return {column.name: title for column in shown}


def _form(table: str, title: Text, shown: Iterable[Column], rows: Iterable[Record], spans: dict[str, Text]) -> Form:
    numbered = [row | {"number": place} for place, row in enumerate(rows, 1)]
    note = Text(*(words.format(table) for words in _NOTE))
    return Form(Text(f"Table {table}", f"Таблица {table}"), Listing(title, (*_PLACE, *shown), numbered, note), spans)


def pollutant_form(extract: Extract) -> Form:
    added = columns(pollutants.MARKER_SUBSTANCES, "year medium share_pct is_marker reason")
    title = Text("Initial list of pollutants", "Исходный перечень загрязняющих веществ")
    spans = _over(Text("Pollutant", "Загрязняющее вещество"), _SUBSTANCE)
    return _form("6.1", title, (*_SUBSTANCE, *added), extract["markers"], spans)


def marker_form(extract: Extract) -> Form:
    def row_of(marker: Record) -> Record:
        curve = marker | {"kind": marker["medium"], "indicator": marker["marker"]}
        level = next(iter(extract.matching("levels", curve, "year", "process", "kind", "indicator")), {})
        indicator = _cells(extract, "set", _SUBSTANCE, marker if marker["sets_indicator"] else None)
        return marker | indicator | {name: level.get(name) for name in ("level", "unit")}

    with_indicator = _prefixed("set", _SUBSTANCE)
    added = (
        *columns(pollutants.MARKER_SUBSTANCES, "year medium provisional"),
        *columns(levels.BAT_INDICATORS, "level unit"),
    )
    return _form(
        "6.2",
        Text("Final list of marker substances", "Итоговый перечень маркерных веществ"),
        (*_SUBSTANCE, *with_indicator, *added),
        (row_of(marker) for marker in extract["markers"] if marker["is_marker"]),
        _over(Text("Marker substance", "Маркерное вещество"), _SUBSTANCE)
        | _over(Text("Marker that gets an indicator", "Вещество с технологическим показателем"), with_indicator),
    )


def _side_by_side(extract: Extract, resources: Iterable[Record], shown: tuple[Column, ...]) -> Iterable[Record]:
    """Energy beside materials, for each process and set of subprocesses."""
    keyed = (row | {"within": tuple(row["subprocesses"] or ())} for row in resources)
    for rows in grouped(keyed, "year", "process", "within").values():
        energy, materials = ([row for row in rows if (row["kind"] == "energy") == side] for side in (True, False))
        for left, right in zip_longest(energy, materials):
            yield rows[0] | _cells(extract, "energy", shown, left) | _cells(extract, "material", shown, right)


def resource_form(extract: Extract) -> Form:
    energy, materials = _prefixed("energy", _USE), _prefixed("material", _USE)
    return _form(
        "6.3",
        Text(
            "Initial list of energy and material resources", "Исходный перечень энергетических и материальных ресурсов"
        ),
        (*energy, *materials, YEAR),
        _side_by_side(extract, extract["resources"], _USE),
        _over(Text("Fuel and energy resources", "Топливно-энергетические ресурсы"), energy)
        | _over(Text("Material resources", "Материальные ресурсы"), materials),
    )


def key_resource_form(extract: Extract) -> Form:
    shown = (
        text("energy:resource", "Key fuel and energy resources", "Ключевые топливно-энергетические ресурсы"),
        text("material:resource", "Key material resources", "Ключевые материальные ресурсы"),
        YEAR,
    )
    rows = _side_by_side(extract, (row for row in extract["resources"] if row["is_key"]), _USE[:1])
    return _form("6.4", Text("Final list of key resources", "Итоговый перечень ключевых ресурсов"), shown, rows, {})


def discharge_form(extract: Extract) -> Form:
    """Table 2 of the paper, turned so that any number of products fits: a row for each, and the substances across."""
    figures = columns(discharge.DISCHARGE_INDICATORS, "after_kg_t limit_kg_t complies")
    found = {row["substance"] for row in extract["discharges"]}
    substances = sorted(found, key=lambda key: (_PAPER_ORDER.get(key, len(_PAPER_ORDER)), key))
    shown = columns(discharge.DISCHARGE_INDICATORS, "year plant_id process line")
    spans: dict[str, Text] = {}
    for place, substance in enumerate(substances):
        name = extract.words.indicator("discharge", substance)
        shown += _prefixed(str(place), figures)
        spans |= _over(Text(name, name), shown[-len(figures) :])
    rows = []
    for lines in grouped(({"line": ""} | row for row in extract["discharges"]), *(c.name for c in shown[:4])).values():
        rows.append(lines[0])
        for line in lines:
            rows[-1] |= _cells(extract, str(substances.index(line["substance"])), figures, line)
    title = Text("Discharges per tonne of product, against the limits", "Сбросы на тонну продукции и нормативы")
    return Form(Text("Discharges", "Сбросы ЦБК"), Listing(title, shown, rows), spans)
