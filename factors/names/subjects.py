"""From a name or a code, as an expert writes it, to the key that curves have."""

from factors.names.vocabulary import synonyms_of
from factors.reference import Reference
from factors.typed_text import normalise
from schemas.model import Record

VOCABULARY_OF_KIND = {
    "ghg": "indicator",
    "air": "air_or_marker",
    "water": "water",
    "discharge": "water",
    "resource": "any_resource",
}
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


def subject_name(key: str, kind: str, reference: Reference) -> str:
    """A name that reads back as this key, and if possible as nothing in another medium, which it would reach too."""
    names, language = reference.vocabularies[VOCABULARY_OF_KIND[kind]], reference.settings.language
    synonyms = [text for label in names.labels if label["key"] == key for text in synonyms_of(label)]
    spellings = [names.name(key)(language), *(text for text in synonyms if text.isascii() == (language == "en")), key]
    true = [text for text in spellings if subject_key(text, kind, reference) == key] or [key]
    other = {"air": "water", "water": "air_or_marker", "discharge": "air_or_marker"}.get(kind)
    return next((text for text in true if not (other and reference.vocabularies[other].get(text))), true[0])
