"""The rules on the rows of one plant and year, in the order in which they run."""

from collections.abc import Callable

from questionnaires.rules import lines, periods
from questionnaires.rules.fuels import check_fuel
from questionnaires.rules.names.to_keys import resolve_names
from questionnaires.rules.products import check_products
from questionnaires.rules.remarks import in_rows as remarks
from questionnaires.rules.remarks.solutions import warn_of_solutions
from questionnaires.rules.said_twice import agreements, on_one_sheet, on_two_sheets, shared_values
from questionnaires.rules.said_twice.added_figures import check_added_figures
from questionnaires.rules.said_twice.restatements import warn_of_restatements
from questionnaires.rules.single_rows import check_single_rows
from questionnaires.rules.transfers import check_transfers
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Sheets, sound


def check_plant(reading: Reading, sheets: Sheets) -> None:
    for rule in RULES:
        rule(reading, sheets)


def _check_fuels(reading: Reading, sheets: Sheets) -> None:
    analysed = {row.get("fuel") for row in sheets["gas_composition"]}
    for row in sound(sheets["fuels"]):
        check_fuel(reading, row, row["fuel"] in analysed)


RULES: tuple[Callable[[Reading, Sheets], None], ...] = (
    # What each row is, and whether it counts.
    resolve_names,
    check_single_rows,
    _check_fuels,
    remarks.gather_remarks,
    on_one_sheet.drop_totals,
    # Where it belongs.
    lines.settle_lines,
    lines.warn_of_doubtful_processes,
    lines.check_places,
    lines.check_subprocesses,
    check_transfers,
    # What several rows state of one thing.
    shared_values.check_compositions,
    shared_values.check_treatment,
    shared_values.check_own_limits,
    # Doubts. A row gets only the first, so those that can name the cause come before those that see only a sum.
    remarks.weigh_remarks,
    periods.warn_of_years_side_by_side,
    periods.warn_of_missing_months,
    periods.warn_of_short_year,
    warn_of_restatements,
    warn_of_solutions,
    check_products,
    on_two_sheets.check_resources,
    on_two_sheets.check_carbon_flows,
    agreements.check_agreements,
    check_added_figures,
    agreements.check_generation,
    agreements.check_power_supply,
    agreements.check_secondary_gases,
    on_one_sheet.warn_of_double_counts,
    shared_values.check_outlet_volumes,
    remarks.note_unused_remarks,
)
