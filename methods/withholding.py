"""Processes whose CO2 would be too low for want of data, and so could set a false minimum."""

import pandas as pd

from methods.output import AS_SOURCE
from methods.plumbing.keys import LINE_KEY, PLACE, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.tables import Frame, among, attach, findings, in_words, is_true, stack, sum_by
from schemas.model import Text

_LEAST_PULP_PER_TONNE = 0.7
_CARRIER_MADE = {"power_generation": "electricity", "heat_generation": "heat"}


def withhold(lines: Frame, terms: Frame, cascade: Frame, processes: Frame, co2_rules: Frame) -> tuple[Frame, Frame]:
    """The lines that keep their figure, and findings on the others. One incomplete line withholds its process."""
    counted = terms[terms["left_out"].isna()]
    lines = attach(lines, processes, "process", "kiln", "fuel_optional").assign(fed=among(lines, cascade, LINE_KEY))
    reasons = _incomplete_lines(lines, counted, co2_rules) | _terms_without_co2(lines, counted)
    reasons["co2_generation_not_consumed"] = _vanishing_fuel(terms, co2_rules)
    withheld = stack(rows[PROCESS_KEY] for rows in (*reasons.values(), lines[lines["output"].isna()]))
    starved = [cascade[:0]]
    while len(more := _drawing_on(cascade, withheld)):
        starved.append(more.drop_duplicates(PROCESS_KEY))
        withheld = stack([withheld, more[PROCESS_KEY]])
    kept = lines[~among(lines, withheld, PROCESS_KEY)]
    return kept, findings(
        **reasons,
        transfer_too_small=_underfed(kept, cascade),
        only_zero_amounts=_named(_idle(kept, counted)),
        only_biomass=_named(_only_biomass(kept, counted)),
        generation_without_consumption=_only_generated(counted),
        co2_upstream_withheld=stack(starved).rename(columns={"from_process": "other_process"}),
        whole_chain_with_transfer=lines[lines["whole_chain"] & lines["fed"]],
    )


def _incomplete_lines(lines: Frame, counted: Frame, co2_rules: Frame) -> dict[str, Frame]:
    lines = lines[lines["output_unit"].notna()]
    empty = ~among(lines, counted, LINE_KEY) & ~lines["fed"]
    has_fuel = among(lines, counted[counted["component"].isin(["fuel", "secondary_gas"])], LINE_KEY)
    has_stone = among(lines, counted[is_true(counted["is_stone"])], LINE_KEY)
    takes_pulp = among(lines, co2_rules[co2_rules["component"] == "upstream"], ["process"])
    flagged = {
        "co2_nothing_counted": empty & ~lines["fuel_optional"],
        "co2_no_fuel_burnt": empty & lines["fuel_optional"],
        "co2_kiln_without_fuel": ~empty & lines["kiln"] & ~has_fuel,
        "co2_kiln_without_calcination": ~empty & lines["kiln"] & ~has_stone,
        "co2_no_transfer_in": ~empty & takes_pulp & ~lines["whole_chain"] & ~lines["fed"],
    }
    return {code: _named(lines[rows]) for code, rows in flagged.items()}


def _terms_without_co2(lines: Frame, counted: Frame) -> dict[str, Frame]:
    unknown = counted[counted["co2_t"].isna()]
    is_heat = unknown["amount"].notna() & (unknown["component"] == "heat")
    is_undated = unknown["amount"].notna() & unknown["component"].isin(["electricity", "technical_gas"])
    has_output = among(unknown, lines[lines["output"].notna()], LINE_KEY)
    return {
        "co2_no_heat_factor": unknown[is_heat].drop_duplicates(PROCESS_KEY),
        "co2_no_factor_for_year": unknown[is_undated].drop_duplicates(PROCESS_KEY).assign(indicator=pd.col("item")),
        "co2_not_computable": unknown[~is_heat & ~is_undated & has_output],
    }


def _vanishing_fuel(terms: Frame, co2_rules: Frame) -> Frame:
    """Fuel for power or heat is left out because what it makes is charged as consumed. So some must be consumed."""
    burnt = terms[(terms["component"] == "fuel") & (terms["left_out"] == "not_in_method") & (terms["amount"] != 0)]
    burnt = burnt[is_true(burnt["inside"])].assign(item=lambda rows: rows["detail"].map(_CARRIER_MADE).astype("str"))
    is_charged = among(burnt, co2_rules[co2_rules["component"].isin(_CARRIER_MADE.values())], ["process", "item"])
    is_consumed = among(burnt, terms[terms["consumed_amount"] > 0], [*PLANT_YEAR, "item"])
    return burnt[is_charged & ~is_consumed].drop_duplicates([*PROCESS_KEY, "item"]).assign(indicator=pd.col("item"))


def _underfed(lines: Frame, cascade: Frame) -> Frame:
    """Bleaching and drying make no fibre, so a line needs about as much pulp as it makes."""
    received = sum_by(cascade, LINE_KEY, "tonnes", first=PLACE)
    received = attach(received, lines[~lines["whole_chain"]], LINE_KEY, "output_t")
    received["value"] = received["tonnes"] / received["output_t"]
    return received[received["value"] < _LEAST_PULP_PER_TONNE].drop_duplicates(PLACE)


def _idle(lines: Frame, counted: Frame) -> Frame:
    in_use = counted[(counted["amount"] != 0) | (counted["detail"] == "net_of_generation")]
    return lines[~lines["fed"] & ~among(lines, in_use, LINE_KEY)]


def _only_biomass(lines: Frame, counted: Frame) -> Frame:
    is_biomass = (counted["component"] == "fuel") & (counted["multiplier"] == 0) & (counted["amount"] != 0)
    burns_it, has_more = among(lines, counted[is_biomass], LINE_KEY), among(lines, counted[~is_biomass], LINE_KEY)
    return lines[~lines["fed"] & burns_it & ~has_more]


def _drawing_on(cascade: Frame, withheld: Frame) -> Frame:
    from_withheld = among(cascade, withheld.rename(columns=AS_SOURCE), [*PLANT_YEAR, "from_process"])
    return cascade[from_withheld & ~among(cascade, withheld, PROCESS_KEY)]


def _only_generated(counted: Frame) -> Frame:
    energy, keys = counted[counted["component"].isin(["electricity", "heat"])], [*PROCESS_KEY, "item"]
    unconsumed = ~among(energy, energy[energy["consumed_amount"].notna()], keys)
    return energy[unconsumed].drop_duplicates(keys).rename(columns={"item": "indicator"})


def _named(lines: Frame) -> Frame:
    return lines.assign(where=in_words(lines["line"], _where))


def _where(line: str) -> Text:
    return Text(f'line "{line}"', f"линию «{line}»") if line else Text("it", "него")
