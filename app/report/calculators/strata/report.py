"""The report on stratified tables."""

from collections.abc import Sequence
from dataclasses import asdict

from ....compute.analysis import automatic_method
from ....compute.strata import StrataAnalysis, Stratum
from ... import sources
from ...base import EstimateReport
from ...charts.figures import Chart
from ...charts.forest import Headings, forest_chart, fractions, pooled_row
from ...charts.intervals import ForestRow
from ...exports import (
    Cell,
    Json,
    estimate_json,
    interval_cells,
    records_as_rows,
    test_records,
    tests_json,
)
from ...headline import Headline
from ...links import plan_questions, table_query, tables_query
from ...rounding import journal_p, percent, round_interval, test_rows
from ...steps import Step
from ...wording import GroupLabels
from ..r_code import strata_code
from .notes import (
    adjustment_text,
    homogeneity_for_paper,
    homogeneity_text,
    is_heterogeneous,
    may_differ,
    strata_notes,
    tests_disagree,
)
from .steps import exact_steps, mantel_haenszel_steps

_TEST_NAMES = {
    "cmh": "Cochran–Mantel–Haenszel: is there an association?",
    "breslow-day": "Breslow–Day–Tarone: do the strata differ?",
}


def _figures(stratum: Stratum) -> str:
    if stratum.table.has_empty_margin:
        return "no information"
    return str(round_interval(stratum.table.odds_ratio, stratum.interval))


def _weight(stratum: Stratum) -> str:
    return "" if stratum.weight is None else percent(stratum.weight, 0)


def _stratum_json(stratum: Stratum) -> Json:
    return {
        **asdict(stratum.table),
        **estimate_json(stratum.table.odds_ratio, stratum.interval),
        "method": automatic_method(stratum.table),
        "weight": stratum.weight,
    }


def pooled_headline(result: StrataAnalysis) -> Headline:
    method = "Exact" if result.is_exact else "Mantel–Haenszel"
    return Headline.of(result.odds_ratio, result.interval, result.level, method)


def pooled_method(result: StrataAnalysis) -> str:
    return "exact" if result.is_exact else "mantel-haenszel"


class StrataReport(EstimateReport):
    def __init__(self, result: StrataAnalysis, names: Sequence[str], labels: GroupLabels) -> None:
        self.result = result
        self.labels = labels
        self.names = [name or f"Stratum {number}" for number, name in enumerate(names, start=1)]
        self.named = list(zip(self.names, result.strata, strict=True))
        self.method_key = pooled_method(result)
        exact, wald = result.exact, result.pooled.wald
        self.exact = (
            Headline.of(exact.odds_ratio, exact.interval, result.level, "Exact") if exact else None
        )
        approximate = Headline.of_wald(wald, "Mantel–Haenszel") if wald else None
        self.other = approximate if result.is_exact else self.exact
        self.headline = pooled_headline(result).checked_against(filter(None, [self.other]))
        self.tests = {"cmh": result.cmh, "breslow-day": result.breslow_day}
        self.notes = list(strata_notes(result, self.names, self.headline))
        self.findings = [adjustment_text(result), homogeneity_text(result)]

    @property
    def sentence(self) -> str:
        if self.result.odds_ratio is None:
            return "There is no pooled odds ratio, because no stratum compares the two groups."
        labels = self.labels
        odds = self.headline.comparison(labels.event, f"for {labels.first}", f"for {labels.second}")
        lead = (
            "Averaged over strata that appear to differ"
            if is_heterogeneous(self.result)
            else "Allowing for the strata"
        )
        return f"{lead}, the {odds}. {self.headline.verdict}{self._test_caveat}"

    @property
    def _test_caveat(self) -> str:
        cmh, level = self.result.cmh, self.result.level
        if cmh is None or self.headline.rival or not tests_disagree(self.result, self.headline):
            return ""
        p = journal_p(cmh.log10_p, level)
        return f" The Cochran–Mantel–Haenszel test gives the other verdict (p {p})."

    @property
    def paper_draft(self) -> str:
        if self.result.odds_ratio is None:
            return self.sentence
        labels = self.labels
        method = "exact common" if self.result.is_exact else "Mantel–Haenszel"
        return (
            f"Across {len(self.names)} strata, the {method} odds ratio for "
            f"{labels.event}, comparing {labels.first} with {labels.second}, was "
            f"{self.headline.citation}.{self.headline.caveat}{self._test_caveat}"
            f"{homogeneity_for_paper(self.result)}"
        )

    @property
    def methods_sentence(self) -> str | None:
        if self.result.is_exact:
            text = (
                f"The common odds ratio has an exact {self.headline.level_text} confidence"
                " interval, conditional on the margins of every stratum ({}). The two-sided"
                " p-value is twice the smaller tail."
            )
            return sources.with_references(text, sources.MEHTA)
        if self.result.pooled.wald is None:
            return None
        text = (
            "The odds ratios were pooled by the Mantel–Haenszel method ({}). The"
            f" {self.headline.level_text} confidence interval and two-sided p-value use the"
            " Robins–Breslow–Greenland variance ({})."
        )
        if self.result.breslow_day is None:
            return sources.with_references(text, sources.MANTEL, sources.ROBINS)
        text += (
            " Homogeneity was tested by the Breslow–Day test ({}) with Tarone’s correction ({})."
        )
        return sources.with_references(
            text, sources.MANTEL, sources.ROBINS, sources.BRESLOW, sources.TARONE
        )

    def next_questions(self) -> list[tuple[str, str, str]]:
        """A plan or, where the strata may disagree, the ways to take that further."""
        if not may_differ(self.result):
            tables = self.result.informative
            return plan_questions(self.headline.odds_ratio, None, tables, self.result.level)
        names = {
            key: name
            for key, name in asdict(self.labels).items()
            if name != getattr(GroupLabels(), key)
        }
        query = tables_query(
            [(name, s.table) for name, s in self.named], self.result.level, **names
        )
        if len(self.named) == 2:
            return [("Compare the two odds ratios", "/compare", query)]
        return [("If these are separate studies, pool them with random effects", "/meta", query)]

    def stratum_rows(self) -> list[tuple[str, str, str, str]]:
        """Each stratum's name, query, figures and weight, then the crude table's."""
        return [
            (
                name,
                table_query(stratum.table, self.result.level),
                _figures(stratum),
                _weight(stratum),
            )
            for name, stratum in (*self.named, ("Crude", self.result.crude))
        ]

    def test_rows(self) -> list[tuple[str, str, str]]:
        return test_rows(self.tests, _TEST_NAMES, self.result.level)

    def charts(self) -> list[Chart]:
        pooled = self.headline
        if pooled.odds_ratio is None:
            return []
        rows = [
            ForestRow(
                name,
                stratum.table.odds_ratio,
                stratum.interval,
                _figures(stratum),
                fractions(stratum.table),
                stratum.weight,
            )
            for name, stratum in (*self.named, ("Crude", self.result.crude))
        ]
        rows.insert(-1, pooled_row("Pooled", pooled))
        description = (
            "Each stratum’s odds ratio, interval and weight; larger squares weigh more. The "
            f"pooled odds ratio is {pooled.rounded}. Crude ignores the strata."
        )
        headings = Headings("Stratum", pooled.level_text, (self.labels.group1, self.labels.group2))
        subject = f"{pooled.method} odds ratio for {self.labels.event}. Counts are events/total."
        return [
            forest_chart(
                "Each stratum, and the pooled odds ratio", description, rows, headings, subject
            )
        ]

    def steps(self) -> list[Step]:
        if self.result.is_exact:
            return exact_steps(self.result.informative, self.headline)
        return mantel_haenszel_steps(self.result.informative, self.result.level)

    def r_code(self) -> str:
        result = self.result
        if result.interval is None:
            return ""
        return strata_code(result.informative, result.level, is_exact=result.is_exact)

    def inputs(self) -> Json:
        cells = {cell: [getattr(s.table, cell) for s in self.result.strata] for cell in "abcd"}
        return (
            cells | {"label": self.names, "level": self.result.level.percent} | asdict(self.labels)
        )

    def details(self) -> Json:
        wald = None if self.result.is_exact else self.result.pooled.wald
        return {
            "log_odds_ratio": wald and wald.log_odds_ratio,
            "se": wald and wald.se,
            "strata": [{"label": name} | _stratum_json(stratum) for name, stratum in self.named],
            "crude": _stratum_json(self.result.crude),
            "tests": tests_json(self.tests),
            "findings": self.findings,
            "exact": self.exact and estimate_json(self.exact.odds_ratio, self.exact.interval),
        }

    def as_rows(self) -> list[Sequence[Cell]]:
        records: list[dict[str, Cell]] = [
            {"label": name} | _stratum_json(s) | interval_cells(s.table.odds_ratio, s.interval)
            for name, s in (*self.named, ("Crude", self.result.crude))
        ]
        pooled = interval_cells(self.headline.odds_ratio, self.headline.interval)
        records.append({"label": "Pooled", "method": self.method_key, **pooled})
        records += test_records(self.tests)
        return records_as_rows(
            [record | {"level": self.result.level.percent} for record in records]
        )
