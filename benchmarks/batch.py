"""Batches, through the web application, against pandas and at the stated limits."""

import io
import random
import tracemalloc
import zipfile
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd
import xlsxwriter

from app.web import create_app

from .measure import Finding, median_seconds, time_ratio

_client = create_app().test_client()


def _post(data: bytes, path: str = "/batch.csv", status: int = 200, **fields: str) -> None:
    with _client.post(path, data={"file": (io.BytesIO(data), "data"), **fields}) as reply:
        if reply.status_code != status:
            raise RuntimeError(f"{path} answered {reply.status_code}: {reply.data[:300]!r}")


def _sheet(header: str, rows: Iterator[str]) -> bytes:
    return "\n".join([header, *rows]).encode()


def _estimates(rows: int) -> bytes:
    draw = random.Random(1)
    lines = (f"rs{n},{draw.gauss(0, 0.2):.5f},{draw.uniform(0.01, 0.3):.5f}" for n in range(rows))
    return _sheet("term,beta,se", lines)


def _with_pandas(data: bytes) -> None:
    frame = pd.read_csv(io.BytesIO(data))
    for name, sign in ("odds_ratio", 0), ("lower", -1), ("upper", 1):
        frame[name] = np.exp(frame["beta"] + sign * 1.959963984540054 * frame["se"])
    frame.to_csv(io.BytesIO(), index=False)


def _workbook(text: bytes) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"strings_to_numbers": True}) as workbook:
        sheet = workbook.add_worksheet()
        for index, line in enumerate(text.decode().splitlines()):
            sheet.write_row(index, 0, line.split(","))
    return output.getvalue()


def _swollen_workbook() -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 200 * 2**20)
    return output.getvalue()


def _peak_bytes(job: Callable[[], None]) -> int:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _awkward_against_ordinary() -> Iterator[Finding]:
    def tables(word: str) -> bytes:
        return _sheet("study,a,b,c,d", (f"{word} {n},{10 + n},40,30,70" for n in range(5000)))

    def tested(factor: int) -> bytes:
        betas = (0.1 + n % 997 / 1000 for n in range(200_000))
        return _sheet("term,beta,se,z", (f"x,{b:.4f},0.1000,{factor * 10 * b:.3f}" for b in betas))

    def wide(cell: Callable[[int], str], width: int) -> bytes:
        header = "arm,ill," + ",".join(f"v{n}" for n in range(width))
        cells = (",".join(cell(n * width + k) for k in range(width)) for n in range(100_000))
        return _sheet(header, (f"{n % 2},{n % 3 % 2},{row}" for n, row in enumerate(cells)))

    for work, awkward, ordinary in (
        ("5,000 labels that start with All", tables("All"), tables("Any")),
        ("200,000 rows that all mismatch", tested(2), tested(1)),
    ):
        times = (median_seconds(partial(_post, data)) for data in (awkward, ordinary))
        yield time_ratio(work, next(times), next(times), 2)
    files = wide(lambda n: "ACGT"[n % 4] + "ACGT"[n % 3], 68), wide(lambda n: f"{n:08}", 22)
    terse, usual = (_peak_bytes(partial(_post, f, exposure="arm", outcome="ill")) for f in files)
    measured = (
        f"{terse / usual:.2f}× the memory ({terse / 1e6:.0f} MB against {usual / 1e6:.0f} MB)"
    )
    yield Finding(
        "7 million short cells, against 20 MB of long", measured, "at most 2×", terse < 2 * usual
    )


def _exposures_against_pandas() -> Finding:
    draws = np.random.default_rng(1).integers(0, 2, (200_000, 31))
    names = [*(f"food{n}" for n in range(30)), "ill"]
    # pandas is at its quickest on numbers.
    rows = (",".join(map(str, row)) for row in draws.tolist())
    data = _sheet(",".join(names), rows)

    def with_pandas() -> None:
        frame = pd.read_csv(io.BytesIO(data))
        for name in names[:-1]:
            pd.crosstab(frame[name], frame["ill"])

    ours = partial(_post, data, "/batch.json", outcome="ill", exposure="*")
    times = median_seconds(ours, budget=4), median_seconds(with_pandas, budget=4)
    return time_ratio("200,000 records with 30 exposures, against pandas", *times, 3)


def run() -> Iterator[Finding]:
    small, large, most = _estimates(10_000), _estimates(100_000), _estimates(200_000)
    ours = median_seconds(partial(_post, large), budget=4)
    theirs = median_seconds(partial(_with_pandas, large), budget=2)
    yield time_ratio("100,000 estimates to CSV, against pandas", ours, theirs, 3)
    yield time_ratio("10× the rows, from 10,000", ours, median_seconds(partial(_post, small)), 12)

    yield _exposures_against_pandas()
    yield from _awkward_against_ordinary()

    records = _sheet("arm,ill", (f"{n % 2},{int(n % 7 < 3)}" for n in range(200_000)))
    tables = _sheet("a,b,c,d", (f"{n % 5},{20 + n},{3 + n % 9},40" for n in range(5000)))
    heavy = _sheet("a,b,c,d", ("50000,50000,50000,10000000000" for _ in range(5000)))
    jobs = {
        "200,000 estimates, as a page": partial(_post, most, "/batch"),
        "200,000 estimates, as JSON": partial(_post, most, "/batch.json"),
        "200,000 estimates in .xlsx, as a page": partial(_post, _workbook(most), "/batch"),
        "200,000 records, as a page": partial(
            _post, records, "/batch", exposure="arm", outcome="ill"
        ),
        "5,000 exact tables, as a page": partial(_post, tables, "/batch"),
    }
    for work, job in jobs.items():
        yield Finding(work, f"{median_seconds(job):.2f} s")
    refused = {
        "200,001 rows": _estimates(200_001),
        "21 MB": b"x" * 21 * 2**20,
        "a workbook that unpacks to 200 MB": _swollen_workbook(),
        "5,000 very large exact tables": heavy,
    }
    for work, data in refused.items():
        seconds = median_seconds(partial(_post, data, status=400))
        yield Finding(f"Refusing {work}", f"{seconds:.2f} s", "under 1 s", seconds < 1)
