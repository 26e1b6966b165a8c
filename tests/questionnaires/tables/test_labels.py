"""Russian names of sheets, columns and values."""

import pytest

from factors.reference import load_reference
from questionnaires.formats.sources import sheet_named
from questionnaires.tables.heading_text import Heading, read_heading
from tests.questionnaires.books import FUELS, Outcome, csv_folder, read_csv

SHEETS = {
    "plant": "Предприятие", "production": "Продукция", "transfers": "Полуфабрикаты", "fuels": "Топливо",
    "gas_composition": "Состав газа", "energy": "Энергия", "carbonates": "Карбонаты", "kiln_dust": "Пыль и отходы",
    "carbon_flows": "Углерод", "air": "Выбросы", "water": "Сбросы", "resources": "Ресурсы", "effluent": "Стоки",
    "treatment": "Очистка",
}  # fmt: skip
COLUMNS = {
    "plant": {"Код предприятия": "plant_id", "Наименование": "name", "Год": "year", "Дата заполнения": "submitted_on"},
    "production": {"Процесс": "process", "Линия": "line", "Плотность": "density", "CaO, %": "cao_pct",
                   "MgO, %": "mgo_pct", "Количество": "quantity", "Единица измерения": "unit", "Ед. изм.": "unit"},
    "fuels": {"Подпроцесс": "subprocess", "Топливо": "fuel", "Вид топлива": "fuel", "Назначение": "use"},
    "energy": {"Энергоноситель": "carrier", "Потребление": "consumed", "Выработка": "generated"},
    "carbonates": {"Материал": "material", "Влажность": "moisture_pct", "CaCO3, %": "caco3_pct",
                   "MgCO3, %": "mgco3_pct"},
    "air": {"Код": "code", "Код ЗВ": "code", "Вещество": "substance"},
    "resources": {"Ресурс": "resource"},
}  # fmt: skip


def test_sheets():
    assert {sheet_named(title, load_reference()): title for title in SHEETS.values()} == SHEETS


@pytest.mark.parametrize("sheet", COLUMNS)
def test_columns(sheet):
    headings = {title: read_heading(sheet, title, load_reference()) for title in COLUMNS[sheet]}
    assert headings == {title: Heading(key) for title, key in COLUMNS[sheet].items()}


def test_processes_fuels_carriers_and_materials():
    outcome = read_csv(
        production="""process,quantity,unit
            шахтная печь,1,т
            Открытая разработка,1,т
            Сульфатная сухая беленая целлюлоза,1,т""",
        fuels="""process,fuel,quantity,unit,use
            lime_shaft,природный газ,1,м3,стационарное
            lime_shaft,дизельное топливо,1,т,транспорт
            lime_shaft,ДТ,2,т,
            lime_shaft,мазут,1,т,
            lime_shaft,Топливо дизельное*,3,т,""",
        energy="process,carrier,consumed,unit\nlime_shaft,электроэнергия,1,МВт·ч\nlime_shaft,тепловая энергия,1,Гкал",
        carbonates="process,material,quantity,unit,caco3_pct\nlime_shaft,известняк,2,т,95",
    )
    assert outcome.values("production", "process") == ["lime_shaft", "mining_open_pit", "kraft_dry_bleached"]
    assert outcome.values("fuels", "fuel") == ["natural_gas", "diesel", "diesel", "fuel_oil", "diesel"]
    assert outcome.values("fuels", "use")[:2] == ["stationary", "transport"]
    assert outcome.values("energy", "carrier") == ["electricity", "heat"]
    assert outcome.values("carbonates", "material") == ["limestone"]


@pytest.mark.parametrize(
    ("name", "key"),
    [
        *(
            (name, "nitrogen_dioxide")
            for name in ("диоксид азота", "азота диоксид", "NO2", "NO₂", "10102-44-0", "0301", "0301 Азота диоксид")
        ),
        ("Азота диоксид (Двуокись азота, пероксид азота)", "nitrogen_dioxide"),
        ("сероводород", "hydrogen_sulfide"),
        ("дигидросульфид", "hydrogen_sulfide"),
        ("NO", "nitric_oxide"),
        ("СО", "carbon_monoxide"),
        ("Co", "cobalt"),
    ],
)
def test_air_substances(name, key):
    outcome = read_csv(air=[["process", "substance", "quantity", "unit"], ["lime_shaft", name, 1, "t"]])
    assert (outcome.values("air", "substance"), outcome.found) == ([key], [])


def test_water_substances_and_names_that_no_list_has():
    names = ["ХПК", "БПКполн", "БПК полн.", "БПК5", "рН", "  Тяжёлые   Металлы"]
    outcome = read_csv(water=[["process", "substance", "concentration"], *(["lime_shaft", name, 7] for name in names)])
    assert outcome.values("water", "substance") == ["cod", "bod_full", "bod_full", "bod5", "ph", "тяжелые металлы"]


def test_a_study_adds_its_own_synonyms():
    labels = "kind,key,synonyms\nfuel,diesel,Горючее\ncolumn,quantity,Сколько\nsheet,fuels,ГСМ"
    files = csv_folder(ГСМ=[[*FUELS[:2], "Сколько", "unit"], ["lime_shaft", "горючее", 4, "t"]])
    assert Outcome(files, {"factors/labels.csv": labels}).values("fuels", "fuel amount") == [("diesel", 4)]
