"""Studies whose figures can be worked by hand, published without Dagster."""

import csv
import io
import re
import shutil
from datetime import datetime

import duckdb

from schemas.catalog import FORMAT_VERSION, PUBLISHED
from schemas.frames import frame_of, to_arrow
from tests.kit import compute_files, csv_files

_RUN = {"run_id": 1, "run_at": datetime(2025, 3, 5), "version": "1", "files": 12, "accepted": 6, "rejected": 1}


def publish(folder, submissions, decisions=None, files=None, records=None):
    tables = compute_files(submissions, decisions, files, records)
    history = {"runs": [_RUN], "format": [{"format_version": FORMAT_VERSION}]}
    with duckdb.connect(folder / "results.duckdb") as database:
        database.begin()
        for name, table in PUBLISHED.items():
            frame = tables[name] if name in tables else frame_of(history.get(name, []), table)
            database.from_arrow(to_arrow(frame, table)).create(name)
        database.commit()
    return folder / "results.duckdb"


def altered(results, folder, statement):
    """A copy of the results, as other settings or inputs would have left them."""
    copy = shutil.copy(results, folder / "altered.duckdb")
    with duckdb.connect(copy) as database:
        database.execute(statement)
    return copy


def sheet(header, *rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header.split(), *rows])
    return text.getvalue()


# Code, name, tonnes of ore, and one figure that is its kWh/t, its g/t of dust and its mg/dm3 of COD.
PLANTS = [
    ("ALPHA", "Alpha Works", 100_000, 40),
    ("BRAVO", "ООО «Берёзка»", 731_911, 20),
    ("CHARLIE", "Cedar Ridge", 642_857, 50),
    ("DELTA", "Dunmore Gold", 518_423, 10),
    ("ECHO", "Elkhorn Mill", 377_129, 30),
    ("FOXTROT", "Fernvale Plant", 289_613, 900),  # Excluded by the experts.
]
PIT_M3, BOARD_T = 864_209, 200_000
_MILLS = list(zip(["ALPHA", "BRAVO", "CHARLIE", "DELTA"], (10, 20, 30, 40), strict=True))  # kg/t before treatment
_SHEETS = {
    "plant": sheet("plant_id name year region", *((code, name, 2024, f"{code} hills") for code, name, _, _ in PLANTS)),
    "production": sheet(
        "plant_id process line quantity unit density",
        *((code, "ore_processing", "", ore, "t", "") for code, _, ore, _ in PLANTS),
        ("ALPHA", "mining_open_pit", "Pit by Cedar Ridge", 1000, "m3", 2),
        ("BRAVO", "mining_open_pit", "Bravissimo pit", PIT_M3, "m3", 2),
        ("ALPHA", "lime_hydration", "", 1000, "t", ""),
        ("BRAVO", "lime_hydration", "", 1000, "t", ""),
        *((code, "board", "", BOARD_T, "t", "") for code, _ in _MILLS),
    ),
    "energy": sheet(
        "plant_id process subprocess carrier consumed generated unit",
        *(
            (code, "ore_processing", "ore_preparation", "electricity", ore * each, "", "kWh")
            for code, _, ore, each in PLANTS
        ),
        ("ALPHA", "mining_open_pit", "", "electricity", 100, "", "MWh"),
        ("ALPHA", "mining_open_pit", "", "heat", 1000, "", "Gcal"),
        ("BRAVO", "mining_open_pit", "Bravissimo shop", "heat", 500, 1000, "Gcal"),
    ),
    # The sector's heat factor is BRAVO's alone: 100 t x 3.717 / 1000 Gcal = 0.3717.
    "fuels": sheet(
        "plant_id process fuel quantity unit use emission_factor factor_source",
        ("BRAVO", "mining_open_pit", "Bravissimo coal", 100, "t", "heat_generation", 3.717, "Bravissimo lab"),
        ("ALPHA", "lime_hydration", "gas from Березка", 100, "t", "", 2, "CHARLIE's lab"),
        ("BRAVO", "lime_hydration", "Bravissimo coal", 100, "t", "", 9.876, "Bravissimo lab"),
    ),
    "air": sheet(
        "plant_id process code substance quantity unit mpc_daily",
        *((code, "ore_processing", "2908", "", ore * each, "g", "") for code, _, ore, each in PLANTS),
        ("BRAVO", "ore_processing", "", "Bravissimo fume", 1, "t", 0.1),
        ("BRAVO", "ore_processing", "0317", "", 1, "t", ""),
        ("BRAVO", "lime_hydration", "0214", "", 1, "t", ""),
    ),
    "water": sheet(
        "plant_id process substance concentration volume_m3",
        *((code, "ore_processing", "cod", each, 50_000) for code, _, _, each in PLANTS),
        *((code, "ore_processing", "ph", 7 + place / 10, 50_000) for place, (code, *_) in enumerate(PLANTS)),
    ),
    "resources": sheet(
        "plant_id process subprocess resource quantity unit",
        *(
            (code, "ore_processing", "grinding" if code == "BRAVO" else "", "Zeta balls", ore, "kg")
            for code, _, ore, _ in PLANTS
        ),
    ),
    "effluent": sheet(
        "plant_id process operation substance quantity unit",
        *(
            (code, "board", "Bravissimo press" if code == "BRAVO" else "Press", "cod", BOARD_T * (load - 4), "kg")
            for code, load in _MILLS
        ),
        *((code, "board", "Dryer", "cod", BOARD_T * 4, "kg") for code, _ in _MILLS),
        ("ALPHA", "subscriber", "Dunmore Gold", "cod", 5, "t"),
    ),
    "treatment": sheet("plant_id substance removal_pct", *((code, "cod", 50) for code, _ in _MILLS)),
}


def _folder(name, files):
    return {path.replace("all/", f"{name}/"): content for path, content in files.items()}


CONFIDENTIAL = {
    "submissions": _folder("Bravissimo group", csv_files(**_SHEETS))
    | _folder(
        "Bravissimo resent",
        csv_files(
            plant="plant_id,name,year\nALPHA,Alpha Works,2024\nGOLF,Glenrock,2024",
            production="plant_id,process,quantity,unit\nALPHA,ore_processing,see Glenrock,t\nGOLF,ore_processing,5,MW",
        ),
    ),
    "decisions": sheet(
        "decision plant_id process subject reason author",
        ("exclude", "FOXTROT", "", "", "Fernvale was in start-up", "Bravissimo expert"),
        ("not_key_resource", "", "", "Bravissimo rods", "Only Bravissimo uses it", ""),
    ),
    "files": {"study.toml": 'title = "Gold, without Fernvale Plant"'},
    "records": {
        "plants.csv": sheet("plant_id name", *(plant[:2] for plant in PLANTS), ("HOTEL", "Hightower")),
        "adopted/2024.csv": sheet(
            "year process kind indicator level value unit adopted_by run_id",
            (2024, "ore_processing", "resource", "electricity", "bat", 35, "kWh/t", "Minutes 7, at Cedar Ridge", 1),
            (2024, "ore_processing", "water", "ph", "bat", 8.5, "pH", "Order 12", ""),
            (2024, "ore_processing", "water", "ph", "bat_lower", 6.5, "pH", "Order 12", ""),
            (2024, "lime_hydration", "ghg", "co2", "ip1", 0.869, "t CO2/t", "Order 12", 1),
        ),
    },
}

# What ALPHA may not learn.
OTHERS = [
    *(word for code, name, _, _ in PLANTS[1:] for word in (code, name)),
    *["Березка", "Берёзка", "Cedar", "Dunmore", "Fernvale", "Bravissimo", "GOLF", "Glenrock", "Hightower"],
]
OUTPUTS = [*(ore for _, _, ore, _ in PLANTS[1:]), PIT_M3]
# BRAVO's heat factor, ALPHA's CO2 that rests on it, and BRAVO's figure and the IP1 of their group of two.
FEW_PEERS = ["0.3717", "371.7", "0.416", "0.9876", "0.869", "9.876"]
ROUNDED = ["0.372", "0.988"]


def leaks(text, words=OTHERS):
    digits = re.sub(r"[,.\u00a0]", "", text)
    return [
        *(word for word in [*words, *FEW_PEERS, *ROUNDED] if word.lower() in text.lower()),
        *(output for output in OUTPUTS if str(output) in digits),
    ]


MARKUP = "</script><img src=x onerror=alert(1)><b>%{x}&amp;"
IDS = ["=1+1", MARKUP, "../x", "'; drop table plant", "_x0041_", "<r><t>x</r>"]
HOSTILE = {
    "submissions": csv_files(
        plant=sheet("plant_id name year", *((code, f"@{MARKUP}", 2024) for code in IDS)),
        production=sheet(
            "plant_id process line quantity unit",
            *((code, "board", line, 100, "t") for code in IDS for line in ("=2+2", MARKUP)),
        ),
        energy=sheet(
            "plant_id process carrier consumed unit",
            *((code, "board", "electricity", 10 + place, "MWh") for place, code in enumerate(IDS)),
        ),
        resources=sheet("plant_id process resource quantity unit", *((code, "board", MARKUP, 1, "t") for code in IDS)),
        air=sheet("plant_id process substance quantity unit mpc_daily", (MARKUP, "board", MARKUP, 1, "t", 1)),
        effluent=sheet("plant_id process operation substance quantity unit", (MARKUP, "board", MARKUP, MARKUP, 1, "t")),
    ),
    "decisions": sheet("decision plant_id reason", ("exclude", "=1+1", '=HYPERLINK("x")')),
    "files": {"study.toml": f'title = "={MARKUP}"'},
}
