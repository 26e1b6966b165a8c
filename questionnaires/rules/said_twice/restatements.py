"""A row that measures another row's item in another way: as bought, before treatment, dry, or at its peak."""

from collections.abc import Iterator
from functools import lru_cache
from operator import itemgetter

from factors.typed_text import plain, words
from questionnaires.rules.doubts import RemarkInDoubt, doubt_remarks
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Note
from questionnaires.values.row import Row, Sheets, sound
from schemas.sheets import SHEETS

_BONE_DRY = r"\bабс\w*\.?[ -]?сух|\bа\.? ?с\.? ?[вмдц]\b|(?:bone|oven)[ -]dry"
_DRY = rf"{_BONE_DRY}|\bсух\w+ (?:вес|масс|вещ|в-в)|\bсухая$|без (?:учета )?влаг|dry (?:weight|basis|matter)"
_RECKONED = rf"в пересч[её]те|условн|{_DRY}|а\.с\.|по норм|нормативн"
_UNTREATED = (
    r"(?:\bдо|перед|\bвход\w* (?:на|в)) (?:рукавн\w+ )?"
    r"(?:(?:газо|пыле)?очист|(?:электро)?фильтр|(?:гоу|пгу|пгоу|бос|кос|лос)\b|циклон|скруббер|отстойник)"
    r"|(?:выше|ниже) (?:выпуска|сброса)|^уловлено|^отход(?:ит|ящ)"
    r"|before treatment|before the filter|upstream|downstream"
)
_IN_STOCK = (
    r"закуп|приобрет|поступ|приход|получен|завез|завоз|остат(?:ок|ки)|запас|purchased|delivered|stock(?![_ ]prep)"
)
_NOT_RELEASED = (
    rf"{_UNTREATED}|на очистку|\bвход(?:е|а)?\b|уловлен|обезврежен"
    r"|образова|отходит|\b(?:макс|мин)(?:\b|им)|\bпдк\b|\bфон(?:\b|ов)"
    r"|\bствор|untreated|captured|inlet|\b(?:max|min)(?:\b|im)|background"
)
_OTHER_MEASURES = {
    "production": words(_RECKONED),
    "fuels": words(f"{_RECKONED}|{_IN_STOCK}"),
    "carbonates": words(f"{_RECKONED}|{_IN_STOCK}|добыт"),
    "resources": words(f"{_RECKONED}|{_IN_STOCK}|оборотн|повторн|recycled"),
    "energy": words(r"условн|по норм|нормативн|возвр\w+ (?:\w+ )?(?:с )?конденсат|condensate return"),
    "air": words(_NOT_RELEASED),
    "water": words(_NOT_RELEASED),
    "effluent": words(r"после|after"),
}
# What puts a row in doubt even when it stands alone.
_WRONG_MEASURES = {
    "production": ("row_of_dry_matter", words(_BONE_DRY)),
    "carbonates": ("row_of_dry_matter", words(_DRY)),
    "air": ("row_not_released", words(_UNTREATED)),
    "water": ("row_not_released", words(_UNTREATED)),
}
# A remark with a figure of its own, or with the right measure too, only adds to its row.
_ONLY_ADDS = words(
    r"после|after|пересчит|переведен|converted|возд\w*\.?[ -]?сух|\bв\. ?с\.|air[ -]dr"
    r"|(?<![\d№.,])(?<!№ )\d+(?:[.,]\d+)?(?![\d.,]* ?(?:%|м\b|m\b))"
)


def warn_of_restatements(reading: Reading, sheets: Sheets) -> None:
    """Alone, most such rows are the best figure that the plant has. Beside a plain one, it is that one again."""
    for sheet in _OTHER_MEASURES:
        doubt_remarks(reading, sheet, _restatements(sheet, sheets[sheet]))


def _restatements(sheet: str, rows: list[Row]) -> Iterator[RemarkInDoubt]:
    marked = [(row, note) for row in rows if row.remarks and not row.faulty and (note := _other_measure(sheet, row))]
    if marked:
        about = itemgetter(*filter(None, ["process", SHEETS[sheet].item]))
        usual = {about(row): row for row in reversed(sound(rows)) if not _other_measure(sheet, row)}
        for row, note in marked:
            if other := usual.get(about(row)):
                yield RemarkInDoubt("row_like_restatement", row, note, {"other_row": other.number})
            elif code := _wrong_alone(sheet, row, note):
                yield RemarkInDoubt(code, row, note, {})


def _wrong_alone(sheet: str, row: Row, note: Note) -> str | None:
    """Dry stone is right, unless its moisture is then taken off again."""
    if sheet not in _WRONG_MEASURES or (sheet == "carbonates" and not row.get("moisture_pct")):
        return None
    code, pattern = _WRONG_MEASURES[sheet]
    return code if pattern.search(text := plain(note.text)) and not _ONLY_ADDS.search(text) else None


@lru_cache(maxsize=20_000)
def is_other_measure(sheet: str, text: str) -> bool:
    return sheet in _OTHER_MEASURES and bool(_OTHER_MEASURES[sheet].search(plain(text)))


def _other_measure(sheet: str, row: Row) -> Note | None:
    return next((note for note in row.remarks if is_other_measure(sheet, note.text)), None)
