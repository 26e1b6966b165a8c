"""The experts' `same_as` decisions, which are applied while the questionnaires are read."""

from collections.abc import Iterable
from typing import NamedTuple

from factors.text import fold
from schemas.model import Record


class SameAs(NamedTuple):
    """The name in `subject` means the one in `means`. No year, or no process, is all of them."""

    subject: str
    means: str
    year: int | None = None
    process: str | None = None

    def is_about(self, typed: str) -> bool:
        return fold(typed) == fold(self.subject)


def same_as_rules(decisions: Iterable[Record]) -> tuple[SameAs, ...]:
    """From the rows of `decisions`, in their order."""
    return tuple(
        SameAs(row["subject"], row["means"], row.get("year"), row.get("process"))
        for row in decisions
        if row["decision"] == "same_as"
    )


def names_affected(typed: Iterable[str], before: Iterable[SameAs], after: Iterable[SameAs]) -> set[str]:
    """Those of the typed names that may read otherwise once the decisions have changed."""
    old, new = tuple(before), tuple(after)
    return {name for name in typed if _bearing_on(name, old) != _bearing_on(name, new)} if old != new else set()


def _bearing_on(typed: str, rules: tuple[SameAs, ...]) -> list[SameAs]:
    """The decisions on a name, on whatever they say that it means, and so on."""
    found = [rule for rule in rules if rule.is_about(typed)]
    for step in found:
        found += [rule for rule in rules if rule.is_about(step.means) and rule not in found]
    return found
