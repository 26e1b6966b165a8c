"""What a person wants to know after a run."""

from pathlib import Path

from factors.findings import format_number
from factors.unit_names import unit_name
from pipelines.cli.terminal import print_table, say
from pipelines.study.folder import Study
from reports.language.key_names import LEVELS, STATUSES
from reports.results import Results
from schemas.model import Record, Text

_MOST_LINES = 10
_MOST_LEVELS = 30
_CHANGES = {
    "added": Text("added", "добавлен"),
    "changed": Text("changed", "изменён"),
    "removed": Text("removed", "удалён"),
}
_MOVED = """
    with now as (from level_history where run_id = $run), before as (from level_history where run_id = $before)
    select year, process, kind, indicator, level, before.value as before, now.value as now,
           coalesce(now.unit, before.unit) as unit
    from now full join before using (year, process, kind, indicator, level)
    where now.value is null or before.value is null or abs(now.value - before.value) > 1e-9 * abs(before.value)
    order by kind != 'ghg', year desc, process, kind, indicator, level
"""


class Summary:
    def __init__(self, results: Results) -> None:
        self.results, self.language = results, results.language
        self.runs = results.rows("from runs order by run_id desc limit 2")

    @property
    def rejected(self) -> int:
        return int(self.runs[0]["rejected"])

    def show(self, study: Study, reports: list[Path]) -> None:
        self._submissions()
        self._levels()
        if len(self.runs) > 1:
            self._changes()
        say()
        say(f"{self._in('Results', 'Результаты')}: {study.results}")
        for path in reports:
            say(f"{self._in('Report', 'Отчёт')}: {path}")

    def _in(self, english: str, russian: str) -> str:
        return Text(english, russian)(self.language)

    def _number(self, value: float | None) -> str:
        return "—" if value is None else format_number(value, self.language)

    def _list(self, lines: list[str], table: str) -> None:
        for line in lines[:_MOST_LINES]:
            say(f"  {line}")
        if (more := len(lines) - _MOST_LINES) > 0:
            say(self._in(f"  and {more} more: see the table {table}", f"  и ещё {more}: см. таблицу {table}"))

    def _submissions(self) -> None:
        run = self.runs[0]
        (counts,) = self.results.rows(
            """select (select count(*) from submissions where status in ('superseded', 'duplicate')) as displaced,
                      (select count(*) from findings where severity = 'warning') as warnings"""
        )
        figures = (run["run_id"], run["accepted"], run["rejected"], counts["displaced"], counts["warnings"])
        words = self._in(
            "Run {}: {} accepted, {} rejected, {} superseded or duplicate. Warnings: {}.",
            "Расчёт {}: принято анкет {}, отклонено {}, заменено или повторов {}. Предупреждений: {}.",
        )
        say(words.format(*figures), "bold")
        if not run["accepted"] and not run["rejected"]:
            say(self._in("There are no questionnaires in submissions/ yet.", "В папке submissions/ пока нет анкет."))
        errors = self.results.rows(
            """select file, first(plant_id) as plant_id, first(concat_ws('!', sheet, cell)) as place,
                      first(message) as message, count(*) as errors
               from findings where severity = 'error' group by file, plant_id, year order by file, plant_id, year"""
        )
        self._list([self._rejection(error) for error in errors], "findings")

    def _rejection(self, error: Record) -> str:
        more = (
            self._in(f" (errors in all: {error['errors']})", f" (всего ошибок: {error['errors']})")
            if error["errors"] > 1
            else ""
        )
        plant = f"({error['plant_id']})" if error["plant_id"] else ""
        where = " ".join(filter(None, [self._in("Rejected", "Отклонена"), error["file"], plant, error["place"]]))
        return f"{where}: {error['message']}{more}"

    def _levels(self) -> None:
        levels = self.results.rows(
            "from ghg_indicators qualify year = max(year) over (partition by process) order by sector, process"
        )
        if levels:
            say()
            headings = self._in(
                "Process|Year|Plants|IP1|IP2|Unit|Status", "Процесс|Год|Предприятий|ИП 1|ИП 2|Единица|Статус"
            )
            rows = [
                (
                    self.results.process_name(level["process"]),
                    level["year"],
                    level["plants"],
                    self._number(level["ip1"]),
                    self._number(level["ip2"]),
                    unit_name(level["unit"], self.language),
                    STATUSES[level["status"]](self.language),
                )
                for level in levels[:_MOST_LEVELS]
            ]
            print_table(headings.split("|"), rows, numeric=(2, 3, 4))
        (counts,) = self.results.rows(
            "select (select count(*) from ghg_indicators) as ghg, count(*) as bat from bat_indicators"
        )
        say()
        words = self._in(
            "CO2 curves: {ghg} (table ghg_indicators). BAT levels: {bat} (table bat_indicators).",
            "Кривых CO2: {ghg} (таблица ghg_indicators). Уровней НДТ: {bat} (таблица bat_indicators).",
        )
        say(words.format(**counts))

    def _changes(self) -> None:
        run, before = (run["run_id"] for run in self.runs)
        inputs = self.results.rows("from input_history where run_id = $run order by path", run=run)
        moved = self.results.rows(_MOVED, run=run, before=before)
        say()
        words = self._in(
            "Since run {}, inputs changed: {}; levels moved: {}.",
            "После расчёта {} изменилось файлов: {}; уровней: {}.",
        )
        say(words.format(before, len(inputs), len(moved)), "bold")
        self._list([f"{_CHANGES[row['change']](self.language)} {row['path']}" for row in inputs], "input_history")
        self._list([self._movement(level) for level in moved], "level_history")

    def _movement(self, level: Record) -> str:
        names = (
            self.results.process_name(level["process"]),
            self.results.indicator_name(level["kind"], level["indicator"]),
        )
        values = (
            f"{self._number(level['before'])} → {self._number(level['now'])} {unit_name(level['unit'], self.language)}"
        )
        return f"{level['year']}, {', '.join(names)}, {LEVELS[level['level']](self.language)}: {values}"
