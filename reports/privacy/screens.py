"""Keeping plants' names out of text that users wrote."""

import re
from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from functools import cache

from factors.reference import load_reference
from factors.typed_text import normalise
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
        self._own_id = own_id
        self._owners: dict[str, set[str]] = defaultdict(set)
        for row in results.rows("select plant_id, name from submissions union select plant_id, name from coverage"):
            for spelling in filter(None, [*row.values(), *_QUOTED.findall(row["name"] or "")]):
                self._owners[normalise(spelling)].add(row["plant_id"])
        # The longest first, so that a plant's own "Vostok 2" is not taken for another's "Vostok".
        self._names = sorted((name for name in self._owners if not _TOO_PLAIN.fullmatch(name)), key=len)[::-1]
        self._patterns: dict[str, str] = {}

    def sparing(self, own_id: str) -> "Mask":
        """It shares with this one what it has learnt of each text."""
        mask = copy(self)
        mask._own_id = own_id
        return mask

    def __call__(self, text: str) -> str:
        if text not in self._patterns:
            plain = "" if text in _built_in_names() else normalise(text)
            self._patterns[text] = "|".join(_pattern(name) for name in self._names if name in plain)
        pattern = self._patterns[text]
        return re.sub(pattern, self._replacement, text, flags=re.IGNORECASE) if pattern else text

    def _replacement(self, match: re.Match[str]) -> str:
        return match[0] if self._own_id and self._own_id in self._owners.get(normalise(match[0]), ()) else MASK


class ListedNames:
    """Lets through batbench's own names, and the study's labels that name no plant. The rest get a number."""

    def __init__(self, results: Results, mask: Mask) -> None:
        self._language = results.language
        own_labels = _label_texts(results.rows("from labels")) - _built_in_names()
        self._listed = _built_in_names() | {label for label in own_labels if mask(label) == label}
        self.stand_ins: dict[str, str] = {}

    def __call__(self, name: str) -> str:
        if name in self._listed or name in self.stand_ins.values():
            return name
        return self.stand_ins.setdefault(name, _UNLISTED(self._language).format(len(self.stand_ins) + 1))
