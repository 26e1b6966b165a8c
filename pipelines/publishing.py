"""results.duckdb: built aside with the history of runs, then renamed into place."""

import glob
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

import duckdb

from factors.errors import FailureError, StudyError
from pipelines.archive import Archive, Manifest, flush, manifest_bytes
from pipelines.storage import read_stored
from pipelines.study import Study
from schemas.catalog import FORMAT_VERSION, PUBLISHED
from schemas.frames import Tables, frame_of, to_arrow
from schemas.intake import HISTORY_TABLES
from schemas.model import Record, Table
from schemas.validation import validate

_OLDEST_READER = "v1.0.0"
_TABLES_AT_ONCE = 3
_LEVELS = """
    select year, process, 'ghg' as kind, 'co2' as indicator, level, value, unit, plants
    from results.ghg_indicators unpivot (value for level in (ip1, ip2))
    union all
    select year, process, kind, indicator, 'bat', level, unit, plants from results.bat_indicators
    order by all
"""


def publish(study: Study, archive: Archive, stored: dict[str, Path]) -> Tables:
    failed = [row for row in read_stored(stored["reconciliations"]).to_pylist() if not row["passed"]]
    if failed:
        raise FailureError(
            f"The reconciliation {failed[0]['check']} failed at {failed[0]['example']}. Nothing was published."
        )
    aside = study.unpublished
    _remove(aside)
    try:
        run, history = _build(aside, stored, archive, study.scratch("duckdb"))
        flush(aside)
        archive.record(run)
    except BaseException:
        _remove(aside)
        raise
    try:
        # A client that wrote to the old file may have left a log, which must not be replayed into the new one.
        _log_of(study.results).unlink(missing_ok=True)
        aside.replace(study.results)
    except OSError as error:
        archive.run_path(run["run_id"]).unlink()
        raise FailureError(
            f"{study.results} cannot be replaced ({error.strerror}). Close the programs that have it open "
            f"and run again. The new results are in {aside}."
        ) from None
    return history


def _log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")


def _remove(database: Path) -> None:
    database.unlink(missing_ok=True)
    _log_of(database).unlink(missing_ok=True)


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _build(path: Path, stored: dict[str, Path], archive: Archive, scratch: Path) -> tuple[Record, Tables]:
    with duckdb.connect(config={"temp_directory": str(scratch), "memory_limit": "1GB"}) as database:
        # No log: a file that is not finished is never renamed into place.
        options = f"storage_version '{_OLDEST_READER}', recovery_mode 'no_wal_writes'"
        database.execute(f"attach {_quoted(str(path))} as results ({options})")

        def copy(name: str) -> None:
            # The study's path is neither a pattern nor a list of partitions, whatever it looks like.
            source = f"read_parquet({_quoted(glob.escape(str(stored[name])))}, hive_partitioning = false)"
            with database.cursor() as cursor:
                cursor.execute(_creation(PUBLISHED[name], source))

        with ThreadPoolExecutor(_TABLES_AT_ONCE) as pool:
            list(pool.map(copy, sorted(stored, key=lambda name: -stored[name].stat().st_size)))
        run = _describe_run(database, archive)
        history = _history([*map(archive.run, archive.run_ids()), run])
        for name, frame in history.items():
            database.register("history", to_arrow(frame, PUBLISHED[name]))
            database.execute(_creation(PUBLISHED[name], "history"))
        database.execute("checkpoint results; detach results")
    return run, history


def _creation(table: Table, source: str) -> str:
    name, formulas = f'results."{table.name}"', f" Formulas: {table.formulas}." if table.formulas else ""
    comments = {f"table {name}": f"{table.about}{formulas} ({table.label.ru})"} | {
        f'column {name}."{column.name}"': f"{column.description()} ({column.label.ru})" for column in table.columns
    }
    commented = "".join(f"comment on {what} is {_quoted(text)};" for what, text in comments.items())
    return f"begin; create table {name} as from {source}; {commented} commit"


def _describe_run(database: duckdb.DuckDBPyConnection, archive: Archive) -> Record:
    manifest: Manifest = dict(database.execute("select path, sha256 from results.input_files").fetchall())
    statuses = dict(database.execute("select status, count(*) from results.submissions group by all").fetchall())
    last = archive.last_run()
    before: Manifest = {}
    with suppress(StudyError):  # A lost list of old inputs is no reason to withhold new results.
        before = archive.manifest(last) if last else {}
    changes = [
        {
            "path": path,
            "change": "removed" if path not in manifest else "changed" if path in before else "added",
            "sha256": manifest.get(path),
        }
        for path in sorted(before | manifest)
        if before.get(path) != manifest.get(path)
    ]
    return {
        "run_id": last["run_id"] + 1 if last else 1,
        "run_at": datetime.now(UTC).replace(tzinfo=None).isoformat(timespec="seconds"),
        "version": version("batbench"),
        "inputs_sha256": archive.keep(manifest_bytes(manifest)),
        "files": len(manifest),
        "accepted": statuses.get("accepted", 0),
        "rejected": statuses.get("rejected", 0),
        "changes": changes,
        "levels": database.sql(_LEVELS).to_arrow_table().to_pylist(),
    }


def _history(runs: list[Record]) -> Tables:
    def of_runs(part: str) -> list[Record]:
        return [row | {"run_id": run["run_id"]} for run in runs for row in run[part]]

    records = {
        "runs": [run | {"run_at": datetime.fromisoformat(run["run_at"])} for run in runs],
        "input_history": of_runs("changes"),
        "level_history": of_runs("levels"),
        "format": [{"format_version": FORMAT_VERSION}],
    }
    return {table.name: validate(frame_of(records[table.name], table), table.name) for table in HISTORY_TABLES}
