"""The tables that the pages and the workbook share. Their columns are those of the result tables."""
