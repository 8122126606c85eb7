"""What all forms share."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, ClassVar, NamedTuple

from werkzeug.datastructures import MultiDict
from wtforms import Form

from ..reading.errors import ReadError
from ..reading.numbers import read_count
from ..report.base import CalculatorReport, Report
from ..report.exports import Json
from ..report.wording import GroupLabels
from .fields import LabelField, LevelField, TextField, text_fields

Args = MultiDict[str, str]
SCALES = {"scale-half": 0.5, "scale-2": 2, "scale-10": 10}
LEVELS = {"level-90": "90", "level-95": "95", "level-99": "99"}


class Destination(NamedTuple):
    path: str
    query: list[tuple[str, str]]


class QueryForm(Form):
    """A form whose whole state is a query string."""

    # Parameters that are given once for each row.
    repeated_names: ClassVar[tuple[str, ...]] = ()

    is_pasted = False
    is_scalable = False

    def __init__(self, args: Args) -> None:
        super().__init__(args)
        self.args = args
        self.inputs = text_fields(self)

    def validate(self, extra_validators: Mapping[str, Sequence[Any]] | None = None) -> bool:
        super().validate(extra_validators)
        self.check()
        return not any(field.errors for field in self.inputs)

    def report(self) -> object:
        """What the page shows. Only for a form that has validated."""
        raise NotImplementedError

    @property
    def is_started(self) -> bool:
        return bool(self.args)

    def after(self, action: str) -> Args:
        """The query once a button has rewritten it."""
        args = self.args.copy()
        if action in LEVELS:
            args["level"] = LEVELS[action]
        else:
            self.rewrite(args, action)
        return args

    def destination(self, action: str) -> Destination | None:
        """Another page, where this input or button belongs there."""
        return None

    def rewrite(self, args: Args, action: str) -> None:
        """Apply one of this form's own buttons."""

    def check(self) -> None:
        """Reject fields that do not fit together. Those that could not be read hold None."""

    def messages(self) -> dict[str, list[str]]:
        messages: dict[str, list[str]] = {}
        for field in self.inputs:
            if field.errors:
                messages.setdefault(field.name, []).extend(field.errors)
        return messages

    def forgive_gaps(self) -> None:
        for field in self.inputs:
            if field.is_blank:
                field.errors = []

    def typed(self) -> list[tuple[str, str]]:
        return [pair for field in self.inputs for pair in field.typed()]

    def held(self) -> list[tuple[str, str]]:
        """What the page holds beyond its calculation. A link to the result leaves it out."""
        return []

    @property
    def readings(self) -> list[str]:
        return [reading for field in self.inputs if (reading := field.reading)]


class TwinForm(QueryForm):
    """A form whose result is also served as JSON and CSV."""

    def report(self) -> Report:
        raise NotImplementedError


class CalculatorForm(TwinForm):
    level = LevelField()

    # The parameters that hold the data, as opposed to options.
    data_names: ClassVar[tuple[str, ...]] = ()

    def report(self) -> CalculatorReport:
        raise NotImplementedError

    def estimate_alone(self) -> Json | None:
        """The headline's keys of the JSON, where they cost much less than the whole report."""
        return None

    @property
    def is_started(self) -> bool:
        return any(name in self.args for name in self.data_names)

    def typed(self) -> list[tuple[str, str]]:
        """The data first, as they read best in a link."""
        return sorted(super().typed(), key=lambda pair: pair[0] not in self.data_names)


class SampleForm(CalculatorForm):
    """A form about one sample, which a lecturer can make larger or smaller."""

    is_scalable = True

    def after(self, action: str) -> Args:
        args = super().after(action)
        if action in SCALES:
            self.scale(args, SCALES[action])
        return args

    @property
    def can_halve(self) -> bool:
        """Rounding an odd count would change the odds ratio."""
        return not any(count % 2 for count in self.known_counts)

    @property
    def known_counts(self) -> list[int]:
        values = (field.data for field in self.inputs if field.name in self.data_names)
        return [value for value in values if isinstance(value, int)]

    def write_plainly(self, args: Args) -> None:
        """Put counts in place of fractions and percentages."""

    def scale(self, args: Args, factor: float) -> None:
        """Make the sample `factor` times as large."""
        if factor >= 1 or self.can_halve:
            self.write_plainly(args)
            for name in self.data_names:
                args.setlist(name, [_scaled(text, factor) for text in args.getlist(name)])


def _scaled(text: str, factor: float) -> str:
    with suppress(ReadError):
        return str(int(read_count(text) * factor))
    return text


def swap(args: Args, *pairs: tuple[str, str]) -> None:
    for first, second in pairs:
        first_values, second_values = args.getlist(first), args.getlist(second)
        args.setlist(first, second_values)
        args.setlist(second, first_values)


class GroupsForm(CalculatorForm):
    """A form about two groups and an outcome."""

    group1 = LabelField("Group 1", description="Exposed or treated")
    group2 = LabelField("Group 2", description="The reference")
    outcome = LabelField("Outcome", description="The event, such as “infection”")

    @property
    def labels(self) -> GroupLabels:
        named: tuple[TextField, ...] = self.group1, self.group2, self.outcome
        return GroupLabels(**{field.name: field.data for field in named if field.data})
