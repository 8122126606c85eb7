"""The confidence level, the interval and the p-value that every method shares."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from scipy.special import chdtrc, log_ndtr, ndtri

LN2 = math.log(2)
LN10 = math.log(10)
# Discrete methods can put a limit exactly on 1; rounding error must not move it to either side.
_LOG_LIMIT_NOISE = 1e-12


@dataclass(frozen=True, slots=True)
class Level:
    """A two-sided confidence level, with its error rate and normal quantile."""

    percent: float
    alpha: float
    z: float

    @classmethod
    def of(cls, percent: float) -> Self:
        if not 1 < percent < 100:
            raise ValueError(f"A level is in percent, such as 95, and this is {percent}.")
        # In binary, 100 - 99.9999 keeps only ten digits.
        alpha = float((100 - Decimal(repr(float(percent)))) / 100)
        return cls(float(percent), alpha, -float(ndtri(alpha / 2)))


@dataclass(frozen=True, slots=True)
class Limits:
    """Limits for an odds ratio. Those taken from a publication may have no p-value."""

    lower: float
    upper: float
    log10_p: float | None

    def holds(self, odds_ratio: float) -> bool:
        return self.lower <= odds_ratio <= self.upper


@dataclass(frozen=True, slots=True)
class Interval(Limits):
    """Limits with the p-value of the test that they invert."""

    log10_p: float

    @classmethod
    def from_logs(cls, log_lower: float, log_upper: float, log10_p: float) -> Self:
        """Build from limits that were found by iteration on the log scale."""
        lower, upper = (
            1.0 if abs(limit) < _LOG_LIMIT_NOISE else exp(limit) for limit in (log_lower, log_upper)
        )
        return cls(lower, upper, log10_p)


@dataclass(frozen=True, slots=True)
class Test:
    """A significance test; exact tests have no statistic."""

    log10_p: float
    statistic: float | None = None
    df: int | None = None

    @classmethod
    def chi_square(cls, statistic: float, df: int = 1) -> Self:
        return cls(chi_square_log10_p(statistic, df), statistic, df)


def exp(value: float) -> float:
    """Exponentiate, giving infinity where `math.exp` would raise."""
    try:
        return math.exp(value)
    except OverflowError:
        return math.inf


def ratio(numerator: float, denominator: float) -> float | None:
    """Divide non-negative numbers: x/0 is infinite and 0/0 is undefined."""
    if denominator:
        return numerator / denominator
    return math.inf if numerator else None


def as_log10_p(log_p: float) -> float:
    """Turn a natural log into a base-10 one, capped at p = 1."""
    return log_p / LN10 if log_p < -1e-14 else 0.0


def normal_log10_p(z: float) -> float:
    """The two-sided p of a standard normal statistic."""
    return as_log10_p(LN2 + float(log_ndtr(-abs(z))))


def chi_square_log10_p(statistic: float, df: int = 1) -> float:
    if df == 1:
        return normal_log10_p(math.sqrt(statistic))
    p = float(chdtrc(df, statistic))
    if p > 1e-290:
        return as_log10_p(math.log(p))
    # So far out, the asymptotic series of the incomplete gamma function converges at once.
    shape, x = df / 2, statistic / 2
    term = series = 1.0
    for step in range(1, 20):
        term *= (shape - step) / x
        series += term
    return as_log10_p((shape - 1) * math.log(x) - x - math.lgamma(shape) + math.log(series))
