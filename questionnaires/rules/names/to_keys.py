"""From the names of a plant's fuels, substances and resources, as typed, to their keys."""

from factors.names.same_as import meaning_of
from questionnaires.rules.names.air_codes import advice_in_air, check_nitrogen_oxides, identify_in_air
from questionnaires.rules.names.matches import Match, ask_once, match_name
from questionnaires.rules.names.purposes import match_with_purpose
from questionnaires.rules.remarks.solutions import is_named_as_dilute
from questionnaires.rules.remarks.unit_mentions import names_another_unit
from questionnaires.tables.file_state import Reading
from questionnaires.values.row import Row, Sheets
from schemas.model import Record
from schemas.process_sheets import CARBONATE_CONTENTS
from schemas.sheets import SHEETS

# The column that holds a name, on each sheet whose names become keys of results.
_NAMED = {
    "fuels": "fuel",
    "gas_composition": "fuel",
    "carbonates": "material",
    "air": "substance",
    "water": "substance",
    "resources": "resource",
    "effluent": "substance",
    "treatment": "substance",
}


def resolve_names(reading: Reading, sheets: Sheets) -> None:
    """Puts each row's key in place of its name, which stays under `typed`. No other rule may run before it."""
    names = _PlantNames(reading, sheets)
    for sheet, column in _NAMED.items():
        if sheets[sheet]:
            names.resolve(sheet, column)
    for row in sheets["carbon_flows"]:
        if typed := row.get("material"):
            row["typed"], row["material"] = typed, match_name(typed, "material", reading.reference).key
    check_nitrogen_oxides(reading, sheets["air"])


class _PlantNames:
    def __init__(self, reading: Reading, sheets: Sheets) -> None:
        self.reading, self.reference, self.sheets = reading, reading.reference, sheets

    def resolve(self, sheet: str, column: str) -> None:
        kind, seen = SHEETS[sheet].by_name[column].vocabulary, set()
        for row in self.sheets[sheet]:
            if not (typed := row.get(column) or row.get("code")):
                continue
            match = self._match(row, typed, kind, row.get(column))
            if match.how == "unlisted" and sheet == "fuels" and not self._is_a_fuel_of_its_own(match):
                match = match_with_purpose(row, typed, self.reference) or match
            row["typed"], row[column], row["matched"] = typed, match.key, match.how
            row.update(match.values)
            if (typed, match.key, match.how) not in seen:
                seen.add((typed, match.key, match.how))
                self.reading.name_uses.append(self._use(sheet, column, row, match))
            if (match.doubt or match.how in ("unlisted", "decision")) and not row.faulty:
                self._ask(sheet, column, kind, row, match)
            elif sheet == "resources" and "%" in typed and not row.faulty and is_named_as_dilute(row):
                ask_once(self.reading, "amount_of_solution", sheet, row, column, remark=typed)

    def _match(self, row: Row, typed: str, kind: str, name: str | None) -> Match:
        match = self._identify(row, kind, name)
        if not self.reference.same_as:
            return match
        meant = meaning_of(typed, self.reference.same_as, row.get("year"), self._processes(row))
        decided = meant and self._identify(row if name else Row(), kind, meant)
        # A decision on a name of one sheet must not take the same name off another sheet's list.
        if not decided or (decided.how == "unlisted" and match.how != "unlisted"):
            return match
        return decided._replace(how="decision")

    def _is_a_fuel_of_its_own(self, match: Match) -> bool:
        """Two gases with an analysis each must keep their two names."""
        analysed = {other["fuel"] for other in self.sheets["gas_composition"] if "fuel" in other}
        return any(match_name(name, "fuel", self.reference).key == match.key for name in analysed)

    def _identify(self, row: Row, kind: str, name: str | None) -> Match:
        if kind == "air":
            return identify_in_air(row.get("code"), name, self.reference)
        return match_name(name or "", kind, self.reference)

    def _processes(self, row: Row) -> set[str]:
        """What a decision may name to reach the row. A sheet without processes is about all of the plant's."""
        rows = [row] if "process" in row else self.sheets["production"]
        own = {other["process"] for other in rows if "process" in other}
        processes = [self.reference.processes[key] for name in own for key in self.reference.served_by.get(name, ())]
        return own | {group for process in processes for group in process.groups.values()}

    def _use(self, sheet: str, column: str, row: Row, match: Match) -> Record:
        layout = self.reading.layouts[sheet]
        return {
            "plant_id": row.get("plant_id"),
            "year": row.get("year"),
            "file": row["file"],
            "sheet": row["sheet"],
            "row": row.number,
            "cell": layout.cell(row.index, layout.columns[self._typed_in(sheet, column, row)]),
            "table": sheet,
            "typed": row["typed"],
            "key": match.key,
            "matched": match.how,
        }

    def _typed_in(self, sheet: str, column: str, row: Row) -> str:
        layout = self.reading.layouts[sheet]
        is_named = column in layout.columns and layout.grid.rows[row.index][layout.columns[column]] != ""
        return column if is_named or "code" not in layout.columns else "code"

    def _ask(self, sheet: str, column: str, kind: str, row: Row, match: Match) -> None:
        if match.doubt:
            code, place, values = match.doubt
            ask_once(self.reading, code, sheet, row, place, **dict(values))
        elif cause := self._says_more_than_a_name(sheet, row):
            ask_once(self.reading, cause, sheet, row, column, remark=row["typed"])
        elif match.how == "unlisted" and self._is_left_to_ask(kind, row):
            typed, names = row["typed"], self.reference.vocabularies[kind]
            advice = advice_in_air(row, self.reference) if kind == "air" else names.advice(typed)
            place = self._typed_in(sheet, column, row)
            ask_once(self.reading, "name_not_listed", sheet, row, place, indicator=match.key, advice=advice)

    def _says_more_than_a_name(self, sheet: str, row: Row) -> str | None:
        """A strength or a unit beside the name puts the figure in doubt, whatever the name is decided to mean."""
        if sheet == "resources" and is_named_as_dilute(row):
            return "amount_of_solution"
        layout = self.reading.layouts[sheet]
        if layout.sheet.item != "fuel" and names_another_unit(row["typed"], row, layout, self.reference):
            return "unit_in_name"
        return None

    def _is_left_to_ask(self, kind: str, row: Row) -> bool:
        """Other rules ask about a fuel, on whichever sheet it stands, and refuse a stone of unknown contents."""
        if kind == "resource":
            return self.reference.vocabularies["fuel"].get(row["typed"]) is None
        return any(name in row for name in CARBONATE_CONTENTS) if kind == "material" else kind != "fuel"
