"""The commands that write and check questionnaires."""

from itertools import groupby
from pathlib import Path

from factors.errors import StudyError
from factors.findings import by_severity, tally
from factors.names.same_as import same_as_rules
from factors.reference import Reference, load_reference
from pipelines.cli.terminal import print_finding, print_json, say
from pipelines.study.folder import Study, files_under
from schemas.model import Record


def _reference(folder: Path | None) -> Reference:
    return load_reference(Study.existing(folder).study_files() if folder else ())


def _reference_for_reading(folder: Path | None) -> Reference:
    """With the study's `same_as` decisions, so that a file reads here as it will in a run."""
    from questionnaires.records import read_records
    from questionnaires.records.paths import DECISION_FILES, DECISIONS

    if folder is None:
        return _reference(None)
    study = Study.existing(folder)
    paths = {name: study.root / name for name in DECISION_FILES if (study.root / name).is_file()}
    if (study.root / DECISIONS).is_dir():
        paths |= {name: Path(path) for name, path in files_under(study.root / DECISIONS, f"{DECISIONS}/")}
    decisions = read_records({name: path.read_bytes() for name, path in paths.items()}, _reference(folder))["decisions"]
    return load_reference(study.study_files(), same_as_rules(decisions))


def template(sector: str, output: Path, language: str | None, study: Path | None) -> None:
    from questionnaires.writing.template import write_template

    reference = _reference(study)
    key = reference.vocabularies["sector"].get(sector)
    if key is None:
        raise StudyError(f"There is no sector {sector!r}. The sectors are: {', '.join(reference.sectors)}.")
    if output.suffix.lower() != ".xlsx" or output.exists():
        raise StudyError(f"{output}: name an .xlsx file that does not exist yet.")
    output.parent.mkdir(parents=True, exist_ok=True)
    write_template(output, key, language or reference.settings.language, reference)
    say(str(output))


def check(paths: list[Path], study: Path | None, as_json: bool, annotate: Path | None, language: str | None) -> bool:
    """Whether no error was found."""
    from pipelines.cli.checking import Checked

    reference = _reference_for_reading(study)
    language = language or reference.settings.language
    checked = Checked(paths, reference)
    if not checked.tables["submissions"]:
        where = ", ".join(map(str, paths))
        raise StudyError(f"There are no questionnaires in {where}: no workbook, and no folder of CSV sheets.")
    findings = checked.findings(language)
    by_file = {file: list(rows) for file, rows in groupby(findings, lambda row: row["file"])}
    if as_json:
        print_json(findings)
    for source in checked.sources:
        own = by_file.get(source.file, [])
        if not as_json:
            _print_verdict(source.file, own, language)
        if annotate:
            from questionnaires.writing.annotation import write_annotated_copy

            copy = write_annotated_copy(source, checked.contents(source), own, annotate, language, reference)
            say(f"  → {copy}", errors=as_json)
    return not _has_error(findings)


def _has_error(findings: list[Record]) -> bool:
    return any(finding["severity"] == "error" for finding in findings)


def _print_verdict(file: str, findings: list[Record], language: str) -> None:
    say(tally(file, findings, language), "bold red" if _has_error(findings) else "bold green")
    for finding in by_severity(findings):
        print_finding(finding, language)
