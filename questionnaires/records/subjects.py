"""From a name in a record to the key that curves have."""

from factors.reference import Reference
from factors.text import normalise
from schemas.model import Record


def subject_keys(subject: str, reference: Reference) -> Record:
    """Its key in each kind of curve."""
    names, plain = reference.vocabularies, normalise(subject)
    code = subject.zfill(4) if subject.isdecimal() else ""
    substance = names["air_or_marker"].get(subject) or reference.air_by_code.get(code) or code or plain
    return {
        "subject": "co2" if names["indicator"].get(subject) == "co2" else subject,
        "named_subject": substance,
        "air_subject": reference.air_substances.get(substance, {}).get("marker") or substance,
        "water_subject": names["water"].get(subject) or plain,
        "resource_subject": names["any_resource"].get(subject) or plain,
    }
