"""The experts' `same_as` decisions, which are applied while the questionnaires are read."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from factors.names.name_words import words_of
from factors.typed_text import fold
from schemas.model import Record


class SameAs(NamedTuple):
    """The name in `subject` means the one in `means`. No year, or no process, is all of them."""

    subject: str
    means: str
    year: int | None = None
    process: str | None = None

    def is_about(self, typed: str) -> bool:
        return fold(typed) == fold(self.subject) or () != words_of(typed) == words_of(self.subject)


def same_as_rules(decisions: Iterable[Record]) -> tuple[SameAs, ...]:
    """From the rows of `decisions`, in their order."""
    return tuple(
        SameAs(row["subject"], row["means"], row.get("year"), row.get("process"))
        for row in decisions
        if row["decision"] == "same_as"
    )


def meaning_of(typed: str, rules: tuple[SameAs, ...], year: int | None, processes: set[str]) -> str | None:
    """The name that the decisions put in place of this one, if any. The one that names more wins, then the later."""
    reaching = [
        rule for rule in _bearing_on(typed, rules) if rule.year in (None, year) and rule.process in (None, *processes)
    ]
    reaching.sort(key=lambda rule: (bool(rule.year) + bool(rule.process), rules.index(rule)), reverse=True)
    meant = None
    while rule := next((rule for rule in reaching if rule.is_about(meant or typed)), None):
        reaching = [other for other in reaching if not other.is_about(meant or typed)]
        meant = rule.means
    return meant


def names_affected(typed: Iterable[str], before: Iterable[SameAs], after: Iterable[SameAs]) -> set[str]:
    """Those of the typed names that may read otherwise once the decisions have changed."""
    old, new = tuple(before), tuple(after)
    return {name for name in typed if _bearing_on(name, old) != _bearing_on(name, new)} if old != new else set()


@lru_cache(maxsize=20_000)
def _bearing_on(typed: str, rules: tuple[SameAs, ...]) -> list[SameAs]:
    """The decisions on a name, on whatever they say that it means, and so on."""
    found = [rule for rule in rules if rule.is_about(typed)]
    for step in found:
        found += [rule for rule in rules if rule.is_about(step.means) and rule not in found]
    return found
