"""How long a reader waits for the first view of report.html."""

import shutil
from pathlib import Path

_CHROMIUMS = ("chromium", "chromium-browser", "google-chrome")
# The second frame comes once the first is on the screen.
_PAINTED = (
    "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now()))))"
)


def first_view_seconds(page: Path) -> float | None:
    """From opening the file, offline, until its levels are drawn and its links work. None without Chromium."""
    chromium = next(filter(None, map(shutil.which, _CHROMIUMS)), None)
    if chromium is None:
        return None
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium) as browser:
        tab = browser.new_page(offline=True, viewport={"width": 1366, "height": 768})
        tab.goto(page.resolve().as_uri())
        tab.wait_for_selector('[data-name="levels"] a')
        return float(tab.evaluate(_PAINTED)) / 1000
