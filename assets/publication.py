"""results.duckdb, the history of runs, and the reports."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dagster as dg

from assets.specs import selected, table_ins, table_spec
from assets.study import RESOURCE, study_of
from schemas.catalog import PUBLISHED
from schemas.history import HISTORY_TABLES

RESULTS, REPORTS = "results_duckdb", "reports"
AS_PATH = "as_path"  # The tag of a step that takes the stored files, not frames.
_HISTORY = [table.name for table in HISTORY_TABLES]
_COMPUTED = [name for name in PUBLISHED if name not in _HISTORY]
_DATABASE = dg.AssetSpec(
    RESULTS,
    deps=_COMPUTED,
    description="results.duckdb: every table from one state of the input, built aside and renamed into place.",
    group_name="publication",
    kinds={"duckdb"},
)


@dg.multi_asset(
    specs=[_DATABASE, *(table_spec(name, "publication", [RESULTS]) for name in _HISTORY)],
    ins=table_ins(_COMPUTED),
    op_tags={AS_PATH: "true"},
    required_resource_keys={RESOURCE},
)
def publish(context: dg.AssetExecutionContext, **stored: Path) -> Iterator[Any]:
    history = study_of(context).publish(stored)
    yield dg.MaterializeResult(asset_key=RESULTS, metadata={"run": len(history["runs"]), "tables": len(PUBLISHED)})
    yield from selected(context, history)


@dg.asset(name=REPORTS, deps=[RESULTS], group_name="publication", kinds={"excel"}, required_resource_keys={RESOURCE})
def reports(context: dg.AssetExecutionContext) -> dg.MaterializeResult[None]:
    """The sector reports in HTML and Excel, written from results.duckdb."""
    written = study_of(context).write_reports()
    return dg.MaterializeResult(metadata={path.name: dg.MetadataValue.path(path) for path in written})
