"""Each step of the methods as an asset that takes tables, calls one function and returns tables."""

import dagster as dg

from assets.specs import selected, table_spec
from assets.study import RESOURCE, Events, study_of
from methods.plumbing.graph import all_steps
from methods.plumbing.steps import Step
from methods.verification.reconciliation import CHECKS


def step_asset(step: Step) -> dg.AssetsDefinition:
    checks = [
        dg.AssetCheckSpec(name, asset="reconciliations", description=about, blocking=True)
        for name, about in (CHECKS if "reconciliations" in step.outputs else {}).items()
    ]

    @dg.multi_asset(
        name=step.function.__name__,
        specs=[table_spec(name, step.group, step.inputs) for name in step.outputs],
        check_specs=checks,
        required_resource_keys={RESOURCE},
        can_subset=True,
    )
    def compute(context: dg.AssetExecutionContext) -> Events:
        # As deps, not ins: Dagster logs two events for each of some 200 inputs, and cannot load a few columns.
        results = step({name: study_of(context).table(name, step.only.get(name, ())) for name in step.inputs})
        verdicts = results["reconciliations"].to_dict("records") if checks else []
        yield from selected(context, results)
        for verdict in verdicts:
            if dg.AssetCheckKey(dg.AssetKey("reconciliations"), verdict["check"]) in context.selected_asset_check_keys:
                counts = {name: verdict[name] for name in ("compared", "mismatches")}
                yield dg.AssetCheckResult(check_name=verdict["check"], passed=verdict["passed"], metadata=counts)

    return compute


calculation = [step_asset(step) for step in all_steps()]
