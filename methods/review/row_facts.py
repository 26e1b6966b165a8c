"""What a doubted row says, apart from where it stands: the stuff of a question's id."""

from methods.plumbing.keys import PLACE, PLANT_YEAR
from methods.plumbing.question_ids import spelt
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, records
from methods.review.scopes import ROW_KEY
from schemas.doubts import DOUBTED_ROWS
from schemas.frames import frame_of
from schemas.model import Record
from schemas.sheets import SHEETS

_NO_FIGURES = ("evidence", "submitted_on", "name")  # A plant may add or amend these without reopening a question.


def _described(name: str, sheet: Frame, doubts: Frame) -> list[Record]:
    rows = sheet[among(sheet, doubts, PLANT_YEAR)]
    rows = rows[among(rows, doubts, [*PLANT_YEAR, *ROW_KEY])]
    stated = [column for column in SHEETS[name].by_name if column not in _NO_FIGURES]
    described = records(rows, *dict.fromkeys([*PLANT_YEAR, *PLACE, "evidence", *stated])) if len(rows) else []
    return [
        row | {"table": name, "facts": spelt([(column, row[column]) for column in stated if row[column] is not None])}
        for row in described
    ]


@step("doubted_rows", group="review", works_on=("doubts.row",))
def describe_doubted_rows(
    doubts: Frame,
    plant: Frame,
    production: Frame,
    transfers: Frame,
    fuels: Frame,
    gas_composition: Frame,
    energy: Frame,
    carbonates: Frame,
    kiln_dust: Frame,
    carbon_flows: Frame,
    air: Frame,
    water: Frame,
    resources: Frame,
    effluent: Frame,
    treatment: Frame,
) -> Frame:
    on_co2 = (plant, production, transfers, fuels, gas_composition, energy, carbonates, kiln_dust, carbon_flows)
    sheets = zip(SHEETS, (*on_co2, air, water, resources, effluent, treatment), strict=True)
    placed = doubts[doubts["row"].notna() & ~doubts["is_rejected"]]
    named = [(name, sheet) for name, sheet in sheets if len(sheet)]
    return frame_of([row for name, sheet in named for row in _described(name, sheet, placed)], DOUBTED_ROWS)
