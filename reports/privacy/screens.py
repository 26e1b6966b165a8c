"""Keeping plants' names out of text that users wrote."""

import re
from collections.abc import Iterable
from functools import cache

from factors.reference import load_reference
from factors.text import normalise
from reports.results import Results
from schemas.model import Record, Text

MASK = "[…]"
# Such a code cannot be told from a kiln's number, a year or a word, and masking it would garble figures.
_TOO_PLAIN = re.compile(r"\w|\d{1,4}")
_QUOTED = re.compile('[«"“„]([^«»"“”„]+)[»"”“]')  # A firm goes by the quoted part of its name.
_UNLISTED = Text("Unpublished name {}", "Название не раскрыто ({})")


def _label_texts(labels: Iterable[Record]) -> set[str]:
    return {label[language] for label in labels for language in ("en", "ru") if label.get(language)}


@cache
def _built_in_names() -> set[str]:
    tables = load_reference().tables
    return _label_texts(tables["labels"]) | {row["item"] for row in tables["constants"]}


def _pattern(name: str) -> str:
    body = re.escape(name).replace("е", "[её]").replace(r"\ ", r"\s+")
    return rf"(?<![^\W_]){body}(?![^\W_])"


class Mask:
    """Blanks the code and name of every plant but one, wherever they stand as whole words."""

    def __init__(self, results: Results, own_id: str | None = None) -> None:
        self._own: set[str] = set()
        names: set[str] = set()
        for row in results.rows("select distinct plant_id, name from submissions"):
            spellings = map(normalise, filter(None, [*row.values(), *_QUOTED.findall(row["name"] or "")]))
            (self._own if own_id and row["plant_id"] == own_id else names).update(spellings)
        # The longest first, so that a plant's own "Vostok 2" is not taken for another's "Vostok".
        self._names = sorted((name for name in names | self._own if not _TOO_PLAIN.fullmatch(name)), key=len)[::-1]

    def __call__(self, text: str) -> str:
        plain = normalise(text)
        found = [name for name in self._names if name in plain]
        if not found or text in _built_in_names():
            return text
        return re.sub("|".join(map(_pattern, found)), self._replacement, text, flags=re.IGNORECASE)

    def _replacement(self, match: re.Match[str]) -> str:
        return match[0] if normalise(match[0]) in self._own else MASK


class ListedNames:
    """Lets through batbench's own names, and the study's labels that name no plant. The rest get a number."""

    def __init__(self, results: Results) -> None:
        mask, self._language = Mask(results), results.language
        own_labels = _label_texts(results.rows("from labels")) - _built_in_names()
        self._listed = _built_in_names() | {label for label in own_labels if mask(label) == label}
        self._numbers: dict[str, int] = {}

    def __call__(self, name: str) -> str:
        if name in self._listed:
            return name
        return _UNLISTED(self._language).format(self._numbers.setdefault(name, len(self._numbers) + 1))
