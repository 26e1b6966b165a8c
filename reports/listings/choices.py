"""How markers and key resources were chosen."""

from reports.extracts.extract import Extract
from reports.language import reader_notes as notes
from reports.listings.listing import SUBSTANCE, Listing, columns, relabelled
from schemas.model import Text
from schemas.pollutants import KEY_RESOURCES, MARKER_SUBSTANCES


def markers(extract: Extract, medium: str) -> Listing:
    names = "share_pct plants_selecting hazard_class is_marker sets_indicator reason provisional"
    shown = (*columns(MARKER_SUBSTANCES, "year process"), SUBSTANCE, *columns(MARKER_SUBSTANCES, names))
    rows = [row for row in extract["markers"] if row["medium"] == medium]
    if medium == "air":
        title = Text("Choice of air markers", "Выбор маркерных веществ в выбросах")
        return Listing(title, shown, rows, notes.AIR_MARKERS)
    return Listing(Text("Choice of water markers", "Выбор маркерных веществ в сбросах"), shown, rows)


def passed_over(extract: Extract) -> Listing:
    title = Text(
        "Markers that the standard's annex B lists, but that were not selected",
        "Маркерные вещества из приложения Б стандарта, которые не были отобраны",
    )
    why = relabelled(MARKER_SUBSTANCES.by_name["reason"], "Why not", "Причина")
    return Listing(title, (*columns(MARKER_SUBSTANCES, "year process medium"), SUBSTANCE, why), extract["passed_over"])


def resources(extract: Extract) -> Listing:
    names = "year process kind resource amount unit share_pct coverage_pct is_key reason provisional"
    return Listing(KEY_RESOURCES.label, columns(KEY_RESOURCES, names), extract["resources"])
