"""`batbench check`: each questionnaire on its own, without Dagster and without a study."""

import os
from collections import defaultdict
from pathlib import Path

from factors.errors import StudyError
from factors.findings import catalogue
from factors.reference import Reference
from pipelines.study.folder import files_under, readable_name
from questionnaires.formats.sources import Part, Source, group_sources, is_ignored
from questionnaires.submission import read_safely
from questionnaires.tables.sheet_finder import is_too_large
from schemas.intake import FINDINGS
from schemas.model import Record
from schemas.sheets import SHEET_TABLES

# These depend on what else the study holds.
_OF_A_STUDY = ("co2_no_heat_factor", "year_change")


class Checked:
    def __init__(self, paths: list[Path], reference: Reference) -> None:
        self.reference = reference
        self.on_disk = _files(paths)
        self.sources = group_sources((_part(name, path) for name, path in self.on_disk.items()), reference)
        self.tables: dict[str, list[Record]] = defaultdict(list)
        for source in self.sources:
            for name, rows in read_safely(source, self.contents(source), reference).items():
                self.tables[name] += rows

    def contents(self, source: Source) -> list[bytes]:
        if is_too_large(source, self.reference) or any(part.unreadable for part in source.parts):
            return []
        return [Path(self.on_disk[part.path]).read_bytes() for part in source.parts]

    def findings(self, language: str) -> list[Record]:
        found = self.tables["reading_findings"] + (self._calculation_findings() if self.tables["plant"] else [])
        rows = [
            {name: row.get(name) for name in FINDINGS.names} | {"message": row[f"message_{language}"]} for row in found
        ]
        return sorted(rows, key=lambda row: row["file"])

    def _calculation_findings(self) -> list[Record]:
        from methods.plumbing.graph import evaluate, reference_frames
        from schemas.catalog import TABLES
        from schemas.frames import frame_of, to_arrow

        # Two files for one plant and year are each checked on their own, so each plant gets a code of its own.
        plants = [(row["file"], row["plant_id"]) for row in self.tables["plant"]]
        codes = {plant: str(number) for number, plant in enumerate(plants)}
        tables = reference_frames(self.reference)
        for name, table in SHEET_TABLES.items():
            tables[name] = frame_of(
                [row | {"plant_id": codes[row["file"], row["plant_id"]]} for row in self.tables[name]], table
            )
        found = evaluate(tables, until="gathered_findings")["gathered_findings"]
        return [
            row | dict(zip(("file", "plant_id"), plants[int(row["plant_id"])], strict=True))
            for row in to_arrow(found, TABLES["gathered_findings"]).to_pylist()
            if not self._needs_peers(row)
        ]

    def _needs_peers(self, finding: Record) -> bool:
        if finding["code"] == "resource_wrong_kind":  # An unlisted resource has the kind that most plants give it.
            return all(listed["resource"] != finding["indicator"] for listed in self.reference.tables["resource_kinds"])
        return catalogue()[finding["code"]].peer or finding["code"] in _OF_A_STUDY


def _files(paths: list[Path]) -> dict[str, str]:
    files: dict[str, str] = {}
    for path in paths:
        name = readable_name(path.as_posix())
        if path.is_dir():
            files |= dict(files_under(path, "" if name == "." else f"{name}/"))
        elif not path.exists():
            raise StudyError(f"There is no file or folder {name}.")
        elif path.suffix.lower() == ".csv":
            # One CSV file is one sheet: the questionnaire is its folder.
            files |= {
                readable_name(other.as_posix()): str(other)
                for other in path.parent.iterdir()
                if other.suffix.lower() == ".csv" and not is_ignored(other.name)
            }
        elif not is_ignored(path.name):
            files[name] = str(path)
    return files


def _part(name: str, path: str) -> Part:
    try:
        with Path(path).open("rb") as file:
            return Part(name, "", os.fstat(file.fileno()).st_size)
    except OSError as error:
        return Part(name, "", 0, error.strerror)
