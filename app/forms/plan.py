"""The form for planning a study."""

from ..compute.plan import Plan
from ..compute.table import MAX_COUNT
from ..reading.numbers import (
    between,
    read_allocation,
    read_count,
    read_power,
    read_real,
    read_risk,
)
from ..report.base import Note
from ..report.calculators.plan.designs import DESIGNS, Design
from ..report.calculators.plan.report import PlanReport
from .base import Args, CalculatorForm
from .fields import ChoiceField, ShareField, TextField


class PlanForm(CalculatorForm):
    data_names = ("or", "risk")

    design = ChoiceField("Design", {key: design.name for key, design in DESIGNS.items()})
    odds_ratio = TextField(
        "Odds ratio to detect",
        between(read_real, 0.001, 1000),
        inputmode="decimal",
        name="or",
        description="The one nearest 1 that would still matter",
    )
    risk = ShareField("Risk in group 2", read_risk, description="As 0.3 or 30%")
    ratio = TextField(
        "Group 2’s size over group 1’s", between(read_allocation, 0.01, 100), "1", "decimal"
    )
    power = ShareField("Power (%)", read_power, blank="80", inputmode="decimal")
    n1 = TextField("Size of group 1", between(read_count, 2, MAX_COUNT), "", "numeric")

    def __init__(self, args: Args) -> None:
        super().__init__(args)
        self.words: Design = DESIGNS[self.design.data or "cohort"]
        self.risk.label.text, self.ratio.label.text = self.words.risk_label, self.words.ratio_label
        self.n1.label.text = f"Or number of {self.words.groups[0].lower()}"

    @property
    def _plan(self) -> Plan:
        return Plan(self.odds_ratio.data, self.risk.data, self.ratio.data, self.level.data)

    def check(self) -> None:
        if self.odds_ratio.data == 1:
            self.odds_ratio.reject(
                "An odds ratio of 1 is no difference, which no study can detect. Enter the one "
                "nearest 1 that would still matter, such as 1.5."
            )
        is_sound = not any(field.errors for field in self.inputs)
        if is_sound and self.n1.is_blank and self._plan.size(self.power.data) > MAX_COUNT:
            self.odds_ratio.reject(
                f"Detecting this would take more than {MAX_COUNT:,} people. Enter an odds ratio "
                "further from 1."
            )

    def report(self) -> PlanReport:
        report = PlanReport(self._plan, self.design.data, self.power.data, self.n1.data)
        if self.n1.data and self.power.typed():
            text = "This is the power of the size given. Clear the size to find one for your power."
            report.notes.append(Note("unused-input", text, is_warning=False))
        return report
