"""The real webserver and daemon, on loopback."""

import socket
import subprocess
import time
import urllib.request

import psutil

from tests.kit import BATBENCH, batbench, query, write_files

_PATIENCE_S = 180  # Not a measure of speed: a loaded test machine may be several times slower than a server.


def wait_until(condition):
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.5)


def test_a_workbook_comes_and_goes_while_serving(study, published, add_workbook):
    def has_lime():
        return query(study.root, "select count(*) from process_emissions where plant_id = 'LIME-01'") == [(1,)]

    write_files(study.root, {".batbench/dagster/history/runs.db": "damaged"})
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    with subprocess.Popen(
        [BATBENCH, "serve", study.root, "--port", str(port)], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            assert f"http://127.0.0.1:{port}" in server.stdout.readline()
            workbook = add_workbook(study)
            wait_until(has_lime)
            workbook.unlink()
            wait_until(lambda: not has_lime())

            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"dagster_webserver_version" in opener.open(f"http://127.0.0.1:{port}/server_info").read()
            assert "is in use" in batbench("serve", study.root, "--port", port).stderr
            children = psutil.Process(server.pid).children(recursive=True)
            pids = {child.pid for child in children}
            listening = [
                link.laddr for link in psutil.net_connections() if link.pid in pids and link.status == "LISTEN"
            ]
            assert listening == [("127.0.0.1", port)]
        finally:
            server.terminate()
    assert server.returncode == 0
    wait_until(lambda: not any(child.is_running() and child.status() != "zombie" for child in children))
    assert query(study.root, "select count(*) from runs") == [(3,)]
    assert not list((study.root / ".batbench" / "dagster").glob("logs/event.log"))
