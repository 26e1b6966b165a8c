"""Sheets for tests of the rules, with `|` between cells, since notes hold commas."""

from tests.questionnaires.books import read_csv

KILNS = "process|line|quantity|unit\nlime_shaft|Печь № 1|450|t\nlime_shaft|Печь № 2|550|t"
PIT = "process|quantity|unit|density\nmining_open_pit|8000|m3|2.6"
MINE = f"{PIT}\nore_processing|2000|t|"


def sheet(columns, *rows, process="lime_shaft"):
    return "\n".join([f"process|{columns}", *(f"{process}|{row}" for row in rows)])


def gas(*rows, columns="Примечание"):
    """Each row is thousands of m3, then the other columns."""
    return {"fuels": sheet(f"fuel|unit|quantity|{columns}", *(f"natural_gas|1000 m3|{row}" for row in rows))}


def stacks(*rows, columns="source|quantity|unit"):
    return {"air": sheet(f"code|{columns}", *(f"301|{row}" for row in rows))}


def made(process, *rows, columns="product|quantity|unit"):
    return {"production": sheet(columns, *rows, process=process)}


def read(sheets):
    return read_csv(**{name: [line.split("|") for line in text.splitlines()] for name, text in sheets.items()})


def doubts(sheets):
    """Each warning and error as `code cell`."""
    return [f"{found['code']} {found['cell']}" for found in read(sheets).findings if found["severity"] != "notice"]
