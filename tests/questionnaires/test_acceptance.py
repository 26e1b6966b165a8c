"""Which submissions count: among rival files, and among the plants of one file."""

import re

import pytest

from tests import kit
from tests.questionnaires.books import FUELS, parts_of, read_csv, xlsx, zipped

PLANTS = "plant_id,year,name\nnorth,2024,Северный\nsouth,2024,Южный\nsouth,2023,Южный"
MADE = "plant_id,year,process,quantity,unit\n" + "\n".join(
    f"{plant},lime_shaft,10,t" for plant in ("north,2024", "south,2024", "south,2023")
)
NORTH, SOUTH, SOUTH_BEFORE = ("north", 2024), ("south", 2024), ("south", 2023)


def sent(tonnes, on="", saved="2025-01-01T00:00:00Z", plant_id="P1"):
    data = xlsx(
        plant=[["plant_id", "year", "submitted_on"], [plant_id, 2024, on]],
        production=[["process", "quantity", "unit"], ["lime_shaft", tonnes, "t"]],
    )
    parts = parts_of(data)
    parts["docProps/core.xml"] = re.sub(r"\d{4}-\d\d-\d\dT[\d:]+Z", saved, parts["docProps/core.xml"].decode())
    return zipped(parts)


def judge(**files):
    """The statuses in the order of the names, the tonnes that count, and the findings."""
    tables = kit.read({f"{name}.xlsx": data for name, data in files.items()})
    statuses, tonnes = tables["submissions"]["status"].to_pylist(), tables["production"]["amount"].to_pylist()
    return statuses, tonnes, {row["code"]: row for row in tables["reading_findings"].to_pylist()}


def test_the_latest_date_counts_and_none_is_earliest():
    statuses, tonnes, findings = judge(a=sent(1, "05.03.2025"), b=sent(2, "04.03.2025"), c=sent(3))
    assert (statuses, tonnes) == (["accepted", "superseded", "superseded"], [1])
    assert {code: found["file"] for code, found in findings.items()} == {
        "submission_superseded": "b.xlsx",
        "submission_tie": "c.xlsx",
    }
    assert "has no date" in findings["submission_tie"]["message_en"]


def test_a_tie_goes_to_the_later_save_time_with_a_warning_that_names_both():
    statuses, tonnes, findings = judge(
        a=sent(1, saved="2025-01-01T10:00:00Z"), b=sent(2, saved="2025-01-01T12:00:00+03:00")
    )
    assert (statuses, tonnes) == (["accepted", "superseded"], [1])
    assert findings["submission_tie"]["severity"] == "warning"
    assert "b.xlsx and a.xlsx" in findings["submission_tie"]["message_en"]


def test_a_full_tie_goes_to_the_later_path():
    assert judge(a=sent(1), b=sent(2))[:2] == (["superseded", "accepted"], [2])


def test_the_same_bytes_count_once():
    statuses, tonnes, findings = judge(**dict.fromkeys("ab", sent(1)))
    assert (statuses, tonnes, list(findings)) == (["duplicate", "accepted"], [1], ["submission_duplicate"])


def test_a_rejected_submission_displaces_nothing():
    statuses, tonnes, findings = judge(a=sent(1, "01.03.2025"), b=sent(-2, "09.03.2025"))
    assert (statuses, tonnes) == (["accepted", "rejected"], [1])
    assert findings["rejected_displaces_nothing"]["file"] == "b.xlsx"


@pytest.mark.parametrize(("one", "other"), [("M01", "М01"), ("007", 7)])
def test_codes_that_look_alike_are_two_plants_with_a_warning(one, other):
    statuses, _, findings = judge(a=sent(1, plant_id=one), b=sent(2, plant_id=other))
    assert (statuses, list(findings)) == (["accepted", "accepted"], ["plant_id_similar"])


def test_a_resubmission_displaces_one_plant_of_a_shared_file():
    later = xlsx(plant="plant_id,year,submitted_on\nnorth,2024,2025-03-05")
    assert judge(a=xlsx(plant=PLANTS, production=MADE), b=later)[1] == [10, 10, 1000]


def rejected(outcome):
    return {key for key, status in outcome.statuses.items() if status == "rejected"}


@pytest.mark.parametrize(
    ("row", "found", "plants"),
    [
        ("north,2024,lime_shaft,diesel,-1,t", ["number_out_of_range E2"], {NORTH}),
        (",2024,lime_shaft,diesel,1,t", ["value_missing A2"], {NORTH, SOUTH}),
        ("south,,lime_shaft,diesel,1,t", ["value_missing B2"], {SOUTH, SOUTH_BEFORE}),
        ("south,24,lime_shaft,diesel,1,t", ["not_a_number B2"], {SOUTH, SOUTH_BEFORE}),
        ("#REF!,2023,lime_shaft,diesel,1,t", ["cell_error A2"], {SOUTH_BEFORE}),
        (",,lime_shaft,diesel,1,t", ["value_missing A2"], {NORTH, SOUTH, SOUTH_BEFORE}),
        ("west,2024,lime_shaft,diesel,1,t", ["plant_not_declared A2"], {("west", 2024)}),
        *(
            (
                f"{name},{year},lime_shaft,diesel,1,t",
                ["plant_not_declared A2", "row_may_belong_here A2"],
                {(name, year), NORTH},
            )
            for name, year in [("nort", 2024), ("North", 2024), ("Северный", 2024), ("north", 2025)]
        ),
    ],
)
def test_a_fault_rejects_only_the_plants_that_it_may_touch(row, found, plants):
    outcome = read_csv(plant=PLANTS, production=MADE, fuels=f"plant_id,year,{','.join(FUELS)}\n{row}")
    assert (outcome.found, rejected(outcome)) == (found, plants)
    assert set(outcome.values("production", "plant_id year")) == {NORTH, SOUTH, SOUTH_BEFORE} - plants


def test_a_code_as_near_to_two_plants_warns_both():
    made = "plant_id,process,quantity,unit\n" + "\n".join(f"P{n},lime_shaft,1,t" for n in (1, 2, 3))
    outcome = read_csv(plant="plant_id,year\nP1,2024\nP2,2024", production=made)
    assert outcome.found == ["plant_not_declared A4", "row_of_similar_plant A4", "row_of_similar_plant A4"]
    assert rejected(outcome) == {("P3", 2024)}


def test_a_faulty_row_of_the_plant_sheet_leaves_the_others_and_hides_no_slip():
    plants = PLANTS.replace("south,2023", "south,2O23")
    assert rejected(read_csv(plant=plants, production=MADE)) == {("south", None)}
    assert NORTH in rejected(read_csv(plant=plants, production=f"{MADE}\nnort,2024,lime_shaft,5,t"))


@pytest.mark.parametrize(
    ("sheets", "found", "plants"),
    [
        ({"plant": f"{PLANTS}\nnorth,2024,"}, ["plant_repeated A5"], {NORTH}),
        ({"plant": f"{PLANTS}\neast,2024,"}, ["plant_without_production A5"], {("east", 2024)}),
        (
            {"fuels": f"year,{','.join(FUELS)}\n2024,lime_shaft,diesel,1,t"},
            ["column_missing A1"],
            {NORTH, SOUTH, SOUTH_BEFORE},
        ),
    ],
)
def test_faults_of_a_shared_file(sheets, found, plants):
    outcome = read_csv(**{"plant": PLANTS, "production": MADE} | sheets)
    assert (outcome.found, rejected(outcome)) == (found, plants)


def test_an_error_on_a_skipped_row_of_no_known_plant_rejects_the_file():
    outcome = read_csv(plant=PLANTS, production=f"{MADE}\nnort,2024,Итого,7,t")
    assert rejected(outcome) == {NORTH, SOUTH, SOUTH_BEFORE}


def test_one_plants_fault_does_not_hide_anothers_wrong_total():
    made = MADE.replace("north,2024,lime_shaft,10", "north,2024,lime_shaft,x") + "\nsouth,2024,Итого,70,t"
    assert "total_disagrees D5" in read_csv(plant=PLANTS, production=made).found
