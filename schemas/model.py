"""What a column and a table declare. Free of pandas, so that parsing workers start quickly."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf, isfinite
from typing import Any, Literal, NamedTuple

Language = Literal["en", "ru"]
ColumnType = Literal["text", "number", "integer", "boolean", "date", "timestamp"]
Record = dict[str, Any]

IN_A_FILE = "input_files: sha256"  # The source of what is typed: the hash stands for the file's contents.
FIXED = ""  # The source of what the code itself sets, whatever the input.
FIRST_RELEASE = (1, 0)


class Text(NamedTuple):
    """The same words in both languages."""

    en: str
    ru: str

    def __call__(self, language: str) -> str:
        return self.ru if language == "ru" else self.en


NO_TEXT = Text("", "")


@dataclass(frozen=True)
class Column:
    name: str
    type: ColumnType
    label: Text
    hint: Text = NO_TEXT
    unit: str = ""
    required: bool = False
    low: float | None = None
    high: float | None = None
    positive: bool = False
    choices: tuple[str, ...] = ()
    vocabulary: str = ""  # The kind of label in factors/labels.csv that names its values.
    since: tuple[int, int] = FIRST_RELEASE  # Set where a release adds the column to a table that users already have.

    def description(self, language: str = "en") -> str:
        unit = f", {self.unit}" if self.unit else ""
        choices = f"({', '.join(self.choices)})" if self.choices else ""
        return " ".join(filter(None, [f"{self.label(language)}{unit}.", self.hint(language), choices]))

    def admits(self, value: float) -> bool:
        low, high = (-inf if self.low is None else self.low), (inf if self.high is None else self.high)
        whole = self.type != "integer" or value % 1 == 0
        return isfinite(value) and low <= value <= high and whole and not (self.positive and value == low)

    @property
    def expected(self) -> Text:
        """What a valid value is, in words."""
        if self.choices:
            return Text(" or ".join(self.choices), " или ".join(self.choices))
        kind = Text("a whole number", "целое число") if self.type == "integer" else Text("a number", "число")
        if self.high is not None:
            bounds = Text(f"from {self.low:g} to {self.high:g}", f"от {self.low:g} до {self.high:g}")
        elif self.positive:
            bounds = Text("above zero", "больше нуля")
        else:
            bounds = Text(f"of {self.low or 0:g} or more", f"не меньше {self.low or 0:g}")
        return Text(f"{kind.en} {bounds.en}", f"{kind.ru} {bounds.ru}")

    def hinted(self, en: str, ru: str) -> "Column":
        return replace(self, hint=Text(en, ru))

    @property
    def needed(self) -> "Column":
        return replace(self, required=True)

    @property
    def optional(self) -> "Column":
        return replace(self, required=False)


@dataclass(frozen=True)
class Table:
    name: str
    label: Text
    about: str  # What one row is.
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()
    formulas: str = ""
    published: bool = True
    # See schemas/lineage.py.
    carries: tuple[str, ...] = ()
    computed: dict[str, str] = field(default_factory=dict, compare=False)

    def __post_init__(self) -> None:
        # A program may read columns by their place, so those that a release adds stand last.
        object.__setattr__(self, "columns", tuple(sorted(self.columns, key=lambda column: column.since)))

    def derived(self, carries: str = "", /, **computed: str) -> "Table":
        """Names the sources of each computed column. Any other is carried from its namesake in one of `carries`."""
        return replace(self, carries=tuple(carries.split()), computed=computed)

    def read(self, **computed: str) -> "Table":
        """Names the sources of each computed column. Any other stands in a file."""
        return self.derived(**dict.fromkeys(self.names, IN_A_FILE) | computed)

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def names(self) -> list[str]:
        return list(self.by_name)

    @property
    def all_optional(self) -> "Table":
        """For rows that are still being filled in."""
        return replace(self, columns=tuple(column.optional for column in self.columns))


@dataclass(frozen=True)
class Sheet:
    """A questionnaire sheet: the columns that a plant fills in, and those that reading adds."""

    name: str
    label: Text
    about: Text
    fields: tuple[Column, ...]
    added: tuple[Column, ...] = ()
    # Each way to state the row's amount: the amount itself, then the cells that must come with it.
    ways: tuple[tuple[str, ...], ...] = ()
    dimensions: tuple[str, ...] = ()  # The base units that `unit` may convert to.
    item: str = ""  # The column that says what the row is about.
    computed: dict[str, str] = field(default_factory=dict, compare=False)  # The sources of the `added` columns.
    by_name: dict[str, Column] = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "by_name", {column.name: column for column in self.fields})


def added_in(release: tuple[int, int], *columns: Column) -> tuple[Column, ...]:
    return tuple(replace(column, since=release) for column in columns)


def text(name: str, en: str, ru: str, **options: Any) -> Column:
    return Column(name, "text", Text(en, ru), **options)


def number(name: str, en: str, ru: str, unit: str = "", **options: Any) -> Column:
    return Column(name, "number", Text(en, ru), unit=unit, **options)


def amount(name: str, en: str, ru: str, unit: str = "", **options: Any) -> Column:
    return number(name, en, ru, unit, low=0, **options)


def percent(name: str, en: str, ru: str, **options: Any) -> Column:
    return amount(name, en, ru, "%", high=100, **options)


def integer(name: str, en: str, ru: str, **options: Any) -> Column:
    return Column(name, "integer", Text(en, ru), **options)


def flag(name: str, en: str, ru: str, **options: Any) -> Column:
    return Column(name, "boolean", Text(en, ru), **options)
