"""Normal intervals on the log scale: a model's coefficient, Woolf's and Gart's."""

import math
from dataclasses import dataclass

from .inference import Interval, Level, exp, normal_log10_p
from .question import Question
from .table import Table

# Beyond this, the exponential or its reciprocal does not fit in a float.
LARGEST_LOG = 708


@dataclass(frozen=True, slots=True)
class Wald:
    """A log odds ratio and its SE. The logs stay finite where the odds ratio overflows."""

    log_odds_ratio: float
    se: float
    level: Level

    @property
    def odds_ratio(self) -> float:
        return exp(self.log_odds_ratio)

    @property
    def z(self) -> float:
        return self.log_odds_ratio / self.se

    @property
    def log_limits(self) -> tuple[float, float]:
        margin = self.level.z * self.se
        # Recovered from p = α, a limit is exactly 1, and rounding error must not move it.
        if math.isclose(margin, abs(self.log_odds_ratio), rel_tol=1e-13):
            margin = abs(self.log_odds_ratio)
        return self.log_odds_ratio - margin, self.log_odds_ratio + margin

    @property
    def interval(self) -> Interval:
        log_lower, log_upper = self.log_limits
        return Interval(exp(log_lower), exp(log_upper), normal_log10_p(self.z))

    @property
    def exceeds_float_range(self) -> bool:
        return max(map(abs, self.log_limits)) > LARGEST_LOG


def table_wald(table: Table, level: Level, added: float = 0) -> Wald | None:
    """Woolf's log odds ratio and SE after `added` goes into every cell; none with a zero left."""
    a, b, c, d = (cell + added for cell in table.cells)
    if not (a and b and c and d):
        return None
    return Wald(math.log(a * d / (b * c)), math.sqrt(1 / a + 1 / b + 1 / c + 1 / d), level)


def adjusted_odds_ratio(table: Table) -> float | None:
    """The estimate that Gart's interval belongs to, with ½ added to every cell."""
    a, b, c, d = (cell + 0.5 for cell in table.cells)
    return None if table.has_empty_margin else a * d / (b * c)


def woolf(question: Question) -> Interval | None:
    wald = table_wald(question.table, question.level)
    return wald.interval if wald else None


def gart(question: Question) -> Interval | None:
    wald = table_wald(question.table, question.level, added=0.5)
    return wald.interval if wald else None
