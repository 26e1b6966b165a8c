"""The docs stay true: what they name exists, and their examples run."""

import pkgutil
import re

import pytest
from pytest import approx

from factors.findings import catalogue
from factors.reference import load_reference
from factors.settings import Settings
from pipelines.cli import questionnaire_commands, study_commands
from reports.docs_pages import PAGES
from tests.kit import ROOT, own_files, query, write_files

DOCS = ROOT / "docs"
FORMULAS = {"pulp-paper": ("PP", 14), "lime": ("LI", 15), "precious-metals": ("PM", 13), "discharge": ("DB", 7)}


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def code_blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.mark.parametrize("name", FORMULAS)
def test_every_formula_has_a_function_and_a_test(name):
    tag, count = FORMULAS[name]
    rows = re.findall(r"^\| (\w\w\(\d+\)) \|.*\| `([\w.]+)` \| `(\w+)` \|$", page(f"methods/{name}.md"), re.MULTILINE)
    tests = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    assert [formula for formula, _, _ in rows] == [f"{tag}({number})" for number in range(1, count + 1)]
    for _, function, test in rows:
        assert callable(pkgutil.resolve_name(function))
        assert f"\ndef {test}(" in tests


@pytest.mark.parametrize("name", PAGES)
def test_generated_pages_are_current(name):
    assert page(name) == PAGES[name](), "run `make docs`"


def test_links_lead_somewhere():
    for path in (ROOT / "README.md", *DOCS.rglob("*.md")):
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
            linked = path.parent / target if target else path
            assert linked.exists(), f"{path.name}: {target}"
            headings = re.findall(r"^#+ (.+)", linked.read_text(encoding="utf-8"), re.MULTILINE) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_every_setting_and_named_check_is_real():
    for name, field in Settings.model_fields.items():
        for key in [f"{name}.{inner}" for inner in getattr(field.annotation, "model_fields", ())] or [name]:
            assert f"`{key}`" in page("study.md")
    codes = re.findall(r"^\| `(\w+)`", page("verification.md"), re.MULTILINE)
    assert set(codes) - set(catalogue()) == {"default_factor_pct"}


def test_the_examples_of_own_factors():
    fuels, labels = code_blocks("factors.md", "csv")
    grid = code_blocks("sectors.md", "toml")[1]
    files = {"factors/fuels.csv": fuels, "factors/labels.csv": labels, "factors/precious_metals.toml": grid}
    reference = load_reference(own_files(files))
    assert reference.fuels["tyres"]["source"] == "study: Laboratory report 17"
    assert reference.vocabularies["fuel"].get("уголь др") == "coal_kuznetsk"
    assert reference.processes["ore_processing"].energy["electricity"].factor == 0.31


def test_adding_cement_clinker(tmp_path, capsys):
    study, text = tmp_path / "cement", page("sectors.md")
    study_commands.init(study, "en")
    files = re.findall(
        r"`((?:submissions|factors)/(?:all/\w+\.csv|cement\.toml))`[^`]*```\w+\n(.*?)```", text, re.DOTALL
    )
    write_files(study, dict(files))
    questionnaire_commands.template("cement", tmp_path / "cement.xlsx", None, study)
    assert study_commands.run(study) == 0
    assert "Cement clinker" in capsys.readouterr().out
    levels = [0.7232, 0.8711, 0.848915, 0.78236]
    assert list(*query(study, "select minimum, maximum, ip1, ip2 from ghg_indicators")) == approx(levels)
    assert all(str(level) in text for level in levels)
    assert query(study, "select resource from key_resources where is_key") == [("natural_gas",)]
