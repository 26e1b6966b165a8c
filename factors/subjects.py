"""From a name or a code, as an expert writes it, to the key that curves have."""

from factors.reference import Reference
from factors.text import normalise
from schemas.model import Record

_SUBJECT_OF_KIND = {"ghg": "subject", "air": "air_subject", "resource": "resource_subject"}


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
        # Wood is a raw material before it is a fuel.
        "resource_subject": names["resource"].as_listed(subject) or names["any_resource"].get(subject) or plain,
    }


def subject_key(subject: str, kind: str, reference: Reference) -> str:
    return str(subject_keys(subject, reference)[_SUBJECT_OF_KIND.get(kind, "water_subject")])
