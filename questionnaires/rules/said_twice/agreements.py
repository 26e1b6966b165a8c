"""Two statements of one thing must agree. The first of them is the one that counts."""

from collections.abc import Callable
from typing import NamedTuple

from factors.typed_text import plain, words
from factors.units.closed_list import GJ_PER_TCE
from questionnaires.rules.doubts import doubt
from questionnaires.rules.tallies import tonnes_by_flow, tonnes_by_rate, tonnes_by_volume
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, Sheets, sound
from schemas.model import Text
from schemas.sheets import SHEETS

_HOURS_OF_A_YEAR = 8784
_GENERATED_BY = {"electricity": "power_generation", "heat": "heat_generation"}
_OWN_POWER = words(r"собствен|автоном|\bдэс\b|дизел|\bown\b|off-grid|diesel")


class Agreement(NamedTuple):
    """`stated` may be from `least` to `most` times what the other columns imply. Zero implies nothing."""

    sheet: str
    column: str
    others: tuple[str, ...]
    implied: Callable[[Row], float]
    least: float
    most: float
    measure: str = ""  # Holds the column's figure in the implied unit, if the column does not.


def _tonnes_at_full_rate(row: Row) -> float:
    return 0 if "hours" in row else row["rate_g_s"] * _HOURS_OF_A_YEAR * 3600 / 1e6


def _rate_by_flow(row: Row) -> float:
    return float(row["concentration_mg_m3"] * row["flow_m3_h"] / 3.6e6)


def _ncv_by_coal_equivalent(row: Row) -> float:
    return float(row["tce_factor"] * GJ_PER_TCE)


# A permit's rate and concentration are peaks, so the year's mass may be far below them, but not above.
# A flow may be at the stack's temperature and a concentration at zero, which can double their product.
AGREEMENTS = (
    Agreement("air", "quantity", ("rate_g_s", "hours"), tonnes_by_rate, 1 / 200, 1.5, "amount"),
    Agreement("air", "quantity", ("rate_g_s",), _tonnes_at_full_rate, 0, 1.5, "amount"),
    Agreement("air", "quantity", ("concentration_mg_m3", "flow_m3_h", "hours"), tonnes_by_flow, 1 / 200, 3, "amount"),
    Agreement("air", "rate_g_s", ("concentration_mg_m3", "flow_m3_h"), _rate_by_flow, 1 / 5, 5),
    Agreement("effluent", "quantity", ("concentration", "volume_m3"), tonnes_by_volume, 0.8, 1.25, "amount"),
    Agreement("treatment", "quantity", ("concentration", "volume_m3"), tonnes_by_volume, 0.8, 1.25, "amount"),
    Agreement("fuels", "ncv", ("tce_factor",), _ncv_by_coal_equivalent, 0.9, 1.1),
)


def check_agreements(reading: Reading, sheets: Sheets) -> None:
    for agreement in AGREEMENTS:
        column, other = agreement.column, agreement.others[0]
        for row in [row for row in sheets[agreement.sheet] if other in row and column in row]:
            if not row.faulty and all(name in row for name in agreement.others) and (implied := agreement.implied(row)):
                ratio = row[agreement.measure or column] / implied
                if not agreement.least <= ratio <= agreement.most and (ratio or agreement.least):
                    warn_of_disagreement(reading, agreement.sheet, row, column, agreement.others, ratio)


def warn_of_disagreement(
    reading: Reading, sheet: str, row: Row, column: str, others: tuple[str, ...], ratio: float
) -> None:
    labels = (SHEETS[sheet].by_name[name].label for name in others)
    named = Text(*(" × ".join(language) for language in zip(*labels, strict=True)))
    doubt(reading, "statements_disagree", sheet, row, column, other=named, percent=ratio * 100)


def check_secondary_gases(reading: Reading, sheets: Sheets) -> None:
    for row in sound(sheets["fuels"]):
        if stated := [name for name in ("generated", "lost") if row.get(name)]:
            process = reading.reference.processes.get(row["process"])
            if not (process and process.generates_secondary_gases and row["fuel"] in process.secondary_gases):
                reading.report("gas_balance_unused", "fuels", row, stated[0])


def check_generation(reading: Reading, sheets: Sheets) -> None:
    """Where self-made power and heat are charged as consumed, their fuel counts twice unless it is marked."""
    fuels = sheets["fuels"]
    for carrier, use in _GENERATED_BY.items() if len(sound(fuels)) == len(fuels) else ():
        made = [row for row in sound(sheets["energy"]) if row["carrier"] == carrier and row.get("generated_amount")]
        made = [row for row in made if _is_charged_as_consumed(reading, row, carrier)]
        unmarked = [row for row in fuels if row.get("use", "stationary") == "stationary" or carrier == "electricity"]
        if made and any(row.get("use") != use for row in unmarked) and _lacks_fuel(made, fuels, use):
            named = reading.reference.vocabularies["use"].name(use)
            reading.report("generation_without_fuel", "energy", made[0], "generated", other=named)


def check_power_supply(reading: Reading, sheets: Sheets) -> None:
    if any(row.get("use") == "power_generation" for row in sheets["fuels"]):
        return
    power = [row for row in sound(sheets["energy"]) if row["carrier"] == "electricity"]
    is_charged = any(_is_charged_as_consumed(reading, row, "electricity") for row in power)
    if is_charged and sheets["fuels"] and not any(row.get("generated") for row in power):
        for row in (row for row in sheets["plant"] if _OWN_POWER.search(plain(row.get("power_supply", "")))):
            named = reading.reference.vocabularies["use"].name("power_generation")
            reading.report("generation_without_fuel", "plant", row, "power_supply", other=named)


def _is_charged_as_consumed(reading: Reading, row: Row, carrier: str) -> bool:
    process = reading.reference.processes.get(row["process"])
    return bool(process and carrier in process.energy and _GENERATED_BY[carrier] not in process.fuels)


def _lacks_fuel(made: list[Row], fuels: list[Row], use: str) -> bool:
    marked = [row.get("energy_gj") for row in fuels if row.get("use") == use]
    if use == "heat_generation" or None in marked:
        return not marked
    return bool(sum(row["generated_amount"] for row in made) > sum(filter(None, marked)))
