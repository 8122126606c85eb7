"""The three ways to type a 2×2 table, and how its figures move from one to another."""

from collections.abc import Sequence
from enum import Enum

from ..compute.table import MAX_COUNT
from .base import Args, swap

CELLS = "a", "b", "c", "d"
# The button that asks for the sizes of the groups, in whichever grid has fields for them.
SIZES = "sizes"
Row = tuple[int | None, int | None, int | None]


class Entry(Enum):
    """Each value is what its button sends as `do`."""

    COUNTS = "counts"
    TOTALS = "totals"
    CASES = "cases"

    @classmethod
    def of(cls, args: Args) -> "Entry":
        def is_filled(*names: str) -> bool:
            return any(args.get(name, "").strip() for name in names)

        if is_filled("cases", "controls"):
            return cls.CASES
        if ("cases" in args or "controls" in args) and not is_filled("c", "d", "n1", "n2"):
            return cls.CASES
        has_totals = "n1" in args or "n2" in args
        return cls.TOTALS if has_totals and not is_filled("b", "d") else cls.COUNTS

    @property
    def rows(self) -> tuple[tuple[str, str, str], tuple[str, str, str]]:
        """The names along each row of the grid. Cases and controls have a row each."""
        if self is Entry.CASES:
            return ("a", "c", "cases"), ("b", "d", "controls")
        return ("a", "b", "n1"), ("c", "d", "n2")

    @property
    def typed_names(self) -> list[list[str]]:
        """The two in each row that are asked for. The third follows from them."""
        return [[row[0], row[1 if self is Entry.COUNTS else 2]] for row in self.rows]


def transpose_names(args: Args) -> None:
    swap(args, ("group1", "outcome"), ("group2", "nonevent"))


def has_cases_in_rows(args: Args) -> bool:
    first, second = (args.get(name, "").strip().casefold() for name in ("group1", "group2"))
    return first in ("case", "cases") or second == "controls"


def move_grid(args: Args, end: Entry, counts: Sequence[Row], *, turns: bool) -> None:
    """Write the grid's figures into another. If it `turns`, its columns become the rows."""
    start = Entry.of(args)
    firsts, rows = [args.get(row[0], "") for row in start.rows], list(counts)
    if turns:
        (a, b, _), (c, d, _) = rows
        firsts, rows = [str(a), str(b)], [(a, c, _sum(a, c)), (b, d, _sum(b, d))]
    if end is not Entry.COUNTS and any((total or 0) > MAX_COUNT for *_, total in rows):
        return
    for name in (*CELLS, "n1", "n2", "cases", "controls"):
        args.poplist(name)
    for (first_name, second_name), first, row in zip(end.typed_names, firsts, rows, strict=True):
        second = row[1 if end is Entry.COUNTS else 2]
        args[first_name], args[second_name] = first, "" if second is None else str(second)
    if Entry.CASES in (start, end):
        keeps_design = start is Entry.CASES and (turns or (end is Entry.TOTALS and any(firsts)))
        args["design"] = "case-control" if keeps_design else ""
        if not turns:
            _carry_names(args, end, has_figures=any(firsts))


def _carry_names(args: Args, end: Entry, *, has_figures: bool) -> None:
    """The rows keep their meaning, so what named the groups now names the outcome, and back."""
    if not has_figures:
        return
    transpose_names(args)
    for group, outcome, word in ("group1", "outcome", "cases"), ("group2", "nonevent", "controls"):
        if end is not Entry.CASES:
            args[group] = args.get(group) or word
        elif args.get(outcome, "").strip().casefold() in (word, word[:-1]):
            args.poplist(outcome)


def _sum(first: int | None, second: int | None) -> int | None:
    return None if first is None or second is None else first + second
