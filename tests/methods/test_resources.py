import pytest
from pytest import approx

from tests.kit import by, compute


@pytest.fixture(scope="module")
def tables():
    return compute(
        """
            decision,process,subject,reason
            key_resource,ore_processing,Известь,Essential
        """,
        production="""
            plant_id,process,quantity,unit
            A,ore_processing,1000,t
            B,ore_processing,2000,t
            C,ore_processing,1000,t
        """,
        fuels="""
            plant_id,process,fuel,quantity,unit,use
            A,ore_processing,diesel,10,tce,transport
            B,ore_processing,diesel,5,tce
            C,ore_processing,hard_coal,999,t,power_generation
        """,
        energy="""
            plant_id,process,subprocess,carrier,consumed,unit
            A,ore_processing,,electricity,60.386,GJ
            B,ore_processing,flotation,electricity,999,MWh
            C,ore_processing,,heat,500,GJ
        """,
        resources="""
            plant_id,process,resource,quantity,unit
            A,ore_processing,water,3000,m3
            B,ore_processing,water,1000,m3
            C,ore_processing,water,2000,t
            A,ore_processing,grinding_media,50,t
            B,ore_processing,grinding_media,45000,kg
            C,ore_processing,grinding_media,7,m3
            A,ore_processing,lime,5,t
            B,ore_processing,lime,0,t
        """,
    )


def test_share_coverage_and_rank_within_a_kind(tables):
    """Of 1000 GJ: heat 500, diesel 15 x 29.3076 and electricity 60.386."""
    energy = tables["key_resources"].query("kind == 'energy'")
    assert energy["resource"].tolist() == ["heat", "diesel", "electricity"]
    assert energy["share_pct"].tolist() == approx([50, 43.9614, 6.0386])
    assert energy["coverage_pct"].tolist() == approx([100 / 3, 200 / 3, 100 / 3])
    assert energy["rank"].tolist() == [1, 2, 3]


def test_what_makes_a_resource_key(tables):
    assert by(tables["key_resources"].query("is_key"), "resource", "reason") == {
        "diesel": "share_and_coverage",
        "electricity": "standard",
        "grinding_media": "share_and_coverage",
        "lime": "expert_decision",
        "water": "share_and_coverage",
    }


def test_indicators_in_their_own_units(tables):
    points = tables["benchmark_curves"].query("kind == 'resource' and plant_id == 'A'")
    values = {"diesel": 10, "electricity": 60.386 / 3.6, "grinding_media": 50, "lime": 5, "water": 3}
    assert by(points, "indicator", "value") == approx(values)
    assert points["unit"].tolist() == ["kgce/t", "kWh/t", "kg/t", "kg/t", "m3/t"]


def test_only_water_converts_to_the_usual_kind_and_zero_is_not_use(tables):
    points = by(tables["benchmark_curves"], "plant_id indicator", "value")
    assert points["C", "water"] == approx(2)
    assert not {("C", "grinding_media"), ("B", "lime")} & set(points)
    assert tables["findings"].query("code == 'resource_wrong_kind'")["cell"].tolist() == ["D7"]
