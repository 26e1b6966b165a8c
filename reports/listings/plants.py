"""The plants and their figures."""

from reports.extracts.extract import Extract
from reports.listings.listing import VALUE, Listing, columns
from schemas.co2 import LINE_EMISSIONS, PROCESS_EMISSIONS
from schemas.discharge import DISCHARGE_INDICATORS, DISCHARGE_SCREENING
from schemas.intake import SUBMISSIONS
from schemas.levels import BENCHMARK_CURVES
from schemas.model import Record, Text, text
from schemas.process_sheets import PLANT, TRAITS
from schemas.review import COVERAGE

ABOUT_A_PLANT = (PLANT.by_name["months"], *TRAITS)
FLAGS = text("flags", "Findings", "Замечания")


def described_plants(extract: Extract) -> Listing:
    shown = (*columns(SUBMISSIONS, "plant_id name year"), *ABOUT_A_PLANT)
    return Listing(Text("Plants", "Предприятия"), shown, extract["plants"])


def submissions(rows: list[Record], names: str = "plant_id name year file status") -> Listing:
    return Listing(SUBMISSIONS.label, columns(SUBMISSIONS, names), rows)


def coverage(extract: Extract) -> Listing:
    title = Text("The register: who has answered", "Реестр: кто прислал анкету")
    return Listing(title, columns(COVERAGE, "year plant_id name sector status"), extract["coverage"])


def points(extract: Extract) -> Listing:
    shown = (
        *(*columns(BENCHMARK_CURVES, "year process kind indicator rank plant_id"), VALUE),
        *columns(BENCHMARK_CURVES, "unit output excluded"),
        FLAGS,
    )
    return Listing(Text("Plants' figures", "Показатели предприятий"), shown, extract["curves"])


def emissions(extract: Extract) -> Listing:
    names = "year process plant_id output output_unit co2_t specific_co2 default_factor_pct biomass_co2_t"
    return Listing(PROCESS_EMISSIONS.label, columns(PROCESS_EMISSIONS, names), extract["emissions"])


def lines(extract: Extract) -> Listing:
    names = "year process plant_id rank line output output_unit co2_t specific_co2"
    return Listing(LINE_EMISSIONS.label, columns(LINE_EMISSIONS, names), extract["lines"])


def discharges(rows: list[Record]) -> Listing:
    names = "year plant_id process line substance before_kg_t after_kg_t limit_kg_t complies net_output_t permitted_kg"
    return Listing(DISCHARGE_INDICATORS.label, columns(DISCHARGE_INDICATORS, names), rows)


def screening(rows: list[Record]) -> Listing:
    names = "year plant_id substance mill_kg subscriber_kg indicator_kg_t strictest_limit_kg_t one_object_suffices"
    return Listing(DISCHARGE_SCREENING.label, columns(DISCHARGE_SCREENING, names), rows)
