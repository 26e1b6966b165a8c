"""What a person wants to know after a run: what came in, the levels, what moved, and what needs doing."""

from collections.abc import Iterable
from pathlib import Path

from factors.reference import load_reference
from pipelines.cli.terminal import print_table, say
from pipelines.review.changes import installation_changes, moved_levels
from pipelines.study.folder import Study
from pipelines.study.published import newest_results
from pipelines.study.publishing import LEVELS
from reports.language.level_wording import standing
from reports.results import Results
from reports.review.agenda import agenda
from reports.review.phrases import CHANGES, Phrases, command
from schemas.model import Record

_MOST_LINES = 10
_MOST_LEVELS = 30
_ERRORS = """
    select file, first(plant_id) as plant_id, first(concat_ws('!', sheet, cell)) as place,
           first(message) as message, count(*) as errors
    from findings where severity = 'error' group by file, plant_id, year order by file, plant_id, year
"""
_BY_YEAR = f"""
    select year, count(*) as levels, count(*) filter (levels.open_questions > 0) as unverified,
           count(adopted.value) as adopted
    from ({LEVELS}) as levels left join adopted_levels as adopted using (year, process, kind, indicator, level)
    group by year order by year
"""
_BEYOND_ADOPTED = """
    select year, count(*) filter (exceeds) as beyond, count(*) as figures
    from compliance where level in ('ip1', 'bat') group by year order by year desc limit 1
"""


class Summary:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.runs = results.rows("from runs order by run_id desc limit 2")

    @property
    def rejected(self) -> int:
        return int(self.runs[0]["rejected"])

    def show(self, study: Study, reports: list[Path]) -> None:
        words = Phrases(load_reference(study.study_files()))
        self._submissions(words)
        self._co2_levels(words)
        self._states_of_levels(words)
        if len(self.runs) > 1:
            self._changes(words, study)
        for heading, lines in agenda(self.results, words, study.root):
            say(f"\n{heading}", "bold")
            _indented(lines)
        say(f"\n{words('Results', 'Результаты')}: {newest_results(study)}")
        for path in reports:
            say(f"{words('Report', 'Отчёт')}: {path}")

    def _submissions(self, words: Phrases) -> None:
        run = self.runs[0]
        displaced = self.results.rows("select file from submissions where status in ('superseded', 'duplicate')")
        counts = words(
            "Run {}: {} accepted, {} rejected, {} superseded or duplicate.",
            "Расчёт {}: принято анкет {}, отклонено {}, заменено или повторов {}.",
        )
        say(counts.format(run["run_id"], run["accepted"], run["rejected"], len(displaced)), "bold")
        if not run["accepted"] and not run["rejected"]:
            say(words("There are no questionnaires in submissions/ yet.", "В папке submissions/ пока нет анкет."))
        rejections = [_rejection(error, words) for error in self.results.rows(_ERRORS)]
        _indented(words.first(rejections, _MOST_LINES, words.table("findings")))

    def _co2_levels(self, words: Phrases) -> None:
        levels = self.results.rows(
            "from ghg_indicators qualify year = max(year) over (partition by process) order by sector, process"
        )
        rows = [
            (
                words.process(level["process"]),
                level["year"],
                level["plants"],
                words.number(level["ip1"]),
                words.number(level["ip2"]),
                words.unit(level["unit"]),
                standing(level, words.language),
            )
            for level in levels[:_MOST_LEVELS]
        ]
        if rows:
            say()
            headings = words(
                "Process|Year|Plants|IP1|IP2|Unit|Status", "Процесс|Год|Предприятий|ИП 1|ИП 2|Единица|Статус"
            )
            print_table(headings.split("|"), rows, numeric=(2, 3, 4))

    def _states_of_levels(self, words: Phrases) -> None:
        (counts,) = self.results.rows(
            "select (select count(*) from ghg_indicators) as ghg, count(*) as bat from bat_indicators"
        )
        totals = words(
            "CO2 curves: {ghg} (table ghg_indicators). BAT levels: {bat} (table bat_indicators).",
            "Кривых CO2: {ghg} (таблица ghg_indicators). Уровней НДТ: {bat} (таблица bat_indicators).",
        )
        of_year = words(
            "{year}: levels {levels}, unverified {unverified}, adopted {adopted}",
            "{year}: уровней {levels}, не проверено {unverified}, утверждено {adopted}",
        )
        beyond = words(
            "{year}: figures above an adopted IP1 or BAT level: {beyond} of {figures} (table compliance)",
            "{year}: показателей выше утверждённого ИП 1 или уровня НДТ: {beyond} из {figures} (таблица compliance)",
        )
        say(f"\n{totals.format(**counts)}")
        _indented(of_year.format(**row) for row in self.results.rows(_BY_YEAR))
        _indented(beyond.format(**row) for row in self.results.rows(_BEYOND_ADOPTED))

    def _changes(self, words: Phrases, study: Study) -> None:
        now, before = self.runs
        inputs = self.results.rows("from input_history where run_id = $run order by path", run=now["run_id"])
        levels = (
            self.results.rows("from level_history where run_id = $run", run=run["run_id"]) for run in (before, now)
        )
        moved = sorted(moved_levels(*levels), key=lambda level: (level["kind"] != "ghg", -level["year"]))
        counts = words(
            "Since run {}, inputs changed: {}; levels moved: {}.",
            "После расчёта {} изменилось файлов: {}; уровней: {}.",
        )
        say(f"\n{counts.format(before['run_id'], len(inputs), len(moved))}", "bold")
        files = [f"{CHANGES[row['change']](words.language)} {row['path']}" for row in inputs]
        movements = [f"{words.level(level)}: {words.movement(level)}" for level in moved]
        _indented(note(words.language) for note in installation_changes(before, now))
        _indented(words.first(files, _MOST_LINES, words.table("input_history")))
        _indented(words.first(movements, _MOST_LINES, words.table("level_history")))
        if moved:
            _indented([f"{words('To see why', 'Причины')}: {command('compare', study.root)}"])


def _indented(lines: Iterable[str]) -> None:
    for line in lines:
        say(f"  {line}")


def _rejection(error: Record, words: Phrases) -> str:
    count = error["errors"]
    more = words(f" (errors in all: {count})", f" (всего ошибок: {count})") if count > 1 else ""
    plant = f"({error['plant_id']})" if error["plant_id"] else ""
    where = " ".join(filter(None, [words("Rejected", "Отклонена"), error["file"], plant, error["place"]]))
    return f"{where}: {error['message']}{more}"
