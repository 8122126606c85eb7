"""The report on one 2×2 table."""

from collections.abc import Sequence
from dataclasses import asdict

from ....compute.analysis import AUTO, TableAnalysis
from ....compute.attributable import Fraction, exposure_fraction
from ....compute.risks import Estimate
from ....compute.table import SMALL_COUNT
from ....compute.wald import adjusted_odds_ratio, table_wald
from ...base import Note
from ...charts.bars import contingency_chart
from ...charts.figures import Chart
from ...comparison import ComparedReport, Comparison
from ...exports import Cell, Json, records_as_rows, tests_json
from ...risks import CASE_CONTROL_REASON, number_needed_text, risk_rows, risks_json
from ...rounding import count, level_text, ratio_text, test_rows
from ...sources import with_references
from ...steps import Step
from ...wording import GroupLabels
from .fractions import fraction_json, fraction_text
from .methods import APPROXIMATE, METHODS
from .notes import empty_margin_reason, expected_text, table_notes
from .snippets import Snippets
from .steps import table_steps

_METHOD_NAMES = {key: method.name for key, method in METHODS.items()}
_TEST_NAMES = {
    "pearson": "Pearson’s chi-square",
    "yates": "Chi-square with Yates’s correction",
    "likelihood-ratio": "Likelihood-ratio chi-square (G)",
    "fisher": "Fisher’s exact, two-sided",
}


class TableReport(ComparedReport):
    methods = METHODS

    def __init__(
        self, result: TableAnalysis, labels: GroupLabels, *, has_row_totals: bool = False
    ) -> None:
        """With `has_row_totals` the user gave each row's size, so no column's is described."""
        self.by_exposure = result.is_case_control and not has_row_totals
        self.result = result
        self.table = result.table
        self.labels = labels
        self.method_key = result.method
        self.method = METHODS[result.method]
        self.adjusted_odds_ratio = adjusted_odds_ratio(self.table)
        self.is_adjusted = result.method == "gart" and self.adjusted_odds_ratio is not None
        self.comparison = Comparison(
            self.table.odds_ratio,
            result.level,
            result.method,
            result.intervals,
            _METHOD_NAMES,
            APPROXIMATE if self.table.has_small_counts else (),
            # Adding ½ can reverse the direction, and Gart's interval belongs to the adjusted table.
            {"gart": self.adjusted_odds_ratio} if self.adjusted_odds_ratio else {},
        )
        self.headline = self.comparison.headline
        self.notes = list(table_notes(result, self.headline))
        self.notes += self.comparison.notes()
        if result.is_case_control:
            self.notes.append(Note("case-control", CASE_CONTROL_REASON, "risk-ratio", False))

    @property
    def _event(self) -> str:
        is_unnamed = self.by_exposure and not self.labels.outcome
        return "being a case" if is_unnamed else self.labels.event

    @property
    def sentence(self) -> str:
        labels = self.labels
        if self.table.has_empty_margin:
            return f"There is no odds ratio, because {empty_margin_reason(self.table, labels)}."
        odds = self.headline.comparison(self._event, f"for {labels.first}", f"for {labels.second}")
        lead = "After adding ½ to every cell, the" if self.is_adjusted else "The"
        return f"{lead} {odds}. {self.headline.verdict}"

    @property
    def paper_draft(self) -> str:
        if self.table.has_empty_margin:
            return self.sentence
        labels, table = self.labels, self.table
        n1, n2, cases, controls = table.margins
        first, second = f"{table.a:,}/{n1:,}", f"{table.c:,}/{n2:,}"
        if self.by_exposure:
            first = f"{table.a:,}/{cases:,} cases, {table.b:,}/{controls:,} controls"
            second = f"{table.c:,}/{cases:,} cases, {table.d:,}/{controls:,} controls"
        lead = "With 0.5 added to each cell, the" if self.is_adjusted else "The"
        return (
            f"{lead} odds ratio for {self._event}, comparing {labels.first} ({first}) with "
            f"{labels.second} ({second}), was {self.headline.citation}."
            f"{self.headline.caveat}"
        )

    @property
    def methods_sentence(self) -> str | None:
        if self.result.interval is None:
            return None
        estimate = (
            "cross-product ratio of the adjusted counts"
            if self.is_adjusted
            else "sample cross-product ratio"
        )
        return with_references(
            f"The odds ratio is the {estimate}. Its {level_text(self.result.level)} confidence "
            f"interval was computed by {self.method.phrase} ({{}}), and the two-sided p-value by "
            f"{self.method.test}.",
            self.method.source,
        )

    @property
    def method_reason(self) -> str:
        if not self.result.is_automatic:
            return "as you chose"
        if self.table.has_small_counts:
            return f"because an observed or expected count is below {SMALL_COUNT}"
        return f"because every observed and expected count is at least {SMALL_COUNT}"

    @property
    def conditional_mle(self) -> str:
        return ratio_text(self.result.conditional_mle)

    def steps(self) -> list[Step]:
        return table_steps(self.table, self.method_key, self.headline, by_exposure=self.by_exposure)

    def charts(self) -> list[Chart]:
        if not self.table.total:
            return []
        bars = contingency_chart(self.table, self.labels, is_case_control=self.by_exposure)
        return [*super().charts(), bars]

    def snippets(self) -> Snippets:
        return self.method.code(self.table, self.result.level)

    def cell_checks(self) -> list[tuple[str, str, bool]]:
        """For a, b, c and d: observed, expected, and whether either is small."""
        return [
            (count(observed), expected_text(expected), min(observed, expected) < SMALL_COUNT)
            for observed, expected in zip(self.table.cells, self.table.expected, strict=True)
        ]

    def test_rows(self) -> list[tuple[str, str, str]]:
        return test_rows(self.result.tests, _TEST_NAMES, self.result.level)

    def risk_rows(self) -> list[tuple[str, str, str]]:
        return risk_rows(self.result.risks, self.labels) if self.result.risks else []

    @property
    def number_needed_text(self) -> str:
        return number_needed_text(self.result.risks) if self.result.risks else ""

    @property
    def fraction(self) -> Fraction | None:
        headline, risks = self.headline, self.result.risks
        ratio = risks.ratio if risks else None
        if self.by_exposure and headline.interval and headline.odds_ratio is not None:
            ratio = Estimate(headline.odds_ratio, headline.interval.lower, headline.interval.upper)
        if ratio is None:
            return None
        return exposure_fraction(self.table, ratio, is_case_control=self.by_exposure)

    @property
    def fraction_text(self) -> str:
        if (fraction := self.fraction) is None:
            return ""
        level = self.headline.level_text
        return fraction_text(fraction, self.labels, level, is_case_control=self.by_exposure)

    def inputs(self) -> Json:
        return {
            **asdict(self.table),
            "level": self.result.level.percent,
            "method": AUTO if self.result.is_automatic else self.method_key,
            "design": "case-control" if self.result.is_case_control else "cohort",
            **asdict(self.labels),
        }

    def estimate(self) -> Json:
        return super().estimate() | {"odds_ratio": self.table.odds_ratio}

    def details(self) -> Json:
        woolf = table_wald(self.table, self.result.level)
        return {
            "log_odds_ratio": woolf and woolf.log_odds_ratio,
            "se": woolf and woolf.se,
            "conditional_mle": self.result.conditional_mle,
            "expected": dict(zip("abcd", self.table.expected, strict=True)),
            "intervals": self.comparison.as_json(),
            "tests": tests_json({key: self.result.tests.get(key) for key in _TEST_NAMES}),
            "odds": list((self.table.transposed() if self.by_exposure else self.table).odds),
            **risks_json(self.result.risks),
            **fraction_json(self.fraction),
            "adjusted_odds_ratio": self.adjusted_odds_ratio if self.is_adjusted else None,
        }

    def as_rows(self) -> list[Sequence[Cell]]:
        shared = {key: value for key, value in self.inputs().items() if key != "method"}
        shared["conditional_mle"] = self.result.conditional_mle
        for measure, values in risks_json(self.result.risks).items():
            for key, suffix in (("estimate", ""), ("lower", "_lower"), ("upper", "_upper")):
                shared[measure + suffix] = values and values[key]
        return records_as_rows(self.comparison.as_records(shared))
