"""Many results at once. Estimates are held as columns, since there can be millions."""

from dataclasses import dataclass, field

import numpy as np
from scipy.special import log_ndtr

from .inference import LN2, LN10, Level, exp
from .law import Floats
from .table import Table

_STUDY_FIELDS = ("or", "lower", "upper", "a", "b", "c", "d")


@dataclass(frozen=True)
class EstimateRows:
    """`errors`, `flags` and `published` are by row. A row with an error has no usable values.

    `published` holds the limits that a Wald interval at `published_level` would not round to.
    `references` are the rows that the others are compared with, which have no values either.
    `given_limits` are the lower and the upper limits of the odds ratios, where those gave the SEs.
    `typed` holds the figures of a list's rows, with the digits that they were printed to.
    """

    labels: list[str]
    betas: Floats
    ses: Floats
    errors: dict[int, str]
    flags: dict[int, str]
    alleles: list[str] | None = None
    published: dict[int, tuple[float, float]] = field(default_factory=dict)
    published_level: Level | None = None
    references: frozenset[int] = frozenset()
    given_limits: Floats | None = None
    typed: dict[int, dict[str, str]] = field(default_factory=dict)

    def as_typed(self, row: int) -> dict[str, str]:
        """The row as it was given, under the names of a study's fields."""
        if row in self.typed:
            return {name: text for name, text in self.typed[row].items() if name in _STUDY_FIELDS}
        if self.given_limits is None:
            return {"beta": f"{self.betas[row]:.10g}", "se": f"{self.ses[row]:.10g}"}
        ratios = exp(self.betas[row]), *self.given_limits[:, row].tolist()
        # A limit of 0.7 was surely printed as 0.70, and its digits say how far to trust it.
        texts = (f"{n:.2f}" if round(n, 2) == round(n, 11) > 0 else f"{n:.10g}" for n in ratios)
        return dict(zip(("or", "lower", "upper"), texts, strict=True))


@dataclass(frozen=True, slots=True)
class Exposure:
    """A column of records. `totals` are those counted with the event and without it.

    `missing` have an outcome but no value here. `is_assumed` is said of the reference.
    """

    name: str
    column: int
    levels: tuple[str, ...]
    reference: str
    is_assumed: bool
    totals: tuple[int, int]
    missing: int


@dataclass(frozen=True, slots=True)
class Contrast:
    """One level of an exposure, against its reference."""

    exposure: Exposure
    level: str


@dataclass(frozen=True)
class TableRows:
    """Records without strata have `contrasts`, one a row. `is_list` allows many exposures."""

    labels: list[str]
    tables: list[Table | None]
    errors: dict[int, str]
    contrasts: list[Contrast] = field(default_factory=list)
    is_list: bool = False


def wald_columns(betas: Floats, ses: Floats, level: Level) -> Floats:
    """An array each: odds ratio, lower, upper, log10 p, beta and SE, as `Wald` gives them."""
    with np.errstate(all="ignore"):
        margins = level.z * ses
        log10_p = np.minimum(0.0, (LN2 + log_ndtr(-np.abs(betas / ses))) / LN10)
        ratios = np.exp((betas, betas - margins, betas + margins))
    return np.stack((*ratios, log10_p, betas, ses))
