"""A column that 1.0 took for the plant's own, and that now has a meaning, does not reject its file."""

import pytest

from tests.questionnaires.books import DIESEL, FUELS, read_csv


@pytest.mark.parametrize("added", [["Годовой расход"], ["Израсходовано, т"], ["Годовой расход", "Израсходовано"]])
def test_a_looser_heading_gives_way_to_a_listed_one(added):
    outcome = read_csv(fuels=[[*added, *FUELS], [*[40] * len(added), *DIESEL]])
    assert outcome.found == ["column_rival A1", "column_rival B1"][: len(added)]
    assert outcome.values("fuels", "amount") == [12.5]


def test_two_listed_headings_for_one_column_are_refused():
    assert read_csv(fuels=[[*FUELS, "Количество"], [*DIESEL, 40]]).found == ["column_repeated E1"]


def test_words_under_a_new_column_of_numbers_earn_a_warning():
    plant = [["plant_id", "year", "Месяцев работы"], ["P1", 2024, "сезон"]]
    outcome = read_csv(plant=plant, fuels=[[*FUELS, "Потери"], [*DIESEL, "в норме"]])
    assert sorted(outcome.found) == ["cell_not_read C2", "cell_not_read E2"]
    assert outcome.values("fuels", "amount") == [12.5]


def test_a_gas_balance_cannot_do_without_them():
    production = [["process", "quantity", "unit"], ["lime_metallurgical", 1000, "t"]]
    fuels = [[*FUELS, "lost"], ["lime_metallurgical", "blast_furnace_gas", 100, "tce", "#REF!"]]
    assert "cell_error E2" in read_csv(production=production, fuels=fuels).found
