"""What the costliest pastes and the most swollen files cost. Linux only."""

import http.client
import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path
from urllib.parse import quote_plus

from app.reading.options import ADDRESS_LIMITS
from app.reading.split.text import FIGURE
from app.web import create_app

from . import swollen
from .measure import Finding, in_turns, time_ratio
from .pastes import long_pastes
from .servers import PAGE, started, status_of

_MOST_MEGABYTES = 700


def _just_short(text: str) -> str:
    """As much of it as is still searched for a cross-tab, which can cost more than the whole."""
    figures = list(FIGURE.finditer(text))[: int(ADDRESS_LIMITS.figures)]
    return text[: figures[-1].end()].rpartition("\n")[0]


def _pastes() -> Iterator[Finding]:
    client = create_app().test_client()
    wholes = long_pastes()
    texts = wholes | {f"{name}, cut short": _just_short(text) for name, text in wholes.items()}

    def seconds(address: str) -> float:
        start = time.perf_counter()
        client.get(address)
        return time.perf_counter() - start

    for route in "/meta?paste=", "/batch?text=":
        addresses = {route + quote_plus(text, safe=","): name for name, text in texts.items()}
        suspects = sorted(addresses, key=seconds)[-5:]
        page = partial(client.get, PAGE)
        times = {address: in_turns(partial(client.get, address), page, 3) for address in suspects}
        worst = max(suspects, key=lambda address: times[address][0] / times[address][1])
        yield time_ratio(f"Worst of {len(texts)} pastes on {route}", *times[worst], 100)
        yield Finding("", addresses[worst])
    for name in "gunicorn", "waitress":
        with started(name) as server, ThreadPoolExecutor(12) as crowd:
            costly = worst.replace("/batch?text=", "/meta?paste=")
            sent = [crowd.submit(status_of, server.port, costly) for _ in range(12)]
            waits = []
            while not all(request.done() for request in sent):
                start = time.perf_counter()
                status_of(server.port, "/healthz")
                waits.append(time.perf_counter() - start)
        work = f"/healthz among 12 such pastes, {name}"
        yield Finding(work, f"{max(waits):.2f} s", "under 1 s", max(waits) < 1)


def _upload(port: int, data: bytes) -> int:
    head = b'--B\r\nContent-Disposition: form-data; name="file"; filename="data"\r\n\r\n'
    with closing(http.client.HTTPConnection("127.0.0.1", port, 120)) as connection:
        kind = {"Content-Type": "multipart/form-data; boundary=B"}
        body = head + data + b"\r\n--B--\r\n"
        connection.request("POST", "/batch?exposure=q0&outcome=q1", body, kind)
        return connection.getresponse().status


def _files() -> Iterator[Finding]:
    for work, data, expected in (
        ("A survey of 50,000 × 150 in .sav", swollen.survey(), 200),
        ("8 million repeated cells in .ods", swollen.repeated_ods(199_000, 40, "x" * 60), 400),
        ("2 million, just within the limit", swollen.repeated_ods(50_000, 40, "x"), 400),
        ("2 GB of one text in .xlsx", swollen.repeated_xlsx(70_000, 30_000), 400),
        ("150 MB of it, just within the limit", swollen.repeated_xlsx(5000, 30_000), 200),
        ("1 GB of one text in .dta", swollen.repeated_dta(10_000, 100_000), 400),
    ):
        with started("waitress") as server, ThreadPoolExecutor(1) as sender:
            start, peak = time.perf_counter(), 0.0
            sent = sender.submit(_upload, server.port, data)
            while not sent.done():
                peak = max(peak, _peak_megabytes(server.pid))
                time.sleep(0.02)
            took, peak = time.perf_counter() - start, max(peak, _peak_megabytes(server.pid))
        measured = f"status {sent.result()} in {took:.1f} s, {peak:.0f} MB"
        is_met = peak < _MOST_MEGABYTES and sent.result() == expected
        yield Finding(work, measured, f"under {_MOST_MEGABYTES} MB", is_met)


def _peak_megabytes(pid: int) -> float:
    """The most that the process, or any child that is still running, has held."""
    try:
        lists = Path(f"/proc/{pid}/task").glob("*/children")
        children = [int(child) for path in lists for child in path.read_text().split()]
        own = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    except OSError:
        return 0
    return max([int(own[1]) * 1024 / 1e6 if own else 0, *map(_peak_megabytes, children)])


def run() -> Iterator[Finding]:
    yield from _files()
    yield from _pastes()
