"""All steps, and the reference tables that they start from."""

from graphlib import TopologicalSorter
from importlib import import_module
from pkgutil import walk_packages

import methods
from factors.reference import Reference
from methods.plumbing.steps import REGISTER, Step
from schemas.catalog import TABLES
from schemas.frames import Tables, frame_of
from schemas.reference import REFERENCE_TABLES
from schemas.validation import validate


def all_steps() -> list[Step]:
    """Each after the steps that make its inputs."""
    for module in walk_packages(methods.__path__, "methods."):
        import_module(module.name)
    maker = {name: step for step in REGISTER for name in step.outputs}
    needs = {step: [maker[name] for name in step.inputs if name in maker] for step in REGISTER}
    return list(TopologicalSorter(needs).static_order())


def reference_frames(reference: Reference) -> Tables:
    return {table.name: frame_of(reference.tables[table.name], table) for table in REFERENCE_TABLES}


def steps_for(name: str) -> list[Step]:
    """Those that one table rests on, in order."""
    needed, steps = {name}, []
    for step in reversed(all_steps()):
        if needed.intersection(step.outputs):
            needed.update(step.inputs)
            steps.append(step)
    return steps[::-1]


def evaluate(tables: Tables, until: str | None = None) -> Tables:
    """The steps in memory: all of them, or those that the table `until` needs. An input that is not given is empty."""
    tables = dict(tables)
    for step in steps_for(until) if until else all_steps():
        tables |= {name: frame_of([], TABLES[name]) for name in step.inputs if name not in tables}
        tables |= {name: validate(frame, name) for name, frame in step(tables).items()}
    return tables
