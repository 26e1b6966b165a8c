"""A titled table, and headings short enough for one."""

from dataclasses import dataclass, replace

from schemas.model import NO_TEXT, Column, Record, Table, Text, number, text

_SHORTER = {
    "plants": Text("Plants", "Предприятий"),
    "minimum": Text("Minimum", "Минимум"),
    "mean": Text("Mean", "Среднее"),
    "maximum": Text("Maximum", "Максимум"),
    "ip1": Text("IP1", "ИП\u00a01"),
    "ip2": Text("IP2", "ИП\u00a02"),
    "n": Text("N", "N"),
    "above_pct": Text("Above the level", "Выше уровня"),
    "unit": Text("Unit", "Ед.\u00a0изм."),
    "reduction_unit": Text("Unit", "Ед.\u00a0изм."),
    "coefficient": Text("Coefficient", "Коэффи\u00adциент"),
    "plants_above": Text("Plants beyond it", "Пред\u00adприятий за\u00a0уровнем"),
    "output_above_pct": Text("Their output", "Их\u00a0выпуск"),
    "reduction": Text("To cut a year", "Сократить за\u00a0год"),
    "adopted_value": Text("Adopted", "Утверждено"),
    "adopted_year": Text("For the year", "За\u00a0год"),
    "adopted_on": Text("Date", "Дата"),
    "adopted_by": Text("Adopted by", "Основание"),
    "computed_value": Text("As computed for that year", "По расчёту за\u00a0тот\u00a0год"),
    "open_questions": Text("Open questions", "Открытых вопросов"),
    "excess": Text("By how much", "На\u00a0сколько"),
    "net_output_t": Text("Net output", "Товарный выпуск"),
    "permitted_kg": Text("Permitted a year", "Допустимо за\u00a0год"),
    "before_kg_t": Text("Before treatment", "До\u00a0очистки"),
    "complies": Text("Complies", "Соответствует"),
    "excluded": Text("Excluded", "Исключено"),
    "lower_level": Text("Bottom of the range", "Нижняя граница"),
    "kind": Text("Kind", "Вид"),
    "rank": Text("Rank", "Место"),
    "output": Text("Output", "Выпуск"),
    "biomass_co2_t": Text("Biomass CO2, not counted", "CO2 от биомассы, не учтён"),
    "file": Text("File", "Файл"),
    "sheet": Text("Sheet", "Лист"),
    "cell": Text("Cell", "Ячейка"),
    "message": Text("Message", "Сообщение"),
    "plant_id": Text("Plant", "Предприятие"),
    "effect_pct": Text("Effect", "Влияние"),
    "sets_indicator": Text("Gets an indicator", "Задаётся показатель"),
    "plants_selecting": Text("Plants that select it", "Отобрано предприятиями"),
    "coverage_pct": Text("Coverage", "Охват предприятий"),
    "provisional": Text("Provisional", "Предвари\u00adтельно"),
    "in_standard": Text("In the standard's annex", "Есть в стандарте"),
}
VALUE = number("value", "Value", "Значение")
SUBSTANCE = text("marker", "Substance", "Вещество")


@dataclass(frozen=True)
class Listing:
    title: Text
    columns: tuple[Column, ...]
    rows: list[Record]
    note: Text = NO_TEXT

    def filled(self) -> "Listing":
        """Without the columns that no row has a value for."""
        used = (column for column in self.columns if any(row.get(column.name) not in (None, "") for row in self.rows))
        return replace(self, columns=tuple(used)) if self.rows else self

    def without(self, names: str) -> "Listing":
        return replace(self, columns=tuple(column for column in self.columns if column.name not in names.split()))


def columns(table: Table, names: str) -> tuple[Column, ...]:
    return tuple(_shortened(table.by_name[name]) for name in names.split())


def relabelled(column: Column, en: str, ru: str) -> Column:
    """The full label stays for the codebook."""
    return replace(column, label=Text(en, ru), hint=Text(f"{column.label.en}.", f"{column.label.ru}."))


def joined(*notes: Text) -> Text:
    return Text(*(" ".join(language) for language in zip(*notes, strict=True)))


def _shortened(column: Column) -> Column:
    return relabelled(column, *_SHORTER[column.name]) if column.name in _SHORTER else column
