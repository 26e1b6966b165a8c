"""What belongs to the user and never travels with a study: a secret key, and the seals made with it.

A study may come from someone else. What batbench derives and keeps in it is trusted only under this user's seal.
"""

import hmac
import os
import secrets
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_state_path

HOME_VARIABLE = "BATBENCH_HOME"
_KEY_BYTES = 32


def own_folder() -> Path:
    folder = Path(os.environ.get(HOME_VARIABLE) or user_state_path("batbench", appauthor=False)).absolute()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def seal(*facts: str) -> str:
    return hmac.new(_key(), repr(facts).encode(), "sha256").hexdigest()


def is_sealed(stated: object, *facts: str) -> bool:
    return hmac.compare_digest(ascii(stated), ascii(seal(*facts)))


@cache
def _key() -> bytes:
    """Where none can be kept, it lasts for this process, and the next one trusts nothing that this one left."""
    with suppress(OSError):
        if len(kept := (own_folder() / "key").read_bytes()) == _KEY_BYTES:
            return kept
    key = secrets.token_bytes(_KEY_BYTES)
    with suppress(OSError):
        with tempfile.NamedTemporaryFile(dir=own_folder(), delete=False) as aside:
            aside.write(key)
        Path(aside.name).replace(own_folder() / "key")
    return key
