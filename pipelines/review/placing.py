"""Where in a study the files given to `try` would lie."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path, PurePosixPath

from factors.errors import StudyError
from factors.settings import SETTINGS_FILE
from pipelines.review.outcome import Outcome
from pipelines.study.folder import SUBMISSIONS, Study, files_under
from pipelines.study.inputs import Inputs
from questionnaires.formats.sources import WORKBOOK_SUFFIXES, Source
from questionnaires.records.paths import ADOPTED, DECISIONS, REGISTER_FILE
from questionnaires.records.record_files import holds_table
from questionnaires.submission import read_safely
from schemas.model import Text
from schemas.records import ADOPTIONS_SHEET, DECISIONS_SHEET

Files = dict[str, bytes]


def read_given(paths: list[Path], study: Study) -> tuple[Files, Files]:
    """The files that are inputs of the study already, by their path in it, and the rest, by their names."""
    inputs = study.inputs()
    inside: Files = {}
    outside: Files = {}
    for path in paths:
        for name, file in _files_at(path):
            place = Path(file).resolve()
            in_study = place.relative_to(study.root).as_posix() if place.is_relative_to(study.root) else ""
            data = _contents(place)
            if in_study in inputs:
                inside[in_study] = data
            elif outside.setdefault(name, data) != data:
                outside[f"{place.parent.name}/{name}"] = data
    return inside, outside


def _files_at(path: Path) -> Iterator[tuple[str, str]]:
    files = list(files_under(path, f"{path.resolve().name}/")) if path.is_dir() else [(path.name, str(path))]
    if not files:
        raise StudyError(Text(f"{path} holds no files.", f"В папке {path} нет файлов."))
    yield from files


def _contents(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise StudyError(
            Text(f"{path} cannot be opened: {error.strerror}", f"Файл {path} не открывается: {error.strerror}")
        ) from None


def place(given: Files, study: Study, before: Outcome) -> Files:
    """By their path in the study."""
    placed, submitted = {}, {}
    for name, data in given.items():
        if path := _record_path(name, data, study, before.inputs):
            placed[path] = data
        else:
            submitted[f"{SUBMISSIONS}/{name}"] = data
    own = Inputs.of((), before.inputs.load).adding(submitted | dict(before.inputs.study_files))
    for source in own.sources:
        file = _submission_path(source, own, before)
        for part in source.parts:
            path = f"{file}/{PurePosixPath(part.path).name}" if source.is_folder else file
            placed[f"{SUBMISSIONS}/{path}"] = own.load(part.sha256)
    return placed


def _record_path(name: str, data: bytes, study: Study, inputs: Inputs) -> str | None:
    file = PurePosixPath(name).name
    if file in (SETTINGS_FILE, REGISTER_FILE) and file == name:
        return file
    if holds_table(file, data, ADOPTIONS_SHEET, inputs.reference):
        return f"{ADOPTED}/{file}"
    if not holds_table(file, data, DECISIONS_SHEET, inputs.reference):
        return None
    # Each round's review.xlsx holds only what is still open, so it goes beside the last round's.
    is_new_round = file.startswith("review") and (study.reports / file).exists()
    return free_path(f"{DECISIONS}/{file}", inputs) if is_new_round else f"{DECISIONS}/{file}"


def free_path(path: str, inputs: Inputs) -> str:
    """This one if the study has no such file; else one that is read after it."""
    wanted = PurePosixPath(path)
    others = (str(wanted.with_stem(f"{wanted.stem}_{number:02}")) for number in count(2))
    return next(other for other in others if other not in inputs.files) if path in inputs.files else path


def _submission_path(source: Source, own: Inputs, before: Outcome) -> str:
    """That of the study's file of the same name and plant-year. Failing that, its own name."""
    if source.file == ".":
        return _folder_of_sheets(source, before.inputs)
    if not source.is_folder and not source.file.lower().endswith(WORKBOOK_SUFFIXES) and "/" not in source.file:
        raise StudyError(
            Text(
                f"{source.file} is neither a questionnaire nor a table of decisions, with columns decision and reason.",
                f"{source.file} — не анкета и не таблица решений со столбцами «Решение» и «Обоснование».",
            )
        )
    name = PurePosixPath(source.file).name
    rows = before.results.rows("select file, plant_id, year from submissions order by file")
    namesakes = [row for row in rows if PurePosixPath(row["file"]).name == name]
    if not namesakes:
        return source.file
    contents = [own.load(part.sha256) for part in source.parts]
    held = read_safely(source, contents, own.reference).get("submissions", [])
    for row in namesakes:
        if any(row["plant_id"] == new.get("plant_id") and row["year"] == new.get("year") for new in held):
            return str(row["file"])
    is_untold = any(row.get("plant_id") is None or row.get("year") is None for row in (*held, *namesakes)) or not held
    return str(namesakes[0]["file"]) if is_untold and len({row["file"] for row in namesakes}) == 1 else source.file


def _folder_of_sheets(sheets: Source, inputs: Inputs) -> str:
    """Loose CSV sheets belong to the study's only questionnaire that has files of those names."""
    names = {part.path for part in sheets.parts}
    folders = [
        source.file
        for source in inputs.sources
        if source.is_folder and names <= {PurePosixPath(part.path).name for part in source.parts}
    ]
    if len(folders) == 1:
        return folders[0]
    raise StudyError(
        Text(
            f"{', '.join(sorted(names))}: give the whole folder of this questionnaire's sheets.",
            f"{', '.join(sorted(names))}: укажите всю папку с листами этой анкеты.",
        )
    )
