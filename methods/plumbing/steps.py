"""The register of steps. A step is a function from tables to tables; its parameters are named after them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import pandas as pd

from schemas.frames import Tables

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True, eq=False)
class Step:
    function: Callable[..., Any]
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    group: str
    only: dict[str, list[str]]

    def __call__(self, tables: Tables) -> Tables:
        narrowed = {name: tables[name][columns] for name, columns in self.only.items()}
        result = self.function(**{name: tables[name] for name in self.inputs} | narrowed)
        return dict(zip(self.outputs, [result] if isinstance(result, pd.DataFrame) else result, strict=True))


REGISTER: list[Step] = []


def step(*outputs: str, group: str, **only: list[str]) -> Callable[[Function], Function]:
    """`only` lists the columns that the step needs of a long table, so that the rest need not be loaded."""

    def register(function: Function) -> Function:
        REGISTER.append(Step(function, tuple(inspect.signature(function).parameters), outputs, group, only))
        return function

    return register
