"""From what a person typed to a key."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from factors.text import fold, normalise
from schemas.model import Record, Text


@dataclass
class Vocabulary:
    """The keys of one kind, with their names and other spellings."""

    names: dict[str, Text] = field(default_factory=dict)
    by_label: dict[str, str] = field(default_factory=dict)
    spellings: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, labels: Iterable[Record]) -> "Vocabulary":
        vocabulary = cls()
        for label in labels:
            key = label["key"]
            english = label.get("en") or key
            vocabulary.names[key] = Text(english, label.get("ru") or english)
            for spelling in spellings_of(label):
                vocabulary.by_label[fold(spelling)] = key
                vocabulary.spellings[normalise(spelling)] = spelling
        vocabulary.by_label.pop("", None)
        return vocabulary

    def get(self, text: str) -> str | None:
        return self.by_label.get(fold(text))

    def name(self, key: str) -> Text:
        return self.names.get(key) or Text(key, key)

    def nearest(self, text: str, likeness: int = 0, limit: int = 3) -> list[str]:
        """Spellings of the nearest keys, for a suggestion. Nothing is ever matched this way."""
        from rapidfuzz import fuzz, process

        scorer = fuzz.ratio if likeness else fuzz.WRatio
        matches = process.extract(normalise(text), list(self.spellings), scorer=scorer, score_cutoff=likeness, limit=20)
        by_key: dict[str | None, str] = {}
        for spelling, _, _ in matches:
            by_key.setdefault(self.get(spelling), self.spellings[spelling])
        return list(by_key.values())[:limit]


def spellings_of(label: Record) -> list[str]:
    return [text for text in (label["key"], label.get("en"), label.get("ru"), *synonyms_of(label)) if text]


def synonyms_of(label: Record) -> list[str]:
    return [synonym.strip() for synonym in (label.get("synonyms") or "").split("|") if synonym.strip()]
