"""What only experts can choose: each proposed list of markers or key resources, and each range of pH."""

from collections import defaultdict
from collections.abc import Iterator

from factors.findings import indicator_names, worded
from methods.curves import CurveKey
from methods.plumbing.keys import CURVE_KEY
from methods.plumbing.question_ids import question_id
from methods.plumbing.tables import Frame, records, stack
from methods.review.doubts import Question
from schemas.model import Text

_ASKED = {
    "air_markers": Text(
        'Proposed air markers of "{process}": {items}. Experts confirm or amend the list.',
        "Предлагаемые маркерные вещества в выбросах процесса «{process}»: {items}. Перечень утверждают эксперты.",
    ),
    "water_markers": Text(
        'Proposed water markers of "{process}": {items}. Experts confirm or amend the list.',
        "Предлагаемые маркерные вещества в сбросах процесса «{process}»: {items}. Перечень утверждают эксперты.",
    ),
    "key_resources": Text(
        'Proposed key resources of "{process}": {items}. Experts confirm or amend the list.',
        "Предлагаемые ключевые ресурсы процесса «{process}»: {items}. Перечень утверждают эксперты.",
    ),
    "ph_range": Text(
        'The proposed range of pH for "{process}" is {bat_lower} to {bat}. The standard gives no rule for it: '
        "experts confirm it, or set N.",
        "Предлагаемый диапазон pH для процесса «{process}» — от {bat_lower} до {bat}. В стандарте для него нет "
        "правила: эксперты подтверждают диапазон или задают N.",
    ),
}


def list_questions(marker_substances: Frame, key_resources: Frame) -> Iterator[Question]:
    """A list is answered too once experts have decided on all that it proposes."""
    markers = marker_substances.rename(columns={"medium": "kind", "marker": "indicator"})
    resources = key_resources.assign(kind="resource", indicator=key_resources["resource"])
    candidates = stack([markers.assign(code=markers["kind"] + "_markers"), resources.assign(code="key_resources")])
    lists = defaultdict(list)
    for item in records(candidates[candidates["proposed"]], "question", "code", "reason", *CURVE_KEY):
        lists[item["question"]].append(item)
    for question, items in lists.items():
        where = {name: items[0][name] for name in ("year", "process")} | {"curve_kind": items[0]["kind"]}
        message = worded(
            _ASKED[items[0]["code"]], where | {"items": indicator_names(one["indicator"] for one in items)}
        )
        undecided = [item for item in items if item["reason"] != "expert_decision"]
        decided_as = "key_resource" if items[0]["kind"] == "resource" else "marker"
        yield Question(
            question,
            "choice",
            items[0]["code"],
            message,
            where,
            curves={CurveKey(*(item[name] for name in CURVE_KEY)) for item in undecided},
            answer=None if undecided else decided_as,
        )


def ph_questions(curve_levels: Frame) -> Iterator[Question]:
    for level in records(curve_levels[curve_levels["bat_lower"].notna()], *CURVE_KEY, "bat", "bat_lower"):
        key = CurveKey(*(level[name] for name in CURVE_KEY))
        where = {"year": key.year, "process": key.process, "subject": key.indicator, "curve_kind": key.kind}
        question = question_id(key, round(level["bat_lower"], 1), round(level["bat"], 1))
        yield Question(question, "choice", "ph_range", worded(_ASKED["ph_range"], level), where, curves={key})
