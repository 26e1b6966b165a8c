"""The IO manager: it validates each table, hands it to the study's working tables, and describes it for the UI."""

import dagster as dg
import pandas as pd
import pyarrow as pa

from pipelines.study.working_tables import WorkingTables
from schemas.validation import validate

_PREVIEW_ROWS = 5


class TableIOManager(dg.IOManager):
    def __init__(self, tables: WorkingTables, previews: bool) -> None:
        self.tables, self.previews = tables, previews

    def handle_output(self, context: dg.OutputContext, obj: list[pd.DataFrame]) -> None:
        name = context.asset_key.to_user_string()
        data = self.tables.store(name, validate(obj.pop(), name))
        context.add_output_metadata({"dagster/row_count": len(data)})
        if self.previews:
            context.add_output_metadata({"preview": _preview(data)})

    def load_input(self, context: dg.InputContext) -> pd.DataFrame:
        return self.tables.load(context.asset_key.to_user_string())


def _preview(data: pa.Table) -> dg.TableMetadataValue:
    """A table, not Markdown, so that a plant's text is shown as text."""
    rows = [
        dg.TableRecord(
            {name: value if isinstance(value, int | float | None) else str(value) for name, value in row.items()}
        )
        for row in data.slice(0, _PREVIEW_ROWS).to_pylist()
    ]
    return dg.MetadataValue.table(rows, dg.TableSchema([dg.TableColumn(name) for name in data.column_names]))
