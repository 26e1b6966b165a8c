"""The built-in tables, and a study's own rows and sectors over them."""

import ast

import pytest
from pytest import approx

from factors.errors import StudyError
from factors.reference import load_reference
from factors.units.closed_list import GJ_PER_TCE
from methods.plumbing.graph import reference_frames
from schemas.validation import validate
from tests.kit import ROOT, by, compute, own_files

LEVELS = '[levels]\nrule = "range"\nip1 = 0.15\nip2 = 0.6\n'
GLASS = LEVELS + '[processes.glass]\nfuels = { stationary = "G(1)" }\n'


def test_built_in_tables_pass_their_schemas_with_a_source_on_every_factor():
    frames = {
        name: validate(frame, name) for name, frame in reference_frames(load_reference((("study.toml", b""),))).items()
    }
    assert [len(frames[name]) for name in ("fuel_factors", "air_substances", "regulated_air", "processes")] == [
        86,
        304,
        199,
        26,
    ]
    for name in ("fuel_factors", "air_substances", "regulated_air", "constants", "discharge_limits", "co2_rules"):
        assert frames[name]["source"].str.len().min() > 0


def test_the_columns_of_the_fuel_table_agree_within_one_percent():
    for fuel in (row for row in load_reference().fuels.values() if row.get("gj_per_unit")):
        assert fuel["tce_per_unit"] * GJ_PER_TCE == approx(fuel["gj_per_unit"], rel=0.01), fuel["fuel"]
        assert fuel["co2_t_per_tj"] * GJ_PER_TCE / 1000 == approx(fuel["co2_t_per_tce"], rel=0.01), fuel["fuel"]
        assert fuel["carbon_t_per_tj"] * 3.664 == approx(fuel["co2_t_per_tj"], rel=0.01), fuel["fuel"]


def test_a_studys_own_rows_override_and_show_as_such_in_the_ledger():
    tables = compute(
        files={
            "factors/fuels.csv": """
                fuel;unit;gj_per_unit;co2_t_per_tj;source
                diesel;t;40;50;Supplier's certificate
                tyres;t;30;85,0;
            """,
            "factors/precious_metals.toml": "[defaults]\nenergy.electricity.factor = 0.3",
            "factors/air_substances.csv": "substance,mpc_daily\nammonia,0.5",
        },
        production="process,quantity,unit\nore_processing,1,t",
        fuels="""
            process,fuel,quantity,unit
            ore_processing,diesel,100,t
            ore_processing,diesel,1000,tce
            ore_processing,tyres,100,t
            ore_processing,fuel_oil,100,tce
        """,
        energy="process,carrier,consumed,unit\nore_processing,electricity,100,MWh",
        air="process,code,quantity,unit\nore_processing,0303,1,t",
    )
    assert tables["emission_terms"][["co2_t", "factor_source"]].to_numpy().tolist() == [
        [approx(200), "study: Supplier's certificate"],
        [approx(1465.38), "study: Supplier's certificate"],
        [approx(255), "study: factors/fuels.csv"],
        [approx(227), "LI annex B"],
        [approx(30), "study: factors/precious_metals.toml"],
    ]
    assert by(tables["pollutant_masses"], "substance", "reduced_mass_t") == approx({"ammonia": 2})


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("study.toml", "language = ru", "not valid TOML"),
        ("study.toml", 'ghg_mean = "median"', "ghg_mean: Input should be 'plain' or 'weighted'"),
        ("study.toml", "mining_heat_factor = nan", "mining_heat_factor"),
        ("study.toml", '[schedule]\ntimezone = "Moscow"', "schedule.timezone"),
        ("factors/fuel.csv", "fuel\ndiesel", "factors/ takes"),
        ("factors/fuels.csv", "fuel,co2\ndiesel,1", "column 'co2' is unknown"),
        ("factors/fuels.csv", "fuel,co2_t_per_tj\ndiesel,-1", "row 2: co2_t_per_tj: holds '-1'"),
        ("factors/fuels.csv", "fuel,co2_t_per_tj\ndiesel,74,1", "row 2: 3 cells under 2"),
        ("factors/fuels.csv", "fuel,co2_t_per_tj\ndiesel,1\ndiesel,2", "row 3: fuel repeats"),
        ("factors/fuels.csv", "fuel,co2_t_per_tj\ntyres,85", "row 2: unit: required"),
        ("factors/fuels.csv", "fuel,unit\ndiesel,1000 m3", "row 2: tce_per_unit: required"),
        ("factors/constants.csv", "kind,item,value,unit\noxide,Cao,0.8,t CO2/t", "item: expected one of CaO, MgO"),
        ("factors/constants.csv", "kind,item,value,unit\noxide,CaO,785,kg/t", "unit: expected t CO2/t"),
        ("factors/air_substances.csv", "substance,code\nlaughing_gas,301", "have the same code, 0301"),
        ("factors/labels.csv", "kind,key,synonyms\nunit,barrel,bbl", "there is no such unit"),
        ("factors/glass.toml", '[processes.glass]\nfuels = { stationary = "G(1)" }', "levels: Field required"),
        ("factors/glass.toml", GLASS + "kilm = true", "processes.glass.kilm: no such key"),
        (
            "factors/glass.toml",
            GLASS + 'energy.electricity = { factor = "high" }',
            "processes.glass.energy.electricity.factor",
        ),
        (
            "factors/glass.toml",
            GLASS + "energy.electricity = {}",
            "processes.glass.energy.electricity.factor: required",
        ),
        (
            "factors/glass.toml",
            GLASS + 'groups = { air = "melting" }',
            "processes.glass.groups.air: melting is not under",
        ),
        ("factors/glass.toml", GLASS + 'norm = "glass"', "processes.glass.norm: glass is not in the factor tables"),
        ("factors/glass.toml", LEVELS + "[processes.glass]", "processes.glass.fuels: nothing counts"),
        (
            "factors/glass.toml",
            GLASS.replace("glass", "tissue"),
            "processes.tissue: the sector pulp_paper already uses",
        ),
    ],
)
def test_a_faulty_file_is_named_with_its_key(name, content, message):
    with pytest.raises(StudyError) as raised:
        load_reference(own_files({name: content}))
    assert str(raised.value).startswith(name)
    assert message in str(raised.value)


def test_a_synonym_cannot_take_another_keys_name():
    with pytest.raises(StudyError, match="given to both"):
        load_reference(own_files({"factors/labels.csv": "kind,key,synonyms\nfuel,diesel,Мазут"}))


def test_the_methods_name_no_sector_or_process():
    reference = load_reference()
    names = {*reference.sectors, *reference.served_by, *reference.vocabularies["group"].names}
    for path in (ROOT / "methods").glob("*.py"):
        texts = {node.value for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Constant)}
        assert not texts & names, path.name
