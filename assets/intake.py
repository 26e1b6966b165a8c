"""From the study's files to validated sheets, decisions and reference tables."""

from collections.abc import Iterator
from typing import Any

import dagster as dg
import pandas as pd

from assets.specs import selected, table_ins, table_spec
from assets.study import RESOURCE, study_of
from factors.reference import load_reference
from methods.plumbing.graph import reference_frames
from questionnaires.batch import SCHEMAS
from schemas.frames import frame_of, to_pandas
from schemas.intake import INPUT_FILES
from schemas.records import DECISIONS
from schemas.reference import REFERENCE_TABLES

SOURCES = {
    "submission_files": "The questionnaires in submissions/, as they arrived.",
    "decision_file": "The experts' decisions.csv or decisions.xlsx.",
    "factor_files": "The built-in factors and sectors, the study's own in factors/, and its settings in study.toml.",
}
sources = [
    dg.AssetSpec(name, description=about, group_name="sources", kinds={"file"}) for name, about in SOURCES.items()
]
_FROM_FILES: dict[str, Any] = {
    "ins": table_ins(["input_files"]),
    "required_resource_keys": {RESOURCE},
    "can_subset": True,
}
NO_REJECTIONS = dg.AssetCheckSpec("none_rejected", asset="submissions", description="Warns of rejected submissions.")


@dg.multi_asset(specs=[table_spec("input_files", "intake", list(SOURCES))], required_resource_keys={RESOURCE})
def archive_inputs(context: dg.AssetExecutionContext) -> Iterator[Any]:
    yield from selected(context, {"input_files": frame_of(study_of(context).snapshot(), INPUT_FILES)})


@dg.multi_asset(
    specs=[table_spec(table.name, "reference", ["input_files"]) for table in REFERENCE_TABLES], **_FROM_FILES
)
def load_factors(context: dg.AssetExecutionContext, input_files: pd.DataFrame) -> Iterator[Any]:
    yield from selected(context, reference_frames(load_reference(study_of(context).study_files(input_files))))


@dg.multi_asset(specs=[table_spec("decisions", "intake", ["input_files"])], **_FROM_FILES)
def read_decisions(context: dg.AssetExecutionContext, input_files: pd.DataFrame) -> Iterator[Any]:
    yield from selected(context, {"decisions": frame_of(study_of(context).read_decisions(input_files), DECISIONS)})


@dg.multi_asset(
    specs=[
        table_spec(name, "intake" if name in ("submissions", "reading_findings") else "sheets", ["input_files"])
        for name in SCHEMAS
    ],
    check_specs=[NO_REJECTIONS],
    **_FROM_FILES,
)
def read_submissions(context: dg.AssetExecutionContext, input_files: pd.DataFrame) -> Iterator[Any]:
    parsed = study_of(context).read_submissions(input_files)
    statuses = to_pandas(parsed["submissions"])
    for name in list(parsed):
        yield from selected(context, {name: to_pandas(parsed.pop(name))})
    if NO_REJECTIONS.key in context.selected_asset_check_keys:
        rejected = statuses.loc[statuses["status"] == "rejected", "file"]
        yield dg.AssetCheckResult(
            passed=rejected.empty,
            severity=dg.AssetCheckSeverity.WARN,
            metadata={"rejected": len(rejected), "files": ", ".join(rejected.unique()[:20])},
        )
