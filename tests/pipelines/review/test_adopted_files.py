from datetime import date

import pytest

from factors.errors import StudyError
from pipelines.review.adopted_files import with_levels
from pipelines.review.adopting import adoption_rows, three_digits
from pipelines.study.inputs import Inputs

LEVEL = {"year": 2024, "process": "lime_shaft", "kind": "ghg", "indicator": "co2", "level": "ip1"}
ROWS = adoption_rows([LEVEL | {"value": 1.0349, "unit": "t CO2/t", "open_questions": 2}], "=Order", date(2025, 3, 5), 7)
TYPED = "Из справочника\r\nПроцесс;Уровень;Значение;Ед. изм.;Страница\r\nШахтная печь;ИП 2;0,950;т/т;12\r\n"


def study_with(files):
    return Inputs.of([], load=None).adding(files)


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (1.005, "1.01"),
        (0.125 * 0.9 / 0.9, "0.125"),
        (1234.5, "1230"),
        (999.6, "1000"),
        (-0.00007655, "-0.0000766"),
        (0, "0"),
    ],
)
def test_three_significant_digits(value, written):
    assert f"{three_digits(value):f}" == written


@pytest.mark.parametrize(
    ("language", "line"),
    [
        ("en", "2024,lime_shaft,ghg,co2,ip1,1.03,t CO2/t,'=Order,2025-03-05,7,2"),
        ("ru", "2024;lime_shaft;ghg;co2;ip1;1,03;t CO2/t;'=Order;2025-03-05;7;2"),
    ],
)
def test_a_new_file_suits_the_studys_excel(language, line):
    inputs = study_with({"study.toml": f'language = "{language}"'.encode()})
    files = with_levels(inputs, ROWS, [])
    assert files["adopted/2024.csv"].decode().splitlines()[1] == line
    assert inputs.adding(files).records["adoptions"][0]["adopted_by"] == "=Order"


def test_what_was_typed_stays():
    files = with_levels(study_with({"adopted/2024.csv": TYPED.encode("cp1251")}), ROWS, [])
    lines = files["adopted/2024.csv"].decode("utf-8-sig").splitlines()
    assert all(line.startswith(typed) for line, typed in zip(lines[:3], TYPED.splitlines(), strict=True))
    assert lines[3].startswith("lime_shaft;ip1;1,03;t CO2/t;;2024;")


def test_a_level_is_replaced_in_whichever_file_holds_it():
    book = b"year,process,level,value,unit\n2024,lime_shaft,ip1,2,t/t\n2024,lime_shaft,ip2,0.9,t/t\n"
    inputs = study_with({"adopted/book.csv": book})
    adopted = inputs.adding(with_levels(inputs, ROWS, inputs.records["adoptions"][:1])).records["adoptions"]
    assert [(row["file"], row["value"]) for row in adopted] == [("adopted/2024.csv", 1.03), ("adopted/book.csv", 0.9)]
    with pytest.raises(StudyError, match="rewrites no workbook"):
        with_levels(inputs, ROWS, [{"file": "adopted/book.xlsx", "row": 2}])
