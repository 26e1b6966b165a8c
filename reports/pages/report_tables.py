"""The tables that the script of report.html draws from, by the names that it knows them by."""

from dataclasses import replace

from reports.charts.flow_scheme import flow_scheme
from reports.extracts.extract import Extract, grouped
from reports.listings import choices, grounds, levels, plants
from reports.listings.listing import VALUE, Listing, columns, relabelled
from reports.pages.compact_tables import packed
from schemas.levels import BENCHMARK_CURVES
from schemas.model import NO_TEXT, Column, Record, Text, flag, integer, number, text

_NUMBERS = ("value", "share_pct", "cumulative_pct", "before_kg_t")
_FLAGS = ("selected", "is_adopted")
_WITH_A_VIEW = ("levels", "emissions", "markers", "resources", "discharges")


def report_tables(extract: Extract) -> dict[str, Record]:
    def pack(listing: Listing, unseen: str = "") -> Record:
        return packed(listing, extract.words, *map(_unseen, unseen.split()))

    def bare(rows: list[Record], names: str) -> Record:
        return pack(Listing(NO_TEXT, (), rows), names)

    def with_traits(listing: Listing) -> Record:
        """The script fills these columns from the table of plants."""
        return pack(listing) | {
            "columns": pack(replace(listing, columns=listing.columns + plants.ABOUT_A_PLANT, rows=[]))["columns"]
        }

    return {
        "places": bare(_places(extract), "year sector process air_group water_group resource_group"),
        "levels": pack(_all_levels(extract), "sector mood is_adopted output_unit"),
        "formulas": pack(levels.formulas(extract), "adopted"),
        "effects": pack(levels.effects(extract)),
        "withheld": pack(levels.withheld_levels(extract)),
        "adopted": pack(levels.adopted_levels(extract)),
        "compliance": pack(levels.compliance(extract["compliance"])),
        "points": with_traits(plants.points(extract)),
        "places_on_curves": pack(_PLACES_ON_CURVES),
        "emissions": pack(plants.emissions(extract)),
        "components": bare(extract["components"], "year process plant_id component value"),
        "lines": pack(plants.lines(extract)),
        "air_markers": pack(choices.markers(extract, "air"), "cumulative_pct"),
        "water_markers": pack(choices.markers(extract, "water")),
        "passed_over": pack(choices.passed_over(extract)),
        "plant_markers": bare(
            extract["plant_markers"], "year process marker plant_id share_pct cumulative_pct selected"
        ),
        "resources": pack(choices.resources(extract)),
        "discharges": pack(plants.discharges(extract["discharges"])),
        "contributions": bare(
            extract["contributions"], "plant_id year process line substance from_process operation before_kg_t"
        ),
        "screening": pack(plants.screening(extract["screening"])),
        "schemes": bare(_schemes(extract), "plant_id year svg"),
        "plants": pack(Listing(NO_TEXT, plants.ABOUT_A_PLANT, extract["plants"]), "plant_id year"),
        "submissions": with_traits(plants.submissions(extract["submissions"])),
        "coverage": pack(plants.coverage(extract)),
        "questions": pack(grounds.questions(extract)),
        "question_curves": pack(grounds.question_curves(extract), "question"),
        "findings": pack(grounds.findings(extract["findings"]), "question"),
        "decisions": pack(grounds.decisions(extract)),
        "factors": pack(grounds.factors(extract)),
    }


def _unseen(name: str) -> Column:
    declare = number if name in _NUMBERS else flag if name in _FLAGS else integer if name == "year" else text
    return declare(name, "", "")


def _places(extract: Extract) -> list[Record]:
    """Each process or group that has anything to show in a year."""
    found = {(row["year"], row["process"]) for name in _WITH_A_VIEW for row in extract[name]}
    years = sorted({year for year, _ in found})
    return [row | {"year": year} for year in years for row in extract["processes"] if (year, row["process"]) in found]


def _all_levels(extract: Extract) -> Listing:
    ghg, bat = levels.ghg_levels(extract), levels.bat_levels(extract)
    shown = {column.name: column for column in (*bat.columns, *ghg.columns)}
    rows = [row | {"output_unit": extract.words.output_label(row)[1]} for row in (*ghg.rows, *bat.rows)]
    return Listing(NO_TEXT, tuple(shown.values()), rows)


def _schemes(extract: Extract) -> list[Record]:
    mills = (rows[0] for rows in grouped(extract["mill_lines"], "plant_id", "year").values())
    return [mill | {"svg": str(flow_scheme(extract, mill))} for mill in mills]


# The script makes its rows.
_PLACES_ON_CURVES = Listing(
    Text("Its figures against the levels", "Показатели предприятия и уровни"),
    (
        *(*columns(BENCHMARK_CURVES, "process indicator"), VALUE, *columns(BENCHMARK_CURVES, "unit")),
        text("place", "Place", "Место"),
        text("against", "Level, or IP1; IP2", "Уровень или ИП\u00a01; ИП\u00a02"),
        levels.RULE,
        relabelled(levels.STANDING, "The level's status", "Статус уровня"),
        text("remark", "Note", "Примечание"),
    ),
    [],
)
