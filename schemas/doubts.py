"""The working tables between findings and questions: each doubt, and the rows and figures that it bears on."""

from schemas.common import (
    CURVE_KEY,
    CURVE_KIND,
    FILE,
    GROUP,
    INDICATOR,
    PLANT_ID,
    QUESTION,
    ROW,
    SHEET,
    YEAR,
    of_each,
)
from schemas.findings import GATHERED_FINDINGS
from schemas.model import Table, Text, flag, integer, number, text
from schemas.sheets import ALL_TYPED, SHEETS

_NUMBER = integer("number", "Place among the gathered findings", "Номер замечания", required=True, low=0)

_FEEDING = ("emission_terms", "uncounted_terms", "air_terms", "water_terms", "resource_terms", "discharge_terms",
"treatment", "transfers", "production",)  # fmt: skip
_LARGEST = (
    "emission_terms: co2_t; air_terms: mass_t; water_terms: mass_t; resource_terms: amount; discharge_terms: load_kg;"
    "production: amount; curve_levels: indicator"
)

DOUBTS = Table(
    "doubts",
    Text("Doubts", "Сомнения"),
    "One error or warning on a submission, with the row that it rests on.",
    (
        _NUMBER,
        *GATHERED_FINDINGS.columns,
        ROW.optional,
        text("about", "name, symptom, or empty where a rule names the cause", "Характер замечания", required=True),
        flag("has_cell", "The finding itself names the cell", "Ячейка названа в замечании", required=True),
        flag("is_rejected", "Its submission is rejected", "Анкета отклонена", required=True),
    ),
    ("number",),
    published=False,
).derived(
    "gathered_findings",
    number="gathered_findings: file severity",
    sheet=f"gathered_findings: sheet; {of_each(_FEEDING, 'sheet')}; {_LARGEST}",
    cell=f"gathered_findings: cell; {of_each(_FEEDING, 'cell')}; {_LARGEST}",
    row=f"gathered_findings: cell; {of_each(_FEEDING, 'row')}; {_LARGEST}",
    about="code",
    has_cell="gathered_findings: cell",
    is_rejected="severity; submissions: status",
)

DOUBT_SCOPES = Table(
    "doubt_scopes",
    Text("Figures in doubt", "Показатели под сомнением"),
    "One figure of a plant that one doubt bears on.",
    (
        _NUMBER,
        PLANT_ID,
        YEAR,
        GROUP,
        CURVE_KIND,
        INDICATOR,
        number("own_value", "The figure, less what peers add to it; null if withheld", "Собственное значение"),
    ),
    ("number", "plant_id", *CURVE_KEY),
    published=False,
).derived(
    " ".join(_FEEDING),
    number=f"doubts: number sheet row; {of_each(_FEEDING, 'sheet row')}",
    process=f"{of_each(_FEEDING[:6], 'process')}; production: process; discharge_indicators: process; flows: process;"
    "co2_rules: component; processes: air_group water_group resource_group",
    kind="indicator; doubts: curve_kind about",
    indicator="air_terms: marker; water_terms: substance; resource_terms: resource; discharge_indicators: substance;"
    "doubts: indicator",
    own_value="specific_figures: value output; emission_terms: co2_t amount factor_source",
)

DOUBTED_ROWS = Table(
    "doubted_rows",
    Text("Rows in doubt", "Строки под сомнением"),
    "One row of a questionnaire that a doubt rests on.",
    (
        PLANT_ID,
        YEAR,
        FILE,
        SHEET,
        ROW,
        text("table", "Sheet's key, such as fuels", "Ключ листа, например fuels", required=True),
        text("facts", "All that it states", "Содержание строки", required=True),
        text("evidence", "The document that the plant names for the row", "Документ, названный предприятием"),
    ),
    ("plant_id", "year", "file", "sheet", "row"),
    published=False,
).derived(
    " ".join(SHEETS),
    row=f"doubts: row is_rejected; {of_each(SHEETS, 'row')}",
    table=of_each(SHEETS, "sheet"),
    facts=ALL_TYPED,
)

ASKED_FINDINGS = Table(
    "asked_findings",
    Text("Findings by question", "Замечания по вопросам"),
    "One finding, and the question that gathers it.",
    (_NUMBER, QUESTION),
    ("number",),
    published=False,
).derived("doubts questions")
