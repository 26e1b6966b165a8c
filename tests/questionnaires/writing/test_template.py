import shutil
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from factors.reference import load_reference
from pipelines.demo import questionnaire
from questionnaires.formats.sources import sheet_named
from questionnaires.formats.xlsx import needs_a_look
from questionnaires.formats.xlsx_styles import cell_styles
from questionnaires.tables.heading_text import Heading, read_heading
from questionnaires.values.cells import Problem, read_cell
from questionnaires.writing.example import example_rows
from questionnaires.writing.form import Form
from questionnaires.writing.template import write_template
from schemas.sheets import SHEET_TABLES, SHEETS
from tests.kit import own_files
from tests.questionnaires.books import Outcome, opened, parts_of, saved, xlsx

KINDS = {"lime": "LIME", "precious_metals": "MINE", "pulp_paper": "MILL"}
EVERY_TEMPLATE = [(sector, language) for sector in KINDS for language in ("en", "ru")]
CEMENT = """
    en = "Cement"
    levels = { rule = "range", ip1 = 0.15, ip2 = 0.6 }
    notes = [{ en = "=Weigh the clinker.", ru = "Взвесьте клинкер." }]
    [processes.clinker]
    en = "Clinker"
    carbonates = { raw_material = "C(1)" }
    outside = ["quarry"]
"""


@cache
def template(sector, language, files=()):
    with TemporaryDirectory() as folder:
        write_template(path := Path(folder) / "blank.xlsx", sector, language, load_reference(files))
        return path.read_bytes()


def tables(workbook):
    """Each sheet of the questionnaire with its schema's columns, in the template's order."""
    for worksheet in workbook.worksheets[2:-1]:
        sheet = SHEETS[sheet_named(worksheet.title, load_reference())]
        headings = [read_heading(sheet.name, cell.value, load_reference()) for cell in worksheet[1]]
        assert headings == [Heading(heading.field) for heading in headings]
        yield worksheet, sheet, [sheet.by_name[heading.field] for heading in headings]


def rule_at(worksheet, cell):
    return next((rule for rule in worksheet.data_validations.dataValidation if cell in rule.sqref), None)


def offered(worksheet, cell):
    rule = rule_at(worksheet, cell)
    if rule is None or rule.type != "list":
        return []
    ((title, cells),) = worksheet.parent.defined_names[rule.formula1].destinations
    return [choice.value for (choice,) in worksheet.parent[title][cells]]


def filled(sector, language):
    """With a demo plant, by the names that the drop-downs offer."""
    workbook, report = opened(template(sector, language)), questionnaire(KINDS[sector], 1, 2024)
    names = load_reference().vocabularies
    for worksheet, sheet, columns in tables(workbook):
        for row in report.get(sheet.name, []):
            named = {
                column.name: names[column.vocabulary].name(row[column.name])(language)
                for column in columns
                if column.vocabulary and row.get(column.name)
            }
            worksheet.append([(row | named).get(column.name) for column in columns])
    return workbook


def figures(outcome):
    return {
        name: outcome.values(name, " ".join(set(table.names) - {"file", "sheet", "cell"}))
        for name, table in SHEET_TABLES.items()
    }


@pytest.mark.parametrize(("sector", "language"), EVERY_TEMPLATE)
def test_a_filled_template_reads_like_a_plain_file_and_by_the_fast_path(sector, language):
    report = questionnaire(KINDS[sector], 1, 2024)
    plain = Outcome(
        xlsx(**{name: [list(SHEETS[name].by_name), *([row.get(key) for key in SHEETS[name].by_name] for row in rows)]
                for name, rows in report.items()})
    )  # fmt: skip
    outcome = Outcome(data := saved(filled(sector, language)))
    assert (outcome.accepted, outcome.found) == (True, [])
    assert figures(outcome) == figures(plain)
    parts = parts_of(data)
    styles = cell_styles(parts["xl/styles.xml"])
    assert not any(needs_a_look(xml, styles, {}) for name, xml in parts.items() if "worksheets/sheet" in name)


@pytest.mark.parametrize(("sector", "language"), [("lime", "ru"), ("precious_metals", "ru"), ("pulp_paper", "en")])
def test_the_example_is_sound_but_is_never_read(sector, language):
    book, reference = opened(template(sector, language)), load_reference()
    assert book.worksheets[1].protection.sheet
    assert Outcome(template(sector, language)).found == ["sheet_missing"] * 2
    rows = example_rows(Form(reference.sectors[sector], reference, language))
    for worksheet, sheet, columns in tables(book):
        for row in rows.get(sheet, []):
            worksheet.append([row.get(column.name) for column in columns])
    outcome = Outcome(saved(book))
    assert [finding["code"] for finding in outcome.findings] == ["below_detection"]
    assert len(outcome.tables["fuels"]) == len(rows[SHEETS["fuels"]])


def test_each_process_has_its_own_inside_list():
    entries = dict(opened(template("pulp_paper", "en"))["Instructions"].iter_rows(values_only=True))
    inside = {name: text.split("\n")[0] for names, text in entries.items() if text for name in names.split("\n")}
    assert "Cooking" in inside["Unbleached kraft pulp, liquid"] and "Cooking" not in inside["Newsprint"]
    assert inside["Every process"].startswith("Outside: Water treatment")


@pytest.mark.parametrize(("sector", "language"), EVERY_TEMPLATE)
def test_every_offered_choice_is_known_and_every_hint_fits(sector, language):
    reference = load_reference()
    for worksheet, _, columns in tables(opened(template(sector, language))):
        assert worksheet.freeze_panes == "A2"
        for column, heading in zip(columns, worksheet[1], strict=True):
            assert heading.value.endswith("*") == column.required
            choices = offered(worksheet, cell := f"{heading.column_letter}2")
            assert bool(choices) == bool(column.vocabulary or column.type == "boolean")
            keys = [reference.vocabularies[column.vocabulary or "flag"].get(choice) for choice in choices]
            assert None not in keys and len(set(keys)) == len(keys)
            assert not any(isinstance(read_cell(choice, column, 1, reference, None), Problem) for choice in choices)
            assert not column.hint(language) or column.hint(language) in rule_at(worksheet, cell).prompt


def test_each_sector_has_only_its_own_sheets_columns_and_processes():
    mining, lime = (opened(template(sector, "en")) for sector in ("precious_metals", "lime"))
    assert mining.sheetnames == [
        "Instructions", "Example (not read)", "Plant", "Production", "Fuels", "Gas composition", "Energy", "Air",
        "Water", "Resources", "Lists",
    ]  # fmt: skip
    assert set(lime.sheetnames) - set(mining.sheetnames) == {"Carbonates", "Kiln dust", "Carbon flows"}
    assert [cell.value for cell in mining["Production"][1]][5:] == ["Density, t/m³", "Evidence"]
    assert offered(mining["Energy"], "D2") == ["Electricity", "Heat"]
    assert "Shaft kiln" in offered(lime["Fuels"], "A2") and "Shaft kiln" not in offered(mining["Fuels"], "A2")


def test_open_lists_take_other_text_and_numbers_are_checked():
    book = opened(template("lime", "en"))
    subprocess_, fuel, quantity, use = (rule_at(book["Fuels"], f"{column}500") for column in "CDEG")
    assert (subprocess_.showErrorMessage, fuel.showErrorMessage, use.showErrorMessage) == (False, False, True)
    assert (quantity.type, quantity.operator, quantity.formula1) == ("decimal", "greaterThanOrEqual", "0")
    assert rule_at(book["Production"], "G2").formula2 == "100"
    assert rule_at(book["Water"], "F2").errorStyle == "warning"
    assert book["Plant"].column_dimensions["A"].number_format == book["Air"].column_dimensions["E"].number_format == "@"


def test_a_studys_own_sector_gets_a_template():
    book = opened(template("cement", "en", own_files({"factors/cement.toml": CEMENT})))
    assert "Carbonates" in book.sheetnames and "Fuels" not in book.sheetnames
    assert offered(book["Production"], "A2") == ["Clinker"]
    texts = {cell.value: cell.data_type for row in book["Instructions"] for cell in row}
    assert texts["=Weigh the clinker."] == texts["Outside: Quarry."] == texts["Questionnaire: Cement"] == "s"


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice (soffice) is not installed")
@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_template_saved_by_libreoffice_gives_the_same_results(suffix, tmp_path, tmp_path_factory):
    expected = {}
    for sector, language in zip(KINDS, ("ru", "en", "ru"), strict=True):
        book = filled(sector, language)
        expected[sector] = figures(Outcome(saved(book)))
        book.save(tmp_path / f"{sector}.xlsx")
    book = filled("lime", "en")
    book["Production"]["D2"], book["Production"]["G2"] = "=2*500", 0.92
    book["Production"]["G2"].number_format, book["Production"].row_dimensions[2].hidden = "0%", True
    book["Fuels"]["H2"] = '=IF(1=1,"",5)'
    book.save(tmp_path / "formulas.xlsx")
    book["Fuels"]["E2"] = "=1/0"
    book.save(tmp_path / "error.xlsx")
    profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'libreoffice').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", "out", *tmp_path.glob("*.xlsx")]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    read = {path.stem: Outcome(path.read_bytes()) for path in (tmp_path / "out").iterdir()}
    for sector in KINDS:
        assert (figures(read[sector]), read[sector].found) == (expected[sector], [])
        assert read[sector].values("submissions", "saved_at") != [None]
    assert read["formulas"].values("production", "quantity cao_pct")[0] == (1000, 92)
    assert read["error"].found == ["hidden_data D2", "cell_error E2"]


def test_the_hint_for_a_resources_quantity_alone_asks_for_pure_substance():
    workbook = opened(template("precious_metals", "ru"))
    assert ["100 %" in rule_at(workbook[title], "E2").prompt for title in ("Ресурсы", "Топливо")] == [True, False]
