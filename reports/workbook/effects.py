"""What each level costs, with the coefficients across."""

from collections.abc import Iterator

from reports.extracts.extract import Extract, grouped
from reports.language import reader_notes as notes
from reports.listings.levels import WHICH_LEVEL
from reports.listings.listing import Listing, columns, joined
from reports.workbook.form_sheet import Form
from schemas.common import CURVE_KEY
from schemas.model import Record, Text, number, text
from schemas.review import LEVEL_EFFECTS

_STEPS = [step / 20 for step in range(21)]
_MEASURES = columns(LEVEL_EFFECTS, "value plants_above output_above_pct reduction")
_UNITS = {"value": "unit", "reduction": "reduction_unit"}
_NOTE = Text(
    "Levels that are adopted for their year are left out.", "Уровни, уже утверждённые за свой год, не приводятся."
)


def effects_form(extract: Extract) -> Form:
    words, adopted = extract.words, grouped(extract["adopted"], *CURVE_KEY, "level")
    steps = tuple(number(f"at:{step}", *[words.number(step)] * 2) for step in _STEPS)
    shown = (
        *(*columns(LEVEL_EFFECTS, "year process kind indicator"), WHICH_LEVEL),
        number("coefficient", "Its coefficient", "Его коэффициент"),
        text("measure", "Figure", "Величина"),
        number("own", "At its coefficient", "При этом коэффициенте"),
        *steps,
    )
    levels = grouped(extract["effects"], *CURVE_KEY, "level")
    rows = [row for level, effects in levels.items() if level not in adopted for row in _rows(extract, effects)]
    listing = Listing(LEVEL_EFFECTS.label, shown, rows, joined(notes.EFFECTS, _NOTE))
    over = Text("At other coefficients", "При других коэффициентах")
    return Form(Text("Effects", "Последствия"), listing, {step.name: over for step in steps})


def _rows(extract: Extract, effects: list[Record]) -> Iterator[Record]:
    words, own = extract.words, next(row for row in effects if row["is_own"])
    for measure in _MEASURES:
        if own[measure.name] is not None:
            unit = own[_UNITS[measure.name]] if measure.name in _UNITS else measure.unit
            across = {f"at:{round(row['coefficient'], 9)}": row[measure.name] for row in effects}
            yield (
                own
                | across
                | {"measure": words.with_unit(measure.label(words.language), unit), "own": own[measure.name]}
            )
