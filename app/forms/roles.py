"""The roles that a sheet's columns can have, and the menus that change them.

A menu sends `change=old>new>column`, such as "exposure>outcome>ill". That is rewritten as the
documented options, so the reader knows nothing of menus.
"""

from ..reading.options import NO_COLUMN
from .base import Args
from .fields import MOST_REPEATS

# By the kind of sheet that has them.
ROLES = {
    "records": {
        "outcome": "Outcome",
        "exposure": "Exposure",
        "stratum": "Stratum",
        "weight": "Frequency",
    },
    "tables": {
        "a": "Group 1, events",
        "b": "Group 1, non-events",
        "n1": "Group 1, total",
        "c": "Group 2, events",
        "d": "Group 2, non-events",
        "n2": "Group 2, total",
    },
    "estimates": {
        "estimate": "Estimate",
        "se": "Standard error",
        "lower": "Lower limit",
        "upper": "Upper limit",
        "statistic": "z or chi-square",
    },
    "": {"label": "Label"},
}
KIND_OF = {role: kind for kind, roles in ROLES.items() for role in roles}
# The last four are found, and cannot be chosen. A cross-tab or a list is read whole.
ROLE_NAMES = {role: name for roles in ROLES.values() for role, name in roles.items()} | {
    "variance": "Variance",
    "p": "p-value",
    "allele": "Effect allele",
    "whole": "Used",
}
# Choices among a column's values, which mean nothing once it has lost the role.
_DEPENDENTS = {"outcome": ("event", "nonevent"), "exposure": ("exposed", "unexposed")}


def option_of(role: str) -> str:
    return role if KIND_OF[role] == "records" else f"column_{role}"


def change_text(old: str, new: str, column: str) -> str:
    return f"{old}>{new}>{column}"


def apply_changes(args: Args) -> None:
    """Every column gives up its role before any takes one, so that two can swap."""
    texts = args.poplist("change")[:MOST_REPEATS]
    changes = [text.split(">", 2) for text in texts if text.count(">") > 1]
    for old, _, column in changes:
        if old in KIND_OF:
            _give_up(args, old, column)
    # In a list, an outcome that another displaces is an exposure like the rest.
    displaced = args.get("outcome", "") if NO_COLUMN in args.getlist("exposure") else ""
    if displaced and any(new == "outcome" for _, new, _ in changes):
        args.add("exposure", displaced)
    for _, new, column in changes:
        if new in KIND_OF:
            _take(args, new, column)


def _give_up(args: Args, role: str, column: str) -> None:
    if role == "exposure":
        args.setlist(role, [name for name in args.getlist(role) if name != column] or [NO_COLUMN])
    else:
        # Left empty, these would be found again.
        args[option_of(role)] = "" if role in ("outcome", "stratum") else NO_COLUMN
    for name in _DEPENDENTS.get(role, ()):
        args.poplist(name)


def _take(args: Args, role: str, column: str) -> None:
    if role == "exposure":
        args.add(role, column)
    else:
        _give_up(args, role, column)
        args[option_of(role)] = column
    if KIND_OF[role]:
        args["kind"] = KIND_OF[role]
