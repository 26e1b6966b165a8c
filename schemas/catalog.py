"""Every table, by name."""

from schemas import (
    co2,
    discharge,
    doubts,
    findings,
    history,
    intake,
    levels,
    names,
    output,
    pollutants,
    records,
    reference,
    review,
    terms,
)
from schemas.model import Table
from schemas.sheets import SHEET_TABLES

FORMAT_VERSION = 1
# Every Table that one of these declares is in the catalogue, in this order.
MODULES = (
    intake, names, records, history, levels, review, doubts, output, terms, co2, pollutants, discharge, findings,
    reference,
)  # fmt: skip

TABLES: dict[str, Table] = {
    table.name: table for module in MODULES for table in vars(module).values() if isinstance(table, Table)
} | SHEET_TABLES
PUBLISHED = {name: table for name, table in TABLES.items() if table.published}
