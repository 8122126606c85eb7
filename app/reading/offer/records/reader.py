"""Records as tables: each exposure's levels against its reference, or one exposure by strata."""

from functools import partial

from ....compute.batch import Contrast, Exposure, TableRows
from ....compute.table import Table
from ...errors import ReadError
from ...options import Limits, Options, Skipped, too_many
from ...reading import Names, Reading
from ...sides import Sides, assumed_reference, group_name, outcome_name
from ...split.sheet import Sheet
from ...words.categories import event_among, has_controls
from ..offer import Account, Offer, Standing
from . import remarks
from .exposures import Chosen, choose_exposures
from .people import Tabulation
from .sides import chosen_references, listed_sides, lone_sides, outcome_sides
from .variables import Variable, has_categories


def offer_records(sheet: Sheet, options: Options, limits: Limits) -> Offer | None:
    """A guess, since only the user can say which column is the outcome."""
    if not has_categories(sheet):
        return None
    read = partial(read_records, options=options, limits=limits)
    return Offer("records", sheet, [sheet.span], Account(2 * len(sheet.rows)), read, Standing.GUESS)


def read_records(sheet: Sheet, options: Options, limits: Limits) -> Reading:
    chosen = choose_exposures(sheet, options, limits)
    references = chosen_references(sheet, options)
    settle = listed_sides if chosen.is_listed else lone_sides
    sides = {
        column: settle(counted.variables[0], references.get(column, ""), options)
        for column, counted in chosen.usable.items()
    }
    tabulations = list(chosen.usable.values())
    outcome = tabulations[0].variables[1]
    events = outcome_sides(outcome, options)
    reading = Reading("records", columns=dict(chosen.fixed), remarks=list(chosen.people.remarks))
    if chosen.people.weight is not None:
        reading.columns["weight"] = chosen.people.weight
    reading.is_case_control = has_controls([outcome.labels[at] for at in events.reference])
    if chosen.is_listed:
        _fill_list(reading, chosen, sides, events)
        reading.remarks += remarks.unused_sides(reading.exposures, options)
    else:
        _fill_one(reading, chosen, sides, events, limits)
    reading.categories |= zip(("event", "nonevent"), events.names(outcome.labels), strict=True)
    reading.skipped = [Skipped(line, "", "more cells than the header") for line in sheet.faults]
    reading.remarks += [*remarks.cautions(sheet, tabulations), *chosen.remarks()]
    return reading


def _fill_list(reading: Reading, chosen: Chosen, sides: dict[int, Sides], events: Sides) -> None:
    rows = reading.rows = TableRows([], [], {}, is_list=True)
    assumed = []
    for column, counted in chosen.usable.items():
        for contrast, table in _contrasts(column, counted, sides[column], events):
            exposure = contrast.exposure
            rows.labels.append(f"{exposure.name}: {contrast.level} against {exposure.reference}")
            rows.tables.append(table)
            rows.contrasts.append(contrast)
        if exposure.is_assumed:
            assumed.append((exposure.name, exposure.reference))
    reading.names = Names(outcome=_event_name(counted.variables[1], events))
    reading.remarks += remarks.assumed_references(assumed)
    with_outcome = sum(exposure.totals) + exposure.missing
    reading.remarks += remarks.left_out_of_many(list(chosen.usable.values()), with_outcome)


def _fill_one(
    reading: Reading, chosen: Chosen, sides: dict[int, Sides], events: Sides, limits: Limits
) -> None:
    ((column, counted),) = chosen.usable.items()
    groups, (exposure, outcome, *stratum) = sides[column], counted.variables
    first, second = groups.names(exposure.labels)
    reading.columns["exposure"] = column
    reading.categories = {"exposed": first, "unexposed": second}
    names = group_name(exposure.name, first), group_name(exposure.name, second)
    reading.names = Names(*names, _event_name(outcome, events))
    if groups.is_assumed:
        reading.remarks.append(assumed_reference(second))
    if stratum:
        reading.are_strata = True
        reading.rows = _strata(counted, groups, events, limits)
        used = sum(table.total for _, table in reading.tables)
    else:
        contrasts, tables = map(
            list, zip(*_contrasts(column, counted, groups, events), strict=True)
        )
        labels = [f"{first} against {second}"]
        if len(contrasts) > 1:
            reading.reference = groups.reference[0]
            labels = [group_name(exposure.name, contrast.level) for contrast in contrasts]
        reading.rows = TableRows(labels, tables, {}, contrasts)
        used = sum(contrasts[0].exposure.totals)
    reading.remarks += remarks.left_out_of_one(counted, used)


def _event_name(outcome: Variable, events: Sides) -> str:
    labels = outcome.labels
    is_said = len(labels) == 2 and events.compared == [event_among(labels)]
    return outcome_name(outcome.name, events.names(labels)[0], is_said)


def _contrasts(
    column: int, counted: Tabulation, groups: Sides, events: Sides
) -> list[tuple[Contrast, Table]]:
    variable, outcome = counted.variables
    *compared, reference = counts = _cross_tabulated(counted, groups, events, [()])[0]
    sided = _places(outcome, events)
    exposure = Exposure(
        name=variable.name,
        column=column,
        levels=tuple(variable.labels),
        reference=groups.names(variable.labels)[1],
        is_assumed=groups.is_assumed,
        totals=(sum(row[0] for row in counts), sum(row[1] for row in counts)),
        missing=sum(counted.people["", key] for key in sided),
    )
    return [
        (Contrast(exposure, exposure.levels[at]), Table(*row, *reference))
        for at, row in zip(groups.compared, compared, strict=True)
    ]


def _strata(counted: Tabulation, groups: Sides, events: Sides, limits: Limits) -> TableRows:
    strata = counted.variables[2].levels
    if len(strata) > limits.tables:
        raise too_many("strata", limits.tables)
    if not strata:
        raise ReadError("Every record lacks its stratum. Choose another column, or none.")
    layers = _cross_tabulated(counted, groups, events, [(key,) for key in strata])
    return TableRows(list(strata.values()), [Table(*one, *other) for one, other in layers], {})


def _places(variable: Variable, sides: Sides) -> dict[str, int]:
    """Each compared category's place, by its key. The reference shares the place after them."""
    keys = list(variable.levels)
    compared = {keys[at]: place for place, at in enumerate(sides.compared)}
    return compared | {keys[at]: len(compared) for at in sides.reference}


def _cross_tabulated(
    counted: Tabulation, groups: Sides, events: Sides, layers: list[tuple[str, ...]]
) -> list[list[list[int]]]:
    """By layer: a row for each compared group and then the reference, as events and others."""
    rows, columns = _places(counted.variables[0], groups), _places(counted.variables[1], events)
    counts = {layer: [[0, 0] for _ in range(len(groups.compared) + 1)] for layer in layers}
    for keys, times in counted.people.items():
        if keys[0] in rows and keys[1] in columns and keys[2:] in counts:
            counts[keys[2:]][rows[keys[0]]][columns[keys[1]]] += times
    return list(counts.values())
