"""A proposed list of markers or key resources stays provisional until experts decide on it."""

from methods.plumbing.question_ids import question_id
from methods.plumbing.tables import Frame, attach, within

LIST_KEY = ["year", "process", "list_code"]


def with_questions(rows: Frame, decisions: Frame) -> Frame:
    """`rows` are a pool's candidates, each `proposed` or not and `decided` or not. Adds the `question` on their list.

    Its id is made from what is proposed, so an answer lapses when the proposal changes, and not when experts amend it.
    """
    lists = within(rows[rows["proposed"]], LIST_KEY)["indicator"].agg(lambda keys: " ".join(sorted(keys))).reset_index()
    lists["question"] = [question_id(*facts) for facts in lists.itertuples(index=False)]
    rows = attach(rows, lists.astype({"question": "str"}), LIST_KEY, "question")
    is_answered = rows["question"].isin(decisions["question"].dropna())
    return rows.assign(provisional=~rows["decided"] & ~is_answered)
