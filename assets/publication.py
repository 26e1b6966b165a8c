"""results.duckdb, the history of runs, and the reports."""

import dagster as dg

from assets.specs import selected, table_spec
from assets.study import RESOURCE, Events, study_of
from schemas.catalog import PUBLISHED
from schemas.history import HISTORY_TABLES

RESULTS, REPORTS = "results_duckdb", "reports"
_HISTORY = [table.name for table in HISTORY_TABLES]
_COMPUTED = [name for name in PUBLISHED if name not in _HISTORY]


@dg.asset(name=RESULTS, deps=_COMPUTED, group_name="publication", kinds={"duckdb"}, required_resource_keys={RESOURCE})
def publish(context: dg.AssetExecutionContext) -> dg.MaterializeResult[None]:
    """results.duckdb: every table from one state of the input, built aside and renamed into place."""
    return dg.MaterializeResult(metadata={"run": study_of(context).publish(_COMPUTED), "tables": len(PUBLISHED)})


@dg.multi_asset(
    specs=[table_spec(name, "publication", [RESULTS]) for name in _HISTORY],
    required_resource_keys={RESOURCE},
    can_subset=True,
)
def history(context: dg.AssetExecutionContext) -> Events:
    yield from selected(context, study_of(context).history())


@dg.asset(name=REPORTS, deps=[RESULTS], group_name="publication", kinds={"excel"}, required_resource_keys={RESOURCE})
def reports(context: dg.AssetExecutionContext) -> dg.MaterializeResult[None]:
    """The sector reports in HTML and Excel, written from results.duckdb."""
    written = study_of(context).write_reports()
    return dg.MaterializeResult(metadata={path.name: dg.MetadataValue.path(path) for path in written})
