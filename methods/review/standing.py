"""The levels and the findings as published: each level with its open questions, each finding with its question."""

from methods.plumbing.keys import CURVE_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, findings, stack, sum_by


@step("ghg_indicators", "bat_indicators", group="levels")
def count_open_questions(curve_levels: Frame, questions: Frame, question_curves: Frame) -> tuple[Frame, Frame]:
    still_open = question_curves[among(question_curves, questions[questions["state"] == "open"], ["question"])]
    counts = sum_by(still_open.assign(open_questions=1), CURVE_KEY, "open_questions")
    levels = attach(curve_levels, counts, CURVE_KEY, "open_questions").fillna({"open_questions": 0})
    is_co2 = levels["kind"] == "ghg"
    bat = levels[~is_co2].rename(columns={"bat": "level", "bat_lower": "lower_level"})
    return levels[is_co2], bat.assign(n_decided=bat["decided_n"].notna())


@step("findings", group="review")
def publish_findings(
    gathered_findings: Frame,
    adoption_findings: Frame,
    asked_findings: Frame,
    questions: Frame,
    decisions: Frame,
    settings: Frame,
) -> Frame:
    numbered = gathered_findings.assign(number=range(len(gathered_findings)))
    lapsed = decisions[decisions["question"].notna() & ~among(decisions, questions, ["question"])]
    lapsed = lapsed[lapsed["decision"] != "set_class"]  # It removes the doubt that it answers.
    is_confirmation = lapsed["decision"] == "confirm"
    on_answers = findings(confirmation_lapsed=lapsed[is_confirmation], decision_question_gone=lapsed[~is_confirmation])
    rows = stack([attach(numbered, asked_findings, "number", "question"), on_answers, adoption_findings])
    return rows.assign(message=rows[f"message_{settings['language'].iloc[0]}"]).sort_values("file", kind="stable")
