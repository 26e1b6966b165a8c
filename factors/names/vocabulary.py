"""From what a person typed to a key."""

from collections.abc import Iterable
from functools import cached_property, lru_cache

from factors.names.matcher import Matcher
from factors.typed_text import fold, normalise
from schemas.model import NO_TEXT, Record, Text

# Two of these may be spelt almost alike and have nothing in common, so likeness alone suggests none of them.
THINGS = frozenset(["fuel", "air", "marker", "water", "carrier", "material", "resource", "component"])
# These are matched by the rules for names. The rest, such as units and headings, must be spelt as they are listed.
WORDED = THINGS | {"process", "group", "subprocess", "use"}
_LIKELY = 75  # Percent of likeness.
_SHORT_LIST = 8


class Vocabulary:
    """The keys of one kind, with their names and other spellings. Of two labels with one spelling, the later counts."""

    def __init__(self, labels: Iterable[Record]) -> None:
        self.labels = list(labels)
        self._match = lru_cache(maxsize=20_000)(lambda text: self.matcher.match(text))

    @classmethod
    def of(cls, labels: Iterable[Record]) -> "Vocabulary":
        return cls(labels)

    @cached_property
    def names(self) -> dict[str, Text]:
        english = {label["key"]: (label.get("en") or label["key"], label.get("ru")) for label in self.labels}
        return {key: Text(en, ru or en) for key, (en, ru) in english.items()}

    @cached_property
    def by_label(self) -> dict[str, str]:
        return {fold(text): label["key"] for label in self.labels for text in spellings_of(label) if fold(text)}

    @cached_property
    def spellings(self) -> dict[str, str]:
        return {normalise(text): text for label in self.labels for text in spellings_of(label)}

    @cached_property
    def matcher(self) -> Matcher:
        worded = (label for label in self.labels if label.get("kind") in WORDED)
        return Matcher((label["kind"], label["key"], text) for label in worded for text in spellings_of(label))

    def get(self, text: str) -> str | None:
        return self.as_listed(text) or (self._match(text) if self._kinds & WORDED else None)

    def as_listed(self, text: str) -> str | None:
        """The key of a name that is spelt as the list has it, but for case, spacing and punctuation."""
        return self.by_label.get(fold(text))

    def name(self, key: str) -> Text:
        return self.names.get(key) or Text(key, key)

    def nearest(self, text: str, likeness: int = 0, limit: int = 3) -> list[str]:
        """Names that the text may well mean, if any; or else spellings that are so many percent like it."""
        if likeness:
            return list(self._alike(text, likeness).values())[:limit]
        return [self.name(key)(_language_of(text)) for key in self.likely(text)[:limit]]

    def likely(self, text: str) -> list[str]:
        """Keys for a suggestion. Nothing is ever matched this way."""
        keys = self.matcher.likely(text) if self._kinds & WORDED else []
        return keys if keys or self._kinds & THINGS else list(self._alike(text, _LIKELY))[:3]

    def advice(self, text: str) -> Text:
        """A sentence to end a message with, after a space; empty if there is nothing sound to say."""
        if keys := self.likely(text):
            return self._sentence(text, keys, Text(" Did you mean {}?", " Возможно, имелось в виду: {}."))
        if len(self.names) <= _SHORT_LIST:
            return self._sentence(text, list(self.names), Text(" It can be {}.", " Допустимо: {}."))
        return NO_TEXT

    def _sentence(self, text: str, keys: list[str], frame: Text) -> Text:
        names = [self.name(key) for key in keys]
        return Text(
            frame.en.format(" or ".join(f'"{name(_language_of(text))}"' for name in names)),
            frame.ru.format(" или ".join(f"«{name.ru}»" for name in names)),
        )

    @cached_property
    def _kinds(self) -> set[str | None]:
        return {label.get("kind") for label in self.labels}

    def _alike(self, text: str, likeness: int) -> dict[str, str]:
        """The closest spelling of each key, the closest first."""
        from rapidfuzz import fuzz, process

        matches = process.extract(
            normalise(text), list(self.spellings), scorer=fuzz.ratio, score_cutoff=likeness, limit=20
        )
        by_key: dict[str, str] = {}
        for spelling, _, _ in matches:
            if key := self.as_listed(spelling):
                by_key.setdefault(key, self.spellings[spelling])
        return by_key


def _language_of(text: str) -> str:
    return "en" if text.isascii() else "ru"


def spellings_of(label: Record) -> list[str]:
    return [text for text in (label["key"], label.get("en"), label.get("ru"), *synonyms_of(label)) if text]


def synonyms_of(label: Record) -> list[str]:
    return [synonym.strip() for synonym in (label.get("synonyms") or "").split("|") if synonym.strip()]
