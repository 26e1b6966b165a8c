"""The catalogue of findings: each has a stable code, a severity and a message in both languages."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from string import Formatter
from typing import NamedTuple

from factors.reference import load_reference
from factors.units.in_russian import unit_name
from schemas.model import Record, Text

ADDRESS = ("file", "sheet", "cell", "plant_id", "year", "process", "indicator", "curve_kind")
SEVERITIES = {
    "error": Text("error", "ошибка"),
    "warning": Text("warning", "предупреждение"),
    "notice": Text("notice", "к сведению"),
}
# Placeholders that hold a key, and the vocabulary that names it.
_NAMED = {"process": "process_or_group", "other_process": "process_or_group", "indicator": "indicator"}
_POSITIONAL = re.compile("row|cell|sheet|file|header|^other$")  # Placeholders that move when a file is rearranged.


class Rule(NamedTuple):
    severity: str
    message: Text
    placeholders: frozenset[str]
    peer: bool  # The message holds figures that come from other plants.
    about: str  # "name" for an unlisted name; "symptom" for an odd figure whose cause it cannot tell.
    curve_kind: str | None  # The only kind of curve that it can bear on.


@cache
def catalogue() -> dict[str, Rule]:
    rules = {}
    for path in sorted(Path(__file__).with_name("messages").glob("*.toml")):
        for code, entry in tomllib.loads(path.read_text(encoding="utf-8")).items():
            names = frozenset(name for _, name, _, _ in Formatter().parse(entry["en"]) if name)
            rules[code] = Rule(
                entry["severity"],
                Text(entry["en"], entry["ru"]),
                names,
                entry.get("peer", False),
                entry.get("about", ""),
                entry.get("curve_kind"),
            )
    return rules


def finding(code: str, values: Record) -> Record:
    """A row of findings. `values` holds its address and whatever its message names."""
    rule = catalogue()[code]
    words = {name: _words(name, values[name]) for name in rule.placeholders}
    return {name: values.get(name) for name in ADDRESS} | {
        "severity": rule.severity,
        "code": code,
        "curve_kind": values.get("curve_kind") or rule.curve_kind,
        "facts": ""
        if rule.peer
        else "|".join(words[name].en for name in sorted(words) if not _POSITIONAL.search(name)),
        "message_en": rule.message.en.format_map({name: text.en for name, text in words.items()}),
        "message_ru": rule.message.ru.format_map({name: text.ru for name, text in words.items()}),
    }


def worded(template: Text, values: Record) -> Text:
    """With keys, units and numbers put as a finding's message puts them."""
    words = {name: _words(name, value) for name, value in values.items()}
    return Text(
        *(
            template(language).format_map({name: text(language) for name, text in words.items()})
            for language in ("en", "ru")
        )
    )


def indicator_names(keys: Iterable[str]) -> Text:
    names = [_words("indicator", key) for key in keys]
    return Text("; ".join(name.en for name in names), "; ".join(name.ru for name in names))


def by_severity(findings: list[Record]) -> list[Record]:
    return sorted(findings, key=lambda finding: list(SEVERITIES).index(finding["severity"]))


def tally(file: str, findings: list[Record], language: str) -> str:
    errors, warnings = (sum(finding["severity"] == kind for finding in findings) for kind in ("error", "warning"))
    return Text("{}: errors {}, warnings {}", "{}: ошибок {}, предупреждений {}")(language).format(
        file, errors, warnings
    )


def _words(name: str, value: object) -> Text:
    if isinstance(value, Text):
        return value
    if isinstance(value, float):
        return Text(format_number(value, "en"), format_number(value, "ru"))
    if (name, value) == ("indicator", "output"):
        return Text("Output", "Выпуск")
    if name in ("unit", "adopted_unit"):
        return Text(str(value), unit_name(str(value), "ru"))
    if name in _NAMED:
        return load_reference().vocabularies[_NAMED[name]].name(str(value))
    return Text(str(value), str(value))


def format_number(value: float, language: str, digits: int = 4) -> str:
    """To so many significant digits, but with every digit of the whole part."""
    english = f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e15 else f"{value + 0.0:,.{digits}g}"
    return english.replace(",", "\u00a0").replace(".", ",") if language == "ru" else english
