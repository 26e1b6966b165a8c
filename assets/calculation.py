"""Each step of the methods as an asset that takes tables, calls one function and returns tables."""

import dagster as dg
import pandas as pd

from assets.specs import selected, table_ins, table_spec
from assets.study import Events
from methods.plumbing.graph import all_steps
from methods.plumbing.steps import Step
from methods.verification.reconciliation import CHECKS

ONLY = "columns_of_"  # The tag that lists the only columns of an input that a step needs.


def step_asset(step: Step) -> dg.AssetsDefinition:
    checks = [
        dg.AssetCheckSpec(name, asset="reconciliations", description=about, blocking=True)
        for name, about in (CHECKS if "reconciliations" in step.outputs else {}).items()
    ]

    @dg.multi_asset(
        name=step.function.__name__,
        specs=[table_spec(name, step.group, step.inputs, step.outputs[:n]) for n, name in enumerate(step.outputs)],
        ins=table_ins(step.inputs),
        check_specs=checks,
        op_tags={f"{ONLY}{name}": " ".join(columns) for name, columns in step.only.items()},
        can_subset=True,
    )
    def compute(context: dg.AssetExecutionContext, **tables: pd.DataFrame) -> Events:
        results = step(tables)
        verdicts = results["reconciliations"].to_dict("records") if checks else []
        yield from selected(context, results)
        for verdict in verdicts:
            if dg.AssetCheckKey(dg.AssetKey("reconciliations"), verdict["check"]) in context.selected_asset_check_keys:
                counts = {name: verdict[name] for name in ("compared", "mismatches")}
                yield dg.AssetCheckResult(check_name=verdict["check"], passed=verdict["passed"], metadata=counts)

    return compute


calculation = [step_asset(step) for step in all_steps()]
