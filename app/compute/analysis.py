"""Everything that is computed for one 2×2 table."""

from collections.abc import Mapping
from dataclasses import dataclass

from .conditional import conditional_mle, exact, fisher_log10_p
from .fitted import pearson_statistic
from .inference import Interval, Level, Test
from .null_probability import half_deviance
from .question import IntervalMethod, Question
from .risks import Risks, compare_risks
from .table import Table
from .wald import woolf

AUTO = "auto"


@dataclass(frozen=True, slots=True)
class TableAnalysis:
    table: Table
    level: Level
    method: str
    is_automatic: bool
    is_case_control: bool
    intervals: Mapping[str, Interval | None]
    conditional_mle: float | None
    tests: Mapping[str, Test]
    risks: Risks | None

    @property
    def interval(self) -> Interval | None:
        return self.intervals[self.method]


def automatic_method(table: Table) -> str:
    return "exact" if table.has_small_counts else "woolf"


def method_for(table: Table, asked: str) -> str:
    return automatic_method(table) if asked == AUTO else asked


def automatic(question: Question) -> Interval | None:
    return (exact if question.table.has_small_counts else woolf)(question)


def automatic_interval(table: Table, level: Level) -> Interval | None:
    """The headline alone, for callers with many tables."""
    return None if table.has_empty_margin else automatic(Question(table, level))


def analyse_table(
    table: Table,
    level: Level,
    methods: Mapping[str, IntervalMethod],
    headline: str = AUTO,
    *,
    is_case_control: bool = False,
) -> TableAnalysis:
    intervals: dict[str, Interval | None] = dict.fromkeys(methods)
    estimate, tests = None, {}
    if not table.has_empty_margin:
        question = Question(table, level)
        intervals = {key: method(question) for key, method in methods.items()}
        estimate = conditional_mle(question)
        tests = {
            "pearson": Test.chi_square(pearson_statistic(table)),
            "yates": Test.chi_square(pearson_statistic(table, yates=True)),
            "likelihood-ratio": Test.chi_square(2 * half_deviance(table)),
            "fisher": Test(fisher_log10_p(question)),
        }
    return TableAnalysis(
        table=table,
        level=level,
        method=method_for(table, headline),
        is_automatic=headline == AUTO,
        is_case_control=is_case_control,
        intervals=intervals,
        conditional_mle=estimate,
        tests=tests,
        risks=None if is_case_control else compare_risks(table, level),
    )
