"""The register of steps. A step is a function from tables to tables; its parameters are named after them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import pandas as pd

from schemas.catalog import TABLES
from schemas.frames import Tables, frame_of

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True, eq=False)
class Step:
    function: Callable[..., Any]
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    group: str
    only: dict[str, list[str]]
    works_on: tuple[str, ...]

    def __call__(self, tables: Tables) -> Tables:
        if self.works_on and all(_is_blank(tables, *name.split(".")) for name in self.works_on):
            return {name: frame_of([], TABLES[name]) for name in self.outputs}
        narrowed = {name: tables[name][columns] for name, columns in self.only.items()}
        result = self.function(**{name: tables[name] for name in self.inputs} | narrowed)
        return dict(zip(self.outputs, [result] if isinstance(result, pd.DataFrame) else result, strict=True))


def _is_blank(tables: Tables, name: str, column: str | None = None) -> bool:
    return bool(tables[name][column].isna().all()) if column else tables[name].empty


REGISTER: list[Step] = []


def step(
    *outputs: str, group: str, works_on: tuple[str, ...] = (), **only: list[str]
) -> Callable[[Function], Function]:
    """`only` lists the columns that the step needs of a long table, so that the rest need not be loaded.

    `works_on` lists tables or `table.column`s. Where all of them are blank, the step has nothing to do, and is spared.
    """

    def register(function: Function) -> Function:
        REGISTER.append(Step(function, tuple(inspect.signature(function).parameters), outputs, group, only, works_on))
        return function

    return register
