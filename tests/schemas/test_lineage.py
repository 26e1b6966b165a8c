"""Column lineage, as Dagster holds it."""

import dagster as dg
import pytest

from assets.picture import SPECS
from methods.plumbing.graph import all_steps
from schemas.catalog import PUBLISHED, TABLES
from schemas.lineage import Source, declared_sources, is_typed
from schemas.model import FIXED
from schemas.sheets import SHEETS

LINEAGE = {
    Source(table, column): {Source(source.asset_key.to_user_string(), source.column_name) for source in sources}
    for table, spec in SPECS.items()
    if "dagster/column_lineage" in spec.metadata
    for column, sources in spec.metadata["dagster/column_lineage"].deps_by_column.items()
}
EDGES = {(str(column), str(source)) for column, sources in LINEAGE.items() for source in sources}
# input_files is where all begins.
COLUMNS = [Source(name, column) for name, table in TABLES.items() if name != "input_files" for column in table.names]

OF_CO2 = """
    fuels.ncv fuels.quantity fuels.carbon_pct fuel_factors.gj_per_unit fuel_factors.co2_t_per_tj energy.consumed
    gas_composition.share_pct carbonates.caco3_pct kiln_dust.cao_pct carbon_flows.carbon_pct transfers.share_pct
    production.quantity production.density settings.ghg_mean input_files.sha256
"""
OF_BAT = """
    air.rate_g_s air.hours water.concentration fuels.ncv resources.quantity effluent.local_removal_pct
    treatment.removal_pct production.quantity decisions.value input_files.sha256
"""


def behind(name):
    reached, ahead = set(), {Source(*name.split("."))}
    while ahead := {source for column in ahead for source in LINEAGE.get(column, ())} - reached:
        reached |= ahead
    return set(map(str, reached))


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        ("ghg_indicators.ip1", f"{OF_CO2} processes.ip1_coefficient"),
        ("ghg_indicators.ip2", f"{OF_CO2} processes.ip2_coefficient"),
        ("bat_indicators.level", OF_BAT),
        ("bat_indicators.lower_level", "water.concentration water.volume_m3 decisions.value"),
    ],
    ids=["ip1", "ip2", "level", "lower_level"],
)
def test_a_level_leads_back_to_the_questionnaire(level, expected):
    assert set(expected.split()) - behind(level) == set()


@pytest.mark.parametrize(
    ("column", "stranger"),
    [
        ("benchmark_curves.value", "decisions.value"),
        ("ghg_indicators.ip1", "processes.ip2_coefficient"),
        ("process_emissions.co2_t", "water.concentration"),
        ("air_terms.mass_t", "air.mpc_daily"),
        ("discharge_indicators.before_kg_t", "treatment.removal_pct"),
        ("bat_indicators.level", "adoptions.value"),
    ],
)
def test_a_column_does_not_lead_to_what_cannot_move_it(column, stranger):
    assert Source(*stranger.split(".")) in COLUMNS
    assert stranger not in behind(column)


def test_what_the_reader_computes_comes_from_its_row_and_the_factors():
    assert {
        ("fuels.energy_gj", "fuels.ncv"),
        ("fuels.energy_gj", "fuel_factors.gj_per_unit"),
        ("air.amount", "air.quantity"),
        ("air.substance", "decisions.means"),
    } <= EDGES


@pytest.mark.parametrize("choice", ["marker_substances", "key_resources"])
def test_an_answer_comes_from_the_experts_choice(choice):
    assert ("questions.answer", f"{choice}.reason") in EDGES


def test_every_computed_column_has_a_source():
    def is_exempt(table, column):
        is_blank_address = table.endswith("_findings") and column in ("sheet", "cell", "plant_id", "year", "process")
        return is_blank_address or TABLES[table].computed.get(column) == FIXED

    assert [column for column in COLUMNS if column not in LINEAGE and not is_exempt(*column)] == []


def test_no_published_figure_is_declared_fixed():
    fixed = [column for column in COLUMNS if column.table in PUBLISHED and column not in LINEAGE]
    assert [column for column in fixed if TABLES[column.table].by_name[column.column].type == "number"] == []


def test_every_declaration_names_real_columns():
    declared = {Source(name, column) for name, table in TABLES.items() for column in table.computed}
    named = {source for column in COLUMNS for source in declared_sources(*column)}
    assert {column for column in declared | named if column.column not in TABLES[column.table].by_name} == set()


@pytest.mark.parametrize("step", all_steps(), ids=lambda step: step.function.__name__)
def test_a_step_draws_only_on_what_it_is_given_or_has_made(step):
    def is_at_hand(source, made):
        is_given = source.table in step.inputs and source.column in step.only.get(source.table, [source.column])
        return is_given or source.table in made

    for place, table in enumerate(step.outputs):
        sources = {source for column in TABLES[table].names for source in LINEAGE.get((table, column), ())}
        assert {source for source in sources if not is_at_hand(source, step.outputs[:place])} == set(), table


def test_every_source_is_upstream_in_the_asset_graph_or_typed_beside_it():
    def is_upstream(source, table):
        if source.table == table:
            return is_typed(*source)
        return dg.AssetKey(source.table) in {dep.asset_key for dep in SPECS[table].deps}

    pairs = [(column, source) for column, sources in LINEAGE.items() for source in sources]
    assert [(column, source) for column, source in pairs if not is_upstream(source, column.table)] == []


def test_every_field_of_the_questionnaire_comes_from_a_file():
    fields = [Source(name, column) for name, sheet in SHEETS.items() for column in sheet.by_name]
    assert [field for field in fields if ("input_files", "sha256") not in LINEAGE[field]] == []
