"""The files of adopted/, as `batbench adopt` writes them or as people type them from a reference book."""

import re
from pathlib import PurePosixPath

from factors.names.subjects import subject_key
from factors.reference import Reference
from questionnaires.records.curve_units import curve_units, find_unit, listed
from questionnaires.records.record_files import Row, keep_once, read_files
from schemas.common import CURVE_KEY, YEAR
from schemas.model import Record, Text
from schemas.records import ADOPTIONS_SHEET

LEVEL_KEY = (*CURVE_KEY, "level")
_CO2_LEVELS = ("ip1", "ip2")


def read_adoptions(files: dict[str, bytes], reference: Reference) -> list[Record]:
    seen: dict[object, Row] = {}

    def read_level(row: Row) -> None:
        row.read(*ADOPTIONS_SHEET.fields)
        for rule in (_fill_in_what_is_plain, _resolve_indicator, _resolve_process, _check_level, _resolve_unit):
            if not row.faulty:
                rule(row)
        if not row.faulty:
            keep_once(row, seen, tuple(row.values[name] for name in LEVEL_KEY), "value")

    return read_files(dict(sorted(files.items())), ADOPTIONS_SHEET, reference, read_level)


def _fill_in_what_is_plain(row: Row) -> None:
    values, stem = row.values, PurePosixPath(row.reading.file).stem
    if re.fullmatch("[0-9]{4}", stem) and YEAR.admits(int(stem)):
        values.setdefault("year", int(stem))
    if values.get("level") in _CO2_LEVELS:
        values.setdefault("kind", "ghg")
    if values.get("kind") == "ghg":
        values.setdefault("indicator", "co2")
    elif "kind" in values:
        values.setdefault("level", "bat")
    if missing := [name for name in LEVEL_KEY if name not in values]:
        row.report("value_missing", missing[0])


def _resolve_indicator(row: Row) -> None:
    row.values["indicator"] = subject_key(row.values["indicator"], row.values["kind"], row.reading.reference)
    if row.values["kind"] == "ghg" and row.values["indicator"] != "co2":
        row.report("adopted_curve_impossible", "indicator", expected="CO2")


def _resolve_process(row: Row) -> None:
    """A process stands for the group in which it is compared."""
    reference, kind, named = row.reading.reference, row.values["kind"], row.values["process"]
    groups = {
        process["process"]: process.get(f"{kind}_group", process["process"])
        for process in reference.tables["processes"]
        if kind != "ghg" or process["co2_basis"]
    }
    row.values["process"] = groups.get(named, named)
    if row.values["process"] not in groups.values():
        expected = Text("a process that has such a curve", "процесс, для которого строится такая кривая")
        row.report("adopted_curve_impossible", "process", expected=expected)


def _check_level(row: Row) -> None:
    values = row.values
    is_range = values["indicator"] == "ph"
    levels = _CO2_LEVELS if values["kind"] == "ghg" else ("bat", "bat_lower") if is_range else ("bat",)
    if values["level"] not in levels:
        names = row.reading.reference.vocabularies["level"]
        row.report("adopted_curve_impossible", "level", expected=listed(map(names.name, levels)))
    elif values["value"] < 0 and values["kind"] != "ghg":
        expected = Text("a number of 0 or more", "число не меньше 0")
        row.report("adopted_curve_impossible", "value", expected=expected)


def _resolve_unit(row: Row) -> None:
    units = curve_units(row.values, row.reading.reference)
    if unit := find_unit(row.values["unit"], units):
        row.values["unit"] = unit
    else:
        row.report("adopted_unit_differs", "unit", expected=listed(units.values()))
