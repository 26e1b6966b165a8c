"""The tables that the pages and the workbook share. Their columns are those of the result tables."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from reports.extract import Extract
from reports.language import reader_notes as notes
from schemas import co2, discharge, intake, levels, pollutants, records, reference
from schemas.common import UNIT
from schemas.model import NO_TEXT, Column, Record, Table, Text, number, text


@dataclass(frozen=True)
class Listing:
    title: Text
    columns: tuple[Column, ...]
    rows: list[Record]
    note: Text = NO_TEXT
    by_place: bool = False  # On a page, the year and process head their rows instead of repeating in each.

    def filled(self) -> "Listing":
        """Without the columns that no row has a value for."""
        used = (column for column in self.columns if any(row.get(column.name) not in (None, "") for row in self.rows))
        return replace(self, columns=tuple(used)) if self.rows else self


def columns(table: Table, names: str) -> tuple[Column, ...]:
    return tuple(_SHORTER.get(name) or table.by_name[name] for name in names.split())


def _relabelled(table: Table, name: str, en: str, ru: str) -> Column:
    """A short heading. The full label stays for the codebook."""
    column = table.by_name[name]
    return replace(column, label=Text(en, ru), hint=Text(f"{column.label.en}.", f"{column.label.ru}."))


_SHORTER = {
    column.name: column
    for column in (
        _relabelled(levels.GHG_INDICATORS, "plants", "Plants", "Пред\u00adприятий"),
        _relabelled(levels.GHG_INDICATORS, "minimum", "Minimum", "Минимум"),
        _relabelled(levels.GHG_INDICATORS, "mean", "Mean", "Среднее"),
        _relabelled(levels.GHG_INDICATORS, "maximum", "Maximum", "Максимум"),
        _relabelled(levels.GHG_INDICATORS, "ip1", "IP1", "ИП 1"),
        _relabelled(levels.GHG_INDICATORS, "ip2", "IP2", "ИП 2"),
        _relabelled(levels.BAT_INDICATORS, "level", "BAT level", "Уровень НДТ"),
        _relabelled(levels.BAT_INDICATORS, "n", "N", "N"),
        _relabelled(levels.BAT_INDICATORS, "above_pct", "Above the level", "Выше уровня"),
        _relabelled(levels.BAT_INDICATORS, "unit", "Unit", "Ед. изм."),
        _relabelled(co2.LINE_EMISSIONS, "rank", "Rank", "Место"),
        _relabelled(co2.PROCESS_EMISSIONS, "output", "Output", "Выпуск"),
        _relabelled(co2.PROCESS_EMISSIONS, "biomass_co2_t", "Biomass CO2, not counted", "CO2 от биомассы, не учтён"),
        _relabelled(intake.FINDINGS, "file", "File", "Файл"),
        _relabelled(intake.FINDINGS, "sheet", "Sheet", "Лист"),
        _relabelled(intake.FINDINGS, "cell", "Cell", "Ячейка"),
        _relabelled(intake.FINDINGS, "message", "Message", "Сообщение"),
        _relabelled(pollutants.MARKER_SUBSTANCES, "sets_indicator", "Gets an indicator", "Задаётся показатель"),
        _relabelled(
            pollutants.MARKER_SUBSTANCES, "plants_selecting", "Plants that select it", "Отобрано пред\u00adприятиями"
        ),
        _relabelled(pollutants.KEY_RESOURCES, "coverage_pct", "Coverage", "Охват предприятий"),
        _relabelled(pollutants.MARKER_SUBSTANCES, "provisional", "Provisional", "Предвари\u00adтельно"),
    )
}
VALUE = number("value", "Value", "Значение")
SUBSTANCE = text("marker", "Substance", "Вещество")


def ghg_levels(extract: Extract) -> Listing:
    shown = columns(levels.GHG_INDICATORS, "year process ip1 ip2 unit plants minimum mean maximum status")
    rows = [row for row in extract["levels"] if row["kind"] == "ghg"]
    return Listing(levels.GHG_INDICATORS.label, shown, rows, notes.STATUSES)


def bat_levels(extract: Extract) -> Listing:
    names = "year process kind indicator level unit plants minimum maximum n n_decided above_pct status"
    rows = [row | {"n_decided": row["n_decided"] or None} for row in extract["levels"] if row["kind"] != "ghg"]
    return Listing(
        levels.BAT_INDICATORS.label, columns(levels.BAT_INDICATORS, names), rows, notes.STATUSES, by_place=True
    )


def withheld_levels(extract: Extract) -> Listing:
    title = Text(
        "Where levels are withheld for too few plants", "Где уровни не раскрыты из-за малого числа предприятий"
    )
    return Listing(title, columns(levels.BAT_INDICATORS, "year process kind"), extract["withheld"])


def emissions(rows: list[Record]) -> Listing:
    return _co2_listing(co2.PROCESS_EMISSIONS, "plant_id {} default_factor_pct biomass_co2_t", rows)


def lines(rows: list[Record]) -> Listing:
    return _co2_listing(co2.LINE_EMISSIONS, "plant_id rank line {}", rows)


def _co2_listing(table: Table, names: str, rows: list[Record]) -> Listing:
    unit = rows[0]["output_unit"]
    units = {"output": unit, "specific_co2": f"t CO2/{unit}"}
    shown = columns(table, names.format("output co2_t specific_co2"))
    return Listing(table.label, tuple(replace(each, unit=units.get(each.name, each.unit)) for each in shown), rows)


def markers(rows: list[Record], medium: str) -> Listing:
    names = "share_pct plants_selecting hazard_class is_marker sets_indicator reason provisional"
    shown = (SUBSTANCE, *columns(pollutants.MARKER_SUBSTANCES, names))
    if medium == "air":
        return Listing(
            Text("Choice of air markers", "Выбор маркерных веществ в выбросах"), shown, rows, notes.AIR_MARKERS
        )
    return Listing(Text("Choice of water markers", "Выбор маркерных веществ в сбросах"), shown, rows)


def resources(rows: list[Record]) -> Listing:
    names = "kind resource amount unit share_pct coverage_pct is_key reason provisional"
    return Listing(pollutants.KEY_RESOURCES.label, columns(pollutants.KEY_RESOURCES, names), rows)


def discharges(rows: list[Record], first: str = "") -> Listing:
    names = f"{first} process line substance before_kg_t after_kg_t limit_kg_t complies"
    return Listing(discharge.DISCHARGE_INDICATORS.label, columns(discharge.DISCHARGE_INDICATORS, names), rows)


def screening(rows: list[Record]) -> Listing:
    names = "substance mill_kg subscriber_kg indicator_kg_t strictest_limit_kg_t one_object_suffices"
    return Listing(discharge.DISCHARGE_SCREENING.label, columns(discharge.DISCHARGE_SCREENING, names), rows)


def findings(title: Text, rows: Iterable[Record], names: str = "plant_id year file sheet cell message") -> Listing:
    return Listing(title, columns(intake.FINDINGS, names), list(rows))


def submissions(rows: list[Record], names: str = "plant_id name year file status") -> Listing:
    return Listing(intake.SUBMISSIONS.label, columns(intake.SUBMISSIONS, names), rows)


def decisions(extract: Extract) -> Listing:
    table = records.DECISIONS
    reason = replace(table.by_name["reason"], name="justification")
    shown = (*columns(table, "decision year process plant_id subject value"), reason, table.by_name["author"])
    note = Text("A blank year or process means all.", "Пустой год или процесс означает «все».")
    return Listing(table.label, shown, extract["decisions"], note)


def provisional_choices(extract: Extract) -> Listing:
    rows = [
        *(row | {"kind": row["medium"], "indicator": row["marker"]} for row in extract["markers"] if row["is_marker"]),
        *(row | {"kind": "resource", "indicator": row["resource"]} for row in extract["resources"] if row["is_key"]),
    ]
    return Listing(
        Text("Provisional choices", "Предварительный выбор"),
        (*columns(levels.BAT_INDICATORS, "year process kind indicator"), pollutants.KEY_RESOURCES.by_name["reason"]),
        sorted((row for row in rows if row["provisional"]), key=lambda row: (-row["year"], row["process"])),
        Text(
            "Markers and key resources that the rules propose and no expert decision has yet confirmed.",
            "Маркерные вещества и ключевые ресурсы, отобранные по правилам, но ещё не подтверждённые экспертами.",
        ),
        by_place=True,
    )


def factors(extract: Extract) -> Listing:
    words = extract.words
    scopes = ("limit_kind", "norm", "year", "plant_id")
    rows = [
        row | {"scope": ", ".join(str(words.shown(row, name)) for name in scopes if row.get(name))}
        for row in extract["factors"]
    ]
    shown = (
        text("indicator", "Fuel, material or substance", "Топливо, материал, вещество"),
        text("scope", "Kind or scope", "Вид или область применения"),
        VALUE,
        _SHORTER[UNIT.name],
        reference.SOURCE,
        reference.VERIFIED,
    )
    return Listing(Text("Factors and limits used", "Применённые коэффициенты и нормативы"), shown, rows, notes.SOURCES)
