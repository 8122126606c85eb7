"""Fourfold: odds ratios and their confidence intervals.

>>> import fourfold
>>> fourfold.table(60, 40, 30, 70).odds_ratio
3.5
"""

from importlib import import_module
from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from .api.calculators import beta, compare, levels, matched, meta, plan, reported, strata, table
    from .api.result import Result
else:
    # Loaded on first use, since the server's configuration must run before NumPy is imported.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(".api.calculators", __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return __all__
