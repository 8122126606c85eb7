"""Timing, and the line that each comparison prints."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """`is_met` is None for a figure with no target, or one that could not be measured."""

    work: str
    measured: str
    target: str = ""
    is_met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "MISSED", None: ""}[self.is_met]
        return f"{self.work:<46} {self.measured:<48} {self.target:<16} {verdict}".rstrip()


def median_seconds(work: Callable[[], object], budget: float = 1.0) -> float:
    """The median of as many runs as fit the budget, and at least three, after one to warm up."""
    work()
    times: list[float] = []
    while len(times) < 3 or sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_turns(
    first: Callable[[], object], second: Callable[[], object], turns: int = 15
) -> tuple[float, float]:
    """Each one's median over alternating spells, so that a busy moment slows both alike."""
    spells = [(median_seconds(first, 0.1), median_seconds(second, 0.1)) for _ in range(turns)]
    return statistics.median(a for a, _ in spells), statistics.median(b for _, b in spells)


def _pair(first: float, second: float) -> str:
    return f"({1000 * first:,.2f} ms against {1000 * second:,.2f} ms)"


def faster_by(work: str, ours: float, theirs: float, factor: float) -> Finding:
    measured = f"{theirs / ours:,.1f}× faster {_pair(ours, theirs)}"
    return Finding(work, measured, f"at least {factor:,g}×", theirs / ours >= factor)


def time_ratio(work: str, seconds: float, baseline: float, most: float) -> Finding:
    measured = f"{seconds / baseline:.2f}× the time {_pair(seconds, baseline)}"
    return Finding(work, measured, f"at most {most:g}×", seconds / baseline <= most)
