"""A plant's figures against the levels that it may see."""

from collections.abc import Iterator

from reports.extracts.extract import Extract, levels_of
from reports.language import level_wording as wording
from reports.language.formatting import Wording
from reports.language.key_names import LEVELS
from reports.listings.listing import Listing, columns
from reports.pages.blocks import Gauge
from reports.privacy.rounding import rounded
from schemas.common import CURVE_KEY
from schemas.levels import BAT_INDICATORS
from schemas.model import NO_TEXT, Record, Text, number, text

# What turns a difference of figures, times the output, into an annual amount.
_ANNUAL = {"air": (1e-6, "t"), "water": (1e-6, "t"), "discharge": (1e-3, "t")}
_COLUMNS = (
    text("indicator", "Indicator", "Показатель"),
    number("value", "Your figure", "Ваше значение"),
    *columns(BAT_INDICATORS, "unit"),
    text("place", "Place", "Место"),
    text("level_name", "Level", "Уровень"),
    number("level", "Its value", "Его значение"),
    text("gauge", "", ""),
    number("gap", "Above (+) or below (-), a year", "Выше (+) или ниже (-), за год"),
    text("gap_unit", "", ""),
    text("remark", "Note", "Примечание"),
)


def against_levels(extract: Extract, figures: list[Record]) -> Listing:
    rows = [row for figure in figures for row in _comparisons(extract, figure)]
    rows.sort(key=lambda row: "level" not in row)
    rules = " ".join(dict.fromkeys(row["rule"] for row in rows if "rule" in row))
    return Listing(NO_TEXT, _COLUMNS, rows, Text(rules, rules))


def _comparisons(extract: Extract, figure: Record) -> Iterator[Record]:
    """A row for each level, or one with the figure alone."""
    words, found = extract.words, extract.matching("levels", figure, *CURVE_KEY)
    row = dict(figure)
    if not found:
        yield row
        return
    (level,) = found
    if figure["rank"]:
        row["place"] = words("{rank} of {points}", "{rank} из {points}").format_map(figure)
    row["remark"] = _remark(words, figure, level)
    for name, value in levels_of(level).items():
        yield (
            row
            | {"level_name": name, "rule": _rule(words, level, name)}
            | _against(words, figure, value, level["lower_level"])
        )


def _remark(words: Wording, figure: Record, level: Record) -> str:
    is_sound = level["status"] == "ok" and not wording.is_unverified(level)
    remarks = (
        level["kind"] != "ghg" and wording.rule_in_brief(level, words.language),
        not is_sound and wording.standing(level, words.language),
        figure["excluded"] and words("excluded by experts", "исключено экспертами"),
    )
    return "; ".join(remark.replace(" ", "\u00a0") for remark in remarks if remark).replace(";\u00a0", "; ")


def _rule(words: Wording, level: Record, name: str) -> str:
    title = "pH" if level["lower_level"] is not None else LEVELS[name](words.language)
    formula = words.text({"citation": wording.formula_of(level, name)}, "citation")
    return f"{title} = {wording.rule_in_words(level, name, words.language)}{formula and f' [{formula}]'}."


def _against(words: Wording, figure: Record, level: float, lower: float | None) -> Record:
    value = figure["value"]
    shown: Record = {"level": level if lower is None else f"{words.number(lower)}–{words.number(level)}"}
    if value is None:
        return shown
    if lower is not None:
        return shown | {"gauge": _gauge(wording.NEUTRAL_PH, value, [lower, level])}
    shown["gauge"] = _gauge(0, value, [level])
    if figure["output"] is None or figure["indicator"] == "ph":
        return shown
    scale, unit = _ANNUAL.get(figure["kind"], (1, figure["unit"].partition("/")[0]))
    return shown | {"gap": rounded((value - level) * figure["output"] * scale), "gap_unit": unit}


def _gauge(base: float, value: float, bounds: list[float]) -> Gauge:
    low, high = min(base, value, *bounds), max(base, value, *bounds)
    start, end, *marks = (round(2 + 96 * (x - low) / (high - low or 1)) for x in (*sorted([base, value]), *bounds))
    return Gauge(start, end, marks)
