"""Names that users' files and queries depend on. A release may add to them, and may remove none."""

import pytest

from schemas.catalog import PUBLISHED
from schemas.records import DECISIONS_SHEET
from schemas.sheets import SHEETS

# The key columns come first, before the bar.
RESULT_TABLES = {
    "submissions": "file plant_id year | status sha256",
    "findings": "| file sheet cell plant_id year severity code message",
    "emission_terms": "| plant_id year process line component item amount unit factor factor_source "
    "formula co2_t file sheet row",
    "line_emissions": "plant_id year process line | output co2_t specific_co2",
    "process_emissions": "plant_id year process | output output_unit co2_t upstream_co2_t specific_co2",
    "pollutant_masses": "plant_id year process medium substance engine | mass_t reduced_mass_t",
    "marker_substances": "year process medium marker | share_pct plants_selecting is_marker "
    "sets_indicator in_standard reason",
    "plant_markers": "plant_id year process marker | reduced_mass_t share_pct cumulative_pct selected",
    "key_resources": "year process kind resource | share_pct coverage_pct rank is_key reason",
    "benchmark_curves": "year process kind indicator plant_id | value unit rank excluded level_without",
    "ghg_indicators": "year process | plants minimum mean maximum ip1 ip2 unit status",
    "bat_indicators": "year process kind indicator | plants minimum maximum n level above_pct unit status",
    "discharge_indicators": "plant_id year process line substance | net_output_t before_kg_t after_kg_t "
    "limit_kg_t complies",
    "discharge_contributions": "plant_id year process line substance from_process operation | before_kg_t",
    "discharge_screening": "plant_id year substance | mill_kg subscriber_kg indicator_kg_t "
    "strictest_limit_kg_t one_object_suffices",
    "runs": "run_id | run_at version inputs_sha256",
    "level_history": "run_id year process kind indicator level | value unit",
}
SHEET_COLUMNS = {
    "plant": "plant_id name year submitted_on",
    "production": "process line quantity unit product technology density cao_pct mgo_pct lime_method norm whole_chain",
    "transfers": "process line from_process from_line quantity unit share_pct",
    "fuels": "process line subprocess fuel quantity unit use ncv tce_factor density carbon_pct emission_factor "
    "emission_factor_unit oxidation_pct biomass_pct factor_source",
    "gas_composition": "fuel component share_pct basis temperature_c density",
    "energy": "process line subprocess carrier consumed generated unit",
    "carbonates": "process line subprocess material quantity unit moisture_pct caco3_pct mgco3_pct dolomite_pct "
    "feco3_pct na2co3_pct calcination_pct",
    "kiln_dust": "process line material quantity unit cao_pct mgo_pct calcination_pct",
    "carbon_flows": "process line direction material quantity unit carbon_pct",
    "air": "process line subprocess source code substance engine quantity unit rate_g_s hours concentration_mg_m3 "
    "flow_m3_h mpc_daily obuv mpc_single mpc_annual hazard_class",
    "water": "process line subprocess outlet substance concentration volume_m3 background origin hazard_class",
    "resources": "process line subprocess resource quantity unit",
    "effluent": "process line operation substance quantity unit concentration volume_m3 local_removal_pct",
    "treatment": "substance removal_pct quantity unit concentration volume_m3",
    "decisions": "decision year process plant_id subject value reason author",
}


@pytest.mark.parametrize("name", RESULT_TABLES)
def test_result_tables(name):
    key, others = (part.split() for part in RESULT_TABLES[name].split("|"))
    assert PUBLISHED[name].names[: len(key)] == key
    assert set(others) <= set(PUBLISHED[name].names)


@pytest.mark.parametrize("name", SHEET_COLUMNS)
def test_sheets_are_read_and_published_with_their_addresses(name):
    columns = set(SHEET_COLUMNS[name].split())
    assert columns <= set(SHEETS.get(name, DECISIONS_SHEET).by_name)
    assert columns | {"file", "sheet", "row"} <= set(PUBLISHED[name].names)
