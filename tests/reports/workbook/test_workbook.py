import shutil
import subprocess

import pytest
from openpyxl import load_workbook
from pytest import approx
from python_calamine import CalamineWorkbook

from factors.errors import FailureError
from reports.report_files import write_sector_reports
from reports.workbook import sheet
from tests.reports.reading import has_row, sheet_rows
from tests.reports.studies import IDS, MARKUP, altered


@pytest.fixture(scope="module")
def path(confidential, tmp_path_factory):
    return write_sector_reports(confidential, tmp_path_factory.mktemp("workbook"))[1]


@pytest.fixture(scope="module")
def sheets(path):
    return sheet_rows(path)


def unnumbered(rows):
    return [row[1:] for row in rows]


def test_levels_are_unrounded_numbers_shown_to_four_digits(path):
    row = next(row for row in load_workbook(path)["CO2 levels"].rows if row[1].value == "Ore processing")
    assert [cell.value for cell in row[2:6]] == [approx(0.019624), approx(0.011596), "t CO₂/t", 5]
    assert row[2].number_format == "#,##0.00000"


def test_a_level_comes_with_its_rule_standing_and_adoption(sheets):
    row = next(row for row in sheets["CO2 levels"] if row[1] == "Ore processing")
    assert row[9] == "down the range: 0.15; 0.6"
    ph = next(row for row in sheets["BAT levels"] if row[3] == "pH")
    assert (*ph[4:6], *ph[-3:-1]) == (approx(7.34), 7, "6.5–8.5 (2024)", "adopted; unverified")
    assert not [row for row in (*sheets["CO2 levels"], *sheets["BAT levels"]) if row[-2] == "ok" and row[-1]]
    start = (2024, "Ore processing", "Resources", "Electricity", "BAT level")
    assert has_row(
        sheets["Formulas"],
        *start,
        approx(44),
        "kWh/t",
        "maximum − N × (maximum − minimum)",
        "50 − 0.15 × (50 − 10)",
        "PM(4)",
    )


def test_effects_have_the_coefficients_across(sheets):
    at_03 = sheets["Effects"][3].index("0.3")
    # The level is 38 g/t: ALPHA sheds 2 g/t on 100,000 t, and CHARLIE 12 on 642,857 t.
    assert [(row[6], row[at_03]) for row in sheets["Effects"] if row[3] == "Inorganic dust"] == [
        ("Value of the level, g/t", approx(38)),
        ("Plants beyond it", 2),
        ("Their output, %", approx(100 * 742_857 / 2_370_320)),
        ("To cut a year, t", approx(7.914284)),
    ]


def test_compliance_lists_who_is_beyond_an_adopted_level(sheets):
    # 35 kWh/t is adopted.
    excess = {row[0]: row[-1] for row in sheets["Compliance"] if row[4] == "Electricity"}
    assert excess == approx({"ALPHA": 5, "CHARLIE": 15, "FOXTROT": 865})


def test_the_annex_has_a_table_for_each_sector(sheets):
    annex = sheets["Annex"]
    assert [row[0] for row in annex if str(row[0]).startswith("Table")] == [
        "Table 1 — Lime: adopted levels",
        "Table 2 — Precious-metal mining: adopted levels",
    ]
    assert has_row(annex, "Lime hydration", "Greenhouse gases: CO₂", "t CO₂/t", "IP1", "0.869")
    assert has_row(annex, "Ore processing", "Water: pH", "pH", "within", "6.5–8.5")
    assert has_row(annex, "Resources: Electricity", "kWh/t", "at most", "35")


def test_table_6_1_lists_what_the_plants_reported(sheets):
    assert has_row(sheets["Table 6.1"], "No.", "Technological process", "Subprocess", "Pollutant")
    assert has_row(sheets["Table 6.1"], "Name", "Code", "Hazard class")
    assert has_row(sheets["Table 6.1"], 1, 2, 3, 4, 5, 6)
    rows = unnumbered(sheets["Table 6.1"])
    assert has_row(rows, "Ore processing", "bravissimo fume", 2024)
    assert has_row(rows, "Ore processing", "COD", 184, 2024)
    assert [row[2] for row in rows if row[0] == "Lime hydration"] == ["Calcium hydroxide"]


def test_table_6_2_has_codes_and_classes_and_annex_b_is_accounted_for(sheets):
    markers, dust = unnumbered(sheets["Table 6.2"]), ("Inorganic dust", 51, 3)
    assert has_row(markers, "Ore processing", *dust, *dust, 2024, "Air")
    assert has_row(markers, "Ore processing", "pH", 179, "pH", 179)
    # Hazard class 2: a marker, with no indicator.
    assert has_row(markers, "Ore processing", "Hydrogen cyanide", 18, 2, 2024)
    assert not has_row(markers, "Ore processing", "bravissimo fume")
    assert has_row(
        sheets["Annex B"], 2024, "Ore processing", "Air", "Hydrogen sulfide", "no plant in the pool reports it"
    )
    assert not has_row(sheets["Annex B"], 2024, "Ore processing", "Air", "Hydrogen cyanide")


def test_table_6_3_is_for_each_plant_in_its_own_units_with_fuel_for_generation(sheets):
    uses = unnumbered(sheets["Table 6.3"])
    assert has_row(uses, "Ore processing", "Ore preparation", "Electricity", "kWh", 4_000_000, 2024, "ALPHA")
    assert has_row(uses, "Ore processing", "Grinding", "zeta balls", "kg", 731_911, 2024, "BRAVO")
    assert has_row(uses, "Open-pit mining", "bravissimo coal (heat generation)", "t", 100, 2024, "BRAVO")
    assert has_row(unnumbered(sheets["Table 6.4"]), "Ore processing", "Ore preparation", "Electricity", 2024)


def test_plants_have_their_traits_and_the_register_its_gaps(sheets):
    assert has_row(sheets["Plants"], "DELTA", "Dunmore Gold", 2024, "DELTA hills")
    assert has_row(sheets["Register"], 2024, "HOTEL", "Hightower", "not received")


def test_discharges_stand_against_their_limits(sheets):
    assert has_row(sheets["Discharges"], "After mill-wide treatment, kg/t", "Limit, kg/t")
    assert has_row(sheets["Discharges"], 2024, "BRAVO", "Board", approx(10), 12, "yes", 12 * 200_000)
    assert has_row(sheets["Discharges"], 2024, "DELTA", "Board", approx(20), 12, "no")


def test_each_curve_has_a_native_chart_of_its_own_cells(path, sheets):
    curves = load_workbook(path)["Curves 2024"]

    def values(reference):
        return [cell.value for (cell,) in curves[reference.partition("!")[2]]]

    charts = {curves.cell(chart.anchor._from.row, 1).value: chart for chart in curves._charts}
    assert len(charts) == len(sheets["CO2 levels"][3:] + sheets["BAT levels"][3:])
    bars, lines = next(chart for title, chart in charts.items() if "Electricity — Ore processing" in title)._charts
    assert values(bars.series[0].cat.strRef.f) == ["DELTA", "BRAVO", "ECHO", "ALPHA", "CHARLIE", "FOXTROT"]
    assert values(bars.series[0].val.numRef.f) == approx([10, 20, 30, 40, 50, None])
    assert values(bars.series[1].val.numRef.f) == approx([None] * 5 + [900])
    assert values(lines.series[0].val.numRef.f) == approx([44] * 6)
    assert curves[lines.series[0].tx.strRef.f.partition("!")[2].replace("$", "")].value == "BAT level, kWh/t"


def test_the_codebook_describes_every_sheet(sheets):
    described = {row[0] for row in sheets["Codebook"][3:]}
    assert described == {name.removesuffix(" 2024") for name in sheets} - {"Codebook", "Annex"}
    assert has_row(sheets["Codebook"], "Findings", "Severity", "error; warning; notice", "severity")


def test_users_text_stays_text(hostile, tmp_path):
    spoilt = altered(hostile, tmp_path, "update decisions set author = 'a' || chr(1) || chr(65535) || 'b'")
    path = write_sector_reports(spoilt, tmp_path)[1]
    assert {cell.data_type for each in load_workbook(path) for row in each.rows for cell in row} == {"s", "n"}
    workbook = CalamineWorkbook.from_path(path)
    assert {row[1] for row in workbook.get_sheet_by_name("Curves 2024").to_python()} >= set(IDS)
    assert has_row(workbook.get_sheet_by_name("Decisions").to_python(), "Exclude", "=1+1", '=HYPERLINK("x")', "ab")
    assert has_row(workbook.get_sheet_by_name("Discharges").to_python(), 2024, MARKUP, "Board", "=2+2")


def test_a_sheet_too_long_for_excel_is_refused(confidential, tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "_MOST_ROWS", 30)
    with pytest.raises(FailureError, match="more than Excel's 30 rows"):
        write_sector_reports(confidential, tmp_path)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_keeps_the_sheets_and_charts(path, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path, path]
    subprocess.run(command, check=True, capture_output=True, timeout=180)
    written, resaved = load_workbook(path), load_workbook(tmp_path / path.name)
    assert resaved.sheetnames == written.sheetnames
    assert len(resaved["Curves 2024"]._charts) == len(written["Curves 2024"]._charts) > 0
