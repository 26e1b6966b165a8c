import pytest

from factors.errors import StudyError
from pipelines.cli import result_commands
from tests.kit import run, write_files


def explained(capsys, folder, process, plant=None, year=None, indicator=None):
    result_commands.explain(folder, process, plant, year, indicator)
    return [line.lstrip("│├└─ ") for line in capsys.readouterr().out.splitlines()]


def test_from_a_level_down_to_the_cells(study, capsys):
    heat = "process,carrier,consumed,unit\nore_processing,heat,5,Gcal"
    write_files(
        study.root / "submissions" / "D",
        {
            "plant.csv": "plant_id,year\n[b]D,2024",
            "production.csv": "process,quantity,unit\nore_processing,1,t",
            "energy.csv": heat,
        },
    )
    run(study)
    lines = explained(capsys, study.root, "Первичная переработка руды", indicator="co2")
    assert lines[:2] == ["Ore processing, 2024", "[b]D: a figure is withheld"]
    assert lines[4:6] == [
        "IP1 = 0.2676 − 0.15 × (0.2676 − 0.0446) = 0.23415 t CO2/t [PM(12)]",
        "IP2 = 0.2676 − 0.6 × (0.2676 − 0.0446) = 0.1338 t CO2/t [PM(13)]",
    ]
    assert lines[6:8] == ["Rule: down the range: 0.15; 0.6", "Plants that set it: 3; status: unverified"]
    assert "[b]D" in lines[8]
    first = lines.index("A: 0.0446 t CO2/t (1/3, minimum)")
    assert lines[first : first + 7] == [
        "A: 0.0446 t CO2/t (1/3, minimum)",
        "Ore processing: 44.6 t CO2 / 1,000 t = 0.0446",
        "Electricity: 100 MWh × 0.446 t CO2/MWh = 44.6 t CO2 [PM(9)]",
        "Factor: GOST R 113.14.01-2024 (PM) (as printed in the standard)",
        "A, energy!C2",
        "Output, Ore processing: 1,000 t",
        "A, production!B2",
    ]
    one_plant = explained(capsys, study.root, "ore_processing", plant="B")
    assert "BAT level = 600 − 0.15 × (600 − 100) = 525 kWh/t [PM(4)]" in one_plant
    assert [line for line in one_plant if "!" in line] == ["B, energy!C2", "B, production!B2"] * 2


@pytest.mark.parametrize(
    ("process", "plant", "sheets"),
    [
        ("mining_open_pit", "MINE-02", {"Production", "Fuels", "Energy", "Air", "Water", "Resources"}),
        ("mining_hard_rock", "MINE-02", {"Water"}),
        ("lime_rotary_preheater", "LIME-02", {"Production", "Fuels", "Energy", "Carbonates", "Kiln dust", "Air"}),
        (
            "kraft_dry_bleached",
            "MILL-02",
            {"Production", "Transfers", "Fuels", "Energy", "Carbonates", "Effluent", "Treatment"},
        ),
    ],
)
def test_every_kind_of_figure_reaches_its_sheets(demo_study, capsys, process, plant, sheets):
    cells = [line for line in explained(capsys, demo_study, process, plant, 2024) if ".xlsx" in line]
    assert {cell.split(", ")[0] for cell in cells} == {f"2024/{plant.lower()}.xlsx"}
    assert {cell.split(", ")[1].split("!")[0] for cell in cells} == sheets


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("lime_shafft",), "Nearest: Shaft kiln"),
        (("lime_shaft", "MILL-01"), "No accepted questionnaire of 'MILL-01'"),
        (("lime_shaft", None, 2019), "There are figures for 2024, 2025"),
        (("lime_shaft", None, None, "gold"), "It has: co2"),
    ],
)
def test_what_cannot_be_explained(demo_study, capsys, arguments, message):
    with pytest.raises(StudyError, match=message):
        explained(capsys, demo_study, *arguments)


@pytest.mark.parametrize("typed", ["2908", "inorganic_dust", "пыль неорганическая", "Inorganic dust"])
def test_an_indicator_goes_by_key_code_or_name(demo_study, capsys, typed):
    lines = explained(capsys, demo_study, "ore_processing", "MINE-01", indicator=typed)
    assert [line for line in lines if line.startswith(("Air", "Resources", "Greenhouse"))] == ["Air: Inorganic dust"]
