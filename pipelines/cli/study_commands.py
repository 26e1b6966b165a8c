"""The commands that make, run, restore and serve a study."""

from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from factors.reference import load_reference
from factors.settings import SETTINGS_FILE, Settings
from pipelines.cli.failures import language_of
from pipelines.cli.terminal import progress_display, say
from pipelines.study.folder import SUBMISSIONS, Study
from pipelines.study.new_study import init_study, require_empty
from questionnaires.records.paths import REGISTER_FILE
from schemas.model import Text


def demo(folder: Path, language: str) -> None:
    # The workbooks are written on another core while Dagster loads.
    with ProcessPoolExecutor(1) as writer:
        written = writer.submit(_write_demo, folder, language)
        import_module("pipelines.running")
        written.result()
    run(folder)


def _write_demo(folder: Path, language: str) -> None:
    from pipelines.demo import write_demo

    write_demo(folder, language)


def init(folder: Path, language: str) -> None:
    init_study(folder, language)
    words = Text(
        "Put questionnaires in {0}, then: batbench run {1}\nThe other folders and the settings are explained in {2}.",
        "Положите анкеты в {0} и выполните: batbench run {1}\nОстальные папки и настройки описаны в {2}.",
    )
    say(words(language).format(folder / SUBMISSIONS, folder, folder / SETTINGS_FILE))


def run(folder: Path, reports: bool = True, debug: bool = False) -> int:
    """The number of rejected submissions."""
    from pipelines.study.archive import Archive
    from pipelines.study.parsing_workers import warm_up

    study = Study.at(folder)
    Archive(study)
    settings = load_reference(study.study_files()).settings
    _say_if_untrusted(settings)
    if not study.cache.exists():
        warm_up(len(study.inputs()))
    with progress_display(settings.language) as progress:
        from pipelines.cli.run_summary import Summary
        from pipelines.running import run_study
        from pipelines.study.published import newest_results
        from reports.results import open_results

        written = run_study(study, reports, progress, debug)
    with open_results(newest_results(study)) as results:
        summary = Summary(results)
        summary.show(study, written)
        rejected = summary.rejected
    _say_what_is_not_read(study)
    say_what_waits(study)
    return rejected


def _say_what_is_not_read(study: Study) -> None:
    from pipelines.study.inputs import is_register

    reference, register = load_reference(study.study_files()), study.root / REGISTER_FILE
    misnamed = Text(
        "{} is not read. Decisions go in decisions/, adopted levels in adopted/, and the register in plants.csv.",
        "{} не читается. Решения кладут в decisions/, утверждённые уровни — в adopted/, реестр — в plants.csv.",
    )
    no_codes = Text(
        "{} is not read as the register of plants: it has no column plant_id.",
        "{} не читается как реестр предприятий: в нём нет столбца «Код предприятия».",
    )
    notes = dict.fromkeys(study.misnamed(), misnamed)
    with suppress(OSError):
        if not is_register(register.read_bytes(), reference):
            notes[REGISTER_FILE] = no_codes
    for name, words in notes.items():
        say(words(reference.settings.language).format(name), "yellow", errors=True)


def _say_if_untrusted(settings: Settings) -> None:
    from pipelines.study.parsing_workers import SCHEDULER_VARIABLE, is_trusted

    if (scheduler := settings.parsing.scheduler) and not is_trusted(scheduler):
        words = Text(
            "{0} names the Dask scheduler {1}. Files are read on this computer, unless you trust it: {2}={1}",
            "В {0} указан планировщик Dask {1}. Файлы читаются на этом компьютере; если вы ему доверяете: {2}={1}",
        )
        say(words(settings.language).format(SETTINGS_FILE, scheduler, SCHEDULER_VARIABLE), "yellow", errors=True)


def results_to_read(study: Study) -> Path:
    """The newest results, with a word of warning unless they are as this user's last run left them."""
    from pipelines.study.published import NOT_OURS, newest_results, run_behind

    say_what_waits(study)
    results = newest_results(study)
    if results.is_file() and not run_behind(study, results):
        advice = Text("To compute them from the input: batbench run", "Чтобы пересчитать их из анкет: batbench run")
        language = language_of(study.root) or "en"
        say(f"{NOT_OURS(language)} {advice(language)} {study.root}", "yellow", errors=True)
    return results


def say_what_waits(study: Study) -> None:
    """After moving into place whatever can be."""
    from pipelines.study.published import move_up_waiting

    words = Text(
        "{} is open in another program. The new one waits as {}; batbench will put it in place once you close that.",
        "Файл {} открыт в другой программе. Новый пока называется {}; batbench заменит старый, когда тот закроют.",
    )
    for place, version in move_up_waiting(study).items():
        say(words(language_of(study.root) or "en").format(place, version.name), "yellow", errors=True)


def restore(folder: Path, run_id: int, target: Path) -> None:
    from pipelines.study import restoring
    from pipelines.study.archive import Archive
    from pipelines.study.installation import running_installation

    require_empty(target)
    archive, language = Archive(Study.existing(folder)), language_of(folder) or "en"
    words = Text(
        "The {0} input files of run {1} are in {2}. To compute them again: batbench run {2}",
        "Исходные файлы расчёта {1} ({0}) восстановлены в {2}. Чтобы повторить расчёт: batbench run {2}",
    )
    say(words(language).format(restoring.restore(archive, run_id, target), run_id, target))
    then, now = archive.run(run_id), running_installation()
    if (then.get("code_sha256"), then.get("factors_sha256")) != (now.code_sha256, now.factors_sha256):
        words = Text(
            "That run was made by other code or built-in factors (version {}), so its levels may differ from today's.",
            "В том расчёте был другой код или встроенные коэффициенты (версия {}): уровни могут отличаться.",
        )
        say(words(language).format(then["version"]))


def serve(folder: Path, port: int) -> None:
    from pipelines import serving

    study = Study.at(folder)
    settings = load_reference(study.study_files()).settings
    _say_if_untrusted(settings)
    _say_what_is_not_read(study)

    def announce(address: str, log: Path) -> None:
        words = Text("Serving {} at {}. Ctrl-C stops it. Log: {}", "Сервер для {}: {}. Остановка: Ctrl-C. Журнал: {}")
        say(words(settings.language).format(study.root, address, log))

    serving.serve(study, port, announce)
