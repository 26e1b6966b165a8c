"""A row's amounts in the base unit, from the unit in the row or in the heading."""

from factors.units.closed_list import BASES, SIZES, Unit
from questionnaires.tables.file_state import Reading
from questionnaires.tables.heading_text import IN_ROW_UNIT
from questionnaires.tables.layout import Layout, Note
from questionnaires.values.cells import unit_list
from questionnaires.values.row import Row
from schemas.model import Record, Text

_CONVERTED = {
    "quantity": "amount",
    "consumed": "consumed_amount",
    "generated": "generated_amount",
    "lost": "lost_amount",
}
_ENERGY_CARRIERS = ("electricity", "heat")
_CONVERT = Text("Convert the amount to one of: {}.", "Пересчитайте количество в одну из единиц: {}.")
_OTHER_SHEET = Text(
    'Power and heat belong on "Energy", and fuel on "Fuels". Move the row, or delete it if it is there already.',
    "Энергию указывают на листе «Энергия», топливо — на листе «Топливо». "
    "Перенесите строку или удалите её, если она там уже есть.",
)


class Quantities:
    def __init__(self, reading: Reading, layout: Layout) -> None:
        self.reading, self.layout, self.sheet = reading, layout, layout.sheet
        self.header_units = [(name, layout.headings[name].unit) for name in IN_ROW_UNIT if name in layout.columns]

    def convert(self, row: Row, unit_is_faulty: bool) -> None:
        """Keeps the unit as entered, less any multiple that the list lacks, beside the amount in the base unit."""
        stated: Unit | None = row.pop("unit", None)
        if stated and stated.product:
            self._note_product(row, stated)
        if "emission_factor" in row:
            self._convert_factor(row)
        for name, in_header in self.header_units:
            if name not in row:
                continue
            if (unit := stated or in_header) is None:
                if not unit_is_faulty:
                    self.reading.report("value_missing", self.sheet.name, row, "unit")
                return
            if stated and in_header and not stated.is_same_size(in_header):
                heading = self.layout.titles[self.layout.columns[name]]
                self.reading.report("unit_conflict", self.sheet.name, row, "unit", heading=heading)
            base, size = unit.size
            if base not in self._bases(row) or row.get("base_unit", base) != base:
                self._refuse(row, "unit" if stated else name, unit)
                return
            row[_CONVERTED[name]], row["base_unit"], row["unit_scale"] = row[name] * size, base, unit.scale
            if unit.dry or (in_header and in_header.dry):
                row["dry"] = True
            row[name] *= size / SIZES[row.setdefault("unit", unit.key)]

    def _note_product(self, row: Row, unit: Unit) -> None:
        """The rules on products judge it. Beside a fuel or a reagent, `t of ore` is no unit of the amount."""
        if self.sheet.name in ("production", "transfers"):
            column = self.layout.columns["unit"]
            row.remarks += (Note(column, self.layout.titles[column], unit.product),)
        else:
            self.reading.report("unit_of_product", self.sheet.name, row, "unit")

    def _convert_factor(self, row: Record) -> None:
        """To t CO2 per a listed unit."""
        stated, in_header = row.get("emission_factor_unit"), self.layout.headings["emission_factor"].unit
        if stated and in_header and not stated.is_same_size(in_header):
            heading = self.layout.titles[self.layout.columns["emission_factor"]]
            self.reading.report("unit_conflict", self.sheet.name, row, "emission_factor_unit", heading=heading)
        if unit := stated or in_header:
            row["emission_factor"] /= unit.scale
            row["emission_factor_unit"] = Unit(unit.key)

    def of_total(self, row: Record) -> Record:
        """A total often names no unit, and is then compared with its rows' figures as they stand."""
        unit = row.get("unit") or next((unit for _, unit in self.header_units if unit), None)
        scaled = {name: row[name] * unit.scale for name, _ in self.header_units if name in row} if unit else {}
        return row | scaled | {"unit": unit.key if unit else None}

    def _bases(self, row: Record) -> tuple[str, ...]:
        if "carrier" in row:
            return ("GJ",) if row["carrier"] in _ENERGY_CARRIERS else ("m3",)
        return self.sheet.dimensions

    def _refuse(self, row: Record, name: str, unit: Unit) -> None:
        names = self.reading.reference.vocabularies["unit"]
        listed = unit_list(names, (key for key, base in BASES.items() if base in self._bases(row)))
        is_misplaced = self.sheet.name == "resources" and BASES[unit.key] == "GJ"
        remedy = _OTHER_SHEET if is_misplaced else Text(*map(str.format, _CONVERT, listed))
        self.reading.report("unit_not_allowed", self.sheet.name, row, name, unit=names.name(unit.key), remedy=remedy)
