"""Seeded properties: plants of other years and sectors move nothing, and what is left out never passes for clean."""

from collections import defaultdict
from itertools import chain
from random import Random

import pandas as pd
import pytest

from pipelines.demo import KINDS, questionnaire
from schemas.catalog import TABLES
from tests.kit import as_csv, by, compute_files, csv_files, warned

POOLED = ("benchmark_curves", "marker_substances", "key_resources", "ghg_indicators", "bat_indicators")
DECISIONS = "decision,subject,reason\nmarker,tailing brine,Characteristic\nmarker,zinc,Characteristic"


def computed(plants, decisions=None):
    sheets = defaultdict(list)
    for own in plants:
        about = {name: own["plant"][0][name] for name in ("plant_id", "year")}
        for name, rows in own.items():
            sheets[name] += [about | row for row in rows]
    return compute_files(csv_files(**{name: as_csv(rows) for name, rows in sheets.items() if rows}), decisions)


def wilful(kind, number, year, random):
    """A valid plant that has its own idea of each unit, class, limit and code that plants may state."""
    sheets = defaultdict(list, questionnaire(kind, number, year))
    process = {"process": sheets["production"][-1]["process"]}
    for resource in ("water", "lime", "wood", "sludge aid"):
        amount = {"quantity": random.uniform(1e4, 1e6), "unit": random.choice(["t", "m3"])}
        sheets["resources"].append(process | {"resource": resource} | amount)
    for substance in ("frother vapour", "collector mist"):
        stated = {"obuv": random.choice([None, 0.001, 0.1]), "hazard_class": random.choice([None, 1, 2, 4])}
        amount = {"quantity": random.uniform(1, 99), "unit": "t", "code": random.choice([None, "1409"])}
        sheets["air"].append(process | {"substance": substance} | amount | stated)
    for substance in ("oil_products", "zinc", "tailing brine"):
        measured = {"concentration": random.uniform(1, 9), "volume_m3": 1e5, "outlet": "extra"}
        sheets["water"].append(
            process | {"substance": substance, "hazard_class": random.choice([None, 2, 3])} | measured
        )
    return sheets


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(KINDS)))
def test_plants_of_other_years_and_sectors_change_nothing(seed, kind):
    random = Random(seed)
    plants = {
        (other, year): [wilful(other, number, year, random) for number in random.sample(range(1, 500), 5)]
        for other in KINDS
        for year in (2023, 2024, 2025)
    }
    alone, among_others = (computed(some, DECISIONS) for some in (plants[kind, 2024], chain(*plants.values())))
    for name in POOLED:
        ours = alone[name].drop(columns="open_questions", errors="ignore")
        theirs = ours[list(TABLES[name].key)].merge(among_others[name], how="left")[ours.columns]
        pools = among_others[name].merge(ours[["year", "process"]].drop_duplicates())
        assert len(ours) == len(pools) > 0, name
        pd.testing.assert_frame_equal(ours, theirs, obj=name)


def dwindling(kind, number, random):
    """One plant again and again under a new code, each time without one more row or sheet."""
    sheets = dict(questionnaire(kind, number, 2024))
    for step in range(14):
        yield sheets | {"plant": [{"plant_id": f"{kind}-{number}-{step}", "year": 2024}]}
        name = random.choice(
            [name for name, rows in sheets.items() if rows and name not in ("plant", "production")] or [""]
        )
        if not name:
            return
        gone = random.choice(sheets[name])
        # The whole sheet, one row, or all rows of one process or substance.
        alike = random.choice([(), tuple(gone), tuple(gone), ("process",), ("substance",), ("process", "substance")])
        sheets = sheets | {name: [row for row in sheets[name] if any(row.get(key) != gone.get(key) for key in alike)]}


@pytest.mark.parametrize("seed", [1, 2])
def test_leaving_out_a_row_or_a_sheet_never_makes_an_unknown_a_zero_or_a_pass(seed):
    random = Random(seed)
    series = [list(dwindling(kind, number, random)) for kind in KINDS for number in random.sample(range(1, 500), 6)]
    tables = computed([plant for plants in series for plant in plants])
    zeros = tables["specific_figures"].query("value == 0")
    assert set(zeros["plant_id"]) <= set(warned(tables, "only_biomass"))
    lines = tables["discharge_indicators"]
    assert (lines["before_kg_t"].dropna() > 0).all()
    assert lines["before_kg_t"].isna().any()
    verdicts = by(lines, "plant_id process line substance", "complies")
    warnings = tables["gathered_findings"]
    lacks_pulp = set(warnings.query("code in ('fibre_not_transferred', 'co2_no_transfer_in')")["plant_id"])
    for (plant, *line), verdict in verdicts.items():
        name, _, step = plant.rpartition("-")
        after = f"{name}-{int(step) + 1}"
        if verdict is None and verdicts.get((after, *line)):
            assert after in lacks_pulp, (after, line)
    with_co2 = set(by(tables["process_emissions"], "plant_id process", "co2_t"))
    explained = set(zip(warnings["plant_id"], warnings["process"], strict=True))
    assert set(zip(tables["lines"]["plant_id"], tables["lines"]["process"], strict=True)) - with_co2 <= explained
