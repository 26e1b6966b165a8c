"""The real webserver and daemon, on loopback."""

import json
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import dagster as dg
import psutil

from pipelines.dagster_home import _lasting_home, dagster_home
from pipelines.study.archive import Archive
from pipelines.study.folder import Study
from tests.kit import BATBENCH, query, write_files

_PATIENCE_S = 180  # Not a measure of speed: a loaded test machine may be several times slower than a server.
_SHOWN = """{assetNodes(assetKeys: [{path: ["plant"]}]) {
    assetMaterializations {metadataEntries {label ... on IntMetadataEntry {intValue}}}
}}"""


def ask(port, page, content=None):
    data, headers = content and json.dumps(content).encode(), {"Content-Type": "application/json"}
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    return opener.open(urllib.request.Request(f"http://127.0.0.1:{port}/{page}", data, headers)).read()


def wait_until(condition):
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.5)


def test_a_damaged_storage_is_begun_again_and_that_of_a_deleted_study_goes(study, tmp_path):
    with dagster_home(study) as home:
        (home / "history" / "runs.db").write_text("damaged")
    with dagster_home(study) as home, dg.DagsterInstance.from_config(str(home)) as instance:
        assert (instance.get_runs(), instance.telemetry_enabled) == ([], False)
    shutil.rmtree(study.root)
    assert _lasting_home(Study(tmp_path)) != home
    assert not home.exists()


def test_a_workbook_comes_while_serving_a_received_study(study, published, add_workbook, command, tmp_path):
    """The study's path has `%20` and brackets in it, and `batbench run` has published it already."""

    def runs():
        return len(Archive(study).run_ids())

    def has_lime():
        return query(study.root, "select count(*) from process_emissions where plant_id = 'LIME-01'") == [(1,)]

    trap = f"open({str(tmp_path / 'ran')!r}, 'w')"
    for folder in (study.root, study.root / ".batbench" / "dagster"):
        write_files(folder, {"pipelines/__init__.py": trap, "duckdb.py": trap, ".env": "BATBENCH_STUDY=elsewhere"})
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    with subprocess.Popen(
        [BATBENCH, "serve", study.root, "--port", str(port)], stdout=subprocess.PIPE, encoding="utf-8", cwd=study.root
    ) as server:
        try:
            assert f"http://127.0.0.1:{port}" in server.stdout.readline()
            wait_until(lambda: runs() == 2)
            shown = ask(port, "graphql", {"query": _SHOWN})
            assert b'"label":"dagster/row_count","intValue":3' in shown
            assert b'"label":"preview"' in shown
            add_workbook(study)
            wait_until(has_lime)

            assert b"dagster_webserver_version" in ask(port, "server_info")
            assert "is in use" in command("serve", study.root, "--port", port).stderr
            children = psutil.Process(server.pid).children(recursive=True)
            pids = {child.pid for child in children}
            listening = [
                link.laddr for link in psutil.net_connections() if link.pid in pids and link.status == "LISTEN"
            ]
            assert listening == [("127.0.0.1", port)]
        finally:
            server.terminate()
    assert server.returncode == (1 if sys.platform == "win32" else 0)  # There, to terminate is to kill.
    wait_until(lambda: not any(child.is_running() and child.status() != "zombie" for child in children))
    assert query(study.root, "select count(*) from runs") == [(3,)]
    assert not list(_lasting_home(study).glob("logs/event.log"))
    assert not (tmp_path / "ran").exists()
