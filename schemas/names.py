"""The names of fuels, substances and resources as plants typed them, and the keys that they got."""

from schemas.common import CELL, DECIDED, FILE, LABELLED, PLANT_ID, ROW, SHEET, YEAR
from schemas.model import Table, Text, integer, text

TYPED = text("typed", "Name as typed", "Название, как в анкете", required=True)
KEY = text("key", "Key that it was given", "Присвоенный ключ", required=True)
MATCHED = text(
    "matched",
    "How it was matched",
    "Как сопоставлено",
    required=True,
    choices=("listed", "rules", "code", "decision", "unlisted"),
).hinted(
    "As a list spells it; by the rules for names; by its code; by a same_as decision; or not at all.",
    "По написанию в списке, по правилам для названий, по коду, по решению same_as либо никак.",
)

_MATCHING = f"typed; {LABELLED}; air_substances: code; {DECIDED} means"

NAME_USES = Table(
    "name_uses",
    Text("Uses of names", "Употребление названий"),
    "One distinct name on one sheet of a plant's year, at its first cell. Rejected submissions are included.",
    (
        PLANT_ID.optional,
        YEAR.optional,
        FILE,
        SHEET,
        ROW,
        CELL,
        text("table", "Sheet's key, such as fuels", "Ключ листа, например fuels", required=True),
        TYPED,
        KEY,
        MATCHED,
    ),
    published=False,
).read(file="input_files: path", key=_MATCHING, matched=_MATCHING)
NAMES = Table(
    "names",
    Text("Names", "Названия"),
    "One distinct name of a fuel, substance or resource as typed, with the key that it was given.",
    (
        text("sheet", "Sheet's key, such as fuels", "Ключ листа, например fuels", required=True),
        TYPED,
        KEY,
        MATCHED,
        integer("plants", "Plants that use it", "Число предприятий", required=True, low=0),
    ),
    ("sheet", "typed", "key", "matched"),
).derived("name_uses", sheet="name_uses: table", plants="name_uses: plant_id")
