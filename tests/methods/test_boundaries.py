"""Each process has its own annex's subprocesses, under that annex's names."""

import pytest
from pytest import approx

from factors.reference import load_reference
from tests.kit import by, compute, warned


@pytest.fixture(scope="module")
def tables():
    return compute(
        production="""
            plant_id,process,quantity,unit
            paper,newsprint,1000,t
            kraft,kraft_liquid_unbleached,1000,t
            ore,ore_processing,1000,t
        """,
        energy="""
            plant_id,process,subprocess,carrier,consumed,unit
            paper,newsprint,"Формование, прессование",heat,1000,Gcal
            paper,newsprint,Варка щепы,heat,1000,Gcal
            paper,newsprint,Облагораживание макулатурной массы,heat,500,Gcal
            kraft,kraft_liquid_unbleached,Варка щепы,heat,1000,Gcal
            kraft,kraft_liquid_unbleached,Каландрирование,heat,250,Gcal
            ore,ore_processing,Классификация,electricity,10,MWh
            ore,ore_processing,Фильтрация,electricity,20,MWh
            ore,ore_processing,sorption,electricity,100,MWh
            ore,ore_processing,electrolysis,electricity,200,MWh
            ore,ore_processing,roasting,electricity,400,MWh
            ore,ore_processing,Сушка,electricity,800,MWh
        """,
    )


def specific(tables, plant):
    return by(tables["process_emissions"], "plant_id", "specific_co2")[plant]


def test_steps_that_only_pulp_making_has_are_outside_paper(tables):
    assert specific(tables, "paper") == approx(0.24)


def test_a_step_lies_where_its_subprocess_does_and_inside_if_on_both_sides(tables):
    """Classification and filtration: 30 MWh x 0.446."""
    assert specific(tables, "ore") == approx(0.01338)


def test_another_processs_subprocess_counts_with_a_warning(tables):
    assert specific(tables, "kraft") == approx(0.3)
    assert warned(tables, "subprocess_unknown") == ["kraft"]


def test_a_study_that_moves_a_subprocess_moves_its_steps():
    own = '[processes.ore_processing]\nalso_inside = ["leaching"]\noutside = ["flotation"]'
    boundary = load_reference((("factors/precious_metals.toml", own.encode()),)).processes["ore_processing"].boundary
    assert (boundary["sorption"], boundary["drying"]) == (True, False)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("Производство механической древесной массы (дефибрерной, рафинерной)", "mechanical_pulp"),
        ("Производство упаковочной бумаги (крафт, мешочная, оберточная, обложечная)", "packaging_paper"),
        ("Обжиг известняка/мела/доломита в длинной вращающейся печи", "lime_long_rotary"),
        ("Гидратация (гашение) извести", "lime_hydration"),
        ("Первичная переработка минерального сырья (рудоподготовка, пульпоподготовка)", "ore_processing"),
    ],
)
def test_the_sources_own_names_of_processes(name, key):
    assert load_reference().vocabularies["process"].get(name) == key
