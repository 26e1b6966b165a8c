"""Keys, numbers and units in the study's language."""

from collections.abc import Callable, Sequence
from datetime import date

from factors.findings import SEVERITIES, format_number
from factors.units.in_russian import unit_name
from reports.language import key_names as words
from reports.language.citations import cited
from reports.results import Results
from schemas.model import Column, Record, Text

Shown = str | float | date | None
_SCRIPTS = {"CO2": "CO₂", "m3": "m³"}
_CHOICES = {
    "status": words.STATUSES | words.SUBMISSION_STATUSES,
    "kind": words.KINDS | words.RESOURCE_KINDS | words.QUESTION_KINDS,
    "state": words.QUESTION_STATES,
    "medium": words.KINDS,
    "component": words.COMPONENTS,
    "verified": words.VERIFIED,
    "severity": SEVERITIES,
    "reason": words.REASONS,
    "limit_kind": words.LIMIT_KINDS,
    "level_name": words.LEVELS,
    "level": words.LEVELS,
}
_TERM_LABELS = ("fuel", "carrier", "material", "resource", "process", "sheet", "air")
_LABELS = {
    "process": ("process", "group"),
    "from_process": ("process",),
    "sector": ("sector",),
    "norm": ("norm",),
    "decision": ("decision",),
    "substance": ("water",),
    "subprocess": ("subprocess",),
    "use": ("use",),
    "item": _TERM_LABELS,
    "subject": ("indicator", "marker", "air", "water", *_TERM_LABELS),
}
_LISTS = ("flags", "subprocesses")
_NAMED_BY_KIND = {"indicator": "kind", "marker": "medium", "reported": "medium"}
# The columns that hold a key, which may be a name as someone typed it.
NAMED_COLUMNS = (*_LABELS, "indicator", "marker", "reported", "resource")


def _typeset(text: str) -> str:
    for plain, fine in _SCRIPTS.items():
        text = text.replace(plain, fine)
    return text


class Wording:
    """Every name passes through `screen`, since a key that has no label is a user's own text."""

    def __init__(self, results: Results, screen: Callable[[str], str] = str) -> None:
        self._results, self.screen, self.language = results, screen, results.language
        self.study_title: str | None = results.settings["title"]

    def __call__(self, en: str, ru: str) -> str:
        return Text(en, ru)(self.language)

    def number(self, value: float, digits: int = 4) -> str:
        return format_number(value, self.language, digits)

    def unit(self, unit: str) -> str:
        return _typeset(unit_name(unit, self.language))

    def with_unit(self, label: str, unit: str) -> str:
        return f"{label}, {self.unit(unit)}" if unit else label

    def heading(self, column: Column) -> str:
        return self.with_unit(_typeset(column.label(self.language)), column.unit)

    def name(self, key: str, *kinds: str) -> str:
        return self.screen(self._results.name(key, *kinds))

    def indicator(self, kind: str, key: str) -> str:
        if kind == "term":
            return self.name(key, *_TERM_LABELS)
        return self.screen(self._results.indicator_name(kind, key))

    def shown(self, row: Record, column: str) -> Shown:
        """A cell as a reader sees it. Numbers stay numbers."""
        value = row.get(column)
        if isinstance(value, bool):
            return self("yes", "да") if value else self("no", "нет")
        if not isinstance(value, str | list):
            return value
        return self._listed(value, column) if isinstance(value, list) else self._named(value, column, row)

    def text(self, row: Record, column: str) -> str:
        value = self.shown(row, column)
        return "" if value is None else str(value)

    def column(self, rows: Sequence[Record], column: Column) -> list[Shown]:
        """As `shown`, for many rows: each distinct key is named once."""
        name = column.name
        if column.type not in ("text", "boolean"):
            return [row.get(name) for row in rows]
        if name in _LISTS:
            return [self.shown(row, name) for row in rows]
        kind = _NAMED_BY_KIND.get(name)
        keys = [(row.get(name), row.get(kind)) for row in rows] if kind else [row.get(name) for row in rows]
        names = {key: self.shown(row, name) for key, row in dict(zip(keys, rows, strict=True)).items()}
        return [names[key] for key in keys]

    def day(self, day: date) -> str:
        return f"{day:{self('%Y-%m-%d', '%d.%m.%Y')}}"

    def _listed(self, keys: list[str], column: str) -> str:
        if column == "flags":
            return "; ".join(words.FLAGS[key](self.language) for key in keys)
        unnamed = self("not stated", "не указан")
        return "; ".join(self.name(key, "subprocess") if key else unnamed for key in keys)

    def _named(self, key: str, column: str, row: Record) -> str:
        if column in _CHOICES:
            return _CHOICES[column].get(key, Text(key, key))(self.language)
        if column in _LABELS:
            return self.name(key, *_LABELS[column])
        if column.endswith("unit"):
            return self.unit(key)
        match column:
            case "indicator":
                return self.indicator(row["kind"], key)
            case "marker":
                return self.indicator(row.get("medium", "air"), key)
            case "reported":
                return self.name(key, row["medium"])
            case "source" | "citation":
                return cited(key, self.language)
            case "resource":
                return self.indicator("resource", key)
        return key

    def choices(self, column: Column) -> str:
        """The values that a column can take."""
        if column.type == "boolean":
            return self("yes; no", "да; нет")
        return "; ".join(self._named(key, column.name, {}) for key in column.choices)

    def product(self, row: Record) -> str:
        return " · ".join(filter(None, [self.text(row, "process"), row.get("line")]))

    def curve_title(self, level: Record) -> str:
        return f"{self.shown(level, 'kind')}: {self.shown(level, 'indicator')}"

    def place_title(self, row: Record) -> str:
        return f"{self.shown(row, 'process')}, {row['year']}"

    def output_label(self, level: Record) -> tuple[str, str]:
        """What a curve's figures are per, and its unit."""
        if level["kind"] == "water":
            return self("Volume of water", "Объём воды"), "m3"
        return self("Output", "Выпуск"), level["unit"].rpartition("/")[2]
