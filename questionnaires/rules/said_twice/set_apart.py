"""Two rows of a size that are added up, and that only a remark tells apart.

No list can hold every way to say `last year` or `forecast`. So the list here is of the harmless remarks.
"""

from functools import lru_cache

from factors.typed_text import plain, words
from questionnaires.formats.period_text import period_of
from questionnaires.rules.doubts import RemarkInDoubt, doubt_remarks
from questionnaires.rules.tallies import Entry, Tally, grouped, place_of
from questionnaires.tables.file_state import Reading
from questionnaires.tables.layout import Layout, Note
from questionnaires.values.labels import names_a_document
from questionnaires.values.row import Row

_SAME_ORDER = 3  # Another year, a plan or another measure of an amount is within this factor of it.
_DESCRIPTIONS = ("typed", "product", "material", "from_process")
# Where an amount was used, when, or whose it was.
_NAMES_A_SHARE = words(
    r"\b(?:печ[ьи]|котел|котл|цех|лини[ияю]|участ[ко]|агрегат|машин|[бк]дм|установк|отделени|корпус|мельниц|дробилк"
    r"|карьер|шахт|рудник|площадк|фабрик|зиф|ввод|фидер|подстанц|труб[аы]|источник|скважин|парти[яи]|поставщик"
    r"|ооо\b|[пз]?ао\b|зим|летн|лето|розжиг|резервн|основн|сорт|марк[аи]|ответствен|исполнител"
    r"|kiln|boiler|shop|line\b|unit\b|machine|mill\b|pit\b|feeder|stack|batch|supplier|winter|summer|grade)"
)
_MEANS_OF_COUNTING = words(r"по данным|\bучет[ау]?\b|счетчик|расходомер|\bвесам\b|расчет|замер|\bmeter|according to")
_WORD = words(r"\b(?!данн|для\b|год|data\b|for\b|the\b)[^\W\d_]{3,}")


def warn_of_rows_set_apart(reading: Reading, tally: Tally) -> None:
    layout = reading.layouts[tally.sheet]
    if any(entry.row.remarks or "evidence" in entry.row for entry in tally.entries):
        for twins in grouped(tally.entries, _description).values():
            largest = max(entry.amount for entry in twins)
            rows = [entry.row for entry in twins if entry.amount * _SAME_ORDER >= largest]
            if len(rows) > 1 and not any(entry.row.doubted for entry in twins):
                doubt_remarks(reading, tally.sheet, _odd_one(layout, rows))


def _description(entry: Entry) -> tuple[object, ...]:
    return (entry.base, place_of(entry.row), entry.row.period, *map(entry.row.get, _DESCRIPTIONS))


def _odd_one(layout: Layout, twins: list[Row]) -> list[RemarkInDoubt]:
    """Remarks that share a word, as `feed A` and `feed B` do, name parts of one thing."""
    notes = [_notes(layout, row) for row in twins]
    for row, own in reversed(list(zip(twins, notes, strict=True))):
        others = [note for theirs in notes if theirs is not own for note in theirs]
        for note in own:
            is_odd = not _is_harmless(note.text, note.heading) or _are_rival_records(note, others)
            if is_odd and not any(_share_a_word(note, other) for other in others):
                other_row = next(other.number for other in twins if other is not row)
                return [RemarkInDoubt("row_set_apart", row, note, {"other_row": other_row})]
    return []


def _notes(layout: Layout, row: Row) -> list[Note]:
    """A label in one of the questionnaire's columns is part of the row's place."""
    notes = [note for note in row.remarks if not note.heading or note.column not in layout.used_columns]
    if "evidence" in row:
        notes.append(Note(layout.columns["evidence"], layout.titles[layout.columns["evidence"]], row["evidence"]))
    return notes


@lru_cache(maxsize=20_000)
def _is_harmless(text: str, heading: str) -> bool:
    is_figure = not any(map(str.isalpha, text))
    names_a_share = _NAMES_A_SHARE.search(plain(text)) or _NAMES_A_SHARE.match(plain(heading))
    return bool(is_figure or names_a_share or names_a_document(text) or period_of(text, heading))


def _are_rival_records(note: Note, others: list[Note]) -> bool:
    """The shop's meter and the supplier's invoices count the same gas."""
    return _names_a_record(note.text) and any(_names_a_record(other.text) for other in others)


@lru_cache(maxsize=20_000)
def _names_a_record(text: str) -> bool:
    return names_a_document(text) or bool(_MEANS_OF_COUNTING.search(plain(text)))


def _share_a_word(one: Note, other: Note) -> bool:
    mine, theirs = plain(one.text), plain(other.text)
    return mine == theirs or not set(_WORD.findall(mine)).isdisjoint(_WORD.findall(theirs))
