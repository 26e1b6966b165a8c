"""`batbench report --all-plants`: a folder to mail to each plant, with its page and its marked questionnaires."""

from collections.abc import Iterator
from pathlib import Path

from factors.errors import StudyError
from factors.typed_text import normalise
from pipelines.cli.generated_files import GeneratedFiles
from pipelines.cli.terminal import progress_display, say
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from pipelines.study.inputs import Inputs
from questionnaires.formats.sources import Source
from questionnaires.writing.annotation import write_annotated_copy
from questionnaires.writing.one_plants_rows import SharedFile
from reports.extracts.extract import Extract, grouped
from reports.older_results import fill_gaps
from reports.privacy.one_plant import PrivateExtracts
from reports.report_files import PLANTS, safe_stem, worded_failure, write_private_page
from reports.results import Results, filled, open_results
from schemas.model import Record, Text

_FILES = """
    select plant_id, file, list(year order by year) as years, bool_or(status = 'accepted') as is_accepted,
        any_value(plants) > 1 as is_shared
    from (select *, count(distinct coalesce(plant_id, '')) over (partition by file) as plants from submissions)
    where status in ('accepted', 'rejected') group by all order by all
"""
_NAMES = """
    select plant_id, year, list(distinct name order by name) as names from submissions
    where plant_id is not null and name is not null group by all order by all
"""
_REJECTED = Text("rejected", "отклонена")
_NO_PLANT = Text(
    "{file} does not say whose it is, so it is in no folder. `batbench check --annotate` marks its faults.",
    "В файле {file} не указано предприятие, поэтому он не попал ни в одну папку. Пометить ошибки в нём можно командой "
    "`batbench check --annotate`.",
)
_NOT_PARTED = Text(
    "{file} holds several plants, and the rows of {plant} cannot be taken out of it. Its page names the cells.",
    "В файле {file} несколько предприятий, и выделить из него строки {plant} нельзя. Ячейки названы на его странице.",
)
_TWO_NAMES = Text(
    "The questionnaires of {plant} for {year} bear different names: {names}. Before you send its folder, check that "
    "they are one plant's.",
    "В анкетах {plant} за {year} год разные наименования: {names}. Прежде чем отправлять папку, проверьте, что это "
    "одно предприятие.",
)
_KEPT = Text(
    "{path} is not as batbench wrote it, or is open, so it was left. Look at it before you send the folder.",
    "Файл {path} изменён, добавлен вручную или открыт, поэтому оставлен. Проверьте его, прежде чем отправлять папку.",
)
_NO_ARCHIVE = Text(
    "The archive lacks the questionnaires behind these results. Run `batbench run` on the study again.",
    "В архиве нет анкет, по которым получены эти результаты. Выполните `batbench run` ещё раз.",
)


def write_packets(study: Study, results_file: Path) -> list[Path]:
    with open_results(results_file) as results:
        extracts, files = PrivateExtracts(fill_gaps(results)), grouped(results.rows(_FILES), "plant_id")
        copies, root = _MarkedCopies(study, results), study.reports / PLANTS
        folders = {plant_id: root / safe_stem(plant_id) for plant_id in extracts.plant_ids}
        with worded_failure(root), GeneratedFiles(root) as generated, progress_display(results.language) as progress:
            warnings = [filled(_KEPT, path=path) for path in generated.clear()]
            for done, (plant_id, folder) in enumerate(folders.items()):
                progress("reporting", done, len(folders))
                extract = extracts.of(plant_id)
                generated.add(write_private_page(extract, folder / "report.html"))
                for path in copies.write(extract, files.get((plant_id,), []), folder):
                    generated.add(path)
        warnings += [filled(_NO_PLANT, file=row["file"]) for row in files.get((None,), ())]
        for warning in (*warnings, *copies.warnings, *_of_shared_codes(results)):
            say(warning(results.language), "yellow", errors=True)
    return list(folders.values())


def _of_shared_codes(results: Results) -> Iterator[Text]:
    """A plant that began from a neighbour's workbook may have left its code, and so be mailed to that neighbour."""
    for row in results.rows(_NAMES):
        if len(set(map(normalise, row["names"]))) > 1:
            yield filled(_TWO_NAMES, plant=row["plant_id"], year=row["year"], names="; ".join(row["names"]))


class _MarkedCopies:
    """Of the archived files that the results rest on: those in submissions/ may have changed since."""

    def __init__(self, study: Study, results: Results) -> None:
        archive, (run,) = Archive(study), results.rows("select max(run_id) as run_id from runs")
        if run["run_id"] not in archive.run_ids():
            raise StudyError(_NO_ARCHIVE)
        self._results, self._inputs = results, Inputs.of_run(archive, run["run_id"])
        self._sources = {source.file: source for source in self._inputs.sources}
        self._shared: dict[str, SharedFile] = {}
        self.warnings: list[Text] = []

    def write(self, extract: Extract, files: list[Record], folder: Path) -> Iterator[Path]:
        language = self._results.language
        for row in files:
            if (own := self._own_part(row)) is None:
                self.warnings.append(filled(_NOT_PARTED, file=row["file"], plant=row["plant_id"]))
                continue
            source, contents = own
            findings = [
                finding
                | {
                    "plant_id": row["plant_id"],
                    "sheet": finding["sheet_in_file"],
                    f"message_{language}": finding["message"],
                }
                for finding in extract.matching("findings", row, "file")
                # Whatever the experts have answered, an error would reject the file again.
                if finding["state"] != "answered" or finding["severity"] == "error"
            ]
            named = source._replace(file=_name(row, language, source))
            yield write_annotated_copy(named, contents, findings, folder, language, self._inputs.reference)

    def _own_part(self, row: Record) -> tuple[Source, list[bytes]] | None:
        file, source = row["file"], self._sources[row["file"]]
        if file not in self._shared:
            contents = [self._inputs.load(part.sha256) for part in source.parts]
            if not row["is_shared"]:
                return source, contents
            self._shared[file] = SharedFile(source, contents, self._inputs.reference)
        return self._shared[file].part_of(row["plant_id"])


def _name(row: Record, language: str, source: Source) -> str:
    """By its years: what the file is called in the study may be the analyst's remark, or name other plants."""
    parts = [*filter(None, row["years"]), *([] if row["is_accepted"] else [_REJECTED(language)])]
    return "-".join(map(str, parts)) + ("" if source.is_folder else ".xlsx")
