import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright
from pytest import approx

from reports.report_files import write_anonymous_reports, write_sector_reports
from tests.kit import query
from tests.reports.studies import MARKUP, altered

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")
expect.set_options(timeout=30_000)
KINDS_OF_VIEW = {
    "sector",
    "process",
    "level",
    "plants",
    "plant",
    "mill",
    "questions",
    "question",
    "findings",
    "grounds",
}
# Follows the links to some views of every kind, and gives the length of each. It fails on a missing figure or word.
EVERY_VIEW = """() => {
  const lengths = {}, seen = {}, addresses = new Set(["#/"]);
  for (const address of addresses) {
    history.replaceState(null, "", address);
    show();
    const text = document.body.querySelector("main").textContent;
    if (/undefined|NaN|не число|\\[object/.test(text) || text.includes(WORDS.no_such_view)) throw Error(address);
    lengths[address] = document.documentElement.scrollHeight;
    for (const { hash } of document.links) {
      const kind = hash.split("/")[2];
      if (!addresses.has(hash) && (seen[kind] = (seen[kind] ?? 0) + 1) <= 15) addresses.add(hash);
    }
  }
  return lengths;
}"""


@pytest.fixture(scope="module")
def browser():
    # Playwright itself passes --no-sandbox, which Chromium needs under root.
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@contextmanager
def opened(browser, path):
    """Offline. Fails on any console error, dialog or request for something else."""
    trouble = []
    with browser.new_context(offline=True, viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.message))
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda sent: sent.url.startswith((path.as_uri(), "blob:")) or trouble.append(sent.url))
        page.goto(path.as_uri())
        yield page
    assert trouble == []


def drawn(page, title):
    chart = page.locator(f'.chart[aria-label*="{title}"]').first
    chart.scroll_into_view_if_needed()
    expect(chart.locator(".point").first).to_be_attached()
    return chart


def figure(page, address, title):
    """What Plotly is given, by the name of each trace."""
    page.evaluate("address => { location.hash = address }", address)
    given = page.locator(f'.chart[aria-label*="{title}"]').first.evaluate("chart => chart.figure")
    return [(trace["name"], trace) for trace in given["data"]], given["layout"]


@pytest.fixture(scope="module")
def report(confidential, tmp_path_factory):
    return write_sector_reports(confidential, tmp_path_factory.mktemp("report"))[0]


def test_from_the_first_view_to_a_process_a_plants_point_and_its_question(browser, demo_study, tmp_path):
    with opened(browser, write_sector_reports(demo_study / "results.duckdb", tmp_path)[0]) as page:
        expect(page.locator("h1")).to_have_text("Levels for 2025")
        assert not page.evaluate("'Plotly' in window")
        ((levels,),) = query(demo_study, "select count(*) from level_history where year = 2025")
        expect(page.locator(".tally b").first).to_have_text(str(levels))
        page.locator("main").get_by_role("link", name="Ore processing", exact=True).first.click()
        expect(page.locator("h1")).to_have_text("Ore processing, 2025")

        plant, asked = page.locator('[data-name="questions"] tbody tr').first.locator("td").all_inner_texts()[:2]
        chart = drawn(page, "Greenhouse gases")
        place = chart.locator(".xtick").all_text_contents().index(plant)
        chart.locator(".bars .point").nth(place).hover(force=True)
        expect(chart.locator(".hoverlayer")).to_contain_text("Synthetic mine")
        with page.expect_download() as download:
            chart.locator("..").get_by_role("button", name="Save image").click()
        assert download.value.path().read_bytes().startswith(b"\x89PNG")
        chart.locator(".bars .point").nth(place).click(force=True)
        expect(page.locator("h1")).to_contain_text(plant)

        page.get_by_role("link", name=asked).first.click()
        expect(page.locator("main .lead")).to_have_text(asked)
        expect(page.locator("main dl")).to_contain_text(".xlsx")
        page.go_back()
        expect(page.locator("h1")).to_contain_text(plant)

        lengths = page.evaluate(EVERY_VIEW)
        assert {address.split("/")[2] for address in lengths if address.count("/") > 1} >= KINDS_OF_VIEW
        assert max(lengths.values()) < 10 * 768


def test_the_anonymous_page_leads_to_no_plant_or_question(browser, confidential, tmp_path):
    with opened(browser, write_anonymous_reports(confidential, tmp_path)[0]) as page:
        kinds = {address.split("/")[2] for address in page.evaluate(EVERY_VIEW) if address.count("/") > 1}
        assert kinds == {"sector", "process", "level", "adoption", "grounds"}


def test_the_charts_are_given_the_right_figures(browser, report):
    with opened(browser, report) as page:
        traces, layout = figure(page, "#/2024/level/ore_processing/resource/electricity", "Resources: Electricity")
        in_order, by_output = (trace for name, trace in traces if name == "Plant")
        assert layout["xaxis"]["ticktext"] == ["DELTA", "BRAVO", "ECHO", "ALPHA", "CHARLIE", "FOXTROT"]
        assert in_order["y"] == approx([10, 20, 30, 40, 50])
        assert layout["xaxis2"]["title"]["text"] == "Cumulative output, million t"
        assert (by_output["width"][0], by_output["x"][1]) == approx((0.518423, 0.518423 + 0.731911 / 2))
        assert [(line["name"], line["y0"]) for line in layout["shapes"]] == [("BAT level: 44 kWh/t", approx(44))]
        assert dict(traces)["Excluded by experts"]["marker"]["symbol"] == "x"
        # Without CHARLIE the level is 40 - 0.15 x 30 = 35.5, and 44 is 24 % more.
        assert dict(traces)["Flagged"]["hovertext"] == [
            "CHARLIE · Cedar Ridge<br><b>50 kWh/t</b><br>moves the level alone"
        ]

        traces, layout = figure(page, "#/2024/level/ore_processing/water/ph", "Water: pH")
        assert (traces[0][1]["base"], [line["y0"] for line in layout["shapes"]]) == (7, approx([7.34, 7]))

        traces, layout = figure(page, "#/2024/process/ore_processing", "Ranking of air")
        assert [line["x0"] for line in layout["shapes"]] == [10, 85]
        # BRAVO: 14.64 t of dust / 0.1, 1 t of cyanide / 0.01 and 1 t of fume / 0.1 make 256.4.
        assert approx(100 * 100 / 256.38, rel=1e-4) in next(t for name, t in traces if "selects" in name)["x"]

        traces, layout = figure(page, "#/2024/mill/CHARLIE", "Contributions")
        assert layout["xaxis"]["ticktext"] == ["Press", "Dryer", "After treatment"]
        assert (dict(traces)["1. Board"]["y"], dict(traces)["Limit"]["y"]) == (approx([26, 30, 15]), [12])


def test_a_long_table_folds_sorts_and_filters(browser, report):
    with opened(browser, report) as page:
        page.evaluate(
            "document.querySelector('main').replaceChildren(table('points', rowsOf('points'), {omit: 'year process'}))"
        )
        rows = page.locator("tbody tr")
        expect(rows).to_have_count(12)
        for _ in range(2):
            page.get_by_role("button", name="Value").click()
        expect(rows.first).to_contain_text("1,000")
        page.get_by_role("button", name="more").click()
        page.get_by_role("searchbox").fill("mg/dm")
        expect(rows).to_have_count(6)
        page.evaluate("location.hash = '#/2024/plant/%'")
        expect(page.locator("h1")).to_contain_text("nothing at that address")


def test_a_unit_is_not_broken_over_two_lines(browser, report):
    lines_of_each = """() => {
      const narrow = element("p", {}, cell({ text: "равен 5 кг/т, протокол № 1" }, { name: "text" }));
      narrow.style.width = "1px";
      document.querySelector("main").replaceChildren(narrow);
      return [...narrow.children].map((part) => [part.textContent, part.getClientRects().length]);
    }"""
    with opened(browser, report) as page:
        assert page.evaluate(lines_of_each) == [["кг/т,", 1], ["№ 1", 1]]


def test_every_chart_of_a_view_is_printed_and_users_text_stays_text(browser, hostile, tmp_path):
    results = altered(hostile, tmp_path, "update settings set language = 'ru'")
    with opened(browser, write_sector_reports(results, tmp_path)[0]) as page:
        assert len(page.evaluate(EVERY_VIEW)) > 10
        page.evaluate("location.hash = '#/2024/process/board'")
        assert page.pdf().startswith(b"%PDF")
        assert page.locator(".chart:has(.point)").count() == page.locator(".chart").count() > 0
        assert page.locator("main img").count() == 0
        assert page.title().endswith(f"={MARKUP}")
        expect(page.locator('.chart[aria-label*="Ресурсы: </script>"] .gtitle')).to_contain_text(MARKUP)

        chart = drawn(page, "Парниковые газы")
        chart.locator(".bars .point").first.hover(force=True)
        # 11 MWh x 0.449 / 200 t
        expect(chart.locator(".hoverlayer")).to_contain_text(f"{MARKUP} · @{MARKUP}0,024")
