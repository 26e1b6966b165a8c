"""The files that the study's own people keep: decisions, the register of plants and adopted levels.

A faulty one stops the run: leaving it out would change a level in silence.
"""

from factors.reference import Reference
from questionnaires.records.adoptions import read_adoptions
from questionnaires.records.decisions import read_decisions
from questionnaires.records.paths import ADOPTED, DECISION_FILES, DECISIONS, REGISTER_FILE
from questionnaires.records.register import read_register
from schemas.model import Record

_READERS = {
    "decisions": (read_decisions, (*DECISION_FILES, f"{DECISIONS}/")),
    "register": (read_register, (REGISTER_FILE,)),
    "adoptions": (read_adoptions, (f"{ADOPTED}/",)),
}


def read_records(files: dict[str, bytes], reference: Reference) -> dict[str, list[Record]]:
    """The rows of each table, from files given by their path in the study. Files of other kinds are passed over."""
    return {
        table: read({path: data for path, data in files.items() if path.startswith(places)}, reference)
        for table, (read, places) in _READERS.items()
    }
