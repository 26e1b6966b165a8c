import subprocess
import sys

import pytest

from tests.kit import ROOT

SET_UP = "from pipelines.cli import streams; streams._console_code_page = lambda: {}; streams.set_up_streams(); "


def python(code_page, code):
    command = [sys.executable, "-c", SET_UP.format(code_page) + code]
    return subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def test_a_closed_pipe_neither_stops_the_work_nor_changes_its_status():
    with python(None, "import sys; print('row\\n' * 500_000); print('done', file=sys.stderr)") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read().strip(), process.wait()) == (b"done", 0)


@pytest.mark.parametrize(
    ("code_page", "encoding", "read"),
    [(866, "cp866", '"Печь": 2 x 3 т CO2/м3'), (437, "utf-8", "«Печь»: 2 × 3 т CO₂/м³")],
)
def test_a_pipe_gets_the_code_page_of_a_russian_console(code_page, encoding, read, monkeypatch):
    monkeypatch.delenv("PYTHONUTF8", raising=False)
    with python(code_page, f"print({'«Печь»: 2 × 3 т CO₂/м³'!a})") as process:
        assert process.stdout.read().decode(encoding).strip() == read
