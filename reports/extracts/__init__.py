"""The rows that a report is made from."""
