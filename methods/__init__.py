"""The formulas: tables in, tables out, no I/O."""
