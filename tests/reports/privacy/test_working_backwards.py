"""A figure is an amount over an output. These tests try to get the output back."""

import random
import re
from fractions import Fraction

import pytest

from reports.report_files import write_anonymous_reports, write_plant_report, write_sector_reports
from tests.kit import csv_files
from tests.reports.reading import has_row, page_rows, page_table, source
from tests.reports.studies import altered, publish, sheet

_NUMBER = re.compile(r"(?<![\w.])\d++(?:,\d{3})*\.\d++(?:[eE]-?\d+)?(?!\.\d)")  # But not a standard's number.
_draw = random.Random(10).randrange
# Prime, so that no fraction cancels.
OUTPUTS = dict(zip("ABCDEF", (104_729, 224_737, 350_377, 479_909, 611_953, 746_773), strict=True))
KWH = {plant: _draw(20 * output, 60 * output) for plant, output in OUTPUTS.items()}
HEAT_MADE = dict(zip("BCDE", (10_007, 20_011, 30_011, 40_009), strict=True))
SHEETS = {
    "production": sheet(
        "plant_id process quantity unit", *((plant, "ore_processing", t, "t") for plant, t in OUTPUTS.items())
    ),
    "energy": sheet(
        "plant_id process carrier consumed generated unit",
        *((plant, "ore_processing", "electricity", kwh, "", "kWh") for plant, kwh in KWH.items()),
        *((plant, "ore_processing", "heat", made, made, "Gcal") for plant, made in HEAT_MADE.items()),
        ("A", "ore_processing", "heat", 10_000_000, "", "Gcal"),
    ),
    "fuels": sheet(
        "plant_id process fuel quantity unit use emission_factor factor_source",
        *((plant, "ore_processing", "diesel", 2_500, "t", "heat_generation", 3, "lab") for plant in HEAT_MADE),
    ),
    "air": sheet(
        "plant_id process code quantity unit",
        *(
            (plant, "ore_processing", code, _draw(20 * output, 60 * output), "g")
            for plant, output in OUTPUTS.items()
            for code in ("2908", "0301", "0304")
        ),
    ),
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return publish(tmp_path_factory.mktemp("backwards"), csv_files(**SHEETS))


def figures_in(path):
    return {Fraction(number.replace(",", "")) for number in _NUMBER.findall(source(path))}


def denominators(path):
    """By continued fractions, of every number in a file, its charts' caches included."""
    return {figure.limit_denominator(1_000_000).denominator for figure in figures_in(path)}


def test_the_working_groups_workbook_gives_every_output_back(results, tmp_path):
    assert denominators(write_sector_reports(results, tmp_path)[1]) >= set(OUTPUTS.values())


def test_the_anonymous_and_private_reports_give_none(results, tmp_path):
    page, workbook = write_anonymous_reports(results, tmp_path)
    assert len(page_table(page, "points", indicator="Electricity")) == len(OUTPUTS)
    for path in (page, workbook, write_plant_report(results, tmp_path, "A")):
        assert denominators(path).isdisjoint([*OUTPUTS.values(), sum(HEAT_MADE.values())])


def test_nothing_that_comes_from_plants_has_a_fourth_digit(results, tmp_path):
    page, _ = write_anonymous_reports(results, tmp_path)
    assert [figure for figure in figures_in(page) if figure != Fraction(f"{float(figure):.3g}")] == []


def test_a_plants_own_co2_does_not_give_away_the_heat_factor(results, tmp_path):
    """30,000 t over 100,038 Gcal is 0.299886, and A's 10,000,000 Gcal would show it as 2,998,860 t."""
    rows = page_rows(write_plant_report(results, tmp_path, "A"))
    assert has_row(rows, "Heat", "10,000,000", "Gcal", "0.3", "1", "3,000,000")
    # (2,998,860 + about 2,000) / 104,729 = 28.65 or so.
    assert has_row(rows, "CO₂", "28.7")


def test_shares_are_withheld_where_they_could_be_solved_for_outputs(results, tmp_path):
    def shares(fewest):
        page, _ = write_anonymous_reports(
            altered(results, tmp_path, f"update settings set min_peer_group = {fewest}"), tmp_path
        )
        return [row["share_pct"] for row in page_table(page, "air_markers")]

    # Three air curves give two equations, and power and heat one more. Six plants less three leave three unknown.
    assert shares(4) == [None] * 3
    assert sum(shares(3)) == pytest.approx(100, abs=1)
