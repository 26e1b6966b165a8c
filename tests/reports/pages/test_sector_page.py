import pytest
from pytest import approx

from reports.report_files import write_anonymous_reports, write_sector_reports
from tests.reports.reading import figures, has_row, page_rows, sheet_rows, source, traces
from tests.reports.studies import altered, publish


@pytest.fixture(scope="module")
def page(confidential, tmp_path_factory):
    return write_sector_reports(confidential, tmp_path_factory.mktemp("page"))[0]


def test_it_opens_with_attention_and_levels(page):
    text = source(page)
    assert text.index("What needs attention") < text.index(">Levels<") < text.index("Year 2024")
    assert '<b>2</b><a href="#errors">' in text
    # 10 to 50 kWh/t at 0.446 t/MWh: IP1 = 0.0223 - 0.15 x 0.01784, IP2 = 0.0223 - 0.6 x 0.01784.
    assert has_row(page_rows(page), "2024", "Ore processing", "0.01962", "0.0116", "t CO₂/t", "5", "0.00446")
    assert has_row(page_rows(page), "Resources", "Electricity", "44", "kWh/t", "5", "10", "50", "0.15", "20", "ok")


def test_the_curve_is_drawn_in_order_and_against_cumulative_output(page):
    curve = figures(page)["Resources: Electricity, Ore processing, 2024; plants that set the level: 5"]
    in_order, by_output = traces(curve, "Plant")
    assert curve["layout"]["xaxis"]["ticktext"] == ["DELTA", "BRAVO", "ECHO", "ALPHA", "CHARLIE", "FOXTROT"]
    assert in_order["y"] == approx([10, 20, 30, 40, 50])
    assert curve["layout"]["xaxis2"]["title"]["text"] == "Cumulative output, million t"
    assert by_output["width"][:2] == approx([0.518423, 0.731911])
    assert by_output["x"][1] == approx(0.518423 + 0.731911 / 2)
    assert [(line["name"], line["y0"]) for line in curve["layout"]["shapes"]] == [("BAT level: 44 kWh/t", approx(44))]
    bar, cross, *_ = traces(curve, "Excluded by experts")
    assert (bar["x"], bar["marker"]["pattern"]["shape"], cross["marker"]["symbol"]) == ([6], "/", "x")
    # Without CHARLIE the level is 40 - 0.15 x 30 = 35.5, and 44 is 24 % more.
    assert traces(curve, "Flagged")[0]["hovertext"] == [
        "CHARLIE · Cedar Ridge<br><b>50 kWh/t</b><br>moves the level alone"
    ]


def test_components_add_up_to_the_plants_figure(page):
    chart = figures(page)["What each plant's CO₂ is made of, Open-pit mining, 2024"]
    # ALPHA is the higher of two: 100 MWh x 0.446 and 1000 Gcal x 0.3717, over 1000 m3.
    highest = {trace["name"]: dict(zip(trace["x"], trace["y"], strict=True))[2] for trace in chart["data"]}
    assert highest == approx({"Electricity": 0.0446, "Heat": 0.3717, "The plant in all": 0.4163})


def test_markers_have_their_thresholds_and_reasons(page):
    chart = figures(page)["Ranking of air pollutants by reduced mass, Ore processing, 2024"]
    assert [line["x0"] for line in chart["layout"]["shapes"]] == [10, 85]
    # BRAVO: 14.64 t of dust / 0.1, 1 t of cyanide / 0.01 and 1 t of fume / 0.1 make 256.4.
    assert approx(100 * 100 / 256.38, rel=1e-4) in traces(chart, "A plant that selects it")[0]["x"]
    reasons = {row[0]: row[-2] for row in page_rows(page) if len(row) == 8}
    assert reasons["bravissimo fume"] == "not on the regulated list"
    assert reasons["Hydrogen cyanide"] == "passes both thresholds at one plant or more"


def test_a_mills_load_builds_up_through_treatment_against_the_limit(page):
    chart = figures(page)["Contributions of operations: COD, CHARLIE, 2024"]
    assert chart["layout"]["xaxis"]["ticktext"] == ["Press", "Dryer", "After treatment"]
    assert traces(chart, "1. Board")[0]["y"] == approx([26, 30, 15])
    assert traces(chart, "Limit")[0]["y"] == [12]
    assert has_row(page_rows(page), "Board", "COD", "30", "15", "12", "no")


def test_decisions_and_factors_come_with_their_grounds(page):
    rows = page_rows(page)
    assert has_row(rows, "Exclude", "FOXTROT", "Fernvale was in start-up")
    assert has_row(rows, "bravissimo coal", "BRAVO", "9.876", "t CO₂/t", "plant: Bravissimo lab", "the plant's own")
    assert has_row(rows, "COD", "Unbleached pulp", "12", "kg/t", "DB table 2", "secondary source, not checked")
    assert has_row(rows, "Resources", "Electricity", "share and coverage both suffice")


def test_russian_has_its_own_words_and_numbers(confidential, tmp_path):
    page, workbook = write_sector_reports(
        altered(confidential, tmp_path, "update settings set language = 'ru'"), tmp_path
    )
    assert has_row(page_rows(page), "2024", "Первичная переработка руды", "0,01962", "0,0116", "т CO₂/т")
    assert has_row(page_rows(page), "BRAVO", "731\u00a0911")
    assert has_row(sheet_rows(workbook)["Таблица 6.4"], "Номер п/п", "Технологический процесс", "Подпроцесс")


@pytest.mark.parametrize("write", [write_sector_reports, write_anonymous_reports])
def test_a_study_without_submissions_has_reports_that_say_so(write, empty, tmp_path):
    page, workbook = write(empty, tmp_path)
    assert "There are no levels to show." in source(page)
    assert has_row(sheet_rows(workbook)["CO2 levels"], "Year", "Process", "IP1", "IP2")


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    return publish(tmp_path_factory.mktemp("empty"), {})
