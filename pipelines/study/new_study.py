"""An empty study with commented settings."""

from pathlib import Path

from factors.errors import StudyError
from factors.settings import SETTINGS_FILE
from pipelines.study.folder import INPUT_FOLDERS
from schemas.model import Text

_ENTRIES = Text(
    """\
# What a study holds. Only submissions/ is needed.
#   submissions/   the plants' questionnaires, in any subfolders
#   decisions/     the experts' decisions, such as review.xlsx once it is filled in
#   adopted/       adopted levels, which `batbench adopt` writes
#   factors/       your own factors and sectors
#   plants.csv     the plants that should answer, in the columns plant_id, name, sector

# Every setting is optional. To use one, take away the # before it. The values are defaults or examples.
""",
    """\
# Состав исследования. Обязательна только папка submissions/.
#   submissions/   анкеты предприятий, в любых вложенных папках
#   decisions/     решения экспертов, например заполненный review.xlsx
#   adopted/       утверждённые уровни; их записывает `batbench adopt`
#   factors/       собственные коэффициенты и отрасли
#   plants.csv     предприятия, от которых ждут анкеты; столбцы «Код предприятия», «Наименование», «Отрасль»

# Все настройки необязательны. Чтобы включить настройку, уберите # перед ней. Даны значения по умолчанию или примеры.
""",
)
_SETTINGS: tuple[tuple[Text, Text | str], ...] = (
    (
        Text('Language of findings and reports: "en" or "ru".', 'Язык замечаний и отчётов: "ru" или "en".'),
        Text('language = "en"', 'language = "ru"'),
    ),
    (
        Text("Heading of the reports.", "Заголовок отчётов."),
        Text('# title = "Lime, 2025"', '# title = "Известь, 2025"'),
    ),
    (
        Text(
            'Mean in the pulp and paper levels: "plain", or "weighted" by output.',
            'Среднее в уровнях для ЦБП: простое ("plain") или взвешенное по выпуску ("weighted").',
        ),
        '# ghg_mean = "plain"',
    ),
    (
        Text(
            "t CO2 per Gcal in mining, instead of the figure from the plants' boilers.",
            "Тонн CO2 на Гкал в добыче, вместо значения по котельным предприятий.",
        ),
        "# mining_heat_factor = 0.3",
    ),
    (
        Text(
            "Remark when one plant moves a level, or its figure moves in a year, by more per cent.",
            "Пороги замечаний, %: влияние одного предприятия на уровень и изменение его показателя за год.",
        ),
        "# influence_pct = 20\n# year_change_pct = 50",
    ),
    (
        Text(
            "Fewest plants for which peers' figures are shared.",
            "Наименьшая группа, по которой раскрываются показатели других предприятий.",
        ),
        "# min_peer_group = 4",
    ),
    (
        Text("The largest questionnaire.", "Наибольший размер анкеты."),
        "# [limits]\n# file_mb = 50\n# unpacked_mb = 200\n# cells = 2000000",
    ),
    (
        Text("When `batbench serve` recomputes regardless.", "Время ночного пересчёта в `batbench serve`."),
        '# [schedule]\n# cron = "0 2 * * *"\n# timezone = "UTC"',
    ),
    (
        Text("Processes that read files, or a Dask scheduler.", "Число процессов чтения или планировщик Dask."),
        '# [parsing]\n# workers = 4\n# scheduler = "tcp://127.0.0.1:8786"',
    ),
)


def require_empty(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise StudyError(Text(f"{folder} is not empty. Name a new folder.", f"Папка {folder} не пуста. Укажите новую."))


def init_study(folder: Path, language: str = "en") -> None:
    """Adds what is missing, and overwrites nothing."""
    if (folder / SETTINGS_FILE).exists():
        raise StudyError(
            Text(
                f"{folder} is already a study: it has {SETTINGS_FILE}.",
                f"{folder} — уже исследование: в нём есть {SETTINGS_FILE}.",
            )
        )
    for name in INPUT_FOLDERS:
        (folder / name).mkdir(parents=True, exist_ok=True)
    settings = (
        f"# {about(language)}\n{lines if isinstance(lines, str) else lines(language)}\n" for about, lines in _SETTINGS
    )
    (folder / SETTINGS_FILE).write_text("\n".join([_ENTRIES(language), *settings]), encoding="utf-8")
