"""Reads many submissions, here or on any executor's workers, into Arrow tables."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait

import pyarrow as pa

from factors.names.same_as import SameAs
from factors.reference import StudyFiles, load_reference
from questionnaires.formats.sources import Part, Source
from questionnaires.submission import read_safely
from questionnaires.tables.sheet_finder import is_too_large
from schemas.arrow import arrow_schema, from_records
from schemas.intake import READING_FINDINGS, SUBMISSIONS
from schemas.model import Record
from schemas.names import NAME_USES
from schemas.sheets import SHEET_TABLES

Parsed = dict[str, pa.Table]
SCHEMAS = {
    table.name: arrow_schema(table.columns)
    for table in (SUBMISSIONS, READING_FINDINGS, NAME_USES, *SHEET_TABLES.values())
}
_CHUNK_FILES, _CHUNK_BYTES = 50, 8 * 1024 * 1024


def parse_chunk(
    chunk: list[tuple[Source, list[bytes]]], study_files: StudyFiles, same_as: tuple[SameAs, ...] = ()
) -> Parsed:
    """Needs nothing but its arguments, so a worker shares no disk with the study."""
    reference = load_reference(study_files, same_as)
    records: dict[str, list[Record]] = defaultdict(list)
    for source, contents in chunk:
        for name, rows in read_safely(source, contents, reference).items():
            records[name] += rows
    return {name: from_records(records[name], schema) for name, schema in SCHEMAS.items()}


def parse_sources(
    sources: list[Source],
    load: Callable[[Part], bytes],
    study_files: StudyFiles,
    executor: Executor | None = None,
    in_flight: int = 1,
    same_as: tuple[SameAs, ...] = (),
) -> Iterator[tuple[int, Parsed]]:
    """Each chunk's number of files and its tables, in any order. At most `in_flight` chunks are in memory."""
    reference = load_reference(study_files)
    pending: dict[Future[Parsed], int] = {}
    for chunk in _chunks(sources):
        loaded = [
            (source, [] if is_too_large(source, reference) else list(map(load, source.parts))) for source in chunk
        ]
        if executor is None:
            yield len(chunk), parse_chunk(loaded, study_files, same_as)
            continue
        pending[executor.submit(parse_chunk, loaded, study_files, same_as)] = len(chunk)
        if len(pending) >= in_flight:
            yield from ((pending.pop(done), done.result()) for done in wait(pending, return_when=FIRST_COMPLETED).done)
    yield from ((files, future.result()) for future, files in pending.items())


def _chunks(sources: list[Source]) -> Iterator[list[Source]]:
    chunk: list[Source] = []
    for source in sources:
        chunk.append(source)
        if len(chunk) == _CHUNK_FILES or sum(member.size for member in chunk) > _CHUNK_BYTES:
            yield chunk
            chunk = []
    if chunk:
        yield chunk
