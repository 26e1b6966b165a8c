"""The study's expert decisions."""

from dataclasses import replace

from factors.errors import StudyError
from factors.names.same_as import SameAs, meaning_of, same_as_rules
from factors.names.subjects import subject_keys
from factors.reference import Reference
from factors.typed_text import same_shape
from questionnaires.records.paths import DECISION_FILES
from questionnaires.records.record_files import Row, read_files
from schemas.model import Column, Record
from schemas.records import DECISIONS_SHEET

_FIELDS = DECISIONS_SHEET.by_name
# The cells of review.xlsx that come filled in. They alone are no decision.
_PREFILLED = ("question", "year", "process", "plant_id", "subject")
_NEEDS = {"exclude": "plant_id", "set_n": "value", "confirm": "question"}
_N = replace(_FIELDS["value"], high=1)
_VALUE_OF = {
    "set_n": _N,
    "set_class": replace(_FIELDS["value"].needed, type="integer", low=1),
    "same_as": replace(_FIELDS["value"].needed, type="text"),
}


def read_decisions(files: dict[str, bytes], reference: Reference) -> list[Record]:
    """decisions.csv or decisions.xlsx, then the files of decisions/ by name."""
    if all(name in files for name in DECISION_FILES):
        raise StudyError(f"The study has both {' and '.join(DECISION_FILES)}: keep one.")
    in_order = sorted(files, key=lambda path: (path not in DECISION_FILES, path.casefold(), path))
    rows = read_files({path: files[path] for path in in_order}, DECISIONS_SHEET, reference, _read_decision)
    same_as = same_as_rules(rows)
    return [row | {"number": number} | _subjects(row, same_as, reference) for number, row in enumerate(rows, 1)]


def _subjects(row: Record, same_as: tuple[SameAs, ...], reference: Reference) -> Record:
    """A decision on a name follows it to what it is found to mean."""
    if "subject" not in row:
        return {}
    if row["decision"] == "same_as":
        return subject_keys(row["subject"], reference) | {"subject": row["subject"]}
    meant = meaning_of(row["subject"], same_as, row.get("year"), {row.get("process", "")})
    return subject_keys(meant or row["subject"], reference)


def _is_left_blank(row: Row) -> bool:
    return row.is_filled("question") and not any(row.is_filled(name) for name in _FIELDS if name not in _PREFILLED)


def _read_decision(row: Row) -> None:
    if _is_left_blank(row):
        return
    row.read(_FIELDS["decision"])
    row.read(*_columns_of(row.values.get("decision")))
    if not row.faulty:
        for rule in (_tidy_question, _read_value, _check_plant):
            rule(row)


def _columns_of(decision: str | None) -> list[Column]:
    """What its other cells must hold. Those that depend on an unknown decision are left alone."""
    columns = {name: column for name, column in _FIELDS.items() if name not in ("decision", "value")}
    if decision is None:
        return list(columns.values())
    if decision in _VALUE_OF:
        columns["value"] = _VALUE_OF[decision]
    needed = _NEEDS.get(decision, "subject")
    return list((columns | {needed: columns[needed].needed}).values())


def _tidy_question(row: Row) -> None:
    if "question" in row.values:
        row.values["question"] = same_shape(row.values["question"].lower())


def _read_value(row: Row) -> None:
    decision = row.values["decision"]
    if decision == "same_as":
        row.values["means"] = row.values.pop("value")
    elif decision not in _VALUE_OF:
        # Beside a question, a value is likely to be meant as the corrected figure.
        row.read(_VALUE_OF["same_as"].optional if "question" in row.values else _N)
        if "question" in row.values and "value" in row.values:
            row.report("decision_takes_no_value", "value")


def _check_plant(row: Row) -> None:
    decision = row.values["decision"]
    if "plant_id" not in row.values or decision in ("exclude", "confirm"):
        return
    if "question" in row.values and decision in ("same_as", "set_class"):
        del row.values["plant_id"]  # It only says who raised the question.
    else:
        row.report("decision_for_one_plant", "plant_id")
