import re
import tomllib
from string import Formatter

from tests.kit import ROOT

MESSAGES = {
    code: entry
    for path in (ROOT / "factors/messages").glob("*.toml")
    for code, entry in tomllib.loads(path.read_text(encoding="utf-8")).items()
}


def test_both_languages_have_the_same_placeholders():
    for code, entry in MESSAGES.items():
        english, russian = ({name for _, name, _, _ in Formatter().parse(entry[key]) if name} for key in ("en", "ru"))
        assert english == russian, code


def test_some_test_expects_each_code():
    tests = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    assert set(MESSAGES) - set(re.findall(r"""["']([a-z_0-9]+)(?: [A-Z]+\d+)?["']""", tests)) == set()
