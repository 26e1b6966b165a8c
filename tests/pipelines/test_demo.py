from tests.kit import query


def test_the_slip_leads_a_short_list_and_sound_plants_are_quiet(demo_study):
    doubts = "select plant_id, year from questions where state = 'open' and kind != 'choice' order by rank"
    assert query(demo_study, doubts) == [("MINE-05", 2025), ("LIME-06", 2025)]
    assert query(demo_study, "select code from findings where severity = 'warning' and question is null") == []


def test_the_earlier_year_is_answered_and_adopted(demo_study):
    assert query(demo_study, "select distinct state from questions where year = 2024") == [("answered",)]
    agreeing = (
        "select year, count(*) > 50, bool_and(abs(value / computed_value - 1) < 0.005) from adopted_levels group by 1"
    )
    assert query(demo_study, agreeing) == [(2024, True, True)]
    assert query(demo_study, "select distinct plant_id from coverage where status = 'missing'") == [("MILL-06",)]
