import io
import os
import socket
import subprocess
import sys
from contextlib import ExitStack
from urllib.error import HTTPError
from urllib.parse import urlencode

import pytest
from werkzeug.exceptions import ServiceUnavailable

from fourfold.commands import waitress_server
from fourfold.web.admission import Allowance
from tests.servers import fetch, free_port, running

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="gunicorn needs Unix")
GUNICORN = [sys.executable, "-m", "gunicorn", "--config", "python:fourfold.gunicorn_config"]


def test_long_links_work_and_the_log_holds_no_query(tmp_path):
    address = f"127.0.0.1:{free_port()}"
    origin, log = f"http://{address}", tmp_path / "log"
    with (
        log.open("w") as output,
        running([*GUNICORN, "--bind", address], origin, stdout=output, stderr=output),
    ):
        with fetch(f"{origin}/beta?beta=1&se=1&name=private&pad={'x' * 59_000}") as reply:
            assert reply.status == 200
        for size in 61_000, 70_000:
            with pytest.raises(HTTPError) as refusal:
                fetch(f"{origin}/beta?name=private&pad={'x' * size}")
            refusal.value.close()
            assert refusal.value.code in (400, 414)
    assert '"GET /beta" 200' in log.read_text()
    assert "private" not in log.read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_gunicorns_configuration_keeps_numpy_to_one_thread():
    environment = {k: v for k, v in os.environ.items() if k != "OPENBLAS_NUM_THREADS"}
    script = "import fourfold.gunicorn_config, numpy, os; print(len(os.listdir('/proc/self/task')))"
    assert int(subprocess.check_output([sys.executable, "-c", script], env=environment)) == 1


def test_a_bad_setting_stops_gunicorn_with_one_line():
    environment = os.environ | {"FOURFOLD_URL_PREFIX": "odds"}
    run = subprocess.run(GUNICORN, env=environment, capture_output=True, text=True, timeout=60)
    assert run.returncode != 0
    assert run.stderr.startswith("fourfold: FOURFOLD_URL_PREFIX is 'odds'")


@pytest.fixture(params=["gunicorn", "waitress"])
def served(request, tmp_path):
    """Its port, and a log of each temporary file that it opens once it is serving."""
    port, log = free_port(), tmp_path / "log"
    (tmp_path / "sitecustomize.py").write_text(
        "import sys\n"
        "sys.addaudithook(lambda event, _: event == 'tempfile.mkstemp' and print('TEMPORARY'))"
    )
    command = GUNICORN if request.param == "gunicorn" else [sys.executable, "-m", "fourfold"]
    command = command + ["--port", str(port)] * (request.param == "waitress")
    settings = {"PORT": str(port), "PYTHONPATH": str(tmp_path), "PYTHONUNBUFFERED": "1"}
    settings["FOURFOLD_WORKERS"] = "1"
    with (
        log.open("w") as output,
        running(command, f"http://127.0.0.1:{port}", settings, stdout=output),
    ):
        start = len(log.read_text())
        yield port, lambda: log.read_text()[start:]


def test_a_page_is_answered_while_other_clients_idle_and_stall(served):
    port, _ = served
    stalled = b"POST /batch HTTP/1.1\r\nHost: x\r\nContent-Length: 20000000\r\n"
    stalled += b"Content-Type: multipart/form-data; boundary=b\r\n\r\n--b\r\n"
    with ExitStack() as clients:
        for sent in [b""] * 100 + [stalled] * 20:
            clients.enter_context(socket.create_connection(("127.0.0.1", port))).sendall(sent)
        address = f"http://127.0.0.1:{port}/batch.csv"
        with fetch(address, urlencode({"text": "a,b,c,d\n6,4,3,7"}).encode(), 30) as reply:
            assert b"3.5" in reply.read()


def test_a_large_upload_and_its_reply_stay_off_the_disk(served):
    port, logged = served
    text = "term,beta,se\n" + "patient,0.5,0.25\n" * 60_000
    with fetch(f"http://127.0.0.1:{port}/batch.csv", urlencode({"text": text}).encode()) as reply:
        assert len(reply.read()) > 5 * 2**20
    assert "TEMPORARY" not in logged()


def test_waitress_drops_bodies_past_its_allowance_and_frees_them(monkeypatch):
    monkeypatch.setattr(waitress_server, "_bodies", Allowance(3 * 2**20))
    first, second, third = (waitress_server._Body() for _ in range(3))
    for body in first, second:
        body.append(bytes(2 * 2**20))
    with pytest.raises(ServiceUnavailable):
        io.BufferedReader(second.getfile()).read()
    first.close()
    third.append(bytes(2 * 2**20))
    assert len(third.getfile().read()) == len(second)
