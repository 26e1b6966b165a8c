from io import BytesIO

import pytest
from openpyxl import load_workbook

from factors.errors import StudyError
from factors.names.subjects import subject_key, subject_name
from factors.reference import load_reference
from pipelines.review.review_file import save_review
from pipelines.study.inputs import Inputs
from questionnaires.records.decisions import read_decisions
from reports.review.phrases import Phrases
from reports.review.workbook import review_workbook

RUSSIAN = load_reference((("study.toml", b'language = "ru"'),))


@pytest.fixture(scope="module")
def blank(outcome):
    return review_workbook(outcome.results, Phrases(load_reference()), "decisions/review.xlsx")


def filled(data, *answers):
    """Each answer is a sheet, a text that finds the row, and the cells by their heading."""
    book, saved = load_workbook(BytesIO(data)), BytesIO()
    for title, text, cells in answers:
        headings = [cell.value for cell in book[title][1]]
        row = next(row for row in book[title].iter_rows(min_row=2) if text in [cell.value for cell in row])
        for heading, value in cells.items():
            row[headings.index(heading)].value = value
    book.save(saved)
    return saved.getvalue()


def decisions(data):
    return read_decisions({"decisions/review.xlsx": data}, load_reference())


def test_a_row_shows_the_figure_its_peers_and_the_answers_that_fit(blank):
    sheet = load_workbook(BytesIO(blank))["Questions"]
    rows = [dict(zip((cell.value for cell in sheet[1]), row, strict=True)) for row in sheet.iter_rows(min_row=2)]
    offered = {
        row["Plant code"].value or row["Subject"].value: (row, validation.formula1)
        for row in rows
        for validation in sheet.data_validations.dataValidation
        if row["Decision"].coordinate in validation.sqref
    }
    row, answers = offered["C"]
    figures = [row[heading].value for heading in ("At the plant", "Others, from", "Others, to")]
    assert [figure / figures[0] for figure in figures] == pytest.approx([1, 20 / 40, 30 / 40])
    assert answers == '"Confirm,Exclude"'
    row, answers = offered["=Reagent Z"]
    assert (row["Subject"].data_type, answers) == ("s", '"Confirm,Same as"')


def test_untouched_it_decides_nothing_in_either_language(blank, outcome):
    assert decisions(blank) == decisions(review_workbook(outcome.results, Phrases(RUSSIAN), "")) == []


def test_filled_in_it_is_a_decisions_file(blank):
    exclusion, meaning, resource = decisions(
        filled(
            blank,
            ("Questions", "C", {"Decision": "Exclude", "Reason": "Short year", "Evidence": "Letter 4"}),
            (
                "Key resources",
                "Electricity",
                {"Decision": "Key resource", "Reason": "Why", "In significant amounts": "Yes"},
            ),
            ("Questions", "=Reagent Z", {"Decision": "Same as", "Value": "Lime", "Reason": "Trade name"}),
        )
    )[:3]
    exclusion, meaning = sorted((exclusion, meaning), key=lambda row: row["decision"])
    assert [exclusion.get(name) for name in ("plant_id", "year", "process", "subject", "evidence")] == [
        *("C", 2024, "ore_processing", None, "Letter 4")
    ]
    assert (meaning["subject"], meaning["means"], meaning.get("year")) == ("=Reagent Z", "Lime", None)
    assert (resource["resource_subject"], resource["significant"]) == ("electricity", True)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (("Questions", "C", {"Decision": "Confirm"}), r"Questions!Q\d: Reason"),
        (("Key resources", "Electricity", {"In significant amounts": "Yes"}), r"Key resources!L\d: Decision"),
    ],
)
def test_a_half_filled_row_names_its_cell(blank, answer, words):
    with pytest.raises(StudyError, match=words):
        decisions(filled(blank, answer))


@pytest.mark.parametrize(
    ("kind", "key"), [("water", "suspended_solids"), ("resource", "wood"), ("air", "inorganic_dust")]
)
def test_a_subject_reads_back_as_itself_and_in_no_other_medium(kind, key):
    name = subject_name(key, kind, RUSSIAN)
    assert subject_key(name, kind, RUSSIAN) == key
    assert kind != "water" or RUSSIAN.vocabularies["air"].get(name) is None


def test_nothing_typed_is_overwritten(blank, mines):
    def review():
        return save_review(blank, mines, Inputs.of_folder(mines)).name

    first = mines.reports / "review.xlsx"
    assert (review(), review()) == ("review.xlsx", "review.xlsx")
    for cells in ({"Reason": "Ask them"}, {"Where": "A note"}, {"Decision": "Confirm", "Reason": "Checked"}):
        first.write_bytes(typed := filled(blank, ("Questions", "C", cells)))
        assert (review(), first.read_bytes()) == ("review-2.xlsx", typed)
    (mines.root / "decisions").mkdir()
    (mines.root / "decisions/round 1.xlsx").write_bytes(filled(typed, ("Questions", "C", {"Where": ""})))
    assert (review(), (mines.reports / "answered-review.xlsx").read_bytes()) == ("review.xlsx", typed)
    (mines.reports / "~$review.xlsx").touch()
    assert review() == "review-2.xlsx"
