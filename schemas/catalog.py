"""Every table, by name."""

from schemas import co2, discharge, history, intake, levels, pollutants, records, reference
from schemas.model import Table
from schemas.sheets import SHEET_TABLES

FORMAT_VERSION = 1

TABLES: dict[str, Table] = {
    table.name: table
    for module in (intake, records, history, levels, co2, pollutants, discharge, reference)
    for table in vars(module).values()
    if isinstance(table, Table)
} | SHEET_TABLES
PUBLISHED = {name: table for name, table in TABLES.items() if table.published}
