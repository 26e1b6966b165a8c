"""The names here are model-written."""

import re

import pytest

from factors.names.matcher import form_of
from factors.names.name_words import look_alike, rules
from factors.names.vocabulary import WORDED, spellings_of
from factors.reference import load_reference
from factors.typed_text import fold

NAMES = load_reference().vocabularies
SAME = {
    "order and endings": [
        ("resource", "Водорода пероксид", "hydrogen_peroxide"),
        ("water", "Ионы свинца", "lead"),
        ("air", "Вольфрама триоксид", "tungsten_trioxide"),
        ("water", "Sulphate", "sulfates"),
        ("process", "Печи вращающиеся длинные", "lime_long_rotary"),
        ("subprocess", "Участок флотации", "flotation"),
    ],
    "abbreviations and look-alike letters": [
        ("fuel", "Прир. газ", "natural_gas"),
        ("resource", "Серная к-та", "sulfuric_acid"),
        ("resource", "Сода кальц. техн.", "soda_ash"),
        ("water", "Взв. в-ва", "suspended_solids"),
        ("resource", "Киcлoтa aзoтнaя", "nitric_acid"),
        ("resource", "Кальций хлористый", "calcium_chloride"),
    ],
    "formulas and repeats": [
        ("water", "Сульфаты (SO₄²⁻)", "sulfates"),
        ("water", "Cr⁶⁺", "chromium_vi"),
        ("water", "Хром 3-х валентный", "chromium_iii"),
        ("water", "Нитрат-ион (по азоту)", "nitrate_nitrogen"),
        ("air", "Гидроцианид (Водород цианистый, Синильная кислота)", "hydrogen_cyanide"),
        ("air", "Оксид цинка (в пересчете на цинк)", "zinc_oxide"),
        ("air", "Oxides of nitrogen (as NO2)", "nitrogen_dioxide"),
        ("air", "Пыль неорганическая, содержащая двуокись кремния, в %: - 70-20 (шамот, цемент)", "dust_silica_20_70"),
        ("fuel", "Кора, опилки", "wood_waste"),
    ],
    "grade, season, standard and packing": [
        ("fuel", "ДТ Л-0,2-62 ГОСТ 305-82", "diesel"),
        ("fuel", "Уголь бурый Канско-Ачинский 2БР", "coal_kansk_achinsk"),
        ("fuel", "Мазут марки Ф-5", "marine_fuel_oil"),
        ("fuel", "Мазут малосернистый²", "fuel_oil"),
        ("resource", "Сода каустическая чешуированная в мешках по 25 кг", "caustic_soda"),
        ("resource", "Цемент ПЦ 500-Д0", "cement"),
        ("material", "Известняк фр. 40-80 мм", "limestone"),
    ],
}
OTHER = {
    "air": [
        "Оксиды азота", "Оксид азота (NO2)", "Азота диоксид (CO)", "Хлор и диоксид хлора", "Гептан", "Натрий хлорит",
        "Ртуть, органические соединения", "Пыль неорганическая до 70% SiO2", "Пыль бурого угля",
    ],
    "water": ["БПК7", "БПК5 (БПКполн)", "Нитриты и нитраты", "Медь (Zn)", "Медь, мкг/дм3", "Железо растворенное"],
    "fuel": ["ДТ B20", "ДТ, А-92", "Кокс (кузнецкий уголь)", "Кора с мазутом", "Уголь бурый кузнецкий", "Белый щелок"],
    "resource": ["Натр едкий 46%", "Известь (Ca(OH)2)", "Вода свежая и оборотная", "Кислота сернистая", "Вода Н2О2"],
    "material": ["Доломит обожженный"],
    "process": ["Целлюлоза сульфатная"],
}  # fmt: skip


@pytest.mark.parametrize("rule", SAME)
def test_what_makes_no_difference(rule):
    assert [(kind, name, NAMES[kind].get(name)) for kind, name, _ in SAME[rule]] == SAME[rule]


@pytest.mark.parametrize("kind", OTHER)
def test_any_other_word_makes_another_thing(kind):
    assert [name for name in OTHER[kind] if NAMES[kind].get(name)] == []


@pytest.mark.parametrize(
    ("kind", "name", "keys"),
    [
        ("water", "Нефтепрадукты", ["oil_products"]),
        ("resource", "Гипохларит кальция", ["calcium_hypochlorite"]),
        ("water", "БПК", ["bod_full", "bod5"]),
        ("fuel", "Сжиженный газ", ["lpg", "liquefied_natural_gas"]),
        ("use", "транспрт", ["transport"]),
        ("air", "Гептан", []),
        ("air", "Натрий хлорит", []),
        ("water", "Церий", []),
        ("resource", "Нитрит калия", []),
        ("fuel", "Уголь белый", []),
        ("subprocess", "Столовая", []),
    ],
)
def test_a_suggestion_is_likely_and_never_another_substance(kind, name, keys):
    assert (NAMES[kind].get(name), NAMES[kind].likely(name)) == (None, keys)


@pytest.mark.parametrize("kind", ["fuel", "air", "water", "resource", "component", "process", "subprocess"])
def test_no_two_keys_share_a_matching_form(kind):
    owners = {}
    for label in NAMES[kind].labels:
        for spelling in spellings_of(label):
            for shape in (fold(spelling), form_of(spelling)):
                assert owners.setdefault(shape, label["key"]) == label["key"], spelling


def test_the_rules_name_only_what_exists():
    for rule in rules()["asides"]:
        keys = [key for kind in rule["kinds"].split() for key in NAMES[kind].names]
        for pattern in rule.get("keys", "").split():
            assert any(re.fullmatch(pattern, key) for key in keys), pattern
    listed = {key for kind in WORDED for key in NAMES[kind].names}
    assert {key for keys in rules()["vague"].values() for key in keys.split()} <= listed


def test_names_that_look_alike():
    assert look_alike("Реагент Аквафлот", "аквафлат реагент (мешки)")
    assert not look_alike("Реагент Аквафлот", "Реагент Полифос")
