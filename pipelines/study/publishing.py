"""Adds the history of runs to the draft, records the run, and renames the draft into place."""

from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

import duckdb

from factors.errors import FailureError, StudyError
from factors.written_aside import put_in_place
from pipelines.study.archive import Archive, flush
from pipelines.study.client_log import before_replacing
from pipelines.study.draft_database import Draft
from pipelines.study.folder import Study
from pipelines.study.hashes import Manifest, manifest_bytes
from pipelines.study.installation import running_installation
from pipelines.study.published import results_seal
from schemas.catalog import FORMAT_VERSION, PUBLISHED
from schemas.frames import Tables, frame_of, to_arrow
from schemas.history import HISTORY_TABLES
from schemas.model import Record, Text
from schemas.validation import validate

LEVELS = """
    select year, process, 'ghg' as kind, 'co2' as indicator, level, value, unit, plants, status, open_questions
    from ghg_indicators unpivot (value for level in (ip1, ip2))
    union all
    select year, process, kind, indicator, which, value, unit, plants, status, open_questions
    from bat_indicators unpivot (value for which in (level as bat, lower_level as bat_lower))
    order by all
"""


def publish(study: Study, archive: Archive, draft: Draft, stored: dict[str, Path]) -> Tables:
    database = draft.holding(stored)
    for check, example in database.sql('select "check", example from reconciliations where not passed').fetchall():
        raise FailureError(
            Text(
                f"The reconciliation {check} failed at {example}. Nothing was published.",
                f"Сверка {check} не сошлась: {example}. Результаты не записаны.",
            )
        )
    run = _describe_run(database, archive)
    history = history_tables([*map(archive.run, archive.run_ids()), run])
    draft.finish({name: to_arrow(frame, PUBLISHED[name]) for name, frame in history.items()})
    flush(draft.path)
    archive.record(run | {"seal": results_seal(run, draft.path)})
    before_replacing(study)
    put_in_place(draft.path, study.results)
    archive.settle_pending(was_published=True)
    return history


def _describe_run(database: duckdb.DuckDBPyConnection, archive: Archive) -> Record:
    manifest: Manifest = dict(database.execute("select path, sha256 from input_files").fetchall())
    statuses = dict(database.execute("select status, count(*) from submissions group by all").fetchall())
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
        "code_sha256": running_installation().code_sha256,
        "factors_sha256": archive.keep_all(running_installation().factor_files),
        "files": len(manifest),
        "accepted": statuses.get("accepted", 0),
        "rejected": statuses.get("rejected", 0),
        "changes": changes,
        "levels": database.sql(LEVELS).to_arrow_table().to_pylist(),
    }


def history_tables(runs: list[Record]) -> Tables:
    def of_runs(part: str) -> list[Record]:
        return [row | {"run_id": run["run_id"]} for run in runs for row in run[part]]

    records = {
        "runs": [run | {"run_at": datetime.fromisoformat(run["run_at"])} for run in runs],
        "input_history": of_runs("changes"),
        "level_history": of_runs("levels"),
        "format": [{"format_version": FORMAT_VERSION}],
    }
    return {table.name: validate(frame_of(records[table.name], table), table.name) for table in HISTORY_TABLES}
