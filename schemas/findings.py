"""The findings of each stage of the methods, and the columns that its rules test."""

from schemas.co2 import WITHHELD
from schemas.common import DECIDED, EXCLUDED
from schemas.intake import READING_FINDINGS, VERDICT, findings_of
from schemas.model import Table
from schemas.process_sheets import CARBONATE_CONTENTS
from schemas.release_sheets import AIR_LIMITS


def _stage(name: str, en: str, ru: str, *, at: str, tests: str) -> Table:
    """`at` names the tables whose rows the findings point to."""
    return findings_of(name, en, ru).derived(at, **dict.fromkeys((*VERDICT, "indicator", "curve_kind"), tests))


OUTPUT_FINDINGS = _stage(
    "output_findings",
    "Findings on output",
    "Замечания к выпуску",
    at="lines",
    tests="lines: output_t output_m3 output_unit",
)
HEAT_FINDINGS = _stage(
    "heat_findings",
    "Findings on heat generation",
    "Замечания к выработке тепла",
    at="energy",
    tests="boilers: co2_t generated_gcal",
)
CARBONATE_FINDINGS = _stage(
    "carbonate_findings",
    "Findings on carbonates",
    "Замечания к карбонатам",
    at="carbonates kiln_dust",
    tests="carbonates: material calcination_pct subprocess; kiln_dust: cao_pct mgo_pct; lines: lime_method;"
    "boundaries: inside; processes: default_calcination_pct; co2_rules: component",
)
GAS_FINDINGS = _stage(
    "gas_findings",
    "Findings on other gases",
    "Замечания к другим парниковым газам",
    at="air lines",
    tests="air: substance engine; co2_rules: component item factor",
)
LEDGER_FINDINGS = _stage(
    "ledger_findings",
    "Findings on withheld CO2",
    "Замечания к полноте данных",
    at="lines flows fuel_terms energy_terms carbonate_terms gas_terms",
    tests=f"{WITHHELD}; processes: fuel_optional; fuel_terms: co2_t left_out multiplier;"
    "energy_terms: co2_t left_out amount item detail; carbonate_terms: co2_t left_out amount;"
    "gas_terms: co2_t left_out amount",
)
BOUND_FINDINGS = _stage(
    "bound_findings",
    "Figures beyond physical bounds",
    "Значения вне физических пределов",
    at="emission_terms fuel_terms energy_terms carbonates lines",
    tests="bounds: low high; lines: output output_t weight; emission_terms: co2_t; fuel_terms: energy_gj detail inside;"
    "energy_terms: item consumed_amount share inside; boundaries: inside;"
    f"carbonates: amount subprocess {' '.join(CARBONATE_CONTENTS)}",
)
KILN_FINDINGS = _stage(
    "kiln_findings",
    "Findings on kilns",
    "Замечания к печам",
    at="lines carbonate_terms fuel_terms",
    tests="carbonate_terms: co2_t amount multiplier component detail left_out; fuel_terms: energy_gj left_out;"
    "carbonates: amount subprocess; lines: output_t weight technology; boundaries: inside; processes: kiln;"
    "raw_material_ranges: low high; constants: value",
)
POLLUTANT_FINDINGS = _stage(
    "pollutant_findings",
    "Findings on pollutants",
    "Замечания к выбросам и сбросам",
    at="air_terms water_terms",
    tests=f"air_terms: substance engine limit_mg_m3 has_listed_limit; air: nox_whole {' '.join(AIR_LIMITS)};"
    "water_terms: substance concentration volume_m3 origin; processes: air_group water_group",
)
MARKER_FINDINGS = _stage(
    "marker_findings",
    "Findings on markers",
    "Замечания к маркерным веществам",
    at="air_terms water_terms",
    tests="plant_markers: share_pct selected; marker_substances: reason plants_selecting plants is_marker hazard_class;"
    "air_terms: hazard_class has_listed_limit; water_terms: hazard_class;"
    f"water_substances: hazard_class standard_class; {EXCLUDED}",
)
RESOURCE_FINDINGS = _stage(
    "resource_findings",
    "Findings on resources",
    "Замечания к ресурсам",
    at="fuels energy carbonates resources",
    tests="resource_terms: kind; energy: base_unit; carbonates: base_unit; resources: resource base_unit",
)
DISCHARGE_FINDINGS = _stage(
    "discharge_findings",
    "Findings on discharges",
    "Замечания к балансу стоков",
    at="effluent treatment lines",
    tests="discharge_terms: substance; treatment: substance removal_pct; mill_treatment: pass_through;"
    "discharge_screening: indicator_kg_t strictest_limit_kg_t; lines: output_t; flows: tonnes;"
    "processes: discharge_balance fibre",
)
LEVEL_FINDINGS = _stage(
    "level_findings",
    "Findings on levels",
    "Замечания к уровням",
    at="benchmark_curves plant",
    tests="benchmark_curves: indicator influence_pct level_without ip2_without; settings: influence_pct;"
    "curve_levels: plants ip1 ip2 bat bat_lower decided_n above_pct",
)
OUTLIER_FINDINGS = _stage(
    "outlier_findings",
    "Outliers",
    "Резко выделяющиеся значения",
    at="plant production lines emission_terms air_terms water_terms resource_terms discharge_terms",
    tests="specific_figures: value; benchmark_curves: value; line_emissions: specific_co2; lines: output_t;"
    "production: amount; emission_terms: co2_t; air_terms: mass_t; water_terms: mass_t; resource_terms: amount;"
    f"discharge_terms: load_kg; settings: year_change_pct; {EXCLUDED}",
)
DECISION_FINDINGS = _stage(
    "decision_findings",
    "Findings on decisions",
    "Замечания к решениям",
    at="decisions",
    tests=f"{DECIDED} plant_id year process air_subject named_subject water_subject resource_subject;"
    "benchmark_curves: plant_id indicator; specific_figures: plant_id; curve_levels: indicator; lines: process;"
    "marker_substances: marker list_item is_marker; key_resources: resource; submissions: plant_id;"
    "name_uses: typed matched; air_substances: substance; processes: air_group water_group resource_group",
)
REGISTER_FINDINGS = _stage(
    "register_findings",
    "Findings on the register",
    "Замечания к реестру",
    at="plant",
    tests="plant: plant_id; register: plant_id",
)
ADOPTION_FINDINGS = _stage(
    "adoption_findings",
    "Findings on adopted levels",
    "Замечания к утверждённым уровням",
    at="adoptions",
    tests="adoptions: unit; specific_figures: unit",
)

_GATHERED = (
    READING_FINDINGS, REGISTER_FINDINGS, OUTPUT_FINDINGS, HEAT_FINDINGS, CARBONATE_FINDINGS, GAS_FINDINGS,
    BOUND_FINDINGS, KILN_FINDINGS, LEDGER_FINDINGS, POLLUTANT_FINDINGS, MARKER_FINDINGS, RESOURCE_FINDINGS,
    DISCHARGE_FINDINGS, OUTLIER_FINDINGS, LEVEL_FINDINGS, DECISION_FINDINGS,
)  # fmt: skip
GATHERED_FINDINGS = findings_of("gathered_findings", "Findings of all stages", "Замечания всех этапов").derived(
    " ".join(stage.name for stage in _GATHERED)
)
