"""From computed levels to adopted ones: what-if, what changed, the review workbook and adoption. No Dagster here."""
