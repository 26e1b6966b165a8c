import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from reports.report_files import write_sector_reports
from tests.kit import query
from tests.reports.studies import MARKUP, altered

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    # Playwright itself passes --no-sandbox, which Chromium needs under root.
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@contextmanager
def opened(browser, path):
    """Offline. Fails on any console error, dialog or request for something else."""
    trouble = []
    with browser.new_context(offline=True) as context:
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


def test_the_demos_charts_are_drawn_as_they_come_into_view(browser, demo_study, tmp_path):
    with opened(browser, write_sector_reports(demo_study / "results.duckdb", tmp_path)[0]) as page:
        ((curves,),) = query(
            demo_study, "select count(distinct (year, process, kind, indicator)) from benchmark_curves"
        )
        assert page.locator("figure[id^=curve]").count() == curves
        assert page.locator(".chart svg").count() == 0
        assert page.evaluate("[...document.links].every(link => document.querySelector(link.hash))")
        for kind in ("is made of", "of lines", "Ranking of air", "Ranking of resources", "Contributions", "pH"):
            expect(drawn(page, kind).locator(".legendtext").first).to_be_visible()

        chart = drawn(page, "CO₂, Shaft kiln, 2025")
        expect(chart.locator(".legend")).to_contain_text("IP2")
        chart.locator(".bars .point").first.hover(force=True)
        expect(chart.locator(".hoverlayer")).to_contain_text("Synthetic lime works")
        with page.expect_download() as download:
            chart.locator("..").get_by_role("button", name="Save image").click()
        assert download.value.suggested_filename.startswith("Greenhouse-gases")
        assert download.value.path().read_bytes().startswith(b"\x89PNG")


def test_every_chart_is_drawn_for_printing_and_users_text_stays_text(browser, hostile, tmp_path):
    results = altered(hostile, tmp_path, "update settings set language = 'ru'")
    with opened(browser, write_sector_reports(results, tmp_path)[0]) as page:
        assert page.pdf().startswith(b"%PDF")
        assert page.locator(".chart:has(.point)").count() == page.locator(".chart").count() > 0
        assert page.locator("main img").count() == 0
        assert page.title() == f"={MARKUP}"
        expect(drawn(page, "Ресурсы: </script>").locator(".gtitle")).to_contain_text(MARKUP)

        chart = drawn(page, "Парниковые газы")
        chart.locator(".bars .point").first.hover(force=True)
        # 11 MWh x 0.449 / 200 t
        expect(chart.locator(".hoverlayer")).to_contain_text(f"{MARKUP} · @{MARKUP}0,024")
        expect(chart.locator(".ytick").last).to_contain_text("0,0")
