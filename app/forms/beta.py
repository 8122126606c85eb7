"""The form for a coefficient, with its standard error, its p-value or its limits."""

import math

from ..compute.coefficient import LARGEST_MAGNITUDE, SMALLEST_MAGNITUDE, BetaLimits, Coefficient
from ..compute.reported import z_for_p
from ..reading.numbers import read_positive, read_printed, read_real
from ..reading.published import read_p
from ..report.base import Note
from ..report.calculators.beta import ONE_UNIT, CoefficientReport
from ..report.rounding import ratio_from_log
from .base import Args, SampleForm
from .fields import ChoiceField, LabelField, LevelField, TextField, risk_field, units_field


class BetaForm(SampleForm):
    data_names = ("beta", "se", "p", "lower", "upper")

    beta = TextField(
        "Coefficient (β)", read_real, description="The log odds ratio: B, Estimate or Coef."
    )
    se = TextField(
        "Standard error",
        read_positive,
        blank="",
        inputmode="decimal",
        description="Of the log odds ratio, as printed beside β. Not the SE of the odds ratio.",
    )
    p = TextField("p-value", read_p, blank="", description="Two-sided: 0.023, 1e-12 or <0.001")
    lower = TextField("Lower β", read_printed, blank="")
    upper = TextField("Upper β", read_printed, blank="")
    reported_level = LevelField("Level (%)")
    units = units_field("a β")
    risk = risk_field()
    predictor = ChoiceField(
        "The predictor is", {"": "Not stated", "yes-no": "Yes or no", "number": "A number"}
    )
    name = LabelField("Predictor", description="Such as “age”")
    outcome = LabelField("Outcome", description="Such as “infection”")

    @property
    def _sources(self) -> list[TextField]:
        """The first field of each thing that was given, the most informative first."""
        given = {self.se: [self.se], self.lower: [self.lower, self.upper], self.p: [self.p]}
        return [first for first in given if not all(field.is_blank for field in given[first])]

    def check(self) -> None:
        if not self._sources:
            advice = "Enter the standard error, or else β’s p-value or limits."
            if self.beta.data is not None:
                odds_ratio = ratio_from_log(self.beta.data)
                advice += f" β alone gives the odds ratio, {odds_ratio}, but no interval."
            self.se.reject(advice)
            return
        source = self._sources[0]
        if source is self.lower:
            self._check_limits()
        elif source is self.p and self.beta.data == 0:
            self.p.reject("A β of 0 has p = 1 whatever its SE. Enter the SE, or more decimals.")
        if any(field.errors for field in self.inputs):
            return
        if not SMALLEST_MAGNITUDE <= self._coefficient.se <= LARGEST_MAGNITUDE:
            source.reject("This gives a standard error that is out of range. Check the figures.")

    def _check_limits(self) -> None:
        beta, lower, upper = self.beta.data, self.lower.data, self.upper.data
        for limit in self.lower, self.upper:
            if limit.is_blank:
                limit.reject("An interval needs both limits. Enter this one too.")
        if None in (beta, lower, upper, self.reported_level.data):
            return
        if lower >= upper:
            self.lower.reject("The lower limit must be below the upper one. Check both.")
        elif BetaLimits(lower, upper, self.reported_level.data).are_exponentiated(beta):
            self.lower.reject(
                "These look like limits of the odds ratio, not of β. Enter β’s own, or enter these"
                " with the odds ratio as a published result."
            )
        elif not float(lower) <= beta <= float(upper):
            self.beta.reject("β lies outside its own limits. Check all three against the source.")

    @property
    def _coefficient(self) -> Coefficient:
        beta, units, level = self.beta.data, self.units.data, self.level.data
        if self._sources[0] is self.se:
            return Coefficient(beta, self.se.data, units, level)
        if self._sources[0] is self.lower:
            limits = BetaLimits(self.lower.data, self.upper.data, self.reported_level.data)
            return Coefficient(beta, limits.se, units, level, limits=limits)
        p = self.p.data
        z = z_for_p(p.value)
        se = abs(beta) / z if z else math.inf
        return Coefficient(beta, se, units, level, p=p.value, is_bound=p.is_bound)

    def report(self) -> CoefficientReport:
        report = CoefficientReport(
            self._coefficient,
            self.name.data or "",
            self.outcome.data or "",
            self.predictor.data or "",
            self.risk.data,
        )
        names = {self.se: "the standard error", self.lower: "the limits", self.p: "the p-value"}
        used, *unused = (names[source] for source in self._sources)
        if unused:
            text = f"This uses {used}, not {' or '.join(unused)}."
            report.notes.append(Note("unused-input", text, is_warning=False))
        return report

    def scale(self, args: Args, factor: float) -> None:
        if self.validate():
            se = self._coefficient.se
            for name in "p", "lower", "upper":
                args.poplist(name)
            args["se"] = f"{se / math.sqrt(factor):.6g}"

    def rewrite(self, args: Args, action: str) -> None:
        if action == ONE_UNIT:
            args.poplist("units")
