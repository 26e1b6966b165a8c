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

_RECKONED = r"в пересч[её]те|условн|\bсух\w+ (?:вес|масс)|\bсухая$|а\.с\.|по норм|нормативн|dry (?:weight|basis)"
_IN_STOCK = (
    r"закуп|приобрет|поступ|приход|получен|завез|завоз|остат(?:ок|ки)|запас|purchased|delivered|stock(?![_ ]prep)"
)
_NOT_RELEASED = (
    r"до очистки|на очистку|\bвход(?:е|а)?\b|(?:выше|ниже) (?:выпуска|сброса)|уловлен|обезврежен"
    r"|образова|отходит|\b(?:макс|мин)(?:\b|им)|\bпдк\b|\bфон(?:\b|ов)"
    r"|\bствор|before treatment|untreated|captured|inlet|upstream|downstream|\b(?:max|min)(?:\b|im)|background"
)
_OTHER_MEASURES = {
    "production": words(_RECKONED),
    "fuels": words(f"{_RECKONED}|{_IN_STOCK}"),
    "carbonates": words(f"{_RECKONED}|{_IN_STOCK}|добыт"),
    "resources": words(f"{_RECKONED}|{_IN_STOCK}|оборотн|повторн|recycled"),
    "energy": words(r"условн|по норм|нормативн"),
    "air": words(_NOT_RELEASED),
    "water": words(_NOT_RELEASED),
    "effluent": words(r"после|after"),
}


def warn_of_restatements(reading: Reading, sheets: Sheets) -> None:
    """Alone, such a row may be the best figure that the plant has. Beside a plain one, it is that one again."""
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


@lru_cache(maxsize=20_000)
def is_other_measure(sheet: str, text: str) -> bool:
    return sheet in _OTHER_MEASURES and bool(_OTHER_MEASURES[sheet].search(plain(text)))


def _other_measure(sheet: str, row: Row) -> Note | None:
    return next((note for note in row.remarks if is_other_measure(sheet, note.text)), None)
