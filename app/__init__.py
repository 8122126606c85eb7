"""Fourfold: odds ratios and their confidence intervals.

>>> table(60, 40, 30, 70).odds_ratio
3.5
"""

from .api.calculators import beta, compare, levels, matched, meta, plan, reported, strata, table
from .api.result import Result

__version__ = "1.0.0"
__all__ = [
    "Result",
    "__version__",
    "beta",
    "compare",
    "levels",
    "matched",
    "meta",
    "plan",
    "reported",
    "strata",
    "table",
]
