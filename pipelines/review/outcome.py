"""A set of inputs and the results that they give, stored or computed in memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import duckdb

from factors.errors import FailureError
from methods.plumbing.graph import evaluate
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from pipelines.study.parsing import input_tables
from pipelines.study.published import newest_results, why_stale
from pipelines.study.publishing import LEVELS
from reports.results import Results, open_results
from schemas.catalog import PUBLISHED
from schemas.frames import Tables, to_arrow
from schemas.model import Record


@dataclass
class Outcome:
    inputs: Inputs
    results: Results
    is_stored: bool = False

    @cached_property
    def levels(self) -> list[Record]:
        return self.results.rows(LEVELS)


@contextmanager
def computed(inputs: Inputs, cache: Path | None) -> Iterator[Outcome]:
    """By the steps of a run, with nothing written. The cache is only read."""
    tables = evaluate(input_tables(inputs, cache=cache))
    for failed in tables["reconciliations"].query("not passed").to_dict("records"):
        raise FailureError(f"The reconciliation {failed['check']} failed at {failed['example']}.")
    with duckdb.connect(config={"enable_external_access": False}) as database:
        _register(database, tables)
        del tables
        yield Outcome(inputs, Results(database))


def _register(database: duckdb.DuckDBPyConnection, tables: Tables) -> None:
    for name in PUBLISHED.keys() & tables.keys():
        database.register(name, to_arrow(tables[name], PUBLISHED[name]))


@contextmanager
def outcome_of(inputs: Inputs, study: Study) -> Iterator[Outcome]:
    """The published results, if this code computed them from these inputs. Otherwise they are computed now."""
    if why_stale(study, inputs) is None:
        with open_results(newest_results(study)) as results:
            yield Outcome(inputs, results, is_stored=True)
    else:
        with computed(inputs, study.cache) as outcome:
            yield outcome
