"""The short id of a question."""

import hashlib
from base64 import b32encode

_SIGNIFICANT_DIGITS = 10  # A figure that is summed in another order must give the same id.


def question_id(*facts: object) -> str:
    """Eight characters. The first is a letter, so that Excel takes it for no number or date."""
    return "q" + b32encode(hashlib.sha256(spelt(facts).encode()).digest()).decode().lower()[:7]


def spelt(fact: object) -> str:
    """The same in every version of Python and NumPy."""
    if isinstance(fact, list | tuple):
        return f"[{','.join(map(spelt, fact))}]"
    return f"{fact:.{_SIGNIFICANT_DIGITS}g}" if isinstance(fact, float) else str(fact)
