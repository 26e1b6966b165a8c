"""What a remark can say against its own row."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from factors.reference import Reference
from factors.typed_text import plain, words
from questionnaires.formats.number_text import parse_number
from questionnaires.formats.period_text import is_for_another_year, is_for_part_of_year, period_of
from questionnaires.rules.remarks.unit_mentions import names_another_unit
from questionnaires.tables.heading_text import IN_ROW_UNIT
from questionnaires.tables.layout import Layout, Note
from questionnaires.values.labels import names_a_document
from questionnaires.values.row import Row
from schemas.model import NO_TEXT, Text

_PERMITTED = r"^(?:разрешенн|нормативн|допустим|permitted)\w* (?:выброс|сброс|emission|discharge)\w*"
_PLAN = words(
    r"\b(?:план|по плану|планир\w+|планов(?:ый|ая|ое|ые)|прогноз\w*|ожидаем\w+|бюджет"
    r"|plan|planned|forecast|budget|target)\b"
    r"|^(?:по )?(?:проект(?:у|н\w+)?|норм[аы]|норматив\w*|лимит\w*|пдв|ндв|ндс|всв|разрешен\w+|мощность"
    r"|limit|permitted|capacity)(?: (?:мощность|выброс\w*|сброс\w*|значение))?$"
    rf"|^(?:лимит|заявк)\w* (?:по|на) .*|{_PERMITTED}"
    r"|^(?:(?:проектн|паспортн|установленн)\w+ (?:мощность|производительность)|мощность (?:\w+ )?по проекту).*"
)
_NOT_A_PLAN = words(r"факт|ремонт|останов|график|контрол|провер|замер|выполнен|actual|repair|shutdown")
_LONGEST_LABEL = 5  # Words. A longer remark that mentions a plan is about something else.
_DISOWNED = words(
    r"\bне (?:учитыва|суммир|счита|включа)ть|справочно|для справки|дубл(?:ь|ир|икат)|ошибочн|ошибка(?:\W*$| в\b)"
    r"|\b(?:удалить|уточнить|исправить|уточняется)|\b(?:включен[оаы]?|входит|вошл[оаи]|учтен[оаы]?) (?:в|выше|ниже)\b"
    r"|нарастающ|остат(?:ок|ки) на\b|(?:стар|прежн)\w+ (?:данн|значен|цифр)"
    r"|\b(?:вычесть|вычитается|отнять|прибавить|subtract|deduct)\b|^минус\b"
    r"|\b(?:еще|плюс|кроме того|дополнительно|сверх (?:этого|того)|plus|another|in addition)\W+(?:\w+\W+){0,3}\d"
    r"|\b(?:без|кроме|не включ\w+|не учт\w+|without|excluding) (?:\w+ )?(?:подряд|contractor)"
    r"|неверн|аннулир|^(?:пример|образец)(?: заполнения)?\W*$"
    r"|\b(?:do not count|ignore|duplicate|wrong|for reference|included (?:in|above|below)|cumulative|example)\b"
)
_OTHERS_SHARE = words(
    r"субабонент|на сторону|сторонним|населени|пос[её]л[ко]|\bжил(?:ь|ой|ых|ого|фонд)|общежити|соцкульт"
    r"|\bабк\b|столов[ауо]|административн|third part|township|housing|canteen|offices"
)
_WITHOUT = words(r"\b(?:без|кроме|за вычетом|исключ\w+|не включ\w+|не учт\w+|without|excluding|net of)\b")
_WHOLE_PLANT = words(
    r"(?:в целом|всего|итого|общ\w+(?: \w+)?) по (?:предприяти|завод|комбинат|организаци|гок)"
    r"|(?:по всему|на вс[её]|на весь) (?:предприяти|завод|комбинат|гок)|\b(?:whole|entire) (?:plant|site)"
)
_CORRECTION = words(  # The words by which a note offers its own figure as the one that should count.
    r"уточн|исправ|на самом деле|должно быть|правильно|верно|фактически|correct|should be|actually"
    r"|\b(?:факт(?!ур|ор)|израсход|сожж|списан|использован|потреблен|сух|нетто|actual|consumed|burnt|dry)\w*"
    r"(?: (?:вес|масс|расход|выпуск|weight)\w*)?[ :=–—-]*\d"
)
_NOT_BURNT = words(
    r"(?:приготовлени|изготовлени|производств)\w (?:э?вв\b|взрывчат)|игданит|нетопливн|не сжига"
    r"|(?:на|для) (?:смазк|промывку детал|флотаци)|(?:как|в качестве) (?:сырь|реагент)|explosives|\banfo\b|non-fuel"
)
_NUMBER = re.compile(r"(?<![\d.,№-])\d+(?:[ ]\d{3})*(?:[.,]\d+)?(?![\d-]|[.,]\d| ?%)")
_USES = {
    "power_generation": words(r"\b(?:дэс|дгу|гпу|гтэс|гпэс)\b|генератор|электростанц|выработк\w+ эл|generator|genset"),
    "heat_generation": words(r"котельн|\bкотл|\bкот[её]л|выработк\w+ тепл|boiler"),
    "transport": words(r"транспорт(?!ир|ер)|самосвал|автомоб|погрузчик|бульдозер|тепловоз|техник[аие]\b|truck|vehicle"),
}
_NO_PERIOD_HEADING = words(r"ввод|выпуск|постро|номер|№|код|built|number")
_YEAR_HEADING = words(r"(?:отчетный )?(?:год|период)|year|period|примечани[ея]|notes?|")
_MEASURED = words(r"замер|измер|проб|анализ|протокол|контрол|пэк|measur|sampl|test")
_FORESEEN = words(
    rf"{_PERMITTED}|прогноз|ожидаем|forecast|^(?:план|бюджет|plan|budget) (?:на |for )?(?:20\d\d|след|будущ|next|год)"
)
_ENGINES = words(r"\bдвс\b|выхлоп|двигател|передвижн\w+ источник|^передвижные$|^автотранспорт|exhaust|mobile source")
_METERED = ("production", "fuels", "energy", "carbonates", "resources")
_RETURNED = words(r"возвра[тщ]|вернул|рецирк|обратно в|\b(?:returned|recycled|recirculated)")
_NOT_RETURNED = words(r"\b(?:не ?|без ?|без учета |за вычетом |кроме |not |non-?|un)(?:возвра|рецирк|return|recycl)")
_DOMESTIC = words(r"бытов|хоз\W*быт|domestic|sewage")


class Remark(NamedTuple):
    note: Note
    row: Row
    layout: Layout
    reference: Reference
    processes: int  # How many the plant has.

    @property
    def text(self) -> str:
        return plain(self.note.text)

    @property
    def is_evidence(self) -> bool:
        """The title of a document says less about the row than a note does. Plants type notes in its place too."""
        is_in_its_column = bool(self.note.heading) and self.note.column == self.layout.columns.get("evidence")
        return is_in_its_column and names_a_document(self.note.text)


class Doubt(NamedTuple):
    code: str
    other: Text = NO_TEXT  # The column that the remark is about.


def doubt_in(remark: Remark) -> Doubt | None:
    for rule in _ON_EVIDENCE if remark.is_evidence else _ON_NOTES:
        if found := rule(remark):
            return found
    return None


@lru_cache(maxsize=20_000)
def is_plan(text: str) -> bool:
    text = plain(text)
    return len(text.split()) <= _LONGEST_LABEL and bool(_PLAN.search(text)) and not _NOT_A_PLAN.search(text)


def names_a_kind_of_source(sheet: str, label: str) -> bool:
    """Whether the name of a source, outlet or line says what decides how its row counts."""
    patterns = {"air": [_ENGINES], "water": [_DOMESTIC], "fuels": [*_USES.values()], "kiln_dust": [_RETURNED]}
    return any(pattern.search(plain(label)) for pattern in patterns.get(sheet, []))


def _another_year(remark: Remark) -> Doubt | None:
    if (year := remark.row.get("year")) is None:
        return None
    note = remark.note
    period = None if remark.is_evidence else period_of(note.text, note.heading)
    is_dated = period and period.year not in (None, year) and not _is_a_figure(remark)
    return Doubt("row_of_another_year") if is_dated or is_for_another_year(note.text, year) else None


def _is_a_figure(remark: Remark) -> bool:
    """A bare number that only looks like a year."""
    note, heading = remark.note, plain(remark.note.heading)
    if not note.text.isdecimal():
        return False
    is_among_figures = note.column in remark.layout.columns_of_figures and not _YEAR_HEADING.fullmatch(heading)
    return is_among_figures or bool(_NO_PERIOD_HEADING.search(heading))


def _a_part_of_the_year(remark: Remark) -> Doubt | None:
    """A row with a period of its own is checked with the others. Releases are measured on a few days."""
    is_mass_released = (
        remark.layout.sheet.name == "air" and "amount" in remark.row and not _MEASURED.search(remark.text)
    )
    is_whole_file = remark.layout.sheet.name == "plant" and remark.row.get("months", 12) == 12
    is_annual = is_whole_file or ((remark.layout.sheet.name in _METERED or is_mass_released) and not remark.row.period)
    return Doubt("row_of_part_year") if is_annual and is_for_part_of_year(remark.note.text) else None


def _a_plan(remark: Remark) -> Doubt | None:
    """Evidence may well be a permit or a mining plan, but not just `plan`."""
    if not is_plan(remark.note.text):
        return None
    is_cited = remark.note.column == remark.layout.columns.get("evidence") and bool(remark.note.heading)
    says_so = not is_cited or _PLAN.fullmatch(remark.text) or _FORESEEN.search(remark.text)
    return Doubt("row_is_a_plan") if says_so else None


def _another_unit(remark: Remark) -> Doubt | None:
    says_so = names_another_unit(remark.note.text, remark.row, remark.layout, remark.reference)
    return Doubt("remark_names_other_unit") if says_so else None


def _another_figure(remark: Remark) -> Doubt | None:
    """A comment on a number, or a correction in a note, that gives a figure of the same order."""
    row, layout = remark.row, remark.layout
    names = [name for name, column in layout.columns.items() if column == remark.note.column]
    names += [way[0] for way in layout.sheet.ways if _CORRECTION.search(remark.text)]
    if not (name := next((name for name in names if isinstance(row.get(name), float)), None)):
        return None
    stated = row[name] / (row.get("unit_scale", 1) if name in IN_ROW_UNIT else layout.headings[name].scale)
    figures = [number.value for text in _NUMBER.findall(remark.text) if (number := parse_number(text))]
    near = [figure for figure in figures if figure != row.get("year") and stated / 2 < figure < stated * 2]
    differs = near and not any(math.isclose(figure, stated, rel_tol=1e-3) for figure in near)
    return Doubt("remark_doubts_row") if differs else None


def _disowns_the_row(remark: Remark) -> Doubt | None:
    is_shared = _OTHERS_SHARE.search(remark.text) and not _WITHOUT.search(remark.text)
    is_consumed = remark.layout.sheet.name in ("fuels", "resources") or "consumed" in remark.row
    return Doubt("remark_doubts_row") if _DISOWNED.search(remark.text) or (is_shared and is_consumed) else None


def _not_burnt(remark: Remark) -> Doubt | None:
    says_so = remark.layout.sheet.name == "fuels" and _NOT_BURNT.search(remark.text)
    return Doubt("fuel_not_burnt") if says_so and not _WITHOUT.search(remark.text) else None


def _returned_dust(remark: Remark) -> Doubt | None:
    says_so = remark.layout.sheet.name == "kiln_dust" and _RETURNED.search(remark.text)
    return Doubt("dust_returned") if says_so and not _NOT_RETURNED.search(remark.text) else None


def _the_whole_plant(remark: Remark) -> Doubt | None:
    is_shared = remark.processes > 1 and "process" in remark.row and remark.layout.sheet.name != "production"
    return Doubt("row_of_whole_plant") if is_shared and _WHOLE_PLANT.search(remark.text) else None


def _another_use(remark: Remark) -> Doubt | None:
    """Only where the use decides whether the fuel counts."""
    process = remark.reference.processes.get(remark.row.get("process", ""))
    if process is None or remark.layout.sheet.name != "fuels" or _WITHOUT.search(remark.text):
        return None
    stated = remark.row.get("use", "stationary")
    named = [use for use, pattern in _USES.items() if pattern.search(remark.text)]
    differs = any((use in process.fuels) != (stated in process.fuels) for use in named)
    return _belongs_in(remark, "use") if differs and (stated not in named or len(named) > 1) else None


def _an_unmarked_source(remark: Remark) -> Doubt | None:
    sheet, row, text = remark.layout.sheet.name, remark.row, remark.text
    if sheet == "air" and "engine" not in row and _ENGINES.search(text) and not _WITHOUT.search(text):
        return _belongs_in(remark, "engine")
    return (
        _belongs_in(remark, "origin") if sheet == "water" and "origin" not in row and _DOMESTIC.search(text) else None
    )


def _another_key(remark: Remark) -> Doubt | None:
    """The remark is the listed name of another fuel, or of a subprocess outside the boundary."""
    row, names = remark.row, remark.reference.vocabularies
    if "fuel" in row and names["fuel"].get(remark.note.text) not in (None, row["fuel"]):
        return _belongs_in(remark, "fuel")
    process = remark.reference.processes.get(row.get("process", ""))
    if (
        process
        and "subprocess" not in row
        and remark.layout.sheet.name in ("fuels", "energy", "carbonates", "resources")
    ):
        is_inside = process.boundary.get(names["subprocess"].get(remark.note.text) or "", True)
        return None if is_inside else _belongs_in(remark, "subprocess")
    return None


def _belongs_in(remark: Remark, name: str) -> Doubt:
    return Doubt("remark_belongs_in_column", remark.layout.sheet.by_name[name].label)


_ON_EVIDENCE: tuple[Callable[[Remark], Doubt | None], ...] = (
    _another_year,
    _a_part_of_the_year,
    _a_plan,
    _another_unit,
)
_ON_NOTES = (
    *_ON_EVIDENCE, _another_figure, _disowns_the_row, _not_burnt, _the_whole_plant, _another_use, _an_unmarked_source,
    _another_key, _returned_dust,
)  # fmt: skip
