"""The rows of the review workbook: each open question, and each candidate of a list that is still open."""

from collections import defaultdict

from factors.names.subjects import subject_name
from reports.language.key_names import REASONS
from reports.results import Results
from reports.review.phrases import Phrases, place_of
from schemas.model import Record

_OPEN = """
    select questions.*, subject as indicator, plant.name as plant_name
    from questions left join plant using (plant_id, year)
    where state = 'open'
    order by min(rank) over (partition by if(kind = 'name', coalesce(look_alike, subject), question)), rank
"""
_MARKERS = """
    select question, listed.year, listed.process, medium as kind, marker as indicator, proposed, reason as why,
           share_pct, plants_selecting, in_standard
    from marker_substances as listed join questions using (question)
    where state = 'open'
    order by questions.rank, proposed desc, share_pct desc, marker
"""
_RESOURCES = """
    select question, listed.year, listed.process, 'resource' as kind, resource as indicator, proposed, reason as why,
           share_pct, coverage_pct, in_standard
    from key_resources as listed join questions using (question)
    where state = 'open'
    order by questions.rank, proposed desc, share_pct desc, resource
"""
_POOLS = ("air", "water", "resource")


def question_rows(results: Results, words: Phrases) -> list[Record]:
    curves = defaultdict(list)
    for curve in results.rows("from question_curves"):
        curves[curve["question"]].append(curve)
    reach = {
        row["process"]: {row["process"], *(row[f"{pool}_group"] for pool in _POOLS)}
        for row in results.rows("from processes")
    }
    return [
        _question_row(row | _scope(row, curves[row["question"]], reach, words), words) for row in results.rows(_OPEN)
    ]


def _scope(question: Record, curves: list[Record], reach: dict[str, set[str]], words: Phrases) -> Record:
    """What a decision in its row is about. An exclusion must reach every curve that the doubt does."""
    if question["kind"] == "name":
        return {"year": None, "process": None, "plant_id": None}
    if _is_about_class(question) or question["code"] == "ph_range":
        return {"subject": subject_name(question["subject"], question["curve_kind"] or "water", words.reference)}
    if question["kind"] == "choice" or not curves:
        return {"subject": None}
    touched = {curve["process"] for curve in curves}
    enough = [process for process in reach if touched <= reach[process]]
    is_one = len({curve["indicator"] for curve in curves}) == 1
    return {
        "process": touched.pop() if len(touched) == 1 else enough[0] if len(enough) == 1 else None,
        "subject": subject_name(curves[0]["indicator"], curves[0]["kind"], words.reference) if is_one else None,
    }


def _is_about_class(question: Record) -> bool:
    return "class" in question["code"] and question["subject"] is not None


def _question_row(question: Record, words: Phrases) -> Record:
    fitting = {
        "confirm": True,
        "exclude": question["plant_id"],
        "same_as": question["kind"] == "name",
        "set_class": _is_about_class(question),
        "set_n": question["code"] == "ph_range",
    }
    return question | {
        "process": question["process"] and words.process(question["process"]),
        "place": "\n".join(filter(None, [question["plant_name"], place_of(question)])),
        "effect_pct": None if question["kind"] == "choice" else question["effect_pct"],
        "shown_on": question["unit"] and words.indicator(question["curve_kind"], question["indicator"]),
        "figure": question["value"],
        "unit": question["unit"] and words.unit(question["unit"]),
        "stated_evidence": question["evidence"],
        "answers": [answer for answer, fits in fitting.items() if fits],
    }


def marker_rows(results: Results, words: Phrases) -> list[Record]:
    return [_candidate_row(row, ["marker", "not_marker"], words) for row in results.rows(_MARKERS)]


def resource_rows(results: Results, words: Phrases) -> list[Record]:
    return [_candidate_row(row, ["key_resource", "not_key_resource"], words) for row in results.rows(_RESOURCES)]


def _candidate_row(candidate: Record, answers: list[str], words: Phrases) -> Record:
    return candidate | {
        "process": words.process(candidate["process"]),
        "medium": words.name("curve_kind", candidate["kind"]),
        "subject": subject_name(candidate["indicator"], candidate["kind"], words.reference),
        "why": REASONS[candidate["why"]](words.language),
        "answers": answers,
    }
