"""Checks of the results against their inputs, each by another road than the one that computed them."""

from collections.abc import Sequence

from methods.plumbing.keys import LINE_KEY, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, stack, sum_by
from schemas.model import Record
from schemas.sheets import SUBSCRIBER

CHECKS = {
    "ledger_adds_up": "The ledger's terms add up to each line's and each process's CO2.",
    "transfers_conserve_co2": "A process's CO2 without its upstream part equals the sum of its counted rows.",
    "transfers_conserve_load": "Net output times the indicator, over a mill's lines, equals the mill's own load.",
    "contributions_add_up": "The operations' contributions add up to each line's discharge indicator.",
    "no_row_lost": "Every accepted row of fuel, energy, carbonates, air and water reaches the terms, whole.",
}
_TOLERANCE = 1e-7
_ROW = ["file", "sheet", "row"]


def _compare(left: Frame, a: str, right: Frame, b: str, keys: Sequence[str]) -> Frame:
    sides = stack([left[list(keys)].assign(difference=left[a]), right[list(keys)].assign(difference=-right[b])])
    sums = sum_by(sides.assign(size=sides["difference"].abs()), keys, "difference", "size")
    return sums.assign(agrees=sums["difference"].abs() <= _TOLERANCE * sums["size"]).drop(columns="size")


def _verdict(check: str, *comparisons: Frame) -> Record:
    wrong = [rows[~rows["agrees"]] for rows in comparisons]
    example = next((str(rows.drop(columns="agrees").iloc[0].to_dict()) for rows in wrong if len(rows)), None)
    mismatches = sum(map(len, wrong))
    return {
        "check": check,
        "passed": not mismatches,
        "compared": sum(map(len, comparisons)),
        "mismatches": mismatches,
        "example": example,
    }


def _rows_kept(sheet: Frame, terms: Frame) -> Frame:
    given, kept = (sum_by(rows, PLANT_YEAR, "share") for rows in (sheet.assign(share=1.0), terms))
    return _compare(given, "share", kept, "share", PLANT_YEAR)


@step("reconciliations", group="verification", air=PLANT_YEAR, air_terms=[*PLANT_YEAR, "share"])
def reconcile(
    emission_terms: Frame,
    line_emissions: Frame,
    process_emissions: Frame,
    fuel_terms: Frame,
    energy_terms: Frame,
    carbonate_terms: Frame,
    gas_terms: Frame,
    air_terms: Frame,
    water_terms: Frame,
    discharge_terms: Frame,
    discharge_contributions: Frame,
    discharge_indicators: Frame,
    fuels: Frame,
    energy: Frame,
    carbonates: Frame,
    air: Frame,
    water: Frame,
) -> Frame:
    product = emission_terms["amount"] * emission_terms["factor"] * emission_terms["multiplier"]
    recomputed = emission_terms.assign(co2_t=product.fillna(0))
    counted = stack(
        terms.loc[terms["left_out"].isna(), [*PROCESS_KEY, "co2_t"]]
        for terms in (fuel_terms, energy_terms, carbonate_terms, gas_terms)
    )
    upstream = process_emissions.assign(co2_t=process_emissions["upstream_co2_t"])
    counted = stack([counted[among(counted, process_emissions, PROCESS_KEY)], upstream])
    mill, line = [*PLANT_YEAR, "substance"], [*LINE_KEY, "substance"]
    sold = discharge_indicators.assign(kg=discharge_indicators["net_output_t"] * discharge_indicators["before_kg_t"])
    known = sold.dropna(subset="before_kg_t")
    sold = sold[~among(sold, sold[sold["before_kg_t"].isna()], mill)]
    own_loads = discharge_terms[(discharge_terms["process"] != SUBSCRIBER) & among(discharge_terms, sold, mill)]
    stone = carbonate_terms[carbonate_terms["component"] == "carbonate"].drop_duplicates([*_ROW, "process", "line"])
    sheets = ((fuels, fuel_terms), (energy, energy_terms), (carbonates, stone), (air, air_terms), (water, water_terms))
    return Frame(
        [
            _verdict(
                "ledger_adds_up",
                _compare(recomputed, "co2_t", line_emissions, "co2_t", LINE_KEY),
                _compare(recomputed, "co2_t", process_emissions, "co2_t", PROCESS_KEY),
            ),
            _verdict("transfers_conserve_co2", _compare(counted, "co2_t", process_emissions, "co2_t", PROCESS_KEY)),
            _verdict("transfers_conserve_load", _compare(own_loads, "load_kg", sold, "kg", mill)),
            _verdict(
                "contributions_add_up", _compare(discharge_contributions, "before_kg_t", known, "before_kg_t", line)
            ),
            _verdict("no_row_lost", *(_rows_kept(sheet, terms) for sheet, terms in sheets)),
        ]
    )
