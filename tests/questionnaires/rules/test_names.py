"""What a plant is asked about its names, and what the experts can answer."""

import pytest

from factors.names.same_as import SameAs, names_affected
from factors.reference import load_reference
from questionnaires.submission import read_submission
from tests.kit import by, compute
from tests.questionnaires.books import read_csv

TWO_KILNS = "process,quantity,unit\nlime_shaft,1000,t\nmining_underground,1000,t"


def air(*rows):
    lines = (["lime_shaft", code, name, 3 + 4 * number, "t"] for number, (code, name) in enumerate(rows))
    return read_csv(air=[["process", "code", "substance", "quantity", "unit"], *lines])


def fuel(name, carbon="", biomass=""):
    header = ["process", "fuel", "quantity", "unit", "carbon_pct", "biomass_pct"]
    return read_csv(
        fuels=[header, ["lime_shaft", name, 5, "t", carbon, biomass], ["lime_shaft", name, 9, "t", carbon, biomass]]
    )


def decided(outcome, *rules):
    outcome.tables = read_submission(outcome.source, outcome.contents, load_reference((), rules))
    outcome.findings = outcome.tables["reading_findings"]
    return outcome


@pytest.mark.parametrize(
    ("code", "name", "key", "found"),
    [
        ("333", "Водород сернистый (сероводород)", "hydrogen_sulfide", []),
        ("7664-41-7", "Аммиак", "ammonia", []),
        ("", "Сероуглерод (0334)", "carbon_disulfide", []),
        ("2909", "Пыль неорганическая", "dust_silica_under_20", []),
        ("0012", "NOx", "nitrogen_dioxide", []),
        ("0330", "Серный ангидрид", "sulfur_dioxide", ["name_beside_code C2"]),
        ("0304", "Оксиды азота", "nitric_oxide", ["name_beside_code C2"]),
        ("0303", "0333 Сероводород", "ammonia", ["name_beside_code C2"]),
        ("", "Бензин (сланцевый)", "shale_gasoline", ["bracket_changes_name C2"]),
        ("2705", "Бензин (сланцевый)", "shale_gasoline", []),
        ("", "Взвешенные частицы (РМ10)", "pm10", []),
        ("", "Хром (трёхвалентный)", "chromium_iii", []),
        ("0399", "Аммиак (NH3)", "ammonia", ["code_not_listed B2"]),
        ("0118", "Титана диоксид", "титана диоксид", ["name_not_listed C2"]),
        ("118", "", "0118", ["name_not_listed B2"]),
        ("0333", "Сероуглерод (CS2)", "carbon_disulfide", ["code_of_another_substance B2"]),
        ("0304", "Закись азота", "nitrous_oxide", ["code_of_another_substance B2"]),
        ("0163", "Никель, растворимые соединения", "soluble_nickel_salts", ["code_of_another_substance B2"]),
        ("0333", "Сероуглерод", None, ["code_conflicts_with_name B2"]),
    ],
)
def test_a_code_is_checked_against_its_name(code, name, key, found):
    outcome = air((code, name))
    assert (outcome.values("air", "substance"), outcome.found) == ([key] if key else [], found)


def test_nitrogen_oxides_are_marked_and_may_be_a_total():
    assert air(("", "NOx as NO2")).values("air", "substance code nox_whole") == [("nitrogen_dioxide", "0301", True)]
    assert "0012" in air(("", "Окислы азота")).message
    assert air(("301", "")).values("air", "nox_whole") == [None]
    assert air(("304", ""), ("12", "")).found == ["nitrogen_oxides_twice C3"]


def test_an_unlisted_name_is_kept_and_asked_about_once_for_each_plant():
    outcome = read_csv(
        plant="plant_id,year\nA,2024\nB,2024",
        production="plant_id,process,quantity,unit\nA,lime_shaft,1,t\nB,lime_shaft,1,t",
        water="""plant_id,process,outlet,substance,concentration
            A,lime_shaft,1,Жёсткость,7
            A,lime_shaft,2,жесткость,8
            B,lime_shaft,1,Жесткость,9""",
    )
    assert outcome.found == ["name_not_listed D2", "name_not_listed D4"]
    assert (
        {finding["indicator"] for finding in outcome.findings}
        == {*outcome.values("water", "substance")}
        == {"жесткость"}
    )


def test_a_stone_is_a_resource_but_a_carbon_flow_is_free_text():
    outcome = read_csv(
        carbonates="process,material,quantity,unit,caco3_pct\nlime_shaft,Камень карьера,2,t,90\nlime_shaft,CaCO3,3,t,",
        carbon_flows="process,direction,material,quantity,unit,carbon_pct\nlime_shaft,out,Отсев,1,t,5",
    )
    assert outcome.found == ["name_not_listed B2"]


def test_an_unlisted_fuel_is_asked_whether_it_is_biomass():
    assert fuel("Лузга гречихи", carbon=45).found == ["fuel_may_be_biomass B2"]
    assert fuel("Лузга гречихи", biomass=100).found == fuel("Резина", 80, 0).found == ["name_not_listed B2"]
    refused = fuel("Лузга гречихи")
    assert (refused.found, refused.accepted) == (["fuel_unknown B2"], False)
    assert refused.message.index("biomass") < refused.message.index("carbon content")


def test_biomass_stays_biomass_whatever_else_its_row_says():
    sheets = {"production": "process,quantity,unit\nkraft_liquid_unbleached,1000,t"}
    burnt = "process,fuel,quantity,unit,carbon_pct\nkraft_liquid_unbleached,Щёлок чёрный упаренный,1500,t,35"
    assert compute(fuels=burnt, **sheets)["process_emissions"]["co2_t"].tolist() == [0]
    assert fuel("Биодизель", biomass=20).found[0] == "biomass_share_unused F2"


def test_the_table_of_names():
    tables = compute(
        production="plant_id,process,quantity,unit\nA,lime_shaft,1,t\nB,lime_shaft,1,t",
        water="""plant_id,process,outlet,substance,concentration
            A,lime_shaft,1,Ионы меди,1
            A,lime_shaft,2,Ионы меди,2
            B,lime_shaft,1,Ионы меди,1
            B,lime_shaft,1,Цинк,1
            B,lime_shaft,1,Запах,1""",
        air="plant_id,process,code,quantity,unit\nA,lime_shaft,0303,1,t",
    )
    assert by(tables["names"], "sheet typed key matched", "plants") == {
        ("water", "Ионы меди", "copper", "rules"): 2,
        ("water", "Цинк", "zinc", "listed"): 1,
        ("water", "Запах", "запах", "unlisted"): 1,
        ("air", "0303", "ammonia", "code"): 1,
    }


def test_same_as_rescues_a_file():
    outcome = fuel("Горючее")
    assert outcome.values("name_uses", "typed matched cell") == [("Горючее", "unlisted", "B2")]
    decided(outcome, SameAs("горючее", "ДТ"))
    assert (outcome.found, outcome.values("fuels", "fuel")) == ([], ["diesel"] * 2)
    assert outcome.values("name_uses", "key matched") == [("diesel", "decision")]


@pytest.mark.parametrize(
    ("rules", "keys"),
    [
        ([("Реагент", "Известь", 2023)], ["реагент", "реагент"]),
        ([("Реагент", "Известь", 2024, "lime_shaft")], ["lime", "реагент"]),
        ([("Реагент", "Известь", None, "mining_underground_combined")], ["реагент", "lime"]),
        ([("Реагент", "Известь", None, "lime_shaft"), ("Реагент", "Цемент")], ["lime", "cement"]),
        ([("Реагент", "Известь"), ("Реагент", "Цемент")], ["cement", "cement"]),
        ([("Реагент", "Добавка"), ("Добавка", "Цемент")], ["cement", "cement"]),
        ([("Реагент", "Добавка К")], ["добавка к", "добавка к"]),
        ([("Реагент", "Добавка"), ("Добавка", "Реагент")], ["реагент", "реагент"]),
    ],
)
def test_same_as_reaches_what_it_names(rules, keys):
    used = "process,resource,quantity,unit\nlime_shaft,Реагент,1,t\nmining_underground,Реагент,2,t"
    outcome = decided(read_csv(production=TWO_KILNS, resources=used), *(SameAs(*rule) for rule in rules))
    assert outcome.values("resources", "resource") == keys


def test_same_as_settles_a_name_beside_a_code_and_spares_another_sheets_listed_name():
    outcome = decided(air(("0330", "Газ обжиговый")), SameAs("Газ обжиговый", "0330"))
    assert (outcome.values("air", "substance"), outcome.found) == (["sulfur_dioxide"], [])
    outcome = read_csv(water="process,substance,concentration\nlime_shaft,Сульфаты,7")
    assert decided(outcome, SameAs("Сульфаты", "Сульфат натрия")).values("water", "substance") == ["sulfates"]


def test_only_the_names_that_a_changed_decision_bears_on_are_read_again():
    before = (SameAs("Реагент", "Добавка"), SameAs("Горючее", "ДТ"))
    after = (*before, SameAs("Добавка", "Цемент"))
    assert names_affected(["реагент", "Горючее", "Добавка", "Мел"], before, after) == {"реагент", "Добавка"}


def test_same_as_does_not_make_a_solution_pure():
    outcome = read_csv(resources="process,resource,quantity,unit\nlime_shaft,Едкий натр 46%,10,t")
    decided(outcome, SameAs("Едкий натр 46%", "Едкий натр"))
    assert (outcome.values("resources", "resource"), outcome.found) == (["caustic_soda"], ["amount_of_solution B2"])
