"""Matches a name as a whole: each word must belong to a name of one key, or make no difference to that key."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import islice, product

from factors.names.name_words import (
    LONGEST_NAME,
    Words,
    completions,
    is_slip_for,
    rules,
    without_grades,
    words_as_written,
    words_of,
)
from factors.typed_text import same_shape

_BASIS = re.compile(r"\s/((?:в пересч|по |контроль по )[^/]*)/")  # As in "/в пересчете на медь/".
_MOST_WORDS = 80
_MOST_READINGS = 200


@dataclass
class _Entry:
    """All that may be said of one key."""

    kind: str
    forms: set[Words] = field(default_factory=set)
    asides: set[Words] = field(default_factory=set)  # Phrases that make no difference.
    marks: list[re.Pattern[str]] = field(default_factory=list)  # Single words that make none.

    def words_aside(self, words: Words) -> int | None:
        """How few of the words are no part of its names. None unless they name it, and nothing but it."""

        @cache
        def fewest(left: Words) -> int | None:
            if not left:
                return 0
            pieces = [(form, 0) for form in self.forms] + [(aside, len(aside)) for aside in self.asides]
            pieces += [(left[:1], 1) for mark in self.marks if mark.fullmatch(left[0])]
            return least(left, [(piece, cost) for piece, cost in pieces if piece[0] == left[0]])

        def least(left: Words, pieces: list[tuple[Words, int]]) -> int | None:
            rests = ((rest, cost) for piece, cost in pieces if (rest := _without(left, piece)) is not None)
            return min((cost + more for rest, cost in rests if (more := fewest(rest)) is not None), default=None)

        return least(words, [(form, 0) for form in self.forms])


class Matcher:
    def __init__(self, spellings: Iterable[tuple[str, str, str]]) -> None:
        """Takes each spelling after its kind and key. Of two with the same words, the later counts."""
        self.entries: dict[str, _Entry] = {}
        self.by_form: dict[Words, str] = {}
        for kind, key, spelling in spellings:
            entry = self.entries.get(key) or self.entries.setdefault(key, _entry(kind, key))
            entry.asides.update(filter(None, map(words_of, _BASIS.findall(spelling))))
            if form := form_of(spelling):
                self.by_form[form] = key
        self.by_word: dict[str, set[str]] = defaultdict(set)
        for form, key in self.by_form.items():
            self.entries[key].forms.add(form)
            for word in form:
                self.by_word[word].add(key)
        self.known = {*self.by_word, *(word for e in self.entries.values() for aside in e.asides for word in aside)}

    def match(self, name: str) -> str | None:
        if len(name) > LONGEST_NAME or self._meanings_if_vague(name):
            return None
        if key := self._match_as_written(name):
            return key
        plain, grades = without_grades(name)
        if not grades or any(words_of(grade) in self.by_form for grade in grades):
            return None
        key = self._match_as_written(plain)
        return key if key and self.entries[key].kind in rules()["graded_kinds"] else None

    def likely(self, name: str) -> list[str]:
        """The keys that a name which matches none may well mean: it is too vague, or has a slip of the pen."""
        mended = ([word] if word in self.known else [word, *self._slips(word)] for word in words_of(name))
        return self._meanings_if_vague(name) or sorted(self._keys_of_readings(mended))

    def may_shorten(self, name: str, key: str) -> bool:
        """Whether the name says nothing that one of the key's own does not."""
        words = words_of(name)
        return bool(words) and any(_without(form, words) is not None for form in self.entries[key].forms)

    def _meanings_if_vague(self, name: str) -> list[str]:
        return [key for key in _vague().get(words_of(name), ()) if key in self.entries]

    def _match_as_written(self, name: str) -> str | None:
        if key := self._match_words(words_of(name)):
            return key
        choices = [
            completions(word[:-1], self.known) | {word[:-1]} if word.endswith(".") else [word]
            for word in words_as_written(name)
        ]
        keys = self._keys_of_readings(choices)
        return keys.pop() if len(keys) == 1 else None

    def _keys_of_readings(self, choices: Iterable[Iterable[str]]) -> set[str]:
        """`choices` holds what each word may be."""
        readings = list(islice(product(*choices), _MOST_READINGS + 1))
        keys = (self._match_words(tuple(sorted(words))) for words in readings)
        return set(filter(None, keys)) if len(readings) <= _MOST_READINGS else set()

    def _match_words(self, words: Words) -> str | None:
        if words in self.by_form or len(words) > _MOST_WORDS:
            return self.by_form.get(words)
        candidates = {key for word in words for key in self.by_word.get(word, ())}
        fits = {key: aside for key in candidates if (aside := self.entries[key].words_aside(words)) is not None}
        best = [key for key, aside in fits.items() if aside == min(fits.values())]
        return best[0] if len(best) == 1 else None

    def _slips(self, word: str) -> Iterator[str]:
        return (known for known in self.known if is_slip_for(word, known))


def form_of(spelling: str) -> Words:
    """A listed name's words, without the basis on which the substance is weighed."""
    return words_of(_BASIS.sub(" ", spelling))


@cache
def _vague() -> dict[Words, list[str]]:
    return {words_of(name): keys.split() for names, keys in rules()["vague"].items() for name in names.split("|")}


def _entry(kind: str, key: str) -> _Entry:
    entry = _Entry(kind)
    for keys, asides, marks in _asides(kind):
        if keys.fullmatch(key):
            entry.asides |= asides
            entry.marks += marks
    return entry


@cache
def _asides(kind: str) -> list[tuple[re.Pattern[str], set[Words], list[re.Pattern[str]]]]:
    return [
        (
            re.compile("|".join(rule.get("keys", ".*").split())),
            set(filter(None, map(words_of, rule.get("words", "").split("|")))),
            [re.compile(same_shape(rule["marks"]))] if "marks" in rule else [],
        )
        for rule in rules()["asides"]
        if kind in rule["kinds"].split()
    ]


def _without(words: Words, piece: Words) -> Words | None:
    """None if the words lack a part of the piece."""
    left = list(words)
    for word in piece:
        if word not in left:
            return None
        left.remove(word)
    return tuple(left)
