"""An empty study with commented settings."""

from pathlib import Path

from factors.errors import StudyError
from factors.settings import SETTINGS_FILE
from pipelines.study.folder import FACTORS, SUBMISSIONS

_SETTINGS = """\
# Every setting is optional; the values shown are the defaults or examples.
# Все настройки необязательны; показаны значения по умолчанию или примеры.

# Language of findings and reports: "en" or "ru". / Язык замечаний и отчётов.
language = "{language}"
# title = "Lime, 2025"

# Mean in the pulp and paper levels: "plain", or "weighted" by output. / Среднее для ЦБП: простое или взвешенное.
# ghg_mean = "plain"

# t CO2 per Gcal in mining, instead of the figure from the plants' boilers. / т CO2 на Гкал в добыче вместо расчётного.
# mining_heat_factor = 0.3

# Warn when one plant moves a level, or its figure moves in a year, by more. / Пороги предупреждений, %.
# influence_pct = 20
# year_change_pct = 50

# Fewest plants for which peers' figures are shared. / Наименьшая группа, по которой раскрываются чужие показатели.
# min_peer_group = 4

# The largest questionnaire. / Наибольший размер анкеты.
# [limits]
# file_mb = 50
# unpacked_mb = 200
# cells = 2000000

# When `batbench serve` recomputes regardless. / Время ночного пересчёта.
# [schedule]
# cron = "0 2 * * *"
# timezone = "UTC"

# Processes that read files, or a Dask scheduler. / Число процессов для чтения файлов или планировщик Dask.
# [parsing]
# workers = 4
# scheduler = "tcp://127.0.0.1:8786"
"""


def require_empty(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise StudyError(f"{folder} is not empty. Name a new folder.")


def init_study(folder: Path, language: str = "en") -> None:
    """Adds what is missing, and overwrites nothing."""
    if (folder / SETTINGS_FILE).exists():
        raise StudyError(f"{folder} is already a study: it has {SETTINGS_FILE}.")
    for name in (SUBMISSIONS, FACTORS):
        (folder / name).mkdir(parents=True, exist_ok=True)
    (folder / SETTINGS_FILE).write_text(_SETTINGS.format(language=language), encoding="utf-8")
