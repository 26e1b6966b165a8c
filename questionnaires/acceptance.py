"""Which of several submissions for one plant and year counts."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime
from itertools import pairwise

import pyarrow as pa
import pyarrow.compute as pc

from factors.findings import finding
from factors.typed_text import fold
from questionnaires.batch import SCHEMAS, Parsed
from schemas.arrow import from_records
from schemas.model import Record, Text

_TIED = Text(
    "Both have the same date or none, so the later by save time, then by path, was taken",
    "Дата заполнения у них одинакова или не указана, поэтому взята более поздняя по времени сохранения, затем по имени",
)
_UNDATED = Text(
    "This one has no date, so it was taken for the earlier, though it may be the correction",
    "В этой анкете нет даты заполнения, поэтому она сочтена более ранней, хотя может быть исправленной",
)


def accept(parsed: list[Parsed]) -> Parsed:
    """Moves all chunks into one set of tables in file order, with rows only from the submissions that count."""
    tables = {
        name: _in_file_order([schema.empty_table(), *(chunk.pop(name) for chunk in parsed)])
        for name, schema in SCHEMAS.items()
    }
    submissions = tables.pop("submissions").to_pylist()
    rivals = defaultdict(list)
    for submission in submissions:
        if submission["plant_id"] is not None and submission["year"] is not None:
            rivals[submission["plant_id"], submission["year"]].append(submission)
    findings = [found for group in rivals.values() if len(group) > 1 for found in _choose(group)]
    findings += _similar_ids([submission for submission in submissions if submission["status"] == "accepted"])
    if displaced := [submission for submission in submissions if submission["status"] in ("superseded", "duplicate")]:
        keys = _keys(from_records(displaced, SCHEMAS["submissions"]))
        tables = {name: table.filter(pc.invert(pc.is_in(_keys(table), keys))) for name, table in tables.items()}
    tables["reading_findings"] = pa.concat_tables(
        [tables["reading_findings"], from_records(findings, SCHEMAS["reading_findings"])]
    )
    return tables | {"submissions": from_records(submissions, SCHEMAS["submissions"])}


def _in_file_order(chunks: list[pa.Table]) -> pa.Table:
    """A file's rows stand together, so whole stretches are moved and no row is sorted."""
    table = pa.concat_tables(chunks)
    runs = pc.run_end_encode(table["file"].combine_chunks())
    stretches: list[list[int]] = []
    for _, (start, end) in sorted(zip(runs.values.to_pylist(), pairwise([0, *runs.run_ends.to_pylist()]), strict=True)):
        if stretches and stretches[-1][1] == start:
            stretches[-1][1] = end
        else:
            stretches.append([start, end])
    return pa.concat_tables([table[:0], *(table[start:end] for start, end in stretches)]).combine_chunks()


def _keys(table: pa.Table) -> pa.ChunkedArray:
    parts = (pc.cast(table[name], pa.large_string()) for name in ("file", "plant_id", "year"))
    return pc.binary_join_element_wise(*parts, pa.scalar("\0", pa.large_string()))


def _precedence(submission: Record) -> tuple[date, datetime, str]:
    return submission["submitted_on"] or date.min, submission["saved_at"] or datetime.min, submission["file"]


def _choose(rivals: list[Record]) -> Iterator[Record]:
    valid = sorted((rival for rival in rivals if rival["status"] == "accepted"), key=_precedence, reverse=True)
    if not valid:
        return
    winner, seen = valid[0], {valid[0]["sha256"]: valid[0]["file"]}
    for rival in valid[1:]:
        if rival["sha256"] in seen:
            rival["status"] = "duplicate"
            yield finding("submission_duplicate", rival | {"other": seen[rival["sha256"]]})
            continue
        rival["status"], seen[rival["sha256"]] = "superseded", rival["file"]
        is_tie = rival["submitted_on"] == winner["submitted_on"]
        code = "submission_tie" if is_tie or rival["submitted_on"] is None else "submission_superseded"
        yield finding(code, rival | {"other": winner["file"], "why": _TIED if is_tie else _UNDATED})
    for rival in rivals:
        if rival["status"] == "rejected":
            yield finding("rejected_displaces_nothing", rival | {"other": winner["file"]})


def _similar_ids(accepted: list[Record]) -> Iterator[Record]:
    """`M01` typed on a Russian keyboard, or `007` stored as 7, would put one plant on a curve twice."""
    first: dict[tuple[str, int], Record] = {}
    for submission in accepted:
        other = first.setdefault((fold(submission["plant_id"]).lstrip("0"), submission["year"]), submission)
        if other is not submission:
            yield finding("plant_id_similar", submission | {"other": other["file"], "other_id": other["plant_id"]})
