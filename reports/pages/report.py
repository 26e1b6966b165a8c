"""report.html: the tables of an extract, and the script that draws one view of them at a time."""

from importlib.util import find_spec
from pathlib import Path

from reports.extracts.extract import Extract
from reports.language import reader_notes as notes
from reports.language.key_names import KINDS, LEVELS
from reports.language.page_words import PAGE_WORDS
from reports.pages.rendering import write_page
from reports.pages.report_tables import report_tables

_SCRIPTS = (
    *(f"pages/scripts/{name}.js" for name in ("data", "addresses", "elements", "table")),
    *(f"charts/{name}.js" for name in ("figure", "curve", "co2", "rankings", "mill")),
    *(
        f"pages/scripts/{name}.js"
        for name in ("level_parts", "level_views", "plant_views", "review_views", "navigation")
    ),
)
_DATED = ("levels", "withheld", "markers", "resources", "submissions", "adopted", "coverage")


def write_report_page(extract: Extract, path: Path) -> None:
    language = extract.words.language
    years = {row["year"] for name in _DATED for row in extract[name]} - {None}
    # A rejected file or a typed level may name a later year than any result does.
    latest = max((row["year"] for row in extract["levels"]), default=None)
    report = {
        "title": extract.title,
        "years": sorted(years, reverse=True),
        "latest": latest or max(years, default=0),
        "is_anonymous": extract.is_anonymous,
        "is_older": extract.is_older,
        "words": {key: words(language) for key, words in PAGE_WORDS.items()},
        "levels": {key: words(language) for key, words in LEVELS.items()},
        "kinds": {key: words(language) for key, words in KINDS.items()},
        "tables": report_tables(extract),
    }
    write_page(
        path,
        "report.html",
        extract,
        title=extract.title,
        edition=extract.is_anonymous and notes.ANONYMOUS(language).format(fewest=extract.min_peer_group),
        report=report,
        plotly=_plotly_script(),
        script="\n".join((Path(__file__).parents[1] / name).read_text(encoding="utf-8") for name in _SCRIPTS),
    )


def _plotly_script() -> str:
    """Found without importing the package, which would take longer than the whole report."""
    package = find_spec("plotly")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("plotly is not installed")
    return (Path(package.origin).with_name("package_data") / "plotly.min.js").read_text(encoding="utf-8")
