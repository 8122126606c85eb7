"""Which value of a column of records is the event, and which the reference."""

from dataclasses import replace

from ....compute.levels import MAX_GROUPS
from ...errors import name_some, quoted
from ...options import ChoiceError, Options
from ...sides import Sides, chosen_sides, group_sides
from ...split.sheet import Sheet
from ...words.categories import category_key, event_among, reference_among
from ...words.order import implied_order
from .variables import Unfit, Variable


def chosen_references(sheet: Sheet, options: Options) -> dict[int, str]:
    """The value that each `reference` such as "water=Tap" gives its column."""
    columns = {name.casefold(): at for at, name in enumerate(sheet.column_names)}
    chosen = {}
    for text in options.references:
        # The column's name and the value may each hold an equals sign too.
        cuts = [at for at, character in enumerate(text) if character == "="]
        cut = next((at for at in cuts if text[:at].strip().casefold() in columns), None)
        if cut is None:
            message = f"{quoted(text)} names no column. Write the column, =, and its value."
            raise ChoiceError("reference", message)
        chosen[columns[text[:cut].strip().casefold()]] = text[cut + 1 :].strip()
    return chosen


def outcome_sides(outcome: Variable, options: Options) -> Sides:
    """The order of records means nothing, so an event that no word names is asked for."""
    name, labels = outcome.name, _labels(outcome, "event")
    sides = chosen_sides(name, labels, ("event", options.event), ("nonevent", options.nonevent))
    said = event_among(labels) if len(labels) == 2 else None
    if sides is None and said is not None:
        return Sides([said], [1 - said])
    if sides is None or len(sides.compared) > 1:
        message = f"Choose which value of {quoted(name)} means the event: {name_some(labels)}."
        raise ChoiceError("event", message)
    return sides


def lone_sides(exposure: Variable, reference: str, options: Options) -> Sides:
    """For the only exposure. Of two values that no word settles, the exposed one is asked for."""
    name, labels = exposure.name, _labels(exposure, "exposed")
    if exposure.is_measurement and len(labels) > MAX_GROUPS and not options.exposed:
        raise ChoiceError(
            "exposure", f"{quoted(name)} has {len(labels):,} values, and {Unfit.NUMBERS.value}."
        )
    if reference and not (options.exposed or options.unexposed):
        options = replace(options, unexposed=labels[_place_of(reference, exposure)])
    sides = group_sides(name, labels, options) if len(labels) > 1 or options.exposed else None
    is_several = bool(sides and len(sides.compared) > 1)
    if sides is None or (options.stratum if is_several else sides.is_assumed):
        message = f"Choose which value of {quoted(name)} means exposed: {name_some(labels)}."
        if is_several:
            message += " Strata compare two groups."
        raise ChoiceError("exposed", message)
    return sides


def listed_sides(exposure: Variable, reference: str, options: Options) -> Sides:
    """For one exposure of a list. `unexposed`, and `exposed` of two values, hold where found."""
    keys = list(exposure.levels)
    exposed, unexposed = category_key(options.exposed), category_key(options.unexposed)
    place: int | None
    if reference:
        place = _place_of(reference, exposure)
    elif unexposed in keys:
        place = keys.index(unexposed)
    elif exposed in keys and len(keys) == 2:
        place = 1 - keys.index(exposed)
    else:
        place = reference_among(exposure.labels)
    order = implied_order(keys)
    base = order[0] if place is None else place
    return Sides([at for at in order if at != base], [base], is_assumed=place is None)


def _labels(variable: Variable, option: str) -> list[str]:
    if not variable.levels:
        raise ChoiceError(option, f"{quoted(variable.name)} has no values. Choose another column.")
    return variable.labels


def _place_of(reference: str, exposure: Variable) -> int:
    if category_key(reference) not in exposure.levels:
        raise ChoiceError(
            "reference",
            f"{quoted(exposure.name)} has no value {quoted(reference)}. It has "
            f"{name_some(exposure.labels)}.",
        )
    return list(exposure.levels).index(category_key(reference))
