"""A student's answers, and a lecturer's sheet of problems."""

from decimal import Decimal

from ..compute.practice import Kind, make_problem, mark
from ..reading.numbers import read_printed
from ..report.classroom.practice import PracticeReport
from .base import Args, QueryForm
from .classroom import MAX_SEED, whole_number_field
from .fields import ChoiceField, LevelField, TextField

MAX_PROBLEMS = 30


def _kind_field() -> ChoiceField:
    names = "Cohort", "Case-control", "Percentages", "A coefficient"
    return ChoiceField(
        "Kind of problem", dict(zip((kind.value for kind in Kind), names, strict=True))
    )


def _answer_field(label: str, name: str) -> TextField:
    return TextField(label, read_printed, blank="", name=name)


class PracticeForm(QueryForm):
    odds_ratio = _answer_field("Odds ratio", "or")
    se = _answer_field("SE of ln OR", "se")
    lower = _answer_field("Lower limit", "lower")
    upper = _answer_field("Upper limit", "upper")
    significant = ChoiceField(
        "Statistically significant?", {"": "Choose", "yes": "Yes", "no": "No"}
    )
    seed = whole_number_field("Problem number", 0, MAX_SEED, "1")
    level = LevelField()
    kind = _kind_field()

    @property
    def problem(self) -> PracticeReport | None:
        """Shown even while an answer cannot be read."""
        if self.seed.data is None or self.level.data is None or self.kind.data is None:
            return None
        return PracticeReport(make_problem(self.seed.data, self.level.data, Kind(self.kind.data)))

    def report(self) -> PracticeReport:
        problem = make_problem(self.seed.data, self.level.data, Kind(self.kind.data))
        answers = self.odds_ratio, self.se, self.lower, self.upper
        given: dict[str, Decimal | None] = {field.name: field.data for field in answers}
        return PracticeReport(problem, mark(problem, given), self.significant.data or "")

    def rewrite(self, args: Args, action: str) -> None:
        """Another problem starts with no answers."""
        if self.seed.data is None or not (action == "next" or action in self.kind.choices):
            return
        seed, kind = self.seed.data, action
        if action == "next":
            seed, kind = (seed + 1) % MAX_SEED, self.kind.text
        args.clear()
        args.update({"seed": str(seed), "level": self.level.text, "kind": kind})


class SheetForm(QueryForm):
    seed = whole_number_field("First problem", 0, MAX_SEED - MAX_PROBLEMS, "1")
    problems = whole_number_field("How many problems", 1, MAX_PROBLEMS, "6")
    level = LevelField()
    kind = _kind_field()
    key = ChoiceField("What to print", {"0": "The problems", "1": "The answer key"})

    def report(self) -> list[PracticeReport]:
        seeds = range(self.seed.data, self.seed.data + self.problems.data)
        kind = Kind(self.kind.data)
        return [PracticeReport(make_problem(seed, self.level.data, kind)) for seed in seeds]
