"""What a reader of one table's result needs to be told."""

import math
from collections.abc import Iterator

from ....compute.analysis import TableAnalysis
from ....compute.table import SMALL_COUNT, Table
from ...base import Note
from ...headline import Headline
from ...rounding import alpha_text, p_text, percent, ratio_text, told_apart
from ...wording import GroupLabels
from .methods import METHODS

# Above this risk, and this far from the risk ratio, the gap between the two is worth a word.
_COMMON_RISK = 0.1
_NOTABLE_FACTOR = 1.2


def expected_text(expected: float) -> str:
    """Rounding never lifts an expected count up to the threshold."""
    decimals = 1
    while decimals < 12 and any(expected != n == round(expected, decimals) for n in (0, 5)):
        decimals += 1
    return f"{expected:,.{decimals}f}"


def empty_margin_reason(table: Table, labels: GroupLabels) -> str:
    n1, n2, events, _ = table.margins
    if not table.total:
        return "the table holds nobody"
    if not (n1 and n2):
        return f"nobody was counted for {labels.second if n1 else labels.first}"
    return (
        f"{labels.event} was recorded for"
        f" {'everybody in both groups' if events else 'nobody in either group'}"
    )


def zero_cell_note(odds_ratio: float | None) -> Note:
    value, side = ("0", "upper") if odds_ratio == 0 else ("infinite", "lower")
    text = f"A zero cell makes the odds ratio {value}, so the {side} limit is the figure to read."
    return Note("zero-cell", text, "zero-cells")


def small_counts_note(table: Table, consequence: str = "so the exact interval is shown") -> Note:
    if min(table.cells) < SMALL_COUNT:
        cause = f"The smallest count is {min(table.cells)}"
    else:
        cause = f"The smallest expected count is {expected_text(min(table.expected))}"
    text = f"{cause}. Woolf’s approximation needs at least {SMALL_COUNT}, {consequence}."
    return Note("small-counts", text, "small-samples")


def sparse_notes(table: Table, method: str = "exact") -> list[Note]:
    """For a table that is one row among many."""
    if table.has_empty_margin:
        reason = empty_margin_reason(table, GroupLabels())
        return [Note("empty-margin", f"There is no odds ratio, because {reason}.")]
    zero = [_zero_cell(table, method)] if table.has_zero_cell else []
    return zero + ([_small_counts(table, method)] if table.has_small_counts else [])


def table_notes(result: TableAnalysis, headline: Headline) -> Iterator[Note]:
    table = result.table
    if table.has_empty_margin:
        text = (
            "An odds ratio needs people in both rows and both columns. If the counts are right, "
            "report them as they are: they are no evidence that the groups are alike."
        )
        yield Note("empty-margin", text, "zero-cells")
        return
    if table.has_zero_cell:
        yield _zero_cell(table, result.method)
    if table.has_small_counts:
        yield _small_counts(table, result.method)
    if result.interval is None:
        yield Note("no-interval", METHODS[result.method].why_absent)
    elif result.intervals["baptista-pike"] is None:
        yield Note("method-omitted", METHODS["baptista-pike"].why_absent, is_warning=False)
    if result.method == "gart":
        yield Note(
            "half-added",
            "The estimate and its interval are those of the table with ½ added to every cell. The "
            f"counts themselves give {ratio_text(table.odds_ratio)}.",
            "zero-cells",
            is_warning=table.has_zero_cell,
        )
    if headline.is_in_gap:
        yield Note(
            "gap",
            "The odds ratios that this test accepts do not form one unbroken range. The limits "
            f"are the outermost of them, and 1 itself is rejected (p = {headline.p}).",
        )
    yield from _fisher_disagreement(result, headline)
    yield from _common_outcome(result)


def _zero_cell(table: Table, method: str) -> Note:
    if method not in ("woolf", "gart"):
        return zero_cell_note(table.odds_ratio)
    text = f"A zero cell makes the odds ratio of the counts {ratio_text(table.odds_ratio)}."
    return Note("zero-cell", text, "zero-cells")


def _small_counts(table: Table, method: str) -> Note:
    if method == "exact":
        return small_counts_note(table)
    return small_counts_note(table, "so check this interval against the exact one")


def _fisher_disagreement(result: TableAnalysis, headline: Headline) -> Iterator[Note]:
    exact, level = result.intervals["exact"], result.level
    fisher = result.tests["fisher"].log10_p
    if exact is None or exact.holds(1) != (fisher < math.log10(level.alpha) - 1e-11):
        return
    yield Note(
        "fisher-disagrees",
        f"Fisher’s usual two-sided p is {p_text(fisher, level)} and the exact interval’s own p is "
        f"{p_text(exact.log10_p, level)}, on opposite sides of {alpha_text(level)}. The first sums "
        "every table no likelier than this one and goes with the Baptista–Pike interval; the "
        "second doubles the smaller tail. Report an interval with its own p.",
        "small-samples",
        is_warning=result.method == "exact",
    )


def _common_outcome(result: TableAnalysis) -> Iterator[Note]:
    risks, odds_ratio = result.risks, result.table.odds_ratio
    if not (risks and risks.ratio and odds_ratio and 0 < risks.ratio.value < math.inf):
        return
    factor = odds_ratio / risks.ratio.value
    is_far = max(factor, 1 / factor) > _NOTABLE_FACTOR
    if is_far and max(risks.group1, risks.group2) > _COMMON_RISK:
        first, second = told_apart(percent, risks.group1, risks.group2)
        yield Note(
            "common-outcome",
            f"The outcome is common ({first} against {second}), so the odds ratio is further from 1"
            f" than the risk ratio, {ratio_text(risks.ratio.value)}.",
            "risk-ratio",
            is_warning=False,
        )
