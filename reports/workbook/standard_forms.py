"""The forms of GOST R 113.14.01 tables 6.1 to 6.4, and the table of a mill's discharges against their limits.

A form's own columns come first, numbered and in the standard's order. The year and other additions follow them.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import zip_longest

from reports.charts.flow_scheme import in_paper_order
from reports.extracts.extract import Extract, grouped
from reports.language import level_wording as wording
from reports.listings.levels import LEVEL, LOWER_LEVEL, STANDING
from reports.listings.listing import Listing, columns, relabelled
from reports.workbook.form_sheet import Form
from schemas.common import CURVE_KEY, GROUP, HAZARD_CLASS, YEAR
from schemas.discharge import DISCHARGE_INDICATORS
from schemas.levels import BAT_INDICATORS
from schemas.model import Column, Record, Text, flag, integer, number, text
from schemas.pollutants import MARKER_SUBSTANCES

_PLACE = (
    integer("number", "No.", "Номер п/п"),
    replace(GROUP, label=Text("Technological process", "Технологический процесс")),
    text("subprocesses", "Subprocess", "Подпроцесс").hinted(
        "All that the row covers; blank if no plant named any.",
        "Все, к которым относится строка; пусто, если не указаны.",
    ),
)
_NAME = Text("Name", "Наименование")
_CODE = integer("list_item", "Code", "Код").hinted(
    "The item's number on the list of regulated pollutants.", "Номер в перечне регулируемых загрязняющих веществ."
)
_MARKER = (Column("marker", "text", _NAME), _CODE, HAZARD_CLASS)
_USE = (
    Column("resource", "text", _NAME),
    text("unit", "Unit", "Ед.\u00a0изм."),
    number("amount", "Annual use", "Годовое потребление").hinted(
        "In the unit that the plant gave, inside the boundary.", "В единицах анкеты, в границах процесса."
    ),
)
_NOTE = Text(
    "In the form of GOST R 113.14.01-2024, table {}. The columns that have no number are additions.",
    "По форме таблицы {} ГОСТ Р 113.14.01-2024. Столбцы без номера добавлены к форме.",
)


def _prefixed(prefix: str, shown: Iterable[Column]) -> tuple[Column, ...]:
    return tuple(replace(column, name=f"{prefix}:{column.name}") for column in shown)


def _cells(extract: Extract, prefix: str, shown: Iterable[Column], row: Record) -> Record:
    return {f"{prefix}:{column.name}": extract.words.shown(row, column.name) for column in shown}


def _over(title: Text, shown: Iterable[Column]) -> dict[str, Text]:
    return {column.name: title for column in shown}


def _form(
    table: str,
    title: Text,
    own: tuple[Column, ...],
    added: Iterable[Column],
    rows: Iterable[Record],
    spans: dict[str, Text],
) -> Form:
    numbered = [{"number": place} | row for place, row in enumerate(rows, 1)]
    listing = Listing(title, (*_PLACE, *own, *added), numbered, Text(*(words.format(table) for words in _NOTE)))
    return Form(Text(f"Table {table}", f"Таблица {table}"), listing, spans, len(_PLACE) + len(own))


def pollutant_form(extract: Extract) -> Form:
    """What the plants reported, before substances are gathered into markers."""

    def row_of(substance: Record) -> Record:
        (marker,) = extract.matching("markers", substance, "year", "process", "medium", "marker") or [{}]
        is_alone = substance["marker"] == substance["reported"]
        as_ranked = {name: marker[name] for name in ("hazard_class", "list_item") if is_alone and marker}
        return (
            substance
            | as_ranked
            | {
                "is_marker": marker.get("is_marker", False),
                "reason": marker.get("reason"),
                "marker": None if is_alone else substance["marker"],
            }
        )

    own = (Column("reported", "text", _NAME), _CODE, HAZARD_CLASS)
    added = (
        *columns(MARKER_SUBSTANCES, "year medium"),
        *([] if extract.is_anonymous else [text("code", "Code of the substance in air", "Код вещества в выбросах")]),
        flag("takes_part", "Is ranked", "Участвует в отборе").hinted(
            "Engine exhaust and domestic sewage are only listed.",
            "Выхлоп двигателей и хозяйственно-бытовые стоки только перечисляются.",
        ),
        relabelled(MARKER_SUBSTANCES.by_name["marker"], "Counted under", "Учтено в составе"),
        *columns(MARKER_SUBSTANCES, "is_marker reason"),
    )
    title = Text("Initial list of pollutants", "Исходный перечень загрязняющих веществ")
    spans = _over(Text("Pollutant", "Загрязняющее вещество"), own)
    return _form("6.1", title, own, added, map(row_of, extract["reported"]), spans)


def marker_form(extract: Extract) -> Form:
    def row_of(marker: Record) -> Record:
        curve = marker | {"kind": marker["medium"], "indicator": marker["marker"]}
        row = marker | _cells(extract, "set", _MARKER, marker if marker["sets_indicator"] else {})
        for level in extract.matching("levels", curve, *CURVE_KEY):
            row |= {name: level.get(name) for name in ("level", "lower_level", "unit", "n")}
            row["standing"] = wording.standing(level, extract.words.language)
        return row

    with_indicator = _prefixed("set", _MARKER)
    return _form(
        "6.2",
        Text("Final list of marker substances", "Итоговый перечень маркерных веществ"),
        (*_MARKER, *with_indicator),
        (
            *columns(MARKER_SUBSTANCES, "year medium share_pct in_standard provisional"),
            *(LEVEL, LOWER_LEVEL, *columns(BAT_INDICATORS, "unit n"), STANDING),
        ),
        (row_of(marker) for marker in extract["markers"] if marker["is_marker"]),
        _over(Text("Marker substance", "Маркерное вещество"), _MARKER)
        | _over(Text("Marker that gets an indicator", "Вещество с технологическим показателем"), with_indicator),
    )


def _side_by_side(extract: Extract, resources: Iterable[Record], shown: tuple[Column, ...]) -> Iterable[Record]:
    """Energy beside materials, for each process and set of subprocesses."""

    def cells(prefix: str, row: Record) -> Record:
        named = _cells(extract, prefix, shown, row)
        if row.get("use"):
            named[f"{prefix}:resource"] += f" ({extract.words.text(row, 'use').lower()})"
        return named

    keyed = (row | {"within": tuple(row["subprocesses"] or ())} for row in resources)
    for rows in grouped(keyed, "year", "process", "within").values():
        energy, materials = ([row for row in rows if (row["kind"] == "energy") == side] for side in (True, False))
        for left, right in zip_longest(energy, materials):
            yield rows[0] | cells("energy", left or {}) | cells("material", right or {})


def resource_form(extract: Extract) -> Form:
    """The standard asks for one for each plant. An anonymous report can only name what a process's plants use."""
    lists = [extract["resources"]] if extract.is_anonymous else grouped(extract["uses"], "year", "plant_id").values()
    rows = (
        row | {"number": place} for uses in lists for place, row in enumerate(_side_by_side(extract, uses, _USE), 1)
    )
    energy, materials = _prefixed("energy", _USE), _prefixed("material", _USE)
    return _form(
        "6.3",
        Text(
            "Initial list of energy and material resources", "Исходный перечень энергетических и материальных ресурсов"
        ),
        (*energy, *materials),
        (YEAR,) if extract.is_anonymous else columns(DISCHARGE_INDICATORS, "year plant_id"),
        rows,
        _over(Text("Fuel and energy resources", "Топливно-энергетические ресурсы"), energy)
        | _over(Text("Material resources", "Материальные ресурсы"), materials),
    )


def key_resource_form(extract: Extract) -> Form:
    own = (
        text("energy:resource", "Key fuel and energy resources", "Ключевые топливно-энергетические ресурсы"),
        text("material:resource", "Key material resources", "Ключевые материальные ресурсы"),
    )
    rows = _side_by_side(extract, (row for row in extract["resources"] if row["is_key"]), _USE[:1])
    return _form(
        "6.4", Text("Final list of key resources", "Итоговый перечень ключевых ресурсов"), own, [YEAR], rows, {}
    )


def discharge_form(extract: Extract) -> Form:
    """Table 2 of the paper, turned so that any number of products fits: a row for each, and the substances across."""
    names = "after_kg_t limit_kg_t complies" + ("" if extract.is_anonymous else " permitted_kg")
    figures = columns(DISCHARGE_INDICATORS, names)
    substances = in_paper_order(row["substance"] for row in extract["discharges"])
    shown = product = columns(DISCHARGE_INDICATORS, "year plant_id process line")
    spans: dict[str, Text] = {}
    for place, substance in enumerate(substances):
        name = extract.words.indicator("discharge", substance)
        shown += _prefixed(str(place), figures)
        spans |= _over(Text(name, name), shown[-len(figures) :])
    rows = []
    for lines in grouped(
        ({"line": ""} | row for row in extract["discharges"]), *(each.name for each in product)
    ).values():
        rows.append(lines[0])
        for line in lines:
            rows[-1] |= _cells(extract, str(substances.index(line["substance"])), figures, line)
    title = Text("Discharges per tonne of product, against the limits", "Сбросы на тонну продукции и нормативы")
    return Form(Text("Discharges", "Сбросы ЦБК"), Listing(title, shown, rows), spans)
