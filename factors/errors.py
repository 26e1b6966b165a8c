class StudyError(Exception):
    """A fault in the study's own files or state, worded for the person who can mend it."""


class FailureError(Exception):
    """Work that could not be finished though the study is sound, worded with what became of the results."""
