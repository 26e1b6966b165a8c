"""The dictionaries widen the built-in tables, and give way wherever a study has its own meaning for a name."""

from collections.abc import Iterable

from factors.factor_files import Rows, add_to_label, key_of
from factors.names.matcher import form_of
from factors.names.vocabulary import WORDED, Vocabulary, spellings_of, synonyms_of
from factors.typed_text import fold, normalise
from schemas.model import Record, Table
from schemas.reference import AIR_SUBSTANCES, DISCHARGE_LIMITS, FUEL_FACTORS, RESOURCE_KINDS, WATER_SUBSTANCES

Successors = dict[tuple[str, str], str]  # The study's key for a kind and key of the dictionaries.
PER_SHEET = ("column", "heading")  # Kinds of label whose one name may mean another key on each sheet.
_KINDS = {FUEL_FACTORS.name: "fuel", AIR_SUBSTANCES.name: "air"}
_DEFINING = ("unit", "code", "name_ru")
_KEYED_BY_NAME = (
    (DISCHARGE_LIMITS, "substance", "water"),
    (WATER_SUBSTANCES, "substance", "water"),
    (RESOURCE_KINDS, "resource", "resource"),
)


def not_redefined(entries: Rows, own: Iterable[Record], table: Table) -> Rows:
    """A study's row that says what the item is replaces the entry whole. Any other amends it."""
    redefined = {key_of(row, table) for row in own if any(row.get(name) for name in _DEFINING)}
    return {key: row for key, row in entries.items() if key not in redefined}


def successors_by_code(entries: Rows, air: Rows) -> Successors:
    own = {row["code"]: row["substance"] for key, row in air.items() if key not in entries and row.get("code")}
    return {("air", row["substance"]): own[row["code"]] for row in entries.values() if row.get("code") in own}


def add_labels(labels: Rows, entries: Iterable[Record], successors: Successors, contested: bool) -> None:
    """An entry whose own name the study gives to another key passes all its names to that key."""
    taken = _Taken(labels.values() if contested else ())
    for entry in entries:
        kind, key = entry["kind"], entry["key"]
        if (kind, key) not in labels and (owner := taken.owner(kind, key, entry.get("en"), entry.get("ru"))):
            successors.setdefault((kind, key), owner)
        owner = successors.get((kind, key), key)
        free = [text for text in spellings_of(entry) if taken.owner(kind, text) in (None, owner)]
        names = {language: entry[language] for language in ("en", "ru") if owner == key and entry.get(language) in free}
        synonyms = [text for text in free if text not in (owner, *names.values()) or text in synonyms_of(entry)]
        label = {"kind": kind, "key": owner, "synonyms": "|".join(synonyms)} | names
        labels[kind, owner] = add_to_label(label, labels.get((kind, owner), {}))


def drop_succeeded(rows: dict[str, Rows], successors: Successors) -> None:
    for table, kind in _KINDS.items():
        rows[table] = {key: row for key, row in rows[table].items() if (kind, *key) not in successors}
    for key, row in rows[AIR_SUBSTANCES.name].items():
        if successor := successors.get(("air", row.get("marker") or "")):
            rows[AIR_SUBSTANCES.name][key] = row | {"marker": successor}


def use_listed_keys(rows: dict[str, Rows], vocabularies: dict[str, Vocabulary]) -> None:
    """A study may name an item as a plant would, and its row must then reach the key that the plant's gets."""
    for table, column, kind in _KEYED_BY_NAME:
        names = vocabularies[kind]
        keyed = (row | {column: names.get(row[column]) or normalise(row[column])} for row in rows[table.name].values())
        rows[table.name] = {key_of(row, table): row for row in keyed}
    kinds = {"water": "water", "water_default": "water", "resource": "any_resource", "carbonate": "material"}
    for name in ("standard_lists", "constants"):
        for key, row in rows[name].items():
            names = vocabularies[kinds[row["kind"]]] if row["kind"] in kinds else Vocabulary(())
            if row["item"] not in names.names and (listed := names.get(row["item"])):
                rows[name][key] = row | {"item": listed}


def _shapes(kind: str, name: str) -> tuple[object, ...]:
    return (fold(name), form_of(name)) if kind in WORDED else (fold(name),)


class _Taken:
    """The names that already mean something, however they are spelt."""

    def __init__(self, labels: Iterable[Record]) -> None:
        self.owners: dict[tuple[str, object], str] = {
            (label["kind"], shape): label["key"]
            for label in labels
            if label["kind"] not in PER_SHEET
            for text in spellings_of(label)
            for shape in _shapes(label["kind"], text)
            if shape
        }

    def owner(self, kind: str, *names: str | None) -> str | None:
        shapes = (shape for name in names if name and self.owners for shape in _shapes(kind, name))
        return next(filter(None, (self.owners.get((kind, shape)) for shape in shapes)), None)
