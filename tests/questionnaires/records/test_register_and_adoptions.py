from datetime import date

import pytest

from factors.errors import StudyError
from factors.findings import catalogue
from factors.reference import load_reference
from questionnaires.records import read_records

HEADER = "year,process,kind,indicator,level,value,unit\n"


def read(table, path, text, encoding="utf-8"):
    return read_records({path: text.encode(encoding)}, load_reference())[table]


def test_a_register_from_a_russian_excel():
    text = "Код предприятия;Наименование;Отрасль\n007;Рудник;precious_metals\n007;Рудник;\n;;\nЗ-2;;\n"
    rows = read("register", "plants.csv", text, "cp1251")
    assert [(row["plant_id"], row.get("name"), row.get("sector"), row["cell"]) for row in rows] == [
        ("007", "Рудник", "precious_metals", "A2"),
        ("З-2", None, None, "A5"),
    ]


def test_a_register_of_codes_alone():
    assert [row["plant_id"] for row in read("register", "plants.csv", "plant_id\nA\n\nB\n")] == ["A", "B"]


@pytest.mark.parametrize(
    ("lines", "words"),
    [("A,One,\nA,Two,", "B3: .*plants.csv A2"), (",One,", "A2: Plant code is needed"), ("A,One,limes", "C2: ")],
)
def test_a_faulty_register(lines, words):
    with pytest.raises(StudyError, match=f"plants.csv {words}"):
        read("register", "plants.csv", f"plant_id,name,sector\n{lines}")


def test_levels_typed_from_a_russian_reference_book():
    text = (
        "Процесс;Вид;Показатель;Уровень;Значение;Ед. изм.;Основание;Дата утверждения\n"
        "Шахтная печь;;;ИП 1;1,02;т СО2-экв./т;Приказ 5;05.03.2025\n"
        "Подземная добыча;Выбросы;2908;;1 250;г/т;;\n"
        "Открытая разработка;Сбросы;ХПК;НДТ;0,5;мг/л;;\n"
        "Открытая разработка;Сбросы;рН;Нижняя граница;6,5;ед. рН;;\n"
        "ore_processing;Ресурсы;Электроэнергия;;35;кВт·ч/т;;\n"
    )
    rows = read("adoptions", "adopted/2024.csv", text, "cp1251")
    assert [tuple(row[name] for name in HEADER.strip().split(",")) for row in rows] == [
        (2024, "lime_shaft", "ghg", "co2", "ip1", 1.02, "t CO2/t"),
        (2024, "mining_underground_combined", "air", "inorganic_dust", "bat", 1250, "g/t"),
        (2024, "mining_hard_rock", "water", "cod", "bat", 0.5, "mg/dm3"),
        (2024, "mining_hard_rock", "water", "ph", "bat_lower", 6.5, "pH"),
        (2024, "ore_processing", "resource", "electricity", "bat", 35, "kWh/t"),
    ]
    assert (rows[0]["adopted_by"], rows[0]["adopted_on"]) == ("Приказ 5", date(2025, 3, 5))


@pytest.mark.parametrize(
    ("lines", "cell", "code"),
    [
        ("2024,lime_shaft,air,0301,bat,0.5,kg/t", "G2", "adopted_unit_differs"),
        ("2024,mining_open_pit,ghg,co2,ip1,0.5,t CO2/t", "G2", "adopted_unit_differs"),
        ("2024,lime_shaft,resource,limestone,bat,130,m3/t", "G2", "adopted_unit_differs"),
        ("2024,lime_shaft,air,0301,bat,0.5,", "G2", "value_missing"),
        (",lime_shaft,air,0301,bat,0.5,g/t", "A2", "value_missing"),
        ("2024,lime_shaft,air,0301,ip1,0.5,g/t", "E2", "adopted_curve_impossible"),
        ("2024,lime_shaft,air,0301,bat_lower,0.5,g/t", "E2", "adopted_curve_impossible"),
        ("2024,lime_shaft,air,0301,bat,-5,g/t", "F2", "adopted_curve_impossible"),
        ("2024,lime_shaft,ghg,0301,ip1,0.5,t CO2/t", "D2", "adopted_curve_impossible"),
        ("2024,heap_leaching,ghg,co2,ip1,0.5,t CO2/t", "B2", "adopted_curve_impossible"),
        ("2024,mining_hard_rock,air,0301,bat,0.5,g/t", "B2", "adopted_curve_impossible"),
        ("2024,lime_shaft,ghg,co2,ip1,01.фев,t CO2/t", "F2", "not_a_number"),
        ("2024,lime_shaft,air,0301,bat,5,g/t\n2024,lime_shaft,air,NO2,,6,g/t", "F3", "record_repeated"),
    ],
)
def test_a_faulty_level_names_its_cell(lines, cell, code):
    with pytest.raises(StudyError) as refusal:
        read("adoptions", "adopted/book.csv", HEADER + lines)
    place, _, message = str(refusal.value).partition(": ")
    assert place == f"adopted/book.csv {cell}"
    assert max(catalogue()[code].message.en.replace("}", "{").split("{")[::2], key=len) in message
