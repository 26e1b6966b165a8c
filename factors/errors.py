from schemas.model import Text


class WordedError(Exception):
    """Worded for a person, in English or in both languages."""

    def __init__(self, words: str | Text) -> None:
        super().__init__(words)
        self.words = words if isinstance(words, Text) else Text(words, words)

    def __str__(self) -> str:
        return self.words.en


class StudyError(WordedError):
    """A fault in the study's own files or state, worded for the person who can mend it."""


class FailureError(WordedError):
    """Work that could not be finished though the study is sound, worded with what became of the results."""
