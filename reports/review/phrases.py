"""Levels, figures and questions as single lines."""

from collections.abc import Sequence
from pathlib import Path

from factors.findings import format_number
from factors.names.subjects import VOCABULARY_OF_KIND
from factors.reference import Reference
from factors.units.in_russian import unit_name
from schemas.model import Record, Text

CHANGES = {
    "added": Text("added", "добавлен"),
    "changed": Text("changed", "изменён"),
    "removed": Text("removed", "удалён"),
}


class Phrases:
    def __init__(self, reference: Reference) -> None:
        self.reference, self.language = reference, reference.settings.language

    def __call__(self, en: str, ru: str) -> str:
        return Text(en, ru)(self.language)

    def name(self, vocabulary: str, key: str) -> str:
        return self.reference.vocabularies[vocabulary].name(key)(self.language)

    def process(self, key: str) -> str:
        return self.name("process_or_group", key)

    def indicator(self, kind: str, key: str) -> str:
        return self.name(VOCABULARY_OF_KIND[kind], key)

    def number(self, value: float | None, digits: int = 4) -> str:
        return "—" if value is None else format_number(value, self.language, digits)

    def unit(self, unit: str) -> str:
        return unit_name(unit, self.language)

    def curve(self, row: Record) -> str:
        return f"{self.process(row['process'])}, {self.indicator(row['kind'], row['indicator'])}"

    def level(self, row: Record) -> str:
        return f"{row['year']}, {self.curve(row)}, {self.name('level', row['level'])}"

    def movement(self, row: Record) -> str:
        """From `before` to `after`, with as many digits as tell them apart."""
        before, after = row["before"], row["after"]
        digits = next((n for n in range(4, 10) if self.number(before, n) != self.number(after, n)), 4)
        old_unit = f" {self.unit(row['unit_before'])}" if row.get("unit_before") else ""
        return f"{self.number(before, digits)}{old_unit} → {self.number(after, digits)} {self.unit(row['unit'])}"

    def question(self, row: Record) -> str:
        about = [row["plant_id"], row["year"], place_of(row) or (row["process"] and self.process(row["process"]))]
        return f"{row['question']}  {', '.join(str(part) for part in about if part)}: {row['message']}"

    def table(self, name: str) -> str:
        return self(f"see the table {name}", f"см. таблицу {name}")

    def first(self, lines: Sequence[str], most: int, see: str = "") -> list[str]:
        more = len(lines) - most
        if more <= 1:
            return list(lines)
        return [*lines[:most], self(f"and {more} more", f"и ещё {more}") + (f": {see}" if see else "")]


def command(name: str, study: Path) -> str:
    """Ready to paste, on Windows too."""
    return f'batbench {name} "{study}"' if " " in str(study) else f"batbench {name} {study}"


def place_of(row: Record) -> str:
    return " ".join(filter(None, [row.get("file"), "!".join(filter(None, [row.get("sheet"), row.get("cell")]))]))
