"""A state of the input as tables. Only the submissions that the cache lacks are read."""

from contextlib import suppress
from pathlib import Path

from factors.names.same_as import same_as_rules
from methods.plumbing.graph import reference_frames
from pipelines.study.inputs import Inputs
from pipelines.study.parse_cache import ParseCache
from pipelines.study.parsing_workers import parsing_executor
from pipelines.study.progress import Progress, no_progress
from questionnaires.acceptance import accept
from questionnaires.batch import Parsed, parse_sources
from schemas.catalog import TABLES
from schemas.frames import Tables, frame_of, to_pandas
from schemas.validation import validate

_CHEAPER_TO_PARSE_AGAIN = 0.01  # While so small a part of the files has changed, the cache is not worth rewriting.


def parse(inputs: Inputs, cache: Path | None, progress: Progress = no_progress, remember: bool = False) -> Parsed:
    """The rows of the submissions that count. The cache is written only if told to `remember`."""
    sources, same_as = inputs.sources, same_as_rules(inputs.records["decisions"])
    progress("reading", 0, 0)
    stored = ParseCache(cache, inputs.study_files, same_as) if cache else None
    parsed, changed = stored.load(sources) if stored else ([], sources)
    with parsing_executor(inputs.reference.settings.parsing, len(changed)) as (executor, workers):
        done = 0
        for files, tables in parse_sources(
            changed, lambda part: inputs.load(part.sha256), inputs.study_files, executor, 2 * workers + 1, same_as
        ):
            parsed.append(tables)
            done += files
            progress("reading", done, len(changed))
    if stored and remember and len(changed) > _CHEAPER_TO_PARSE_AGAIN * len(sources):
        with suppress(OSError):
            stored.save(sources, parsed)
    progress("computing", 0, 0)
    return accept(parsed)


def input_tables(inputs: Inputs, cache: Path | None, progress: Progress = no_progress) -> Tables:
    """All that the methods start from, validated. Nothing is written; without a cache, every file is read."""
    tables = {name: to_pandas(data) for name, data in parse(inputs, cache, progress).items()}
    for name, rows in (inputs.records | {"input_files": inputs.rows}).items():
        tables[name] = frame_of(rows, TABLES[name])
    return {name: validate(frame, name) for name, frame in (tables | reference_frames(inputs.reference)).items()}
