"""The report on a planned study."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from scipy.special import ndtri

from ....compute.coverage import MAX_GROUP_SIZE
from ....compute.inference import Limits
from ....compute.plan import Plan
from ... import sources
from ...base import CalculatorReport, Note
from ...charts.figures import Chart
from ...charts.intervals import headline_chart
from ...exports import Cell, Json, estimate_json, records_as_rows
from ...headline import Headline
from ...links import options_query
from ...mathml import formula
from ...rounding import (
    alpha_text,
    as_percent,
    as_typed,
    confidence_share,
    fixed,
    percent,
    significant,
    told_apart,
    without_zeros,
)
from ...steps import Step, fewest_digits
from .curve import power_curve
from .designs import DESIGNS

_LEAST_EXPECTED = 5
_USUAL_POWER = 0.8
# A size redone from the printed risks may be out by one person in this many.
_PEOPLE_PER_SLIP = 150


class PlanReport(CalculatorReport):
    method_key = "fleiss"

    def __init__(self, plan: Plan, design: str, goal: float, n1: int | None) -> None:
        """The size that reaches the power in `goal`; or, given `n1`, the power of that size."""
        self.plan, self.design_key, self.design = plan, design, DESIGNS[design]
        self.goal = None if n1 else goal
        self.size = n1 or plan.size(goal)
        self.n1, self.n2 = plan.groups(self.size)
        self.corrected = None if n1 else plan.groups(plan.corrected(self.size))
        self.power = plan.power(self.n1)
        wald = Headline.of_wald(plan.typical(self.n1, self.n2))
        self.typical = replace(
            wald,
            interval=(
                Limits(wald.interval.lower, wald.interval.upper, None) if wald.interval else None
            ),
        )
        self.notes = list(self._notes())

    def _notes(self) -> Iterator[Note]:
        if self._is_sparse:
            least = significant(self.plan.smallest_cell(self.n1, self.n2), 2)
            yield Note(
                "small-counts",
                f"A cell may be expected to hold only {least} people, so the study is likely to"
                " get the exact interval, whose power is lower. Plan with the continuity"
                " correction, or check the plan by simulation.",
                "small-samples",
            )

    @property
    def _is_sparse(self) -> bool:
        return self.plan.smallest_cell(self.n1, self.n2) < _LEAST_EXPECTED

    @property
    def _caveat(self) -> str:
        if not self._is_sparse:
            return ""
        return " Counts this small call for an exact test, which would have less power."

    @property
    def _first_risk(self) -> str:
        """With enough digits that the size follows from the two risks as they are printed."""
        plan = self.plan

        def gives_size(digits: int) -> bool:
            risk = float(f"{plan.risk1:.{digits}g}")
            if risk in (plan.risk2, 1):
                return False
            odds_ratio = risk * (1 - plan.risk2) / (plan.risk2 * (1 - risk))
            redone = replace(plan, odds_ratio=odds_ratio)
            size = redone.groups(redone.size(self.goal))[0] if self.goal else self.n1
            return abs(size - self.n1) <= self.n1 // _PEOPLE_PER_SLIP

        return f"{without_zeros(significant(100 * plan.risk1, fewest_digits(3, gives_size)))}%"

    @property
    def power_text(self) -> str:
        """Rounding never hides that it falls short of the usual 80%."""
        if self.power > 0.999:
            return "over 99.9%"
        return (
            percent(self.power, 0)
            if self.power >= _USUAL_POWER
            else told_apart(percent, self.power, _USUAL_POWER)[0]
        )

    def _people(self, n1: int, n2: int) -> str:
        return f"{n1:,} {self.design.people[0]} and {n2:,} {self.design.people[1]}"

    @property
    def _setting(self) -> str:
        plan = self.plan
        risks = self.design.baseline.format(first=self._first_risk, second=as_percent(plan.risk2))
        return f"an odds ratio of {as_typed(plan.odds_ratio)}, with {risks}"

    @property
    def sentence(self) -> str:
        return (
            f"Suppose the truth is {self._setting}. Then {self._people(self.n1, self.n2)} give "
            f"{self._stated_power} power: that is the chance of a statistically significant result "
            f"by Pearson’s chi-square test (two-sided α = {alpha_text(self.plan.level)})."
            f"{self._caveat}"
        )

    @property
    def _stated_power(self) -> str:
        """Rounding small groups up overshoots the goal, and the chart shows by how much."""
        goal = as_percent(self.goal) if self.goal else self.power_text
        return goal if goal == self.power_text else f"at least {goal}"

    @property
    def paper_draft(self) -> str:
        return (
            f"A sample of {self._people(self.n1, self.n2)} has {self._stated_power} power, by"
            " Pearson’s chi-square test at a two-sided significance level of"
            f" {alpha_text(self.plan.level)}, to detect {self._setting}.{self._caveat}"
        )

    @property
    def methods_sentence(self) -> str:
        text = (
            f"The {'sample size' if self.goal else 'power'} was calculated from the normal "
            "approximation for two independent proportions, without a continuity correction ({})."
        )
        if self.corrected is None:
            return sources.with_references(text, sources.FLEISS)
        text += f" With the correction ({{}}), it would be {self._people(*self.corrected)}."
        return sources.with_references(text, sources.FLEISS, sources.FLEISS_CORRECTION)

    def expected_rows(self) -> list[tuple[str, ...]]:
        cells = [
            significant(n, 2) if n < 10 else f"{n:,.0f}"
            for n in self.plan.expected_cells(self.n1, self.n2)
        ]
        first, second = self.design.groups
        return [(first, *cells[:2], f"{self.n1:,}"), (second, *cells[2:], f"{self.n2:,}")]

    @property
    def coverage_query(self) -> str:
        """Empty where the simulation does not reach these numbers."""
        if max(self.n1, self.n2) > MAX_GROUP_SIZE:
            return ""
        plan = self.plan
        values = {"or": repr(plan.odds_ratio), "risk": as_percent(plan.risk2)}
        return options_query(plan.level, **values, n1=str(self.n1), n2=str(self.n2))

    def charts(self) -> list[Chart]:
        description = (
            f"Power rises with size, and is {self.power_text} at {self._people(self.n1, self.n2)}."
        )
        curve = power_curve(self.plan, self.n1, self.design.groups[0])
        typical = replace(
            headline_chart(self.typical, self.paper_sentence),
            title=f"The {self.typical.level_text} interval that such a study would typically give",
            description=(
                "If its counts came out just as expected, the study would report"
                f" {self.typical.rounded}. A real one will land higher or lower, with an interval"
                " about as wide on this scale."
            ),
        )
        return [
            Chart("power", "Power by size", description, {"Curve": curve}, self.paper_sentence),
            typical,
        ]

    def steps(self) -> list[Step]:
        plan = self.plan
        digits = fewest_digits(4, self._gives_answer)
        z, z_power, null, actual, difference = (significant(n, digits) for n in self._terms())
        odds = as_typed(plan.odds_ratio), f"{plan.risk2:.8g}"
        steps = [
            Step(
                "Turn the odds ratio into two proportions",
                (
                    formula(
                        r"p_1 = \frac{#0 \times #1}{1 - #1 + #0 \times #1} &&= #2",
                        *odds,
                        significant(plan.risk1, digits),
                    ),
                    formula(r"\delta = \text{abs}(p_1 - p_2) &&= #0", difference),
                ),
            ),
            Step(
                "Find the spread of their difference",
                (
                    formula(
                        r"\bar{p} = \frac{p_1 + r p_2}{1 + r} &&= #0",
                        significant(plan.average_risk, digits),
                    ),
                    formula(r"s_0 = \sqrt{(1 + 1/r) \bar{p} (1 - \bar{p})} &&= #0", null),
                    formula(r"s_1 = \sqrt{p_1 (1 - p_1) + p_2 (1 - p_2) / r} &&= #0", actual),
                ),
                f"r is {as_typed(plan.ratio)}, the second group’s size over the first’s. s₀ holds"
                " with no association, and s₁ with the one supposed.",
            ),
        ]
        if self.goal is None:
            latex = (
                r"\Phi(\frac{\delta \sqrt{#0} - #1 s_0}{s_1}) &&+ \Phi(\frac{-\delta \sqrt{#0} - #1"
                r" s_0}{s_1}) &&= #2"
            )
            comment = (
                f"Φ is the area under the normal curve up to a value, and {z} is z for the level."
            )
            return [
                *steps,
                Step(
                    "Add up both tails",
                    (formula(latex, self.n1, z, fixed(self.power, 3)),),
                    comment,
                ),
            ]
        latex = r"n = \frac{(#0 \times #1 + #2 \times #3)^2}{#4^2} &&= #5"
        line = formula(latex, z, null, z_power, actual, difference, self._size_text(self.size))
        comment = (
            f"{z} is z for the level and {z_power} is z for the power. The groups are n and r times"
            f" n, rounded up: {self.n1:,} and {self.n2:,}."
        )
        return [*steps, Step("Solve for the size", (line,), comment)]

    def _terms(self) -> tuple[float, ...]:
        z_power = float(ndtri(self.goal)) if self.goal else 0.0
        return self.plan.level.z, z_power, *self.plan.spreads, self.plan.difference

    @staticmethod
    def _size_text(size: float) -> str:
        return fixed(size, 1)

    def _gives_answer(self, digits: int) -> bool:
        z, z_power, null, actual, difference = (float(f"{n:.{digits}g}") for n in self._terms())
        size = ((z * null + z_power * actual) / difference) ** 2
        return self.goal is None or self._size_text(size) == self._size_text(self.size)

    def r_code(self) -> str:
        plan = self.plan
        start = f"""or <- {plan.odds_ratio!r}; p2 <- {plan.risk2!r}; r <- {plan.ratio!r}
z <- qnorm((1 + {confidence_share(plan.level)}) / 2)
p1 <- or * p2 / (1 - p2 + or * p2)
p <- (p1 + r * p2) / (1 + r)
s0 <- sqrt((1 + 1 / r) * p * (1 - p))
s1 <- sqrt(p1 * (1 - p1) + p2 * (1 - p2) / r)
"""
        if self.goal is None:
            return f"{start}sum(pnorm((c(1, -1) * (p1 - p2) * sqrt({self.n1}) - z * s0) / s1))"
        return f"{start}ceiling(c(1, r) * ((z * s0 + qnorm({self.goal!r}) * s1) / (p1 - p2))^2)"

    def inputs(self) -> Json:
        plan = self.plan
        wanted = {"power": round(100 * self.goal, 10)} if self.goal else {"n1": self.n1}
        values = {"or": plan.odds_ratio, "risk": plan.risk2, "ratio": plan.ratio}
        return values | wanted | {"level": plan.level.percent, "design": self.design_key}

    def estimate(self) -> Json:
        return estimate_json(self.plan.odds_ratio, self.typical.interval)

    def details(self) -> Json:
        corrected = self.corrected and dict(zip(("n1", "n2"), self.corrected, strict=True))
        sizes = {"n1": self.n1, "n2": self.n2, "corrected": corrected}
        return sizes | {"risk1": self.plan.risk1, "power": self.power}

    def as_rows(self) -> list[Sequence[Cell]]:
        plan, corrected = self.plan, self.corrected or (None, None)
        record: dict[str, Cell] = {"n1": self.n1, "n2": self.n2, "power": self.power}
        record |= {"corrected_n1": corrected[0], "corrected_n2": corrected[1]}
        record |= {"odds_ratio": plan.odds_ratio, "risk1": plan.risk1, "risk2": plan.risk2}
        return records_as_rows([record | {"level": plan.level.percent, "design": self.design_key}])
