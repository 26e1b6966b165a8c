"""The newest results: where they are, whether they are as a run left them, and whether they are up to date."""

from contextlib import suppress
from pathlib import Path

from factors.written_aside import move_up, place_of, waiting_for
from pipelines.study.archive import Archive
from pipelines.study.client_log import before_replacing, drop_stray_log, log_of
from pipelines.study.folder import Study
from pipelines.study.hashes import hash_file
from pipelines.study.inputs import Inputs
from pipelines.study.installation import Installation, running_installation
from pipelines.study.own_folder import is_sealed, seal
from schemas.model import Record, Text

NO_RESULTS = Text("There are no results yet.", "Результатов ещё нет.")
NOT_OURS = Text(
    "These results were not computed by this installation of batbench, or have been altered since.",
    "Эти результаты получены не этой установкой batbench либо изменены после расчёта.",
)
_CHANGED = {
    "inputs_sha256": Text("The input has changed since the last run.", "После расчёта изменились исходные файлы."),
    "factors_sha256": Text(
        "The built-in factors have changed since the last run.", "После расчёта изменились встроенные коэффициенты."
    ),
    "code_sha256": Text("batbench has changed since the last run.", "После расчёта изменилась программа batbench."),
}


def results_seal(run: Record, results: Path) -> str:
    return seal(*_sealed_facts(run, hash_file(results)))


def _sealed_facts(run: Record, results_sha256: str) -> list[str]:
    return [results_sha256, *(str(run.get(name)) for name in ("run_id", *_CHANGED))]


def run_behind(study: Study, results: Path) -> Record | None:
    """The last run, if it is this user's and the file is byte for byte what it wrote."""
    archive = Archive(study)
    try:
        if not results.is_file() or (log_of(results).exists() and log_of(results).stat().st_size):
            return None
        sha256 = hash_file(results)
    except OSError:
        return None
    runs = filter(None, (archive.pending_run(), archive.last_run()))
    return next((run for run in runs if is_sealed(run.get("seal"), *_sealed_facts(run, sha256))), None)


def newest_results(study: Study) -> Path:
    """results.duckdb, unless newer results still wait for a program to let go of it."""
    drop_stray_log(study)
    waiting = waiting_for(study.results)
    if not waiting or not run_behind(study, waiting[-1]):
        return study.results
    try:
        before_replacing(study)
        return move_up(study.results)
    except OSError:  # The folder is only to be read.
        return waiting[-1]


def move_up_waiting(study: Study) -> dict[Path, Path]:
    """Each file that is still held, and the newer one that waits for it."""
    newest = {study.results: newest_results(study)}
    for place in sorted(set(filter(None, map(place_of, study.reports.rglob("*.waiting-*"))))):
        with suppress(OSError):
            newest[place] = move_up(place)
    return {place: version for place, version in newest.items() if version != place}


def why_stale(study: Study, inputs: Inputs | None = None, installation: Installation | None = None) -> Text | None:
    """None if the newest results are those of the folder as it is, by this code and these factors."""
    results = newest_results(study)
    if not results.exists():
        return NO_RESULTS
    if (run := run_behind(study, results)) is None:
        return NOT_OURS
    installation = installation or running_installation()
    now = {
        "inputs_sha256": (inputs or Inputs.of_folder(study)).sha256,
        "factors_sha256": installation.factors_sha256,
        "code_sha256": installation.code_sha256,
    }
    return next((_CHANGED[name] for name, value in now.items() if run[name] != value), None)
