"""The ledger of CO2 and its totals: PP(1)-(7), PP(12), LI(7), LI(13), PM(5), PM(6), PM(11)."""

import numpy as np
import pandas as pd

from methods.output import AS_SOURCE, SOURCE_KEY, carry
from methods.plumbing.keys import LINE_KEY, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, ranked, stack, sum_by, within
from methods.withholding import withhold

_LOADS = ("co2_t", "gross", "on_defaults")


def specific(total: pd.Series, output: pd.Series) -> pd.Series:
    """PP(1). Over a process's lines it is their mean weighted by output, PP(2). CO2 has a warming potential of 1."""
    return total / output


def _loads(terms: Frame, keys: list[str]) -> Frame:
    """Deductions count by their size in the share that rests on default factors."""
    gross = terms["co2_t"].abs()
    return sum_by(terms.assign(gross=gross, on_defaults=gross * terms["default_factor_pct"].fillna(0)), keys, *_LOADS)


def upstream_terms(own: Frame, cascade: Frame, lines: Frame) -> Frame:
    """PP(4)-(6): tonnes received x the specific CO2 of the line that they came from."""
    sources = sum_by(carry(_loads(own, LINE_KEY), cascade, _LOADS), LINE_KEY, *_LOADS)
    sources = attach(sources, lines, LINE_KEY, "output_t").rename(columns=AS_SOURCE)
    terms = attach(cascade, sources, SOURCE_KEY, *_LOADS, "output_t")
    factor = specific(terms["co2_t"], terms["output_t"])
    return terms.assign(
        component="upstream",
        item=terms["from_process"],
        detail=terms["from_line"],
        amount=terms["tonnes"],
        unit="t",
        factor=factor,
        multiplier=1.0,
        factor_source="line_emissions: the source line",
        verified="computed",
        co2_t=terms["tonnes"] * factor,
        biomass_co2_t=np.nan,
        default_factor_pct=terms["on_defaults"] / terms["gross"],
        share=terms["tonnes"] / within(terms, ["file", "sheet", "row"])["tonnes"].transform("sum"),
    )


@step("emission_terms", "uncounted_terms", "ledger_findings", group="co2")
def keep_ledger(
    fuel_terms: Frame,
    energy_terms: Frame,
    carbonate_terms: Frame,
    gas_terms: Frame,
    flows: Frame,
    lines: Frame,
    processes: Frame,
    co2_rules: Frame,
) -> tuple[Frame, Frame, Frame]:
    terms = stack([fuel_terms, energy_terms, carbonate_terms, gas_terms])
    upstream_rules = co2_rules[co2_rules["component"] == "upstream"]
    cascade = flows.merge(upstream_rules[["process", "formula"]], on="process")
    counts = terms["left_out"].isna()
    kept, found = withhold(lines, terms, cascade, processes, co2_rules)
    is_kept = counts & among(terms, kept, LINE_KEY)
    upstream = upstream_terms(terms[is_kept], cascade[among(cascade, kept, LINE_KEY)], lines)
    ledger = stack([terms[is_kept], upstream]).sort_values(LINE_KEY, kind="stable")
    return ledger, terms.assign(left_out=terms["left_out"].fillna("withheld"))[~is_kept], found


@step("line_emissions", "process_emissions", group="co2")
def total_emissions(emission_terms: Frame, lines: Frame) -> tuple[Frame, Frame]:
    """PP(7), LI(7), PM(5), PM(6)."""

    def per_output(totals: Frame) -> Frame:
        return totals.assign(
            specific_co2=specific(totals["co2_t"], totals["output"]),
            default_factor_pct=totals["on_defaults"] / totals["gross"],
        )

    by_line = attach(_loads(emission_terms, LINE_KEY), lines, LINE_KEY, "output", "output_unit")
    by_process = sum_by(by_line, [*PROCESS_KEY, "output_unit"], "output", *_LOADS)
    upstream = emission_terms["co2_t"].where(emission_terms["component"] == "upstream", 0.0)
    parts = within(emission_terms.assign(upstream_co2_t=upstream), PROCESS_KEY)[
        ["upstream_co2_t", "biomass_co2_t"]
    ].sum(min_count=1)
    by_process = attach(by_process, parts.reset_index(), PROCESS_KEY, "upstream_co2_t", "biomass_co2_t")
    return ranked(per_output(by_line), PROCESS_KEY, "specific_co2", "line"), per_output(by_process)
