"""How a run tells what it is doing."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]  # A stage, and how much of how much is done.


def no_progress(stage: str, done: int, total: int) -> None:
    pass
