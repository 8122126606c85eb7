"""Which columns of records are compared with the outcome."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ....compute.levels import MAX_GROUPS
from ...errors import name_some, quoted
from ...options import ALL_OTHERS, NO_COLUMN, ChoiceError, Limits, Options, Remark
from ...split.sheet import Sheet
from ..columns import SAMPLE_ROWS
from .people import People, Tabulation
from .variables import (
    MOST_CATEGORIES,
    Unfit,
    Variable,
    categories,
    why_unfit,
    why_unfit_at_a_glance,
)

_MOST_NAMED = 20
_MOST_EXPLAINED = 200


@dataclass
class Chosen:
    """`fixed` are the outcome's column and any stratum's. `usable` holds each exposure's counts.

    With `is_listed` these are a list, in which what would be asked of one exposure is assumed.
    """

    fixed: dict[str, int]
    people: People
    is_listed: bool
    usable: dict[int, Tabulation] = field(default_factory=dict)
    left_out: dict[Unfit, list[str]] = field(default_factory=dict)

    def remarks(self) -> Iterator[Remark]:
        if self.left_out:
            text = f"Some columns were left out. {_reasons(self.left_out)}"
            yield Remark("unused-columns", text, is_warning=False)


def choose_exposures(sheet: Sheet, options: Options, limits: Limits) -> Chosen:
    """A page's ticks come with NO_COLUMN. They are a list, among the columns that suit."""
    are_ticks = NO_COLUMN in options.exposures
    names = [name for name in dict.fromkeys(options.exposures or [ALL_OTHERS]) if name != NO_COLUMN]
    _check_number(len(names), limits)
    named = {name: sheet.find_column(name, "exposure") for name in names if name != ALL_OTHERS}
    fixed = _fixed_columns(sheet, options, list(named.values()))
    if not names:
        raise ChoiceError("exposure", "No exposure is chosen. Choose at least one.")
    people = People(sheet, list(fixed.values()), list(named.values()), options)
    chosen = Chosen(fixed, people, is_listed=are_ticks or len(names) > 1 or not named)
    if chosen.is_listed:
        _check_outcome(people.by(fixed["outcome"]).variables[0])
    taken = {*named.values(), *fixed.values(), people.weight}
    others = [at for at in range(len(sheet.header)) if at not in taken]
    for name in names:
        for column in [named[name]] if name in named else others:
            if counted := _counted(chosen, sheet, column, is_named=name in named):
                chosen.usable[column] = counted
            _check_number(len(chosen.usable), limits)
            if "stratum" in fixed and len(chosen.usable) > 1:
                raise ChoiceError("exposure", "Strata take one exposure. Choose one, or no strata.")
    if not chosen.usable:
        reasons = _reasons(chosen.left_out) or "The sheet needs a second column."
        raise ChoiceError("exposure", f"There is no exposure to compare. {reasons}")
    chosen.is_listed &= "stratum" not in fixed
    if are_ticks and chosen.is_listed and ALL_OTHERS not in names:
        for column in others[:_MOST_EXPLAINED]:
            _counted(chosen, sheet, column, is_named=False)
    return chosen


def _counted(chosen: Chosen, sheet: Sheet, column: int, *, is_named: bool) -> Tabulation | None:
    """A column's counts, or else it joins those left out. A named one may have more values."""
    unfit = None if is_named else why_unfit_at_a_glance(sheet, column)
    if unfit is None:
        counted = chosen.people.by(column)
        unfit = why_unfit(counted.variables[0], MAX_GROUPS if is_named else MOST_CATEGORIES)
        if unfit is None or not chosen.is_listed:
            return counted
        unfit = why_unfit_at_a_glance(sheet, column) or unfit
    chosen.left_out.setdefault(unfit, []).append(sheet.column_names[column])
    return None


def _fixed_columns(sheet: Sheet, options: Options, exposures: list[int]) -> dict[str, int]:
    if not options.outcome:
        text = "These look like records, one row a person. Choose the outcome column."
        if likely := _two_valued(sheet):
            text += f" Columns with two values: {name_some(likely)}."
        raise ChoiceError("outcome", text)
    columns: dict[str, int] = {}
    for role, name in ("outcome", options.outcome), ("stratum", options.stratum):
        if name:
            index = sheet.find_column(name, role)
            if index in (*exposures, *columns.values()):
                raise ChoiceError(role, f"{quoted(name)} is already in use. Choose another column.")
            columns[role] = index
    return columns


def _two_valued(sheet: Sheet) -> list[str]:
    """The columns that could be the outcome, the last first, since it usually comes late."""
    columns = zip(*(row[-_MOST_EXPLAINED:] for row in sheet.rows[:SAMPLE_ROWS]), strict=True)
    named = zip(sheet.column_names[-_MOST_EXPLAINED:], columns, strict=False)
    return [name for name, cells in named if len(categories(cells)) == 2][::-1]


def _check_outcome(outcome: Variable) -> None:
    if len(outcome.levels) > MAX_GROUPS or outcome.is_measurement:
        raise ChoiceError(
            "outcome",
            f"{quoted(outcome.name)} has {len(outcome.levels):,} values, but an odds ratio needs "
            "an outcome such as yes or no. Choose another column.",
        )


def _check_number(count: int, limits: Limits) -> None:
    if count > limits.exposures:
        raise ChoiceError(
            "exposure",
            f"This has more than {limits.exposures:,.0f} exposures. Choose fewer, or run “fourfold "
            "batch FILE” on your computer, which has no such limit.",
        )


def _reasons(left_out: dict[Unfit, list[str]]) -> str:
    return " ".join(
        f"{name_some(names, _MOST_NAMED)}: {unfit.value}." for unfit, names in left_out.items()
    )
