"""Factor tables in CSV: the built-in rows, and a study's own laid over them."""

import csv
import re
from collections.abc import Iterator

from factors.csv_text import csv_readings, decode, split_csv
from factors.errors import StudyError
from factors.names.vocabulary import synonyms_of
from factors.units.closed_list import GJ_PER_TCE
from schemas import reference
from schemas.model import Column, Record, Table

FACTOR_FILES = {
    "fuels.csv": reference.FUEL_FACTORS,
    "air_substances.csv": reference.AIR_SUBSTANCES,
    "regulated_air.csv": reference.REGULATED_AIR,
    "water_substances.csv": reference.WATER_SUBSTANCES,
    "resource_kinds.csv": reference.RESOURCE_KINDS,
    "constants.csv": reference.CONSTANTS,
    "discharge_limits.csv": reference.DISCHARGE_LIMITS,
    "labels.csv": reference.LABELS,
}
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]{1,2})?")
_FLAGS = {"yes": True, "true": True, "да": True, "no": False, "false": False, "нет": False}
# The second of each pair is the first times this.
_TWINS = (("tce_per_unit", "gj_per_unit", GJ_PER_TCE), ("co2_t_per_tj", "co2_t_per_tce", GJ_PER_TCE / 1000))
_PER_NATURAL_UNIT = ("tce_per_unit", "gj_per_unit")

Rows = dict[tuple[object, ...], Record]


def read_rows(path: str, data: bytes, table: Table) -> Iterator[tuple[str, Record]]:
    """Each row with its place, holding only the columns that the file has."""
    try:
        header, *rows = split_csv(*csv_readings(decode(data))[0]) or [[]]
    except (UnicodeError, csv.Error) as error:
        raise StudyError(f"{path}: not readable as CSV: {error}") from None
    header = [name.strip() for name in header]
    for name in header:
        if name not in table.by_name or header.count(name) > 1:
            raise StudyError(
                f"{path}: column {name!r} is unknown or repeated; the columns are {', '.join(table.names)}"
            )
    seen = set()
    for number, row in enumerate(rows, start=2):
        if not any(cell.strip() for cell in row):
            continue
        place = f"{path}, row {number}"
        if len(row) != len(header):
            raise StudyError(f"{place}: {len(row)} cells under {len(header)} column names")
        record = {
            name: _value(cell.strip(), table.by_name[name], table, place)
            for name, cell in zip(header, row, strict=True)
        }
        require(record, table.key, place)
        if key_of(record, table) in seen:
            raise StudyError(f"{place}: {', '.join(table.key)} repeats an earlier row")
        seen.add(key_of(record, table))
        yield place, record


def key_of(record: Record, table: Table) -> tuple[object, ...]:
    return tuple(record[name] for name in table.key)


def require(record: Record, names: tuple[str, ...], place: str) -> None:
    for name in names:
        if record.get(name) is None:
            raise StudyError(f"{place}: {name}: required")


def _value(text: str, column: Column, table: Table, place: str) -> object:
    if not text:
        return None
    if column.type == "text" and (not column.choices or text in column.choices):
        return text.zfill(4) if column.name in ("code", "codes") and table is not reference.WATER_SUBSTANCES else text
    if column.type == "boolean" and text.lower() in _FLAGS:
        return _FLAGS[text.lower()]
    if column.type in ("number", "integer") and _NUMBER.fullmatch(text):
        number = float(text.replace(",", "."))
        if column.admits(number):
            return int(number) if column.type == "integer" else number
    expected = "yes or no" if column.type == "boolean" else column.expected("en")
    raise StudyError(f"{place}: {column.name}: holds {text!r}; expected {expected}")


def lay_over(rows: Rows, path: str, data: bytes, table: Table) -> None:
    """A column that the study's file lacks keeps its built-in value."""
    for place, own in read_rows(path, data, table):
        built_in = rows.get(key_of(own, table), {})
        if table is reference.LABELS:
            own = add_to_label(built_in, own)
        else:
            own |= {"source": f"study: {own.get('source') or path}", "verified": "study"}
        if table is reference.FUEL_FACTORS:
            own = _consistent_fuel(built_in, own, place)
        merged = built_in | own
        require(merged, tuple(column.name for column in table.columns if column.required), place)
        if table is reference.CONSTANTS:
            _check_constant(rows, merged, place)
        rows[key_of(own, table)] = merged


def add_to_label(label: Record, more: Record) -> Record:
    """A name that is replaced stays on as a synonym, so that files which use it still read."""
    replaced = [label[name] for name in ("en", "ru") if label.get(name) and more.get(name) not in (None, label[name])]
    synonyms = "|".join([*synonyms_of(label), *replaced, *synonyms_of(more)])
    return label | {name: value for name, value in more.items() if value} | {"synonyms": synonyms or None}


def _consistent_fuel(built_in: Record, own: Record, place: str) -> Record:
    """No route to a fuel's CO2 may go on using a figure whose twin the study has replaced."""
    for first, second, ratio in _TWINS:
        if own.get(first) is not None and own.get(second) is None:
            own[second] = own[first] * ratio
        elif own.get(second) is not None and own.get(first) is None:
            own[first] = own[second] / ratio
    if built_in and own.get("unit", built_in["unit"]) != built_in["unit"]:
        require(own, _PER_NATURAL_UNIT, place)
    if own.get("transport_co2_t_per_t") is not None:
        own["transport_source"] = own["source"]
    if not (built_in | own).get("biomass"):
        require(built_in | own, ("co2_t_per_tj",), place)
    return own


def _check_constant(rows: Rows, constant: Record, place: str) -> None:
    known = [row for row in rows.values() if row["kind"] == constant["kind"]]
    if not known:
        raise StudyError(f"{place}: kind: expected one of {', '.join(sorted({row['kind'] for row in rows.values()}))}")
    if constant["kind"] != "carbonate" and constant["item"] not in (items := [row["item"] for row in known]):
        raise StudyError(f"{place}: item: expected one of {', '.join(items)}")
    if constant["unit"] not in (units := {row["unit"] for row in known}):
        raise StudyError(f"{place}: unit: expected {' or '.join(sorted(units))}")
