"""Small studies for tests. A sheet is written as CSV text, with its header."""

import csv
import hashlib
import io
import subprocess
import sys
import sysconfig
from collections import UserDict
from inspect import cleandoc
from pathlib import Path

import duckdb

from factors.names.same_as import same_as_rules
from factors.reference import load_reference
from methods.plumbing.graph import all_steps, reference_frames, steps_for
from pipelines.study.folder import files_under
from questionnaires.acceptance import accept
from questionnaires.batch import parse_sources
from questionnaires.formats.sources import Part, group_sources
from questionnaires.records import read_records
from schemas.frames import frame_of, to_pandas
from schemas.history import HISTORY_TABLES
from schemas.records import RECORD_TABLES
from schemas.validation import validate

ROOT = Path(__file__).parent.parent
BATBENCH = str(Path(sysconfig.get_path("scripts")) / ("batbench.exe" if sys.platform == "win32" else "batbench"))


def csv_files(**sheets):
    """One CSV submission. Without a plant sheet, its plants are those that production names, or P1, in 2024."""
    sheets = {name: cleandoc(text) + "\n" for name, text in sheets.items()}
    if "plant" not in sheets:
        header, *rows = sheets.get("production", "\n").splitlines()
        plants = dict.fromkeys(row.split(",")[0] for row in rows) if header.startswith("plant_id") else ["P1"]
        sheets["plant"] = "plant_id,year\n" + "".join(f"{plant},2024\n" for plant in plants)
    return {f"all/{name}.csv": text.encode() for name, text in sheets.items()}


def own_files(files):
    return tuple((name, cleandoc(text).encode()) for name, text in sorted((files or {}).items()))


def read(submissions, files=None, same_as=()):
    """Arrow tables from submissions given as {path: bytes} or as a folder. `files` are study.toml and factors/."""
    if isinstance(submissions, Path):
        submissions = {name: Path(path).read_bytes() for name, path in files_under(submissions)}
    parts = [Part(path, hashlib.sha256(data).hexdigest(), len(data)) for path, data in submissions.items()]
    sources = group_sources(parts, load_reference(own_files(files)))
    chunks = parse_sources(sources, lambda part: submissions[part.path], own_files(files), same_as=same_as)
    return accept([tables for _, tables in chunks])


class Computed(UserDict):
    """Runs a step when one of its tables is first asked for."""

    def __missing__(self, name):
        for step in steps_for(name):
            if step.outputs[0] not in self.data:
                self.data |= {made: validate(frame, made) for made, frame in step(self.data).items()}
        return self.data[name]

    def __iter__(self):
        for step in all_steps():
            self[step.outputs[0]]
        return iter(self.data)

    def __contains__(self, name):
        return name in list(self)

    def __or__(self, other):
        return dict(self) | other


def compute_files(submissions, decisions=None, files=None, records=None):
    """Every table as a frame, by the steps that the assets wrap. `records` are plants.csv, adopted/ and decisions/."""
    reference = load_reference(own_files(files))
    rows = read_records(
        dict(own_files((records or {}) | ({"decisions.csv": decisions} if decisions else {}))), reference
    )
    parsed = read(submissions, files, same_as_rules(rows["decisions"]))
    tables = {name: validate(to_pandas(table), name) for name, table in parsed.items()}
    tables |= {table.name: frame_of(rows[table.name], table) for table in RECORD_TABLES}
    tables = Computed(tables | reference_frames(reference))
    assert tables["reconciliations"]["passed"].all()
    return tables


def compute(decisions=None, files=None, records=None, **sheets):
    tables = compute_files(csv_files(**sheets), decisions, files, records)
    errors = tables["reading_findings"].query("severity == 'error'")
    assert errors.empty, errors["message_en"].tolist()
    return tables


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def warned(tables, code, *columns):
    """The plants that have this finding, or these columns of it."""
    rows = tables["gathered_findings"].query("code == @code")[list(columns or ["plant_id"])]
    return sorted(rows.itertuples(index=False, name=None) if len(columns) > 1 else rows.iloc[:, 0])


def by(frame, keys, column):
    """A column as a dict, by one key column or by several named in one string."""
    keys = keys.split()
    assert not frame.duplicated(keys).any()
    return frame.set_index(keys if len(keys) > 1 else keys[0])[column].to_dict()


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else cleandoc(content).encode())
    return folder


def batbench(*arguments, **options):
    return subprocess.run(
        [BATBENCH, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False, **options
    )


def query(study, sql):
    with duckdb.connect(study / "results.duckdb", read_only=True) as database:
        return database.sql(sql).fetchall()


def run(study):
    from pipelines.running import run_study

    run_study(study, reports=False)


def published_tables(folder):
    """Every table that depends on the input alone, row for row."""
    history = [table.name for table in HISTORY_TABLES]
    with duckdb.connect(folder / "results.duckdb", read_only=True) as database:
        names = [name for (name,) in database.sql("show tables").fetchall() if name not in history]
        return {name: database.table(name).fetchall() for name in names}
