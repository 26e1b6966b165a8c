"""What must hold for any study, tried on seeded ones of all three sectors."""

from collections import defaultdict
from functools import cache
from random import Random

import pandas as pd
import pytest
from pytest import approx

from methods.plumbing.graph import all_steps
from methods.verification.reconciliation import reconcile
from pipelines.demo import KINDS, questionnaire
from schemas.catalog import TABLES
from schemas.frames import dtype_of
from tests.kit import as_csv, compute, compute_files

SEEDS = (1, 2)
RESULTS = [
    name
    for step in all_steps()
    for name in step.outputs
    if TABLES[name].key and TABLES[name].formulas and step.group != "review"
]
AMOUNTS = ("quantity", "consumed", "generated", "rate_g_s", "volume_m3", "share_pct")
# Each unit, and what one of it is in others.
SAME = {
    "t": {"g": 1e6, "kg": 1e3, "kt": 1e-3},
    "m3": {"l": 1e3, "kl": 1, "1000 m3": 1e-3},
    "1000 m3": {"m3": 1e3, "mln m3": 1e-3},
    "MWh": {"kWh": 1e3, "GWh": 1e-3, "GJ": 3.6, "MJ": 3600},
    "Gcal": {"GJ": 4.1868, "TJ": 0.0041868, "MWh": 1.163, "tce": 1 / 7},
}


def seeded_sheets(seed):
    sheets = defaultdict(list)
    for kind in KINDS:
        for number in Random(seed).sample(range(1, 1000), 4):
            own = questionnaire(kind, number, 2024, sources=3)
            for name, rows in own.items():
                sheets[name] += [{"plant_id": own["plant"][0]["plant_id"]} | row for row in rows]
    return sheets


def computed(sheets):
    return compute(**{name: as_csv(rows) for name, rows in sheets.items()})


@cache
def original(seed):
    return computed(seeded_sheets(seed))


def assert_same_results(seed, sheets):
    changed = computed(sheets)
    for name in RESULTS:
        ours, theirs = (
            tables[name]
            .sort_values(list(TABLES[name].key), ignore_index=True)
            .drop(columns="open_questions", errors="ignore")
            for tables in (original(seed), changed)
        )
        assert len(ours), name
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, obj=name)


@pytest.mark.parametrize("seed", SEEDS)
def test_row_order_changes_nothing(seed):
    sheets = seeded_sheets(seed)
    for rows in sheets.values():
        Random(seed).shuffle(rows)
    assert_same_results(seed, sheets)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_choice_of_units_changes_nothing(seed):
    sheets, random = seeded_sheets(seed), Random(seed)
    for row in (row for rows in sheets.values() for row in rows if "unit" in row):
        unit, scale = random.choice(list(SAME[row["unit"]].items()))
        row |= {name: row[name] * scale for name in AMOUNTS[:3] if name in row} | {"unit": unit}
    assert_same_results(seed, sheets)


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_row_in_two_changes_nothing(seed):
    sheets, random = seeded_sheets(seed), Random(seed)
    for rows in sheets.values():
        for row in [row for row in rows if set(row) & set(AMOUNTS)]:
            part = random.uniform(0.1, 0.9)
            rows.append(row | {name: row[name] * part for name in AMOUNTS if name in row})
            row |= {name: row[name] * (1 - part) for name in AMOUNTS if name in row}
    assert_same_results(seed, sheets)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_ledger_adds_up_to_the_totals(seed):
    tables = original(seed)
    for totals, keys in (
        ("line_emissions", ["plant_id", "process", "line"]),
        ("process_emissions", ["plant_id", "process"]),
    ):
        summed = tables["emission_terms"].groupby(keys)["co2_t"].sum()
        assert summed.to_dict() == approx(tables[totals].set_index(keys)["co2_t"].to_dict())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mills_co2_without_upstream_is_the_sum_of_its_rows(seed):
    factors = {"natural_gas": 1.80, "black_liquor": 0, "electricity": 0.449, "heat": 0.240, "limestone": 0.94 * 0.44}
    by_hand = defaultdict(float)
    for sheet, item in (("fuels", "fuel"), ("energy", "carrier"), ("carbonates", "material")):
        for row in (row for row in seeded_sheets(seed)[sheet] if row["plant_id"].startswith("MILL")):
            amount = row.get("quantity", 0) + row.get("consumed", 0) - row.get("generated", 0)
            by_hand[row["plant_id"]] += amount * factors[row[item]]
    mills = original(seed)["process_emissions"].query("plant_id.str.startswith('MILL')")
    assert (mills["co2_t"] - mills["upstream_co2_t"]).groupby(mills["plant_id"]).sum().to_dict() == approx(by_hand)


@pytest.mark.parametrize("seed", SEEDS)
def test_net_output_times_the_indicator_is_the_mills_own_discharge(seed):
    sheets, by_hand = seeded_sheets(seed), defaultdict(float)
    passing = {(row["plant_id"], row["substance"]): 1 - row["removal_pct"] / 100 for row in sheets["treatment"]}
    for row in (row for row in sheets["effluent"] if row["process"] != "subscriber"):
        by_hand[row["plant_id"], row["substance"]] += (
            1000 * row["quantity"] * passing[row["plant_id"], row["substance"]]
        )
    lines = original(seed)["discharge_indicators"]
    sold = (lines["net_output_t"] * lines["after_kg_t"]).groupby([lines["plant_id"], lines["substance"]]).sum()
    assert sold.to_dict() == approx(by_hand)


@pytest.mark.parametrize(
    ("table", "column", "check"),
    [
        ("line_emissions", "co2_t", "ledger_adds_up"),
        ("process_emissions", "upstream_co2_t", "transfers_conserve_co2"),
        ("discharge_indicators", "net_output_t", "transfers_conserve_load"),
        ("discharge_contributions", "before_kg_t", "contributions_add_up"),
        ("air_terms", "share", "no_row_lost"),
    ],
)
def test_each_reconciliation_catches_its_fault(table, column, check):
    tables = dict(original(1))
    tables[table] = tables[table].assign(**{column: tables[table][column] * 0.999})
    verdicts = next(step for step in all_steps() if step.function is reconcile)(tables)["reconciliations"]
    assert verdicts.query("not passed")["check"].tolist() == [check]


def test_an_empty_study_gives_empty_typed_tables():
    tables = compute_files({})
    for name in (*RESULTS, "emission_terms", "findings", "submissions", "fuels"):
        assert tables[name].empty
        assert tables[name].dtypes.to_dict() == {column.name: dtype_of(column) for column in TABLES[name].columns}
