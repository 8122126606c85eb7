"""Whether a sheet holds estimates, and how far its figures bear that out."""

import re
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from ....compute.batch import EstimateRows
from ...errors import ReadError
from ...options import Options
from ...reading import Reading
from ...split.sheet import INTERCEPT, WIDEST_TABLE, Sheet
from ...words.estimates import holds_estimates
from ...words.totals import is_summary
from ..offer import Account, Offer, Standing
from ..records.variables import has_categories
from .columns import MOST_FIGURES
from .identify import Identifier
from .models import other_measure_in
from .reader import read_estimates

_ROWS_GLANCED_AT = 5
# One identity may be chance, as where a column of records is the ratio of two others.
_MORE_THAN_ONE = 1.5
# A figure with decimals, unless it opens a bracket, as the percentage in "22 (20.0)" does.
_DECIMAL = re.compile(r"(?<![\d.,(])\d*[.,·]\d+|\de[-+]\d")
# The title of a model's other table, such as "Random effects:" or "Intercepts:".
_SIDE_TABLE = re.compile(
    r"""\W* (estimated[ ]|co)?
    (intercepts | threshold | scale[ ]param | correlation | variance | random[ ]eff | dispers)
    [\w ]*:?$""",
    re.VERBOSE | re.I,
)


class Search:
    """Finds the sheets of estimates in one input, with only so much work on unknown headings."""

    def __init__(self, column_pairs: int) -> None:
        self._pairs_left = column_pairs

    def estimates_in(self, sheet: Sheet, *, by_headings_only: bool) -> Identifier | None:
        """The sheet's columns, if its headings or its arithmetic say that it holds estimates."""
        if has_only_intercept(sheet):
            return None
        if holds_estimates(sheet.header):
            found = Identifier(sheet, Options())
            return found if "estimate" in found.named else None
        top = sheet.rows[:_ROWS_GLANCED_AT]
        figures = max(len(_DECIMAL.findall("\t".join(row[:WIDEST_TABLE]))) for row in top)
        pairs = min(figures, MOST_FIGURES) ** 2
        if by_headings_only or pairs > self._pairs_left or figures < 2:
            return None
        self._pairs_left -= pairs
        found = Identifier(sheet, Options())
        return found if found.evidence > (_MORE_THAN_ONE if has_categories(sheet) else 0) else None


def has_only_intercept(sheet: Sheet) -> bool:
    """Whether it is a model with nothing but its constant, which SPSS prints first."""
    return len(sheet.rows) == 1 and any(INTERCEPT.fullmatch(c.strip()) for c in sheet.rows[0])


def offer_estimates(found: Identifier, options: Options) -> Offer:
    sheet, rows = found.sheet, len(found.sheet.rows)
    is_aside = (
        other_measure_in(sheet, found.estimate_heading)
        or _SIDE_TABLE.match(sheet.title)
        or all(is_summary(row[0]) or row[0].startswith("Prediction") for row in sheet.rows)
    )
    return Offer(
        "estimates",
        sheet,
        [sheet.span],
        Account(2 * rows, round(max(0, found.evidence) * rows), found.spare_figures * rows),
        partial(read_estimates, options=options, plain=found),
        Standing.ASIDE if is_aside else Standing.ANSWER,
        is_model="se" in found.named or found.evidence > _MORE_THAN_ONE,
    )


def prefer_own_odds_ratios(offers: list[Offer]) -> list[Offer]:
    """The offers, with SAS's effect-coded estimates set aside for the odds ratios under them."""
    for place, (coded, below) in enumerate(pairwise(offers)):
        if "prchisq" not in coded.sheet.spellings or "Odds Ratio" not in below.sheet.above:
            continue
        try:
            estimates, ratios = coded.read(coded.sheet), below.read(below.sheet)
        except ReadError:
            continue
        assert isinstance(estimates, Reading)
        assert isinstance(ratios, Reading)
        plain = [remark for remark in estimates.remarks if remark.code != "effect-coding"]
        if plain == estimates.remarks:
            continue
        if _are_restated(estimates, ratios):
            # The levels were coded against a reference after all.
            offers[place] = replace(
                coded, read=partial(_as_read, replace(estimates, remarks=plain))
            )
        else:
            offers[place] = replace(coded, standing=Standing.ASIDE)
            offers[place + 1] = replace(below, is_model=True)
    return offers


def _as_read(reading: Reading, _: Sheet) -> Reading:
    return reading


def _are_restated(estimates: Reading, ratios: Reading) -> bool:
    """Whether each of the odds ratios is exp(β) for one of the estimates, to three decimals."""
    assert isinstance(estimates.rows, EstimateRows)
    assert isinstance(ratios.rows, EstimateRows)
    with np.errstate(all="ignore"):
        ours, theirs = np.exp(estimates.rows.betas), np.exp(ratios.rows.betas)
        return bool(np.isclose(ours[:, None], theirs, rtol=1e-3, atol=1e-3).any(axis=0).all())
