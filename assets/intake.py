"""From the study's files to validated sheets, decisions and reference tables."""

from collections.abc import Callable, Sequence

import dagster as dg
import pandas as pd

from assets.specs import selected, table_ins, table_spec
from assets.study import RESOURCE, Events, study_of
from methods.plumbing.graph import reference_frames
from questionnaires.batch import SCHEMAS
from schemas.frames import frame_of, to_pandas
from schemas.intake import INPUT_FILES
from schemas.lineage import sources_first
from schemas.records import RECORD_TABLES
from schemas.reference import REFERENCE_TABLES
from schemas.sheets import SHEET_TABLES

SOURCES = {
    "submission_files": "The questionnaires in submissions/, as they arrived.",
    "decision_file": "The experts' decisions.csv or decisions.xlsx, and the files in decisions/.",
    "register_file": "plants.csv, the register of the plants that should answer.",
    "adopted_files": "The adopted levels in adopted/.",
    "factor_files": "The built-in factors and sectors, the study's own in factors/, and its settings in study.toml.",
}
sources = [
    dg.AssetSpec(name, description=about, group_name="sources", kinds={"file"}) for name, about in SOURCES.items()
]
NO_REJECTIONS = dg.AssetCheckSpec("none_rejected", asset="submissions", description="Warns of rejected submissions.")


def _from_files(
    groups: dict[str, str], checks: Sequence[dg.AssetCheckSpec] = ()
) -> Callable[[Callable[..., Events]], dg.AssetsDefinition]:
    """The asset that reads these tables, each of its group, from the archived files."""
    return dg.multi_asset(
        specs=[table_spec(name, group, ["input_files"]) for name, group in groups.items()],
        ins=table_ins(["input_files"]),
        check_specs=checks,
        required_resource_keys={RESOURCE},
        can_subset=True,
    )


@dg.multi_asset(specs=[table_spec("input_files", "intake", list(SOURCES))], required_resource_keys={RESOURCE})
def archive_inputs(context: dg.AssetExecutionContext) -> Events:
    yield from selected(context, {"input_files": frame_of(study_of(context).snapshot(), INPUT_FILES)})


@_from_files({table.name: "reference" for table in REFERENCE_TABLES})
def load_factors(context: dg.AssetExecutionContext, input_files: pd.DataFrame) -> Events:
    yield from selected(context, reference_frames(study_of(context).reference(input_files)))


@_from_files({table.name: "intake" for table in RECORD_TABLES})
def read_records(context: dg.AssetExecutionContext, input_files: pd.DataFrame) -> Events:
    records = study_of(context).read_records(input_files)
    yield from selected(context, {table.name: frame_of(records[table.name], table) for table in RECORD_TABLES})


@_from_files({name: "sheets" if name in SHEET_TABLES else "intake" for name in SCHEMAS}, [NO_REJECTIONS])
def read_submissions(context: dg.AssetExecutionContext, input_files: pd.DataFrame) -> Events:
    parsed = study_of(context).read_submissions(input_files)
    statuses = to_pandas(parsed["submissions"])
    for name in sources_first(parsed):
        yield from selected(context, {name: to_pandas(parsed.pop(name))})
    if NO_REJECTIONS.key in context.selected_asset_check_keys:
        rejected = statuses.loc[statuses["status"] == "rejected", "file"]
        yield dg.AssetCheckResult(
            passed=rejected.empty,
            severity=dg.AssetCheckSeverity.WARN,
            metadata={"rejected": len(rejected), "files": ", ".join(rejected.unique()[:20])},
        )
