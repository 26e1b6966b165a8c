"""The levels, their formulas, their cost, and those that are adopted."""

from collections.abc import Iterable

from reports.extracts.extract import Extract, bounds_of, in_force, levels_of
from reports.language import level_wording as wording
from reports.language import reader_notes as notes
from reports.listings.listing import VALUE, Listing, columns, joined, relabelled
from schemas.common import LEVEL_NAME
from schemas.levels import BAT_INDICATORS, GHG_INDICATORS
from schemas.model import Record, Text, text
from schemas.review import ADOPTED_LEVELS, COMPLIANCE, LEVEL_EFFECTS

STANDING = text("standing", "Status", "Статус").hinted(*notes.STATUSES)
RULE = text("rule", "Rule and coefficients", "Правило и коэффициенты")
LEVEL = relabelled(BAT_INDICATORS.by_name["level"], "BAT level", "Уровень НДТ")
LOWER_LEVEL, _OPEN_QUESTIONS = columns(BAT_INDICATORS, "lower_level open_questions")
WHICH_LEVEL = relabelled(LEVEL_NAME, "Level", "Уровень")
_ADOPTED = text("adopted", "Adopted", "Утверждено").hinted(
    "The latest level adopted for this year or before.", "Последний уровень, утверждённый за этот год или ранее."
)
_PLACE = "year process kind indicator"


def adopted_for(extract: Extract, level: Record) -> dict[str, Record]:
    return in_force(extract.matching("adopted", level, "process", "kind", "indicator", "unit"), level["year"])


def ghg_levels(extract: Extract) -> Listing:
    shown = (
        *columns(GHG_INDICATORS, "year process ip1 ip2 unit plants minimum mean maximum"),
        *(RULE, _ADOPTED, STANDING, _OPEN_QUESTIONS),
    )
    rows = [_described(extract, row) for row in extract["levels"] if row["kind"] == "ghg"]
    return Listing(GHG_INDICATORS.label, shown, rows, notes.STATUSES)


def bat_levels(extract: Extract) -> Listing:
    shown = (
        *(*columns(BAT_INDICATORS, _PLACE), LEVEL, LOWER_LEVEL),
        *columns(BAT_INDICATORS, "unit plants minimum maximum n n_decided above_pct"),
        *(_ADOPTED, STANDING, _OPEN_QUESTIONS),
    )
    rows = [
        _described(extract, row) | {"n_decided": row["n_decided"] or None}
        for row in extract["levels"]
        if row["kind"] != "ghg"
    ]
    return Listing(BAT_INDICATORS.label, shown, rows, joined(notes.BAT_RULE, notes.STATUSES))


def _described(extract: Extract, level: Record) -> Record:
    words, adopted = extract.words, adopted_for(extract, level)
    names = [name for name in ("ip1", "ip2", "bat_lower", "bat") if name in bounds_of(level)]
    figures = ("; " if level["kind"] == "ghg" else "–").join(
        words.number(adopted[name]["value"]) if name in adopted else "…" for name in names
    )
    years = sorted({row["year"] for row in adopted.values()})
    is_adopted = all(name in adopted and adopted[name]["year"] == level["year"] for name in names)
    is_unverified = wording.is_unverified(level)
    standing = wording.standing(level, words.language)
    if is_adopted:
        is_sound = not is_unverified and level["status"] == "ok"
        standing = words("adopted", "утверждён") + ("" if is_sound else f"; {standing}")
    return level | {
        "rule": wording.rule_in_brief(level, words.language),
        "adopted": f"{figures} ({', '.join(map(str, years))})" if adopted else None,
        "standing": standing,
        "is_adopted": is_adopted,
        "mood": "unverified" if is_unverified else "adopted" if is_adopted else level["status"],
    }


def formulas(extract: Extract) -> Listing:
    language = extract.words.language
    rows = [
        level
        | {
            "level": name,
            "value": value,
            "rule": wording.rule_in_words(level, name, language),
            "worked": wording.rule_in_numbers(level, name, language),
            "citation": wording.formula_of(level, name),
            "standing": wording.standing(level, language),
            "adopted": _adoption(extract, level, name),
        }
        for level in extract["levels"]
        for name, value in levels_of(level).items()
    ]
    shown = (
        *(*columns(BAT_INDICATORS, _PLACE), WHICH_LEVEL, VALUE, LOWER_LEVEL, *columns(BAT_INDICATORS, "unit")),
        text("rule", "Rule", "Правило"),
        text("worked", "With the numbers put in", "С подставленными значениями"),
        text("citation", "Formula of the source", "Формула источника").hinted(
            "Blank where the study has changed the rule or its coefficient.",
            "Пусто, если в исследовании изменено правило или коэффициент.",
        ),
        STANDING,
    )
    return Listing(Text("How each level is worked out", "Расчёт уровней"), shown, rows, notes.SOURCES)


def _adoption(extract: Extract, level: Record, name: str) -> str | None:
    words, adopted = extract.words, adopted_for(extract, level)
    if name not in adopted:
        return None
    row = adopted[name]
    figures = "–".join(words.number(adopted[bound]["value"]) for bound in ("bat_lower", name) if bound in adopted)
    grounds = [
        words(f"for {row['year']}", f"за {row['year']} год"),
        row["adopted_by"],
        row["adopted_on"] and words.day(row["adopted_on"]),
    ]
    return f"{figures} {words.unit(row['unit'])} ({', '.join(filter(None, grounds))})"


def effects(extract: Extract) -> Listing:
    names = "coefficient is_own value unit plants_above output_above_pct reduction reduction_unit"
    shown = (*columns(LEVEL_EFFECTS, _PLACE), WHICH_LEVEL, *columns(LEVEL_EFFECTS, names))
    return Listing(LEVEL_EFFECTS.label, shown, extract["effects"], notes.EFFECTS)


def withheld_levels(extract: Extract) -> Listing:
    title = Text(
        "Where levels are withheld for too few plants", "Где уровни не раскрыты из-за малого числа предприятий"
    )
    return Listing(title, columns(BAT_INDICATORS, "year process kind"), extract["withheld"])


def adopted_levels(extract: Extract) -> Listing:
    names = "value unit computed_value adopted_by adopted_on run_id open_questions"
    shown = (*columns(ADOPTED_LEVELS, _PLACE), WHICH_LEVEL, *columns(ADOPTED_LEVELS, names))
    return Listing(ADOPTED_LEVELS.label, shown, extract["adopted"])


def compliance(rows: Iterable[Record]) -> Listing:
    names = "value unit adopted_value adopted_year exceeds excess"
    shown = (*columns(COMPLIANCE, f"plant_id {_PLACE}"), WHICH_LEVEL, *columns(COMPLIANCE, names))
    return Listing(COMPLIANCE.label, shown, [row | {"excess": row["excess"] or None} for row in rows])
