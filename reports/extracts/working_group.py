"""The extract with everything in it, of the whole study or of one sector."""

from factors.errors import StudyError
from factors.names.vocabulary import Vocabulary
from reports.extracts.extract import Extract, Tables
from reports.extracts.queries import MILLS, QUERIES
from reports.language.formatting import Wording
from reports.older_results import is_older
from reports.results import Results
from schemas.model import Record, Text

_PLANTS_OF_SECTOR = """
    select plant_id from lines join processes using (process) where sector = $sector
    union select plant_id from submissions join processes on process in string_split(submissions.processes, ' ')
    where sector = $sector
    union select plant_id from coverage where sector = $sector
"""


def full_extract(results: Results, sector: str | None = None) -> Extract:
    return Extract(read_tables(results, sector), Wording(results))


def read_tables(results: Results, sector: str | None = None) -> Tables:
    tables = {name: results.rows(query) for name, query in QUERIES.items()}
    return (tables if sector is None else _of_sector(tables, results, sector)) | {"run": [last_run(results)]}


def last_run(results: Results) -> Record:
    (run,) = results.rows("select run_id, run_at, version from runs order by run_id desc limit 1")
    return run | {"is_older": is_older(results)}


def sector_named(results: Results, name: str) -> str:
    sectors = Vocabulary.of(results.rows("from labels where kind = 'sector'"))
    if (key := sectors.get(name)) is None:
        known = ", ".join(sectors.names)
        raise StudyError(
            Text(f"There is no sector {name!r}. There are: {known}.", f"Отрасли «{name}» нет. Есть: {known}.")
        )
    return key


def _of_sector(tables: Tables, results: Results, sector: str) -> Tables:
    processes = {row["process"] for row in tables["processes"] if row["sector"] == sector}
    plants = {row["plant_id"] for row in results.rows(_PLANTS_OF_SECTOR, sector=sector)}

    def belongs(row: Record) -> bool:
        if "sectors" in row:
            return sector in row["sectors"]
        if row.get("process") not in (None, "subscriber"):
            return row["process"] in processes
        return row.get("plant_id") in plants

    kept = {name: list(filter(belongs, rows)) for name, rows in tables.items()}
    if not kept["mill_lines"]:
        kept |= {name: [] for name in MILLS}
    # A name is one question for all plants, and a decision with no plant or process holds everywhere.
    asked = {row["question"] for row in (*kept["findings"], *kept["question_curves"])}
    questions = [row for row in tables["questions"] if belongs(row) or (_is_general(row) and row["question"] in asked)]
    shown = {None, *(row["question"] for row in (*questions, *kept["question_curves"]))}
    return kept | {
        "questions": [row for row in tables["questions"] if row["question"] in shown],
        "findings": [row for row in kept["findings"] if row["question"] in shown],
        "decisions": [row for row in tables["decisions"] if belongs(row) or _is_general(row)],
    }


def _is_general(row: Record) -> bool:
    return not (row["process"] or row["plant_id"])
