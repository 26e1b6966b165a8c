"""Units and laboratory results as they are really written."""

import pytest

from factors.reference import load_reference
from factors.typed_text import fold
from factors.units.closed_list import parse_unit
from tests.questionnaires.books import DIESEL, FUELS, read_csv

UNITS = load_reference().vocabularies["unit"]
SPELLINGS = {
    (
        "t",
        1,
    ): "Тонна; метрическая тонна (1000 кг)|тонн/год|т\\год|т н.т.|т натурального топлива|в тоннах|т возд.-сух.|тн.",
    ("t", 0.1): "ц|центнеров",
    ("t", 1e3): "Тысяча тонн|10³ т|×10^3 t|тыс.тн|thousand tonnes",
    ("t", 1e6): "10⁶ т|Миллион тонн",
    ("m3", 1e-3): "Литр; кубический дециметр|куб. дм",
    ("m3", 1): "Кубический метр|пл. м3|плотных куб. м|м^3|м ³|м3 (н.у.)|куб.м.|метров кубических|норм. м3",
    (
        "m3",
        1e3,
    ): "Тысяча кубических метров|10³ м³|10^3 m3|тыс. м 3|тыс. куб. м/год|тыс. нм³|Тысяча плотных кубических метров",
    ("m3", 1e6): "Миллион кубических метров|10⁶ м³|млн. куб. м",
    ("GJ", 0.0293076): "кг у.т.|кг усл. топл.|килограмм условного топлива",
    ("GJ", 29.3076): "Тонна условного топлива|тут|т.у.т.|т усл. топл.|тонн у.т.|tonnes of coal equivalent",
    ("GJ", 29307.6): "Тысяча тонн условного топлива|тыс. т у.т.|тыс. тут",
    ("GJ", 4.1868): "Гигакалория|тыс. Мкал",
    ("GJ", 4186.8): "Тысяча гигакалорий|10³ Гкал",
    ("GJ", 0.0036): "Киловатт-час|кВт*час|кВт х ч|кВт-часов|кВтчас|kilowatt-hours",
    ("GJ", 3.6): "Тысяча киловатт-часов|Мегаватт-час; 1000 киловатт-часов|тыс. КВт∙ч|10³ кВт·ч|тыс.кВт/час",
    ("GJ", 3600): "Гигаватт-час (миллион киловатт-часов)|млн кВтч",
}


@pytest.mark.parametrize(("size", "spellings"), SPELLINGS.items())
def test_spellings_of_a_unit(size, spellings):
    for spelling in spellings.split("|"):
        unit = parse_unit(spelling, UNITS)
        assert unit, spelling
        assert (spelling, *unit.size, unit.dry) == (spelling, size[0], pytest.approx(size[1]), False)


@pytest.mark.parametrize(
    "text",
    ["103 м3", "10² т", "т (тыс. м3)", "скл. м3", "т н.э.", "киловатт", "тысяча", "т пара", "м3 а.с.в.", "усл. т"],
)
def test_what_is_no_unit_or_might_be_another(text):
    assert parse_unit(text, UNITS) is None


def test_a_raised_digit_is_a_footnote_except_in_a_formula():
    assert [fold(text) for text in ("Мазут²", "NO²", "БПК⁵")] == [fold(text) for text in ("Мазут", "NO2", "БПК5")]


@pytest.mark.parametrize("unit", ["т а.с.в.", "т абс. сух.", "т (а.с.м.)", "т сухого вещества", "BDt", "t dry solids"])
def test_dry_tonnes_are_plain_only_for_biomass_and_resources(unit):
    outcome = read_csv(
        production=[["process", "quantity", "unit"], ["tissue", 1000, unit]],
        fuels=[FUELS, ["tissue", "black_liquor", 600, unit], ["tissue", "diesel", 50, unit]],
        resources=[["process", "resource", "quantity", "unit"], ["tissue", "water", 9, unit]],
    )
    assert [(found["sheet"], found["cell"]) for found in outcome.findings if found["code"] == "dry_tonnes"] == [
        ("production", "C2"),
        ("fuels", "D3"),
    ]
    assert outcome.values("fuels", "amount") == [600, 50]


@pytest.mark.parametrize(
    ("factor", "unit", "read"),
    [
        (74, "т CO2/ТДж", (74, "TJ")),
        (74, "кг СО₂/ГДж", (74, "TJ")),
        (74000, "kg CO2 per TJ", (74, "TJ")),
        (0.074, "т CO2-экв./ГДж", (74, "TJ")),
        (3150, "кг СО2 на тонну", (3.15, "t")),
        (2.17, "т CO2/т у.т.", (2.17, "tce")),
    ],
)
def test_a_factors_unit_in_full_in_a_cell_or_in_the_heading(factor, unit, read):
    in_cell = [[*FUELS, "factor_source", "emission_factor", "emission_factor_unit"], [*DIESEL, "lab", factor, unit]]
    in_heading = [[*FUELS, "factor_source", f"Коэффициент выброса, {unit}"], [*DIESEL, "lab", factor]]
    for outcome in (read_csv(fuels=in_cell), read_csv(fuels=in_heading)):
        assert outcome.values("fuels", "emission_factor emission_factor_unit") == [(pytest.approx(read[0]), read[1])]
        assert outcome.found == []


@pytest.mark.parametrize("unit", ["т С/ТДж", "кг", "%"])
def test_a_factor_of_carbon_is_no_factor_of_co2(unit):
    fuels = [[*FUELS, "factor_source", "emission_factor", "emission_factor_unit"], [*DIESEL, "lab", 20, unit]]
    assert read_csv(fuels=fuels).found == ["factor_unit_unknown G2"]


def water(*results):
    rows = [["lime_shaft", outlet, "cod", result, 900] for outlet, result in enumerate(results)]
    return read_csv(water=[["process", "outlet", "substance", "concentration", "volume_m3"], *rows])


@pytest.mark.parametrize(
    ("text", "value", "found"),
    [
        *((text, 0.05, []) for text in ("0,05±0,02", "(0,05 ± 0,02)", "0.05 +/- 20%", "0,05 мг/л", "5·10⁻²", "5e-2")),
        ("50 мкг/л", 0.05, []),
        ("≤ 0,1", 0.05, ["below_detection D2"]),
        *((text, 0, ["not_detected D2"]) for text in ("н/о", "Не обн.", "не обнаружено", "отс.", "n.d.", "<ПО")),
    ],
)
def test_laboratory_results(text, value, found):
    outcome = water(text)
    assert (outcome.values("water", "concentration"), outcome.found) == ([pytest.approx(value)], found)


@pytest.mark.parametrize("text", ["0,05-0,07", ">5", "следы", "не опр.", "10²", "5 кг"])
def test_a_result_that_is_no_single_figure_is_refused(text):
    assert water(text).found == ["not_a_number D2"]


def test_not_detected_beside_a_value_may_mean_not_measured():
    assert water("н/о", 20).found == ["not_detected D2", "not_detected_beside_value D2"]


@pytest.mark.parametrize(("output", "found"), [("1000", "decimal_doubtful C2"), ("100 000", "decimal_assumed C2")])
def test_a_comma_before_a_last_zero_may_group_thousands_unless_the_file_shows_otherwise(output, found):
    production = [["Процесс", "Количество", "Ед. изм."], ["lime_shaft", output, "т"]]
    outcome = read_csv(production=production, fuels=[FUELS, ["lime_shaft", "diesel", "19,230", "t"]])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([19.23], [found])


def test_a_footnote_mark_on_a_code_or_a_year_and_the_unit_of_a_coal_equivalent():
    outcome = read_csv(
        plant=[["plant_id", "year"], ["P1¹", "2024²"]],
        fuels=[[*FUELS, "Коэффициент перевода, т у.т./т"], [*DIESEL, 1.45]],
        air=[["process", "code", "Выброс, т"], ["lime_shaft", "0301¹", 5]],
    )
    assert (outcome.statuses, outcome.found) == ({("P1", 2024): "accepted"}, [])
    assert outcome.values("fuels", "tce_factor") + outcome.values("air", "substance") == [1.45, "nitrogen_dioxide"]
