"""Seeded properties and fuzzing: no crash, and no silently wrong number. FUZZ=50 runs 50 times as many cases."""

import os
import random
import re
from datetime import datetime, time
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from factors.reference import load_reference
from factors.units.closed_list import parse_unit
from questionnaires.formats.grid import Book, Fault, Grid, Percent, Span
from questionnaires.formats.number_text import NumberStyle
from questionnaires.tables.heading_text import Heading, fields_of, read_heading
from questionnaires.values.cells import Problem, read_cell
from schemas.sheet_columns import QUANTITY
from schemas.sheets import SHEETS
from tests import kit
from tests.questionnaires import other_formats
from tests.questionnaires.books import DIESEL, FUELS, Outcome, csv_folder, whole, xlsx

ROUNDS = 200 * int(os.environ.get("FUZZ", "1"))
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=ROUNDS)
REFERENCE = load_reference()
SIZES = {
    "т": ("t", 1),
    "кг": ("t", 0.001),
    "м3": ("m3", 1),
    "л": ("m3", 0.001),
    "ГДж": ("GJ", 1),
    "кВт ч": ("GJ", 0.0036),
}
MULTIPLES = {"": 1, "тыс.": 1e3, "тысяч": 1e3, "млн": 1e6, "thousand": 1e3}
SAMPLE = whole(
    production="process,line,quantity,unit,density,cao_pct\nlime_shaft,1,1000,t,1.1,92\nboard,,50,t,,\nrecycled_pulp,,60,t,,",
    transfers="process,from_process,quantity,unit,share_pct\nboard,recycled_pulp,40,t,\nboard,recycled_pulp,,,5",
    fuels=[[*FUELS, "ncv", "emission_factor", "emission_factor_unit"], [*DIESEL, 42, "", ""], [*DIESEL, "", 3, "t"]],
    gas_composition="fuel,component,share_pct,basis\nnatural_gas,CH4,99,\nnatural_gas,N2,1,",
    energy="plant_id,year,process,carrier,consumed,generated,unit\nP1,2024,lime_shaft,heat,5,2,Gcal",
    carbonates="process,subprocess,material,quantity,unit,caco3_pct\nlime_shaft,burning,limestone,1800,t,95",
    air="process,code,substance,quantity,unit,rate_g_s,hours\nlime_shaft,301,,2,t,,\nlime_shaft,,SO2,,,1,800",
    water="process,substance,concentration,volume_m3\nlime_shaft,cod,5,900\nlime_shaft,pH,7,",
    treatment="substance,removal_pct,quantity,unit\ncod,80,,\nbod5,,3,t",
)


def quantity(text, others=(), russian=False):
    value = read_cell(text, QUANTITY, 1, REFERENCE, lambda: NumberStyle.of(others, russian))
    return value.value if isinstance(value, Problem) else value


@seeded
@given(
    st.decimals(0, 10**9, places=4).map(Decimal.normalize),
    st.sampled_from([("", "."), ("", ","), (" ", ","), ("\u00a0", ","), (" ", "."), (",", "."), (".", ",")]),
)
def test_a_number_in_the_style_of_its_file_is_read_exactly(number, marks):
    style = str.maketrans({",": marks[0], ".": marks[1]})
    assert quantity(f"{number:,f}".translate(style), ["9,876.5".translate(style)]) == float(number)


@seeded
@given(st.text("0112345 ,.-eЕ%<'\n_²٣", max_size=9) | st.text(max_size=6), st.booleans())
def test_any_text_is_refused_or_read_as_its_own_digits(text, russian):
    if (value := quantity(text, russian=russian)) is not None:
        mantissa, _, exponent = re.sub("[EеЕ]", "e", text).partition("e")
        digits = re.sub("[^0-9]", "", mantissa)
        # The point can only be at the last mark or after the last digit.
        decimals = len(re.sub("[^0-9]", "", re.split("[.,]", mantissa)[-1]))
        power = int(re.sub("[^0-9-]", "", exponent) or 0)
        assert value in (float(f"{digits}e{power}"), float(f"{digits}e{power - decimals}"))


@seeded
@given(
    st.sampled_from(list(MULTIPLES)),
    st.sampled_from(list(SIZES)),
    st.sampled_from(["", "/год", " в год", "\\год", ".", "*"]),
    st.sampled_from(["", " ", "\u00a0", "\n"]),
    st.sampled_from([str.lower, str.upper, str.title]),
)
def test_a_unit_keeps_its_size_in_a_cell_and_in_a_heading(multiple, unit, ending, space, case):
    text, (base, size) = case(f"{multiple} {unit}".strip().replace(" ", space) + ending), SIZES[unit]
    for read in (
        parse_unit(text, REFERENCE.vocabularies["unit"]),
        read_heading("fuels", f"Расход, {text}", REFERENCE).unit,
    ):
        assert read.size == (base, pytest.approx(size * MULTIPLES[multiple]))


@seeded
@given(st.sampled_from(list(SIZES)), st.sampled_from(["/т", "/сут", "/мес", "/м3", "/с", " %", "00", " в месяц"]))
def test_a_rate_is_never_taken_for_an_amount(unit, ending):
    assert parse_unit(unit + ending, REFERENCE.vocabularies["unit"]) is None


@seeded
@given(
    st.data(),
    st.sampled_from(list(SHEETS.values())),
    st.text(" ,()%*/.\nтысмлнкгГ310", max_size=8) | st.text(max_size=5),
)
def test_words_after_a_numbers_heading_are_never_dropped(data, sheet, tail):
    column = data.draw(st.sampled_from(list(fields_of(sheet).values())))
    heading = read_heading(sheet.name, f"{column.label.ru}, {tail}", REFERENCE)
    if column.type == "number" and heading == Heading(column.name):
        assert not re.search("тыс|млн|100", tail)


def test_any_cells_anywhere_give_findings_and_sound_rows_not_a_crash(monkeypatch):
    chance = random.Random(1)
    odd = [
        "",
        " ",
        "-",
        "н/д",
        "Итого",
        "в том числе",
        "<1",
        "1,234",
        "x",
        "6001",
        "тыс. т",
        "kraft_drying",
        "subscriber",
    ]
    odd += [0.0, -1.0, 1.0, 0.5, 1e300, 7, True, float("nan"), datetime(2024, 1, 2), time(3), Percent(0.5), Fault()]
    odd += [cell for rows in SAMPLE.values() for row in rows for cell in row]
    for _ in range(ROUNDS):
        grids = [Grid(title, [list(row) for row in rows]) for title, rows in SAMPLE.items()]
        for grid in chance.choices(grids, k=chance.randint(1, 5)):
            row, column = chance.randrange(len(grid.rows)), chance.randrange(len(grid.rows[0]))
            grid.rows[row][column] = chance.choice(odd)
            if chance.random() < 0.2:
                grid.merged.append(Span(row, column, row + chance.randrange(3), column + chance.randrange(2)))
        monkeypatch.setattr("questionnaires.submission.open_source", lambda *_, grids=grids: Book(grids))
        outcome = Outcome(b"")
        assert outcome.accepted == all(finding["severity"] != "error" for finding in outcome.findings)
        for name, sheet in SHEETS.items():
            for row in outcome.tables.get(name, []):
                assert all(row.get(column.name) is not None for column in sheet.fields if column.required), row


def damaged(data, chance):
    data, at = bytearray(data), chance.randrange(len(data))
    length = chance.choice([1, 1, 1, 8, len(data)])
    data[at : at + length] = chance.randbytes(chance.choice([min(length, 8), 0]))
    return bytes(data)


@pytest.mark.parametrize("write", [lambda sheets: xlsx(**sheets), other_formats.ods, other_formats.xlsb])
def test_a_damaged_package_is_refused_or_gives_the_same_rows(write):
    chance, data = random.Random(2), write(whole(fuels=[FUELS, DIESEL]))
    for _ in range(ROUNDS):
        outcome = Outcome(damaged(data, chance))
        assert not outcome.accepted or outcome.values("fuels", "amount") + outcome.values("production", "amount") == [
            12.5,
            1000,
        ]


def test_damage_to_files_without_a_checksum_never_crashes_the_reader():
    chance, book, folder = random.Random(3), other_formats.xls(SAMPLE), csv_folder(**SAMPLE)
    files = {f"{number}.xls": damaged(book, chance) for number in range(ROUNDS // 2)}
    for number in range(ROUNDS // 2):
        hit = chance.choice(list(folder))
        files |= {f"{number}{name}": damaged(data, chance) if name == hit else data for name, data in folder.items()}
    tables = kit.read(files)
    assert [row for row in tables["reading_findings"].to_pylist() if row["code"] == "reader_failed"] == []
    assert len(set(tables["submissions"]["file"].to_pylist())) == ROUNDS
