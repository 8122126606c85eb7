"""The forms of the two demonstrations. Every field has a default, so each opens already running."""

from collections.abc import Callable

from ..compute.analysis import AUTO, automatic
from ..compute.coverage import MAX_GROUP_SIZE, exact_coverage, simulate
from ..compute.population import Population
from ..reading.numbers import between, read_count, read_real, read_risk
from ..report.calculators.table.methods import INTERVAL_FUNCTIONS, METHODS
from ..report.classroom.coverage import CoverageReport
from ..report.classroom.odds_and_risk import OddsAndRiskReport
from ..report.wording import GroupLabels
from .base import Args, TwinForm
from .fields import ChoiceField, LabelField, LevelField, TextField

MAX_STUDIES = 1000
MAX_SEED = 10**9
_METHODS = {key: method.name for key, method in METHODS.items()} | {AUTO: "Woolf or exact, by size"}


def whole_number_field(label: str, least: int, most: int, blank: str) -> TextField:
    reader: Callable[[str], int] = between(read_count, least, most)
    return TextField(label, reader, blank=blank, inputmode="numeric")


def _odds_ratio_field(label: str, blank: str) -> TextField:
    return TextField(label, between(read_real, 0.001, 1000), blank, "decimal", name="or")


def _risk_field(description: str) -> TextField:
    return TextField("Baseline risk", read_risk, blank="30%", description=description)


class CoverageForm(TwinForm):
    odds_ratio = _odds_ratio_field("True odds ratio", "2")
    risk = _risk_field("The risk in group 2, as 0.3 or 30%")
    n1 = whole_number_field("Size of group 1", 1, MAX_GROUP_SIZE, "100")
    n2 = whole_number_field("Size of group 2", 1, MAX_GROUP_SIZE, "100")
    level = LevelField()
    method = ChoiceField("Interval method", _METHODS)
    studies = whole_number_field("Studies", 1, MAX_STUDIES, "100")
    seed = whole_number_field("Seed", 0, MAX_SEED, "1")
    shown = whole_number_field("Drawn so far", 0, MAX_STUDIES, "")

    def report(self) -> CoverageReport:
        population = Population(self.n1.data, self.n2.data, self.risk.data, self.odds_ratio.data)
        level, key, seed = self.level.data, self.method.data, self.seed.data
        method = automatic if key == AUTO else INTERVAL_FUNCTIONS[key]
        studies = simulate(population, level, method, seed, self.studies.data)
        shown = len(studies) if self.shown.data is None else min(self.shown.data, len(studies))
        exact = exact_coverage(population, level)
        return CoverageReport(population, level, key, seed, studies, shown, exact)

    def rewrite(self, args: Args, action: str) -> None:
        shown, studies = self.shown.data, self.studies.data or 0
        if action == "draw-one":
            args["shown"] = str(shown + 1 if shown is not None and shown < studies else 1)
        elif action == "draw-more":
            # More at a time as the picture fills.
            is_started = shown is not None and shown < studies
            args["shown"] = str(min(studies, shown + max(1, shown // 6)) if is_started else 1)
        elif action == "take-back":
            args["shown"] = str(max(0, min(studies, studies if shown is None else shown) - 1))
        elif action == "draw-all":
            args.poplist("shown")
        elif action == "clear":
            args["shown"] = "0"
        elif action == "reseed" and self.seed.data is not None:
            args["seed"] = str((self.seed.data + 1) % MAX_SEED)


class OddsAndRiskForm(TwinForm):
    odds_ratio = _odds_ratio_field("Odds ratio", "3.5")
    risk = _risk_field("The risk without the exposure, as 0.3 or 30%")
    group1 = LabelField("Group 1", description="Exposed or treated")
    group2 = LabelField("Group 2", description="The baseline")
    outcome = LabelField("Outcome", description="The event, such as “infection”")

    def report(self) -> OddsAndRiskReport:
        labels = GroupLabels(
            self.group1.data or "the exposed group",
            self.group2.data or "the unexposed group",
            self.outcome.data or "",
        )
        return OddsAndRiskReport(self.odds_ratio.data, self.risk.data, labels)
