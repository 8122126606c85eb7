"""The exact interval and the result page, against SciPy and R."""

import shutil
import subprocess
import tracemalloc
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from scipy.stats.contingency import odds_ratio

import app
from app.compute.conditional import exact
from app.compute.inference import Level
from app.compute.question import Question
from app.compute.table import Table
from app.web import create_app

from .measure import Finding, faster_by, in_turns, median_seconds, time_ratio

# The widest window: every cell near the limit, at the highest level, with both Fisher tails.
_WORST = "/table?a=10000000000&b=9999700000&c=9999999993&d=10000000000&level=99.9999"
_R_TIMER = """x <- matrix(c({}, {}, {}, {}), 2, byrow = TRUE)
invisible(fisher.test(x))
cat(median(replicate(9, system.time(for (i in 1:{runs}) fisher.test(x))[["elapsed"]])) / {runs})"""


def _scaled(factor: int) -> Table:
    return Table(60 * factor, 40 * factor, 30 * factor, 70 * factor)


def _interval(table: Table) -> None:
    exact(Question(table, Level.of(95)))


def _ours(table: Table) -> float:
    return median_seconds(partial(_interval, table), budget=0.5)


def _scipy(table: Table) -> float:
    cells = [[table.a, table.b], [table.c, table.d]]
    return median_seconds(lambda: odds_ratio(cells).confidence_interval())


def _r(table: Table) -> float:
    script = _R_TIMER.format(*table.cells, runs=200 if table.total < 1000 else 10)
    return float(subprocess.check_output(["Rscript", "-e", script]))


def run() -> Iterator[Finding]:
    for factor, scipy_target, r_target in (1, 30, 2), (100, 3000, 20):
        table = _scaled(factor)
        work, ours = f"Exact interval, N = {table.total:,}", _ours(table)
        yield faster_by(f"{work}, against SciPy", ours, _scipy(table), scipy_target)
        if shutil.which("Rscript"):
            yield faster_by(f"{work}, against R", ours, _r(table), r_target)
        else:
            yield Finding(f"{work}, against R", "not measured: R is not installed")

    def through_python() -> object:
        return app.table(60, 40, 30, 70, method="exact").lower

    times = in_turns(through_python, lambda: odds_ratio([[60, 40], [30, 70]]).confidence_interval())
    yield faster_by("fourfold.table, exact, N = 200, against SciPy", *times, 20)

    client = create_app().test_client()

    def load_page(address: str) -> None:
        if client.get(address).status_code != 200:
            raise RuntimeError(f"{address} failed")

    page, interval = in_turns(
        partial(load_page, "/table?a=60&b=40&c=30&d=70"),
        lambda: odds_ratio([[60, 40], [30, 70]]).confidence_interval(),
    )
    yield time_ratio("Whole page, against SciPy's one interval", page, interval, 0.5)

    for small, large in pairwise(100**power for power in range(5)):
        times = in_turns(partial(_interval, _scaled(large)), partial(_interval, _scaled(small)))
        yield time_ratio(f"100× the counts, from N = {200 * small:,}", *times, 12)

    seconds = median_seconds(partial(load_page, _WORST))
    yield Finding("Worst table, whole page", f"{seconds:.2f} s", "under 1 s", seconds < 1)
    tracemalloc.start()
    load_page(_WORST)
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yield Finding(
        "Worst table, extra memory", f"{megabytes:.0f} MB", "under 200 MB", megabytes < 200
    )
