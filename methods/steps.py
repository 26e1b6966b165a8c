"""The register of steps. A step is a function from tables to tables; its parameters are named after them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import pandas as pd

from schemas.frames import Tables

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Step:
    function: Callable[..., Any]
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    group: str

    def __call__(self, tables: Tables) -> Tables:
        result = self.function(**{name: tables[name] for name in self.inputs})
        return dict(zip(self.outputs, [result] if isinstance(result, pd.DataFrame) else result, strict=True))


REGISTER: list[Step] = []


def step(*outputs: str, group: str) -> Callable[[Function], Function]:
    def register(function: Function) -> Function:
        REGISTER.append(Step(function, tuple(inspect.signature(function).parameters), outputs, group))
        return function

    return register
